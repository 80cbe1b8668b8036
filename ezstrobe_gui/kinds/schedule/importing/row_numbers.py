"""Numbers the rows of a table that has no ids. MS Project counts a blank row, and a person might not."""

import math
import re
from collections.abc import Callable, Sequence
from datetime import date
from typing import NamedTuple

from ....errors import FileError
from ...plan.ordering import loop_in
from .outline import Link
from .table_rows import TaskRows

LinksAmong = Callable[[list[str]], list[Link]]
"""Gives the links that a table would have if its rows had these ids. Raises FileError."""

_FAULTS_IN_A_LOOP = 1e9
"""A loop is worse than any number of links that disagree with the dates."""


class _DateOrder(NamedTuple):
    """Where each part stands among the three numbers of a date."""

    year: int
    month: int
    day: int


_YEAR_FIRST = _DateOrder(year=0, month=1, day=2)
_MONTH_FIRST = _DateOrder(month=0, day=1, year=2)
_DAY_FIRST = _DateOrder(day=0, month=1, year=2)


class _Dates(NamedTuple):
    """When the table says that a task starts and finishes."""

    start: date
    finish: date


def row_numbers(table: TaskRows, first_row: int, counts_blanks: bool | None, links_among: LinksAmong) -> list[str]:
    """Gives each row its number, where `first_row` is the row of the sheet that has the number 1.

    Unless told whether to, it counts blank rows if the links and the dates agree at least as well with that.
    """
    with_blanks = [str(row[0].row - first_row + 1) for row in table.rows]
    without_blanks = [str(number + 1) for number in range(len(table.rows))]
    if with_blanks == without_blanks:
        return without_blanks
    if counts_blanks is None:
        dates = _dates(table)
        counts_blanks = _faults(with_blanks, links_among, dates) <= _faults(without_blanks, links_among, dates)
        if table.link_columns:
            table.sheet.warnings.append(_note_of_guess(counts_blanks))
    return with_blanks if counts_blanks else without_blanks


def _note_of_guess(counts_blanks: bool) -> str:
    if counts_blanks:
        return "It has no IDs, so links are row numbers. Blank rows were counted, as MS Project does."
    return "It has no IDs, so links are row numbers. Blank rows were not counted, since the links fit better so."


def _faults(ids: list[str], links_among: LinksAmong, dates: Sequence[_Dates]) -> float:
    """Scores how badly the links fit if the rows have these ids. Links that cannot be read at all are the worst."""
    try:
        links = links_among(ids)
    except FileError:
        return math.inf
    sources: list[list[int]] = [[] for _ in ids]
    too_early = 0
    for link in links:
        if isinstance(link.source, str):
            continue
        sources[link.target].append(link.source)
        if dates and link.keeps_order and dates[link.target].start < dates[link.source].finish:
            too_early += 1
    return too_early + _FAULTS_IN_A_LOOP if loop_in(sources) else too_early


def _dates(table: TaskRows) -> list[_Dates]:
    """Gives the dates of each row, if they can all be read in one order. Otherwise it gives none."""
    starts = table.texts("start")
    finishes = table.texts("finish")
    orders = [_MONTH_FIRST, _DAY_FIRST]
    if _begins_with_a_year(starts[0]):
        orders.insert(0, _YEAR_FIRST)
    for order in orders:
        dates = []
        try:
            for start, finish in zip(starts, finishes, strict=True):
                dates.append(_Dates(_date(start, order), _date(finish, order)))
        except (ValueError, IndexError, OverflowError):
            continue
        if all(start <= finish for start, finish in dates):
            return dates
    return []


def _begins_with_a_year(text: str) -> bool:
    first_number = re.search(r"\d+", text)
    return first_number is not None and len(first_number[0]) == 4


def _date(text: str, order: _DateOrder) -> date:
    numbers = re.findall(r"\d+", text)
    year, month, day = (int(numbers[place]) for place in order)
    if year == 0:
        year = 2000  # It was written as 00.
    return date(year, month, day)
