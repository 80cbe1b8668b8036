"""Tells a table's observations from its title, heading and summaries."""

import re
from collections import Counter
from typing import NamedTuple

from ..quantities import is_observation, unit_called
from ..sheet import TOTALS, Cell, Sheet

_STATISTICS = {"mean", "average", "avg", "sd", "stdev", "median", "count", "minimum", "maximum", "min", "max"}
SUMMARIES = TOTALS | _STATISTICS
_MISSING = {"na", "nan", "null", "none", "missing"}
_SPREADSHEET_ERROR = re.compile(r"#[A-Z/0]+[!?]|#{3,}|[-+]?(?i:inf(inity)?)")
_UNIT = re.compile(
    r"[(\[].*[)\]]|-|%|s|h|d|t|m[23²³]?|kg|km|(sec|second|min|minute|hr|hour|day|ton|tonne|unit)s?\.?|[hm]+(:[ms]+)+"
)
_LOOKS_NUMERIC = re.compile(r"^\W?\d|\d[.,]\d")
_ROWS_SAMPLED = 200
_MOST_ROWS_OF_TITLE = 4

Row = list[Cell]


class Table(NamedTuple):
    """This is a table that has one sample in each column."""

    heading: Row | None
    rows: list[Row]
    units: Row | None = None


def is_missing(cell: Cell) -> bool:
    """Tells whether a cell is empty, or stands for a missing value as NA and a dash do."""
    return cell.key in _MISSING or not cell.text.strip("-–—.?")


def filled_count(row: Row) -> int:
    return sum(bool(cell.text) for cell in row)


def without_summaries(sheet: Sheet, rows: list[Row]) -> list[Row]:
    """Leaves out each row after the first that has a label such as Total or Mean, and warns of it."""
    labels = _summary_labels(rows)
    kept = rows[:1]
    for row, label in zip(rows[1:], labels[1:], strict=True):
        if label is None:
            kept.append(row)
        elif all(cell.row == label.row for cell in row):
            sheet.warnings.append(f'Row {label.row} was left out, because "{label.text}" is not an observation.')
        else:
            sheet.warnings.append(f'Column {label.column} was left out, because "{label.text}" is not an observation.')
    return kept


def _summary_labels(rows: list[Row]) -> list[Cell | None]:
    """Gives for each row the cell that labels it as a summary, or None.

    A word that recurs in its column, such as a driver called Max, is not a label. Nor is min among other units.
    """
    candidates = [[cell for cell in row if cell.key in SUMMARIES] for row in rows]
    counts = Counter((cell.column, cell.key) for row in candidates for cell in row)
    unit_columns = {cell.column for row in rows for cell in row if _is_unit_other_than_min(cell)}

    def is_label(cell: Cell) -> bool:
        if cell.key == "min" and cell.column in unit_columns:
            return False
        return cell.key in TOTALS or counts[cell.column, cell.key] == 1

    return [next(filter(is_label, row), None) for row in candidates]


def _is_unit_other_than_min(cell: Cell) -> bool:
    return unit_called(cell.text) not in (None, "min")


def under_heading(sheet: Sheet) -> Table:
    """Splits a sheet into its heading, its units and its data.

    The heading is the last row of words above the numbers, but for units. What stands above that is a title.
    """
    rows = sheet.rows
    widths = [filled_count(row) for row in rows]
    first_data = _first_row_of_data(sheet, widths)
    if first_data == 0:
        return Table(None, rows)
    top = first_data - 1
    units = None
    if top > 0 and widths[top - 1] >= widths[top] and _holds_only_units(rows[top]):
        units = rows[top]
        top -= 1
    heading = rows[top]
    is_title = widths[top] == 1 and min(widths[first_data:]) > 1 and len(heading) > 2
    if not is_title and _is_doubtful_heading(rows, top):
        sheet.warnings.append(f'Row {heading[0].row}, "{heading[0].text}", was read as the heading, not as data.')
    numbers_above = [row[0] for row in rows[:top] if row[0].readings]
    if numbers_above:
        sheet.warnings.append(f"Row {numbers_above[0].row} was left out, because it stands above the heading.")
    return Table(None if is_title else heading, rows[first_data:], units)


def _first_row_of_data(sheet: Sheet, widths: list[int]) -> int:
    """Gives the index of the row where the observations begin. `widths` counts the filled cells of each row."""
    rows = sheet.rows
    has_number = _which_have_numbers(rows[:_ROWS_SAMPLED])
    if not any(has_number):
        row = rows[1] if len(rows) > 1 else rows[0]
        raise sheet.fault(row[0], "There are no numbers here. Give each observation as in 1.5, 90 s or 1:30.")
    first = _skip_title(has_number, widths)
    # The first observations may be missing or mistyped, and must not pass for the heading.
    while first > 0 and _is_faulty_data(rows, first - 1):
        first -= 1
    return first


def _skip_title(has_number: list[bool], widths: list[int]) -> int:
    """Gives the index of the first row that has a number and is no part of a title.

    A title such as "Year, 2026" has a number too, but is narrower than the heading under it.
    """
    first = has_number.index(True)
    usual_width, _ = Counter(widths).most_common(1)[0]
    end = min(first + _MOST_ROWS_OF_TITLE, len(has_number) - 1)
    for index in reversed(range(first + 1, end)):
        is_heading = not has_number[index] and widths[index] >= usual_width
        if is_heading and max(widths[:index]) < usual_width:
            return index + 1
    return first


def _which_have_numbers(rows: list[Row]) -> list[bool]:
    """Tells for each row whether it holds an observation.

    Above plain numbers, a row such as 20 t, 30 t is a heading, and one such as 08:00 is a title.
    """
    has_plain = [any(cell.readings for cell in row) for row in rows]
    has_other = [any(map(_is_measure_but_not_plain, row)) for row in rows]
    if any(has_plain):
        first_plain = has_plain.index(True)
        others_are_above = not any(has_other[first_plain:])
        others_are_few = sum(has_other) <= 2 and sum(has_other) < sum(has_plain)
        if others_are_above and others_are_few:
            return has_plain
    return [plain or other for plain, other in zip(has_plain, has_other, strict=True)]


def _is_measure_but_not_plain(cell: Cell) -> bool:
    return is_observation(cell) and not cell.readings


def _holds_only_units(row: Row) -> bool:
    return all(_UNIT.fullmatch(cell.text.lower()) for cell in row if cell.text)


def _is_faulty_data(rows: list[Row], index: int) -> bool:
    """Tells whether a row holds observations that are missing or mistyped, rather than names or units."""
    row = rows[index]
    filled = [cell for cell in row if cell.text]
    if all(is_missing(cell) or _SPREADSHEET_ERROR.fullmatch(cell.text) for cell in filled):
        could_be_units = len(row) > 1 and all(_UNIT.fullmatch(cell.text) for cell in filled)
        return not could_be_units
    return _could_have_heading(rows, index) and all(_LOOKS_NUMERIC.search(cell.text) for cell in filled)


def _could_have_heading(rows: list[Row], index: int) -> bool:
    """Tells whether the row just above this one has text over each of its filled cells."""
    if index == 0:
        return False
    above = rows[index - 1]
    row = rows[index]
    is_adjacent = above[0].row == row[0].row - 1
    return is_adjacent and all(upper.text for upper, lower in zip(above, row, strict=True) if lower.text)


def _is_doubtful_heading(rows: list[Row], index: int) -> bool:
    """Tells whether a heading may be a mistyped first observation. In a lone column, only its looks can show that."""
    heading = rows[index]
    if len(heading) > 1:
        return False
    return bool(_LOOKS_NUMERIC.search(heading[0].text)) or _could_have_heading(rows, index)
