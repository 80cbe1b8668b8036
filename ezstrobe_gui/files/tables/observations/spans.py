"""Turns times of day into lengths of time: from a start to an end, or between arrivals."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....datatypes import Array
from ....words import counted, listed
from ..clocks import Clock, clock_in
from ..sheet import Cell, Sheet
from .columns import Column
from .headings import is_missing
from .measures import LONGEST_TEXT_SHOWN, clock_form
from .stamps import is_dates

DECIMALS_KEPT = 9
"""A difference is rounded to so many decimals, which removes the noise of subtraction."""
MOST_PLACES_LISTED = 8

_DAY = 1440
"""This is in minutes, as all times here are."""
_LONGEST_SHARE_OF_A_TURN = 0.75
"""A span that passes midnight and takes more of the clock's turn than this is more likely a slip of the pen."""
_SHORTEST_NIGHT = _DAY / 3
_USUAL_GAPS_IN_A_NIGHT = 20


class Sample(NamedTuple):
    """This is a column of lengths that was worked out, with a name for it."""

    name: str
    values: Array


class _Times(NamedTuple):
    """These are the times in one or more columns."""

    minutes: Array
    """It has a row for each column, with NaN where a time is missing."""
    turn: int
    """The minutes after which the clock starts again. It is 0 for times with dates, which never do."""
    notes: list[str]
    """They tell the user what had to be guessed."""


def span_name(start: str, end: str) -> str:
    return f"{start} to {end}"


def span(sheet: Sheet, start: Column, end: Column, *, may_swap: bool) -> Sample:
    """Gives the time from start to end in each row that has both.

    With `may_swap`, the two columns change places if most ends come before their starts.
    """
    times = _read_times(sheet, [start, end])
    begun, ended = times.minutes
    lengths = ended - begun
    if may_swap and (lengths < 0).sum() > (lengths > 0).sum():
        start, end = end, start
        lengths = -lengths
    passes_turn = lengths < 0
    lengths = lengths + np.where(passes_turn, times.turn, 0)
    is_too_long = passes_turn & (lengths > _LONGEST_SHARE_OF_A_TURN * times.turn)
    _refuse_ends_before_starts(sheet, start, end, (lengths < 0) | is_too_long)

    is_in_days = is_dates(start) and is_dates(end)
    unit = "days" if is_in_days else "minutes"
    sentences = [f'The observations are the {unit} from "{start.name}" to "{end.name}".']
    if passes_turn.any():
        moment = "midnight" if times.turn == _DAY else "12:00"
        sentences.append(f"{counted(passes_turn.sum(), 'row')} ran past {moment}.")
    sheet.warnings.append(" ".join(sentences + times.notes))
    lacks_one_time = np.isnan(begun) != np.isnan(ended)
    if lacks_one_time.any():
        rows = _rows_listed(start.cells, lacks_one_time)
        sheet.warnings.append(f"A start or an end is missing, so these rows were left out: {rows}.")

    values = lengths[~np.isnan(lengths)].round(DECIMALS_KEPT)
    if is_in_days:
        values = values / _DAY
    return Sample(span_name(start.name, end.name), values)


def _refuse_ends_before_starts(sheet: Sheet, start: Column, end: Column, is_faulty: NDArray[np.bool_]) -> None:
    if not is_faulty.any():
        return
    first = np.flatnonzero(is_faulty)[0]
    begun = start.cells[first]
    ended = end.cells[first]
    raise sheet.fault(
        ended, f'"{ended.text}" is before its start, "{begun.text}". Correct one of them, or give both a date.'
    )


def _rows_listed(cells: Sequence[Cell], is_chosen: NDArray[np.bool_]) -> str:
    """Lists the rows of the chosen cells, for a warning."""
    rows = [str(cells[index].row) for index in np.flatnonzero(is_chosen).tolist()]
    return listed(rows, MOST_PLACES_LISTED)


def gaps(sheet: Sheet, column: Column) -> Sample:
    """Gives the time from each stamp to the next. Stamps that have dates are sorted first."""
    times = _read_times(sheet, [column])
    minutes = times.minutes[0]
    has_dates = times.turn == 0
    steps = np.diff(np.sort(minutes) if has_dates else minutes)
    # A step back may be a short step forward, past the turn of the clock.
    past_turn = steps + times.turn
    is_short_past_turn = (past_turn >= 0) & (past_turn <= times.turn / 2)
    is_kept = (steps >= 0) | is_short_past_turn

    conversion = f'"{column.name}" holds times of day, so the minutes between them were taken.'
    sheet.warnings.append(" ".join([conversion, *times.notes]))
    if has_dates:
        _warn_of_a_night(sheet, steps[is_kept])
    elif not is_kept.all():
        rows = _rows_listed(column.cells[1:], ~is_kept)
        sheet.warnings.append(f"A time is missing or goes back, so no gap ends in these rows: {rows}.")

    lengths = np.where(steps < 0, past_turn, steps)
    return Sample(f"Gaps in {column.name}", lengths[is_kept].round(DECIMALS_KEPT))


def _warn_of_a_night(sheet: Sheet, lengths: Array) -> None:
    if not len(lengths):
        return
    longest = lengths.max()
    if longest > max(_SHORTEST_NIGHT, _USUAL_GAPS_IN_A_NIGHT * np.median(lengths)):
        sheet.warnings.append(f"The longest gap is {longest / 60:.1f} hours. If it is a night, take one day at a time.")


def _read_times(sheet: Sheet, columns: Sequence[Column]) -> _Times:
    """Reads several columns together, so that they agree on the form of a time and on the order of a date."""
    cells = [cell for column in columns for cell in column.cells]
    clocks = [_time_of_day(sheet, cell) for cell in cells]
    present = [clock for clock in clocks if clock]
    stated_form = next((column.form for column in columns if ":" in column.caption), "")
    form, notes = clock_form(present, stated_form, usual="h")
    minutes = np.array([clock.minutes(form) if clock else np.nan for clock in clocks])
    if all(clock.days for clock in present):
        days, notes_on_dates = _days_from_the_first(sheet, cells, clocks)
        minutes = minutes + _DAY * days
        notes += notes_on_dates
        turn = 0
    elif form == "h" and all(map(_fits_twelve_hours, present)):
        turn = _DAY // 2
    else:
        turn = _DAY
    return _Times(minutes.reshape(len(columns), -1), turn, notes)


def _time_of_day(sheet: Sheet, cell: Cell) -> Clock | None:
    """Reads a cell that must be a time or missing."""
    clock = clock_in(cell.text)
    if not clock and not is_missing(cell):
        shown = cell.text[:LONGEST_TEXT_SHOWN]
        raise sheet.fault(cell, f'"{shown}" is not a time of day. Write it as 14:05, or empty the cell.')
    return clock


def _fits_twelve_hours(clock: Clock) -> bool:
    """Tells whether a time could be either before or after noon."""
    return 1 <= clock.parts[0] <= 12 and not clock.is_stamp


def _days_from_the_first(sheet: Sheet, cells: list[Cell], clocks: list[Clock | None]) -> tuple[Array, list[str]]:
    """Counts each date from the earliest. Gives a note too, if the order of day and month is a guess."""
    ordinals = [clock.days if clock else (np.nan, np.nan) for clock in clocks]
    day_first, month_first = np.array(ordinals, float).T
    orders = {"day": day_first, "month": month_first}
    possible = [first for first, days in orders.items() if days.all()]
    if not possible:
        odd = cells[np.flatnonzero(day_first == 0)[0]]
        raise sheet.fault(odd, "Some dates have the day first and some the month. Write them all as 2026-03-31.")
    chosen = min(possible, key=lambda first: _spread(orders[first]))
    notes = []
    if len(possible) == 2 and np.nanstd(day_first - month_first):
        notes.append(f"The dates were read with the {chosen} first, which keeps them closest together.")
    days = orders[chosen]
    return days - np.nanmin(days), notes


def _spread(days: Array) -> float:
    return np.nanmax(days) - np.nanmin(days)
