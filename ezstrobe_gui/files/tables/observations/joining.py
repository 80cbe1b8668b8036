"""Joins two neighbouring columns that hold the halves of one value."""

import re
from itertools import pairwise

from ..clocks import clock_in
from ..quantities import MINUTES, unit_called
from ..sheet import Cell
from .columns import Column
from .headings import is_missing
from .stamps import is_dates, stamps_among

_MIDNIGHT = re.compile(r"[ T]0?0:00(:00)?$")
"""A workbook writes this after a date."""


def with_halves_joined(columns: list[Column]) -> list[Column]:
    """Gives a time of day the date before it, and gives a number the unit after it if the units vary."""
    joined = columns[:1]
    stamps = stamps_among(columns)
    for left, right in pairwise(columns):
        if is_dates(left) and right in stamps and not any(map(_has_date, right.cells)):
            cells = list(map(_time_with_date, right.cells, left.cells))
            joined[-1] = right._replace(cells=cells)
        elif _holds_several_units_of_time(right):
            cells = list(map(_number_with_unit, left.cells, right.cells))
            joined[-1] = left._replace(cells=cells)
        else:
            joined.append(right)
    return joined


def _has_date(cell: Cell) -> bool:
    clock = clock_in(cell.text)
    return bool(clock and clock.days)


def _holds_several_units_of_time(column: Column) -> bool:
    units = {unit_called(cell.text) for cell in column.present}
    return len(units) > 1 and units.issubset(MINUTES)


def _time_with_date(time: Cell, date: Cell) -> Cell:
    if is_missing(time):
        return time
    day = _MIDNIGHT.sub("", date.text)
    return time._replace(text=f"{day} {time.text}".strip())


def _number_with_unit(number: Cell, unit: Cell) -> Cell:
    if number.readings and unit.text:
        return number._replace(text=f"{number.text} {unit.text}", exact=False)
    return number
