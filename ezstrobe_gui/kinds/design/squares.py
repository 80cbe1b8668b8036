"""Finds a square matrix in a table, and matches its rows with its columns."""

import re
from collections.abc import Iterator, Sequence
from string import ascii_uppercase

from ...files.tables import Cell, Sheet
from ...words import listed
from ..plan.columns import COMMON, Row, find_columns
from .marks import read_grade, read_mark

LABELS = COMMON["id"] + " activity task"
"""Headings of the column that names the activities."""
_KEY = re.compile(r"\(?(\w{1,4})[.):]? ")
"""As in "3. Floor loads", whose column is headed 3."""


def require_in_place(sheet: Sheet, rows: Sequence[Row]) -> None:
    """A square of marks and numbers may also be a matrix that lost its empty rows, or has unlike headings."""
    is_sparse = any(not cell.text for row in rows for cell in row)
    is_shifted = is_sparse and any(row[n].row != row[n].column for n, row in enumerate(rows))
    edges = [{cell.text for cell in edge[1:]} - {"", "0"} for edge in (rows[0], [row[0] for row in rows])]
    if is_shifted or (len(rows) > 3 and all(len(edge) == len(rows) - 1 for edge in edges)):
        message = "It is unclear which row goes with which column. Put the same names down the side and along the top."
        raise sheet.fault(rows[0][0], message)


def _headed(rows: Sequence[Row]) -> Iterator[tuple[int, list[tuple[int, dict[str, int]]]]]:
    """Each row that may be the heading, with each column that may hold the labels and the headings beside it."""
    for top, heading in enumerate(rows[: min(25, len(rows) - 2)]):
        named = find_columns(heading, {"id": LABELS}).values()
        filled = [(index, cell.text) for index, cell in enumerate(heading) if cell.text]
        labels = (*range(min(2, len(heading))), *named)
        yield top, [(at, {text: i for i, text in filled if i > at or (i < at and at in named)}) for at in labels]
        if len(filled) > 2:
            break  # It is no title, so what follows is data, however much it may look like headings.


def find_square(rows: Sequence[Row]) -> tuple[int, int, list[int]] | None:
    """The row of headings, the column of labels, and the column of each activity in the order of the rows."""
    for top, choices in _headed(rows):
        by_name = []
        by_place = []
        for label, places in choices:
            names = [row[label].text for row in rows[top + 1 :]]
            if (columns := _by_name(names, places)) and not (set(names) <= {"0", "1"} and is_bare(rows)):
                by_name.append((top, label, columns))
            elif columns := _by_place(names, places):
                by_place.append((top, label, columns))
        # Where both agree, the leftmost column names the activities.
        agreeing = [square for square in by_place if not by_name or square[2] == by_name[0][2]]
        if found := by_name[:1] + agreeing[:1]:
            return min(found)
    return None


def _by_name(names: list[str], places: dict[str, int]) -> list[int]:
    spellings = {text.casefold(): place for text, place in places.items()}
    keys = [key[1] if (key := _KEY.match(name)) else "" for name in names]
    for texts in (names, keys) if len(set(keys)) == len(keys) else (names,):
        columns = [places.get(text, spellings.get(text.casefold(), -1)) for text in texts]
        if -1 not in columns and len(places) >= len(names):
            return columns
    return []


def _by_place(names: list[str], places: dict[str, int]) -> list[int]:
    """Columns headed 1, 2, 3 or A, B, C stand for the rows in turn."""
    places = {text.upper(): place for text, place in places.items()}
    if all(names) and not any(name.upper() in places for name in names):
        for series in ([str(number + 1) for number in range(len(names))], list(ascii_uppercase[: len(names)])):
            if len(series) == len(names) and all(text in places for text in series):
                # Three estimates may be headed a, b and c too.
                return [places[text] for text in series] if series[0] == "1" or len(names) > 3 else []
    return []


def is_numbering(cells: Sequence[Cell]) -> bool:
    return [cell.text.removesuffix(".") for cell in cells] == [str(number + 1) for number in range(len(cells))]


def with_one_heading(rows: Sequence[Row]) -> Sequence[Row]:
    """The columns may have both names and numbers, a row for each. The names are kept if the rows have them too."""
    for top in range(min(25, len(rows) - 4)):
        count = len(rows) - top - 2
        for numbers, names in ((rows[top], rows[top + 1]), (rows[top + 1], rows[top])) if count < len(rows[0]) else ():
            if is_numbering(numbers[-count:]) and all(c.text and read_mark(c) is None for c in names[-count:]):
                labels = {cell.text.casefold() for row in rows[top + 2 :] for cell in row[:-count]}
                kept = names if any(cell.text.casefold() in labels for cell in names[-count:]) else numbers
                corner = [a if a.text else b for a, b in zip(rows[top + 1], rows[top], strict=True)][:-count]
                return [*rows[:top], [*corner, *kept[-count:]], *rows[top + 2 :]]
    return rows


def unlike_names(rows: Sequence[Row], attributes: dict[str, str]) -> list[tuple[Cell, Cell]]:
    """Of what would be a matrix but for some names: each such row's label, with its column's heading."""
    for top, choices in _headed(rows):
        heading, *body = rows[top:]
        for label, places in choices:
            names = {row[label].text.casefold() for row in body}
            others = [cell._replace(text="") if cell.text.casefold() in names else cell for cell in heading]
            used = find_columns(others, attributes | {"total": "total sum"}).values()
            marked = [i for i in places.values() if i not in used and sum(read_grade(r[i]) is None for r in body) < 2]
            headings = {heading[index].text.casefold() for index in marked}
            odd_rows = [row[label] for row in body if row[label].text.casefold() not in headings]
            odd_columns = [heading[index] for index in marked if heading[index].text.casefold() not in names]
            is_sparse = any(read_mark(row[index]) is False for row in body for index in marked)
            is_close = 2 * len(odd_rows) <= len(body) or not heading[label].text
            if is_sparse and is_close and len(odd_rows) == len(odd_columns) > 0 and all(c.text for c in odd_rows):
                return list(zip(odd_rows, odd_columns, strict=True))
    return []


def require_alike(sheet: Sheet, unlike: Sequence[tuple[Cell, Cell]]) -> None:
    if unlike:
        pairs = (f'the row "{row.text}" has the column "{column.text}" ({column.place})' for row, column in unlike)
        message = f"This looks like a matrix, but its columns do not match its rows: {listed(pairs, 4, '; ')}."
        raise sheet.fault(unlike[0][0], f"{message} Name them alike.")


def is_bare(rows: Sequence[Row]) -> bool:
    others = (cell for down, row in enumerate(rows) for across, cell in enumerate(row) if down != across)
    is_square = len(rows) == len(rows[0])
    return is_square and all(read_mark(c) is not None and (len(rows) > 2 or c.text in ("0", "1", "")) for c in others)
