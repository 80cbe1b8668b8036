"""Finds a square matrix in a table, and matches its rows with its columns."""

import re
from collections.abc import Iterator, Sequence
from string import ascii_uppercase
from typing import NamedTuple

from ...files.tables import Cell, Sheet
from ...words import listed
from ..plan.columns import COMMON, HEADINGS_WITHIN, Row, Synonyms, find_columns
from .marks import read_grade, read_mark

LABELS = COMMON["id"] + " activity task"
"""Headings of the column that names the activities."""
_KEY = re.compile(r"\(?(\w{1,4})[.):]? ")
"""Finds the 3 in a label such as "3. Floor loads", whose column is headed 3."""
_FEWEST_ACTIVITIES = 2
_MOST_CELLS_IN_A_TITLE = 2
_MOST_MISMATCHES_LISTED = 4


class Square(NamedTuple):
    """Where a matrix stands in a table."""

    top: int
    """The row of headings."""
    label: int
    """The column that names the activities."""
    columns: list[int]
    """The column of each activity, in the order of the rows."""


class Mismatch(NamedTuple):
    """A row's label, and the different heading of what seems to be the same activity's column."""

    label: Cell
    heading: Cell


class _Labelling(NamedTuple):
    """A column that may name the activities."""

    label: int
    places: dict[str, int]
    """The columns that could then hold marks, by their headings."""


def find_square(rows: Sequence[Row]) -> Square | None:
    """Finds a matrix that has a column for each row, headed by that row's name or by its place in the order."""
    for top in _possible_tops(rows):
        by_name = []
        by_place = []
        for label, places in _possible_labellings(rows[top]):
            names = [row[label].text for row in rows[top + 1 :]]
            columns = _columns_by_name(names, places)
            if columns and not _are_only_marks(names, rows):
                by_name.append(Square(top, label, columns))
            elif columns := _columns_by_place(names, places):
                by_place.append(Square(top, label, columns))
        if by_name:
            # Where both ways agree, the leftmost column names the activities.
            agreeing = [square for square in by_place if square.columns == by_name[0].columns]
            return min([by_name[0], *agreeing[:1]], key=lambda square: square.label)
        if by_place:
            return by_place[0]
    return None


def _possible_tops(rows: Sequence[Row]) -> Iterator[int]:
    """Yields the number of each row that may be the row of headings."""
    for top in range(min(HEADINGS_WITHIN, len(rows) - _FEWEST_ACTIVITIES)):
        yield top
        filled = [cell for cell in rows[top] if cell.text]
        if len(filled) > _MOST_CELLS_IN_A_TITLE:
            return  # It is no title, so what follows is data, however much it may look like headings.


def _possible_labellings(heading: Row) -> Iterator[_Labelling]:
    """Yields the first two columns, and then any column that is headed as ids are.

    The marks stand to the right of the labels. Only under a heading such as ID may they be on the left too.
    """
    headed_as_ids = find_columns(heading, {"id": LABELS}).values()
    first_two = range(min(2, len(heading)))
    for label in (*first_two, *headed_as_ids):
        leftmost = 0 if label in headed_as_ids else label + 1
        indices = [index for index in range(leftmost, len(heading)) if index != label]
        places = {heading[index].text: index for index in indices if heading[index].text}
        yield _Labelling(label, places)


def _are_only_marks(names: list[str], rows: Sequence[Row]) -> bool:
    """Tells whether what looks like names is just a column of a matrix of zeros and ones."""
    return set(names) <= {"0", "1"} and is_bare(rows)


def _columns_by_name(names: list[str], places: dict[str, int]) -> list[int]:
    """Gives the column that each name heads, whole or by its key. Gives none unless every name has one."""
    if len(places) < len(names):
        return []
    if columns := _columns_headed(names, places):
        return columns
    keys = [_key_of(name) for name in names]
    if len(set(keys)) < len(keys):
        return []
    return _columns_headed(keys, places)


def _key_of(name: str) -> str:
    found = _KEY.match(name)
    return found[1] if found else ""


def _columns_headed(texts: list[str], places: dict[str, int]) -> list[int]:
    """Gives the column that each text heads, in any letter case. Gives none unless every text has one."""
    in_lower_case = {heading.casefold(): place for heading, place in places.items()}
    columns = []
    for text in texts:
        if text in places:
            columns.append(places[text])
        elif text.casefold() in in_lower_case:
            columns.append(in_lower_case[text.casefold()])
        else:
            return []
    return columns


def _columns_by_place(names: list[str], places: dict[str, int]) -> list[int]:
    """Gives the columns that are headed 1, 2, 3 or A, B, C, and so stand for the rows in turn."""
    places = {heading.upper(): place for heading, place in places.items()}
    if not all(names) or any(name.upper() in places for name in names):
        return []
    possible_series = [_numbers_up_to(len(names))]
    if 3 < len(names) <= len(ascii_uppercase):  # Three estimates may be headed a, b and c too.
        possible_series.append(list(ascii_uppercase[: len(names)]))
    for series in possible_series:
        if all(heading in places for heading in series):
            return [places[heading] for heading in series]
    return []


def _numbers_up_to(count: int) -> list[str]:
    return [str(number) for number in range(1, count + 1)]


def is_numbering(cells: Sequence[Cell]) -> bool:
    """Tells whether the cells count 1, 2, 3 and so on."""
    return [cell.text.removesuffix(".") for cell in cells] == _numbers_up_to(len(cells))


def with_one_heading(rows: Sequence[Row]) -> Sequence[Row]:
    """Makes one row of headings out of two, where the columns have both names and numbers."""
    height_of_headings = 2
    for top in range(min(HEADINGS_WITHIN, len(rows) - height_of_headings - _FEWEST_ACTIVITIES)):
        body = rows[top + height_of_headings :]
        if heading := _joined_heading(rows[top], rows[top + 1], body):
            return [*rows[:top], heading, *body]
    return rows


def _joined_heading(upper: Row, lower: Row, body: Sequence[Row]) -> Row | None:
    """Joins a row of names and a row of numbers, in either order. It keeps the names if the rows have them too."""
    first = len(upper) - len(body)  # The last columns hold the marks, one for each row.
    if first <= 0:
        return None
    above = upper[first:]
    below = lower[first:]
    for numbers, names in ((above, below), (below, above)):
        if is_numbering(numbers) and all(read_mark(cell) is None for cell in names):
            labels = {cell.text.casefold() for row in body for cell in row[:first]}
            rows_have_names = any(cell.text.casefold() in labels for cell in names)
            kept = names if rows_have_names else numbers
            corner = [lower[index] if lower[index].text else upper[index] for index in range(first)]
            return [*corner, *kept]
    return None


def find_mismatches(rows: Sequence[Row], attributes: Synonyms) -> list[Mismatch]:
    """Finds the names that keep a table from being a matrix. `attributes` has the headings that are not names."""
    for top in _possible_tops(rows):
        for labelling in _possible_labellings(rows[top]):
            if mismatches := _mismatches(rows[top], rows[top + 1 :], labelling, attributes):
                return mismatches
    return []


def _mismatches(heading: Row, body: Sequence[Row], labelling: _Labelling, attributes: Synonyms) -> list[Mismatch]:
    """Pairs the rows that have no column with the columns that have no row, if the rest looks like a matrix."""
    labels = [row[labelling.label] for row in body]
    names = {cell.text.casefold() for cell in labels}
    used = _columns_of_attributes(heading, names, attributes)
    marked = [index for index in labelling.places.values() if index not in used and _holds_marks(body, index)]
    headings = {heading[index].text.casefold() for index in marked}
    odd_labels = [cell for cell in labels if cell.text.casefold() not in headings]
    odd_headings = [heading[index] for index in marked if heading[index].text.casefold() not in names]
    if len(odd_labels) != len(odd_headings) or not all(cell.text for cell in odd_labels):
        return []
    is_sparse = any(has_a_blank(body, index) for index in marked)
    is_half_matched = 2 * len(odd_labels) <= len(body)
    has_empty_corner = not heading[labelling.label].text
    if is_sparse and (is_half_matched or has_empty_corner):
        return list(map(Mismatch, odd_labels, odd_headings))
    return []


def _columns_of_attributes(heading: Row, names: set[str], attributes: Synonyms) -> set[int]:
    """Gives the columns of attributes and totals. A heading that is an activity's name is never one of those."""
    others = [cell._replace(text="") if cell.text.casefold() in names else cell for cell in heading]
    return set(find_columns(others, {**attributes, "total": "total sum"}).values())


def _holds_marks(body: Sequence[Row], index: int) -> bool:
    """Tells whether a column holds only marks and blanks, except in one cell, which may be on the diagonal."""
    return sum(read_grade(row[index]) is None for row in body) <= 1


def has_a_blank(body: Sequence[Row], index: int) -> bool:
    """Tells whether any cell of a column is blank or 0."""
    return any(read_mark(row[index]) is False for row in body)


def require_no_mismatches(sheet: Sheet, mismatches: Sequence[Mismatch]) -> None:
    if not mismatches:
        return
    pairs = [f'the row "{label.text}" has the column "{head.text}" ({head.place})' for label, head in mismatches]
    examples = listed(pairs, _MOST_MISMATCHES_LISTED, "; ")
    message = f"This looks like a matrix, but its columns do not match its rows: {examples}. Name them alike."
    raise sheet.fault(mismatches[0].label, message)


def is_bare(rows: Sequence[Row]) -> bool:
    """Tells whether the table is a square of plain marks and blanks, with no labels. The diagonal may hold anything."""
    if len(rows) != len(rows[0]):
        return False
    is_tiny = len(rows) <= 2
    for down, row in enumerate(rows):
        for across, cell in enumerate(row):
            if down == across:
                continue
            if read_mark(cell) is None:
                return False
            if is_tiny and cell.text not in ("0", "1", ""):
                return False
    return True


def require_in_place(sheet: Sheet, rows: Sequence[Row]) -> None:
    """Raises FileError if a bare square may really be a matrix that lost its empty rows, or has unlike headings."""
    is_sparse = any(not cell.text for row in rows for cell in row)
    diagonal = [row[number] for number, row in enumerate(rows)]
    is_shifted = is_sparse and any(cell.row != cell.column for cell in diagonal)
    along_the_top = rows[0][1:]
    down_the_side = [row[0] for row in rows[1:]]
    seems_labelled = len(rows) > 3 and _could_be_labels(along_the_top) and _could_be_labels(down_the_side)
    if is_shifted or seems_labelled:
        message = "It is unclear which row goes with which column. Put the same names down the side and along the top."
        raise sheet.fault(rows[0][0], message)


def _could_be_labels(cells: Sequence[Cell]) -> bool:
    """Tells whether the cells all differ, and none is blank or 0."""
    return len({cell.text for cell in cells} - {"", "0"}) == len(cells)
