"""Turns times of day into lengths of time: from a start to an end, or between arrivals."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ....datatypes import Array
from ....words import counted, listed
from ..clocks import Clock, clock_in
from ..sheet import Sheet
from .headings import is_missing
from .measures import Column, clock_form

_DAY = 1440
_START = re.compile(r"\b(start(ed|ing)?|begin(ning|n)?|began|inicio|início|inizio|d[eé]but|anfang)\b|시작|开始|開始")
_END = re.compile(r"\b(end(ed|ing|e)?|finish(ed)?|stop(ped)?|complet(ed?|ion)|done|fin|fine|fim)\b|종료|结束|終了")
_MOMENT = re.compile(
    r"\b(arriv|depart|leav|left|enter|entry|exit|llegada|salida|ankunft)|stamp|clock|time of day"
    r"|^(time |gate |check )?(in|out|from|to|on|off|von|bis)( time)?\W*($|\()"
)
_LENGTH = re.compile(r"duration|elapsed|inter|between|gap|headway|wait|delay|taken|spent|length|dauer|duraci")
_EARLIEST_HOUR = 5
"""Unless their heading says so, rising times that begin earlier are more likely sorted durations."""


def _clocks(column: Column) -> list[Clock]:
    return [clock for cell in column.cells if (clock := clock_in(cell.text))]


def _is_named(column: Column) -> bool:
    is_moment = any(words.search(column.caption) for words in (_START, _END, _MOMENT))
    return is_moment and not _LENGTH.search(column.caption)


def is_dates(column: Column) -> bool:
    """With no time of day."""
    clocks = (clock_in(cell.text) for cell in column.cells if not is_missing(cell))
    return any(column.present) and all(clock and clock.is_bare_date for clock in clocks)


def stamps_among(columns: Sequence[Column]) -> list[Column]:
    """Those that tell when something happened, and not how long it took."""
    timed = [(c, clocks) for c in columns if 2 * len(clocks := _clocks(c)) > len(c.present)]
    has_partner = sum(_is_named(column) for column, _ in timed) > 1
    return [column for column, clocks in timed if _are_stamps(column, clocks, has_partner)]


def _are_stamps(column: Column, clocks: list[Clock], has_partner: bool) -> bool:
    if 2 * sum(clock.is_stamp for clock in clocks) > len(clocks) or (has_partner and _is_named(column)):
        return True
    hours = [clock.parts[0] for clock in clocks]
    falls = sum(b.parts < a.parts and (a.parts[0], b.parts[0]) not in ((23, 0), (12, 1)) for a, b in pairwise(clocks))
    if _is_named(column):
        return falls <= len(clocks) // 5 and len(clocks) > 1
    is_of_day = hours[0] >= _EARLIEST_HOUR and max(hours) <= 24 and column.form != "m"
    is_of_day = is_of_day and not _LENGTH.search(column.caption) and all(clock.unit != "m" for clock in clocks)
    return is_of_day and len(clocks) >= 5 and falls <= len(clocks) // 12


def named_pairs(columns: Sequence[Column]) -> list[tuple[Column, Column]]:
    """Such as Load start with Load end, wherever they stand."""

    def stem(column: Column, word: re.Pattern[str]) -> str:
        return re.sub(r"[(\[].*|\W|time", "", word.sub("", column.caption))

    ends = {stem(column, _END): column for column in columns if _END.search(column.caption)}
    starts = ((column, stem(column, _START)) for column in columns if _START.search(column.caption))
    return [(column, ends[key]) for column, key in starts if key in ends and ends[key] is not column]


def span_name(start: str, end: str) -> str:
    return f"{start} to {end}"


def span(sheet: Sheet, start: Column, end: Column, *, may_swap: bool) -> tuple[str, Array]:
    """A name, and the time from start to end in each row that has both."""
    (begun, ended), dial, doubt = _minutes(sheet, [start, end])
    lengths = ended - begun
    if may_swap and (lengths < 0).sum() > (lengths > 0).sum():
        start, end, lengths = end, start, -lengths
    passing = lengths < 0
    lengths = lengths + dial * passing
    # Nearly a whole turn of the clock is more likely a slip of the pen.
    for row in np.flatnonzero((lengths < 0) | (passing & (lengths > 0.75 * dial)))[:1]:
        times = f'"{end.cells[row].text}" is before its start, "{start.cells[row].text}"'
        raise sheet.fault(end.cells[row], f"{times}. Correct one of them, or give both a date.")
    unit, size = ("days", _DAY) if is_dates(start) and is_dates(end) else ("minutes", 1)
    turn = "midnight" if dial == _DAY else "12:00"
    passed = f" {counted(passing.sum(), 'row')} ran past {turn}." if passing.any() else ""
    sheet.warnings.append(f'The observations are the {unit} from "{start.name}" to "{end.name}".{passed}{doubt}')
    if halves := [str(start.cells[row].row) for row in np.flatnonzero(np.isnan(begun) != np.isnan(ended)).tolist()]:
        sheet.warnings.append(f"A start or an end is missing, so these rows were left out: {listed(halves, 8)}.")
    return span_name(start.name, end.name), lengths[~np.isnan(lengths)].round(9) / size


def gaps(sheet: Sheet, column: Column) -> tuple[str, Array]:
    """A name, and the time from each stamp to the next."""
    (times,), dial, doubt = _minutes(sheet, [column])
    steps = np.diff(times if dial else np.sort(times))
    is_kept = (steps >= 0) | ((steps + dial >= 0) & (steps + dial <= dial / 2))
    sheet.warnings.append(f'"{column.name}" holds times of day, so the minutes between them were taken.{doubt}')
    if breaks := [str(column.cells[row + 1].row) for row in np.flatnonzero(~is_kept).tolist()] if dial else []:
        sheet.warnings.append(f"A time is missing or goes back, so no gap ends in these rows: {listed(breaks, 8)}.")
    if not dial and is_kept.any() and (longest := steps[is_kept].max()) > max(_DAY / 3, 20 * np.nanmedian(steps)):
        sheet.warnings.append(f"The longest gap is {longest / 60:.1f} hours. If it is a night, take one day at a time.")
    return f"Gaps in {column.name}", (steps + dial * (steps < 0))[is_kept].round(9)


def _minutes(sheet: Sheet, columns: Sequence[Column]) -> tuple[Array, int, str]:
    """A row for each column with NaN for gaps, the minutes after which its clock turns over, and any guess."""
    cells = [cell for column in columns for cell in column.cells]
    read = [clock_in(cell.text) for cell in cells]
    for cell, clock in zip(cells, read, strict=True):
        if not clock and not is_missing(cell):
            raise sheet.fault(cell, f'"{cell.text[:40]}" is not a time of day. Write it as 14:05, or empty the cell.')
    clocks = [clock for clock in read if clock]
    form, doubt = clock_form(clocks, next((column.form for column in columns if ":" in column.caption), ""), "h")
    minutes = np.array([clock.minutes(form) if clock else np.nan for clock in read])
    if not all(clock.days for clock in clocks):
        is_short = all(1 <= clock.parts[0] <= 12 and not clock.is_stamp for clock in clocks)
        dial = _DAY // 2 if is_short and form == "h" else _DAY
        return minutes.reshape(len(columns), -1), dial, doubt
    days = np.array([clock.days if clock else (np.nan, np.nan) for clock in read], float).T
    orders = [order for order in (0, 1) if days[order].all()]
    if not orders:
        odd = cells[int(np.flatnonzero(days[0] == 0)[0])]
        raise sheet.fault(odd, "Some dates have the day first and some the month. Write them all as 2026-03-31.")
    order = min(orders, key=lambda order: np.nanmax(days[order]) - np.nanmin(days[order]))
    if len(orders) == 2 and np.nanstd(days[0] - days[1]):
        doubt += f" The dates were read with the {('day', 'month')[order]} first, which keeps them closest together."
    return (minutes + _DAY * (days[order] - np.nanmin(days[order]))).reshape(len(columns), -1), 0, doubt
