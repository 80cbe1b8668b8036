"""Works out when a calendar is off."""

import bisect
import math
from collections.abc import Iterable, Sequence

from ..elements import Calendar

Span = tuple[float, float]
"""A start and an end."""
_MOST_STEPS = 20_000
_TOUCHING = 1e-12
"""Two times count as equal if they differ by less than this share."""


def merged(spans: Iterable[Span]) -> list[Span]:
    """Sorts spans, joins those that touch, and leaves out those that take no time."""
    found: list[Span] = []
    lasting = [(start, end) for start, end in spans if end > start]
    for start, end in sorted(lasting):
        if found:
            last_start, last_end = found[-1]
            if start <= last_end * (1 + _TOUCHING):
                found[-1] = (last_start, max(end, last_end))
                continue
        found.append((start, end))
    return found


def between(spans: Sequence[Span], length: float) -> list[Span]:
    """Lists the parts of the time from 0 to `length` that these merged spans leave free."""
    gaps = []
    gap_start = 0.0
    for start, end in spans:
        gaps.append((gap_start, min(start, length)))
        gap_start = min(end, length)
    gaps.append((gap_start, length))
    return merged(gaps)


def wrapped(spans: Iterable[Span], period: float) -> list[Span]:
    """Brings spans into the first period. A span that passes the end of the period goes on from its beginning."""
    pieces = []
    for start, end in spans:
        new_start = start % period
        new_end = new_start + min(end - start, period)
        pieces.append((new_start, min(new_end, period)))
        if new_end > period:
            pieces.append((0, new_end - period))
    return merged(pieces)


class Timetable:
    """Says when a calendar turns off and on. The calendar must have no error."""

    def __init__(self, calendar: Calendar) -> None:
        self.period = calendar.period
        self.edges = [edge for span in merged(calendar.off) for edge in span]
        """The times after 0 at which it turns off or on, up to the end of its first period."""
        self.starts_off = bool(self.edges) and self.edges[0] == 0
        ends_off = False
        if self.edges and self.period:
            ends_off = self.edges[-1] >= self.period * (1 - _TOUCHING)
        if self.starts_off:
            del self.edges[0]
        if ends_off:
            del self.edges[-1]
        # The end of the period is an edge only if the next period begins in the other state.
        if self.period and self.starts_off != ends_off:
            self.edges.append(self.period)

    def at(self, time: float) -> tuple[bool, float]:
        """Tells whether the calendar is off at this time, and when that next changes."""
        time *= 1 + _TOUCHING
        period_start = time // self.period * self.period if self.period else 0.0
        edges_passed = bisect.bisect_right(self.edges, time - period_start)
        is_off = self.starts_off if edges_passed % 2 == 0 else not self.starts_off
        if edges_passed < len(self.edges):
            next_edge = self.edges[edges_passed]
        elif self.period and self.edges:
            next_edge = self.period + self.edges[0]
        else:
            next_edge = math.inf
        return is_off, period_start + next_edge


def next_working_time(timetables: Sequence[Timetable], time: float) -> float | None:
    """Gives the first time from this one on at which none of the timetables is off, or None if it finds none."""
    for _ in range(_MOST_STEPS):
        states = [timetable.at(time) for timetable in timetables]
        ends_of_time_off = [until for is_off, until in states if is_off]
        if not ends_of_time_off:
            return time
        time = max(ends_of_time_off)
        if time == math.inf:
            break
    return None


def off_spans(timetables: Sequence[Timetable], start: float, end: float, most: int = 400) -> list[Span]:
    """Lists the spans between two times in which any timetable is off. It lists none if there are too many to see."""
    found = []
    for timetable in timetables:
        time = start
        for _ in range(2 * most):  # Each span has two edges.
            is_off, until = timetable.at(time)
            if is_off:
                found.append((time, min(until, end)))
            time = until
            if time >= end:
                break
        else:
            return []
    return merged(found)
