"""Tells a table's observations from its title, heading and summaries."""

import re
from collections import Counter
from typing import NamedTuple

from ..quantities import is_observation, unit_called
from ..sheet import TOTALS, Cell, Sheet

_STATISTICS = {"mean", "average", "avg", "sd", "stdev", "median", "count", "minimum", "maximum", "min", "max"}
SUMMARIES = TOTALS | _STATISTICS
_MISSING = {"na", "nan", "null", "none", "missing"}
_FAULT = re.compile(r"#[A-Z/0]+[!?]|#{3,}|[-+]?(?i:inf(inity)?)")
_UNIT = re.compile(
    r"[(\[].*[)\]]|-|%|s|h|d|t|m[23²³]?|kg|km|(sec|second|min|minute|hr|hour|day|ton|tonne|unit)s?\.?|[hm]+(:[ms]+)+"
)


class Table(NamedTuple):
    """With a sample in each column."""

    heading: list[Cell] | None
    rows: list[list[Cell]]
    units: list[Cell] | None = None


def is_missing(cell: Cell) -> bool:
    return cell.key in _MISSING or not cell.text.strip("-–—.?")


def without_summaries(sheet: Sheet, rows: list[list[Cell]]) -> list[list[Cell]]:
    """A word that recurs in its column, such as the unit min or a driver called Max, is not a label."""
    words = [[cell for cell in row if cell.key in SUMMARIES] for row in rows]
    counts = Counter((cell.column, cell.key) for row in words for cell in row)
    units = {cell.column for row in rows for cell in row if unit_called(cell.text) not in (None, "min")}
    words = [[cell for cell in row if cell.key != "min" or cell.column not in units] for row in words]
    kept = rows[:1]
    for row, found in zip(rows[1:], words[1:], strict=True):
        if label := next((cell for cell in found if cell.key in TOTALS or counts[cell.column, cell.key] == 1), None):
            is_across = all(cell.row == label.row for cell in row)
            place = f"Row {label.row}" if is_across else f"Column {label.column}"
            sheet.warnings.append(f'{place} was left out, because "{label.text}" is not an observation.')
        else:
            kept.append(row)
    return kept


def under_heading(sheet: Sheet) -> Table:
    """The heading is the last row of words above the numbers, but for units. What stands above that is a title."""
    rows = sheet.rows
    filled = [sum(bool(cell.text) for cell in row) for row in rows]
    has_number = _have_numbers(rows[:200])
    if True not in has_number:
        cell = rows[min(1, len(rows) - 1)][0]
        raise sheet.fault(cell, "There are no numbers here. Give each observation as in 1.5, 90 s or 1:30.")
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
    return Table(heading, rows[first:], rows[top + 1] if top + 1 < first else None)


def _have_numbers(rows: list[list[Cell]]) -> list[bool]:
    """Above plain numbers, a row such as 20 t, 30 t is a heading, and one such as 08:00 is a title."""
    plain = [any(cell.readings for cell in row) for row in rows]
    other = [any(is_observation(cell) and not cell.readings for cell in row) for row in rows]
    if True in plain and not any(other[plain.index(True) :]) and sum(other) <= min(2, sum(plain) - 1):
        return plain
    return [a or b for a, b in zip(plain, other, strict=True)]


def _is_faulty_data(row: list[Cell], above: list[Cell] | None) -> bool:
    filled = [cell for cell in row if cell.text]
    if all(is_missing(cell) or _FAULT.fullmatch(cell.text) for cell in filled):
        return not all(_UNIT.fullmatch(cell.text) for cell in filled) or len(row) == 1
    return above is not None and _follows(row, above) and all(re.search(r"^\W?\d|\d[.,]\d", c.text) for c in filled)


def _follows(row: list[Cell], above: list[Cell]) -> bool:
    """Whether the row above could be this one's heading."""
    return above[0].row == row[0].row - 1 and all(a.text or not b.text for a, b in zip(above, row, strict=True))


def _is_doubtful(heading: list[Cell], above: list[Cell] | None) -> bool:
    """In a lone column, nothing but its looks tells a heading from a mistyped first observation."""
    looks_numeric = re.search(r"^\W?\d|\d[.,]\d", heading[0].text)
    return len(heading) == 1 and bool(looks_numeric or (above and _follows(heading, above)))
