"""Reads a table as columns of observed numbers."""

import re
from collections import Counter

import numpy as np
from numpy.typing import NDArray

from ...errors import FileError
from ...words import listed
from .sheet import TOTALS, Cell, Sheet

Columns = dict[str, NDArray[np.float64]]

_MISSING = {"na", "nan", "null", "none", "missing"}
_STATISTICS = {"mean", "average", "avg", "sd", "stdev", "median", "count", "minimum", "maximum", "min", "max"}
_UNIT = re.compile(r"[(\[].*[)\]]|-|%|s|h|d|t|m[23²³]?|kg|km|(sec|second|min|minute|hr|hour|day|ton|tonne|unit)s?\.?")


def read_observations(sheet: Sheet) -> Columns:
    """By heading. All that is left out is told in the sheet's warnings."""
    heading, rows = _split(sheet)
    rows = _without_summaries(sheet, rows)
    if heading is None and len(rows) == 1:
        rows = [[cell] for cell in rows[0]]
    elif heading is None and len(rows[0]) > 1:
        sheet.warnings.append(f"There is no heading of words, so row {rows[0][0].row} was read as observations.")
    sheet.learn_decimal_mark(cell for row in rows for cell in row)
    columns: Columns = {}
    for index, cells in enumerate(zip(*rows, strict=True)):
        name = (heading[index].text if heading else "") or f"Column {index + 1}"
        if heading and not heading[index].text and index and (stray := next((c for c in cells if c.readings), None)):
            message = "It has no heading. Give it one or, if commas are decimal here, separate columns by semicolons."
            raise sheet.fault(stray, message)
        if name in columns:
            raise sheet.fault((heading or cells)[index], f'Two columns are called "{name}". Rename one.')
        if (values := _column(sheet, name, cells, alone=len(rows[0]) == 1)) is not None:
            columns[name] = values
    if not columns:
        raise FileError(f"{sheet.source} has no column of numbers. Put the observations one below another.")
    return columns


def _without_summaries(sheet: Sheet, rows: list[list[Cell]]) -> list[list[Cell]]:
    """A word that recurs in its column, such as the unit min or a driver called Max, is not a label."""
    words = [[cell for cell in row if cell.key in TOTALS | _STATISTICS] for row in rows]
    counts = Counter((cell.column, cell.key) for row in words for cell in row)
    kept = rows[:1]
    for row, found in zip(rows[1:], words[1:], strict=True):
        if label := next((cell for cell in found if cell.key in TOTALS or counts[cell.column, cell.key] == 1), None):
            sheet.warnings.append(f'Row {label.row} was left out, because "{label.text}" is not an observation.')
        else:
            kept.append(row)
    return kept


def _split(sheet: Sheet) -> tuple[list[Cell] | None, list[list[Cell]]]:
    """The heading is the last row of words above the numbers, but for units. What stands above that is a title."""
    rows = sheet.rows
    filled = [sum(bool(cell.text) for cell in row) for row in rows]
    has_number = [any(cell.readings for cell in row) for row in rows[:200]]
    if True not in has_number:
        cell = rows[min(1, len(rows) - 1)][0]
        raise sheet.fault(cell, "There are no numbers here. Give each observation as a plain number, such as 1.5.")
    first = has_number.index(True)
    # A title such as "Year, 2026" has a number too, but is narrower than the heading under it.
    usual = Counter(filled).most_common(1)[0][0]
    for later in range(min(first + 4, len(has_number) - 1), first, -1):
        if not has_number[later - 1] and filled[later - 1] >= usual > max(filled[: later - 1], default=usual):
            first = later
            break
    # The first observations may be missing or mistyped, and must not pass for the heading.
    while first and _is_faulty_data(rows[first - 1], rows[first - 2] if first > 1 else None):
        first -= 1
    top = first - 1
    if top > 0 and filled[top - 1] >= filled[top] and all(_UNIT.fullmatch(c.text.lower()) for c in rows[top] if c.text):
        top -= 1
    heading = rows[top] if first else None
    if heading and filled[top] == 1 < min(filled[first:]) and len(heading) > 2:
        heading = None
    if heading and _is_doubtful(heading, rows[top - 1] if top else None):
        sheet.warnings.append(f'Row {heading[0].row}, "{heading[0].text}", was read as the heading, not as data.')
    if dropped := next((cell for row in rows[: max(top, 0)] if (cell := row[0]).readings), None):
        sheet.warnings.append(f"Row {dropped.row} was left out, because it stands above the heading.")
    return heading, rows[first:]


def _is_faulty_data(row: list[Cell], above: list[Cell] | None) -> bool:
    filled = [cell for cell in row if cell.text]
    if all(
        _is_missing(cell) or re.fullmatch(r"#[A-Z/0]+[!?]|#{3,}|[-+]?(?i:inf(inity)?)", cell.text) for cell in filled
    ):
        return not all(_UNIT.fullmatch(cell.text) for cell in filled) or len(row) == 1
    return above is not None and _follows(row, above) and all(re.search(r"^\W?\d|\d[.,]\d", c.text) for c in filled)


def _follows(row: list[Cell], above: list[Cell]) -> bool:
    """Whether the row above could be this one's heading."""
    return above[0].row == row[0].row - 1 and all(a.text or not b.text for a, b in zip(above, row, strict=True))


def _is_doubtful(heading: list[Cell], above: list[Cell] | None) -> bool:
    """In a lone column, nothing but its looks tells a heading from a mistyped first observation."""
    looks_numeric = re.search(r"^\W?\d|\d[.,]\d", heading[0].text)
    return len(heading) == 1 and bool(looks_numeric or (above and _follows(heading, above)))


def _is_missing(cell: Cell) -> bool:
    return cell.key in _MISSING or not cell.text.strip("-–—.?")


def _column(sheet: Sheet, name: str, cells: tuple[Cell, ...], alone: bool) -> NDArray[np.float64] | None:
    present = [cell for cell in cells if not _is_missing(cell)]
    if not present or (not alone and 2 * sum(bool(cell.readings) for cell in present) < len(present)):
        if any(cell.text for cell in cells):
            sheet.warnings.append(f'The column "{name}" was left out, because it does not hold numbers.')
        return None
    last = max(cell.row for cell in cells if cell.text)
    if gaps := [str(cell.row) for cell in cells if _is_missing(cell) and cell.row <= last]:
        rows = f"row{'s' * (len(gaps) > 1)} {listed(gaps, 8)}"
        sheet.warnings.append(f'"{name}" has no value in {rows}, so its n is smaller.')
    return np.array([sheet.number(cell) for cell in present])


def column_called(columns: Columns, name: str) -> str | None:
    return next((heading for heading in columns if heading.casefold() == name.strip().casefold()), None)


def measured_columns(columns: Columns) -> list[str]:
    """Leaving aside any that just numbers the rows."""
    counting = {name for name, values in columns.items() if _counts_rows(values)}
    return [name for name in columns if name not in counting] or list(columns)


def _counts_rows(values: NDArray[np.float64]) -> bool:
    return any(np.array_equal(values, np.arange(len(values)) + first) for first in (0, 1))


def likeliest_column(columns: Columns) -> str | None:
    """None if there is more than one to choose from."""
    candidates = measured_columns(columns)
    return candidates[0] if len(candidates) == 1 else None
