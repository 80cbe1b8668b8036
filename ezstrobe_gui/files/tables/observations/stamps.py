"""Recognises the columns that hold times of day, and pairs their starts with their ends."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ..clocks import Clock, clock_in
from .columns import Column
from .headings import is_missing

_START = re.compile(r"\b(start(ed|ing)?|begin(ning|n)?|began|inicio|início|inizio|d[eé]but|anfang)\b|시작|开始|開始")
_END = re.compile(r"\b(end(ed|ing|e)?|finish(ed)?|stop(ped)?|complet(ed?|ion)|done|fin|fine|fim)\b|종료|结束|終了")
_MOMENT = re.compile(
    r"\b(arriv|depart|leav|left|enter|entry|exit|llegada|salida|ankunft)|stamp|clock|time of day"
    r"|^(time |gate |check )?(in|out|from|to|on|off|von|bis)( time)?\W*($|\()"
)
_LENGTH = re.compile(r"duration|elapsed|inter|between|gap|headway|wait|delay|taken|spent|length|dauer|duraci")
_NOT_OF_THE_STEM = re.compile(r"[(\[].*|\W|time")

_EARLIEST_HOUR = 5
"""Unless their heading says so, rising times that begin earlier are more likely sorted durations."""
_FEWEST_UNNAMED = 5
"""Unless their heading says so, fewer times may rise by chance."""
_TIMES_FOR_A_FALL_IF_NAMED = 5
_TIMES_FOR_A_FALL_IF_UNNAMED = 12
_TURNS_OF_THE_CLOCK = ((23, 0), (12, 1))
"""These are the pairs of hours between which a time falls though it goes forward."""


def _clocks(column: Column) -> list[Clock]:
    return [clock for cell in column.cells if (clock := clock_in(cell.text))]


def _is_named_as_moment(column: Column) -> bool:
    is_moment = any(words.search(column.caption) for words in (_START, _END, _MOMENT))
    return is_moment and not _LENGTH.search(column.caption)


def is_dates(column: Column) -> bool:
    """Tells whether a column holds dates with no time of day."""
    clocks = (clock_in(cell.text) for cell in column.cells if not is_missing(cell))
    return bool(column.present) and all(clock and clock.is_bare_date for clock in clocks)


def stamps_among(columns: Sequence[Column]) -> list[Column]:
    """Gives the columns that tell when something happened, and not how long it took."""
    timed = []
    for column in columns:
        clocks = _clocks(column)
        if 2 * len(clocks) > len(column.present):
            timed.append((column, clocks))
    several_are_named = sum(_is_named_as_moment(column) for column, _ in timed) > 1
    return [column for column, clocks in timed if _are_stamps(column, clocks, several_are_named)]


def _are_stamps(column: Column, clocks: list[Clock], several_are_named: bool) -> bool:
    """Judges by the cells, then by the heading, and then by how steadily the times rise."""
    if 2 * sum(clock.is_stamp for clock in clocks) > len(clocks):
        return True
    is_named = _is_named_as_moment(column)
    if is_named and several_are_named:
        return True
    falls = sum(_goes_back(earlier, later) for earlier, later in pairwise(clocks))
    if is_named:
        return len(clocks) > 1 and falls <= len(clocks) // _TIMES_FOR_A_FALL_IF_NAMED
    if len(clocks) < _FEWEST_UNNAMED or not _could_be_times_of_day(column, clocks):
        return False
    return falls <= len(clocks) // _TIMES_FOR_A_FALL_IF_UNNAMED


def _goes_back(earlier: Clock, later: Clock) -> bool:
    hours = (earlier.parts[0], later.parts[0])
    return later.parts < earlier.parts and hours not in _TURNS_OF_THE_CLOCK


def _could_be_times_of_day(column: Column, clocks: list[Clock]) -> bool:
    if column.form == "m" or _LENGTH.search(column.caption):
        return False
    if any(clock.unit == "m" for clock in clocks):
        return False
    hours = [clock.parts[0] for clock in clocks]
    return hours[0] >= _EARLIEST_HOUR and max(hours) <= 24


def named_pairs(columns: Sequence[Column]) -> list[tuple[Column, Column]]:
    """Pairs each start with its end, such as Load start with Load end, wherever they stand."""
    ends = {_stem(column, _END): column for column in columns if _END.search(column.caption)}
    pairs = []
    for start in columns:
        if not _START.search(start.caption):
            continue
        end = ends.get(_stem(start, _START))
        if end is not None and end is not start:
            pairs.append((start, end))
    return pairs


def _stem(column: Column, word: re.Pattern[str]) -> str:
    """Gives what a heading is the start or the end of, such as "load" for "Load start time (h:mm)"."""
    return _NOT_OF_THE_STEM.sub("", word.sub("", column.caption))
