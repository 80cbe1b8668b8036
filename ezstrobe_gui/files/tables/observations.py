"""Reads a table as columns of observed numbers."""

from collections import Counter

import numpy as np
from numpy.typing import NDArray

from ...errors import FileError
from .sheet import Cell, Sheet

Columns = dict[str, NDArray[np.float64]]

_MISSING = {"", "na", "nan", "null", "none", "missing"}
_FOOTERS = {"total", "totals", "grandtotal", "sum", "mean", "average", "avg", "sd", "stdev", "min", "max", "median"}


def read_observations(sheet: Sheet) -> Columns:
    """By heading. All that is left out is told in the sheet's warnings."""
    heading, rows = _split(sheet)
    while len(rows) > 1 and (label := next((cell for cell in rows[-1] if cell.key in _FOOTERS), None)):
        sheet.warnings.append(f'Row {label.row} was left out, because "{label.text}" is not an observation.')
        rows.pop()
    if heading is None and len(rows) == 1:
        rows = [[cell] for cell in rows[0]]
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


def _split(sheet: Sheet) -> tuple[list[Cell] | None, list[list[Cell]]]:
    """The heading is the last row of words above the numbers. What stands above that is a title."""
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
    heading = rows[first - 1] if first else None
    if heading and first > 1 and (typo := next((cell for cell in heading if cell.text[:1].isdigit()), None)):
        sheet.number(typo)
    if heading and filled[first - 1] == 1 < min(filled[first:]) and len(heading) > 2:
        heading = None
    return heading, rows[first:]


def _is_missing(cell: Cell) -> bool:
    return cell.key in _MISSING


def _column(sheet: Sheet, name: str, cells: tuple[Cell, ...], alone: bool) -> NDArray[np.float64] | None:
    present = [cell for cell in cells if not _is_missing(cell)]
    if not alone and 2 * sum(bool(cell.readings) for cell in present) < max(len(present), 1):
        if present:
            sheet.warnings.append(f'The column "{name}" was left out, because it does not hold numbers.')
        return None
    last = max(cell.row for cell in cells if cell.text)
    if gaps := [str(cell.row) for cell in cells if _is_missing(cell) and cell.row <= last]:
        listed = ", ".join(gaps[:8]) + (f" and {len(gaps) - 8} more" if gaps[8:] else "")
        sheet.warnings.append(f'"{name}" has no value in row{"s" * (len(gaps) > 1)} {listed}, so its n is smaller.')
    return np.array([sheet.number(cell) for cell in present])


def column_called(columns: Columns, name: str) -> str | None:
    return next((heading for heading in columns if heading.casefold() == name.strip().casefold()), None)


def likeliest_column(columns: Columns) -> str | None:
    """The only one, leaving aside any that just numbers the rows."""
    counting = {name for name, values in columns.items() if values[0] in (0, 1) and (np.diff(values) == 1).all()}
    candidates = [name for name in columns if name not in counting] or list(columns)
    return candidates[0] if len(candidates) == 1 else None
