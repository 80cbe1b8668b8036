"""When a calendar is off."""

import bisect
import math
from collections.abc import Iterable, Sequence

from ..elements import Calendar

Span = tuple[float, float]
_MOST_STEPS = 20_000
_TOUCHING = 1e-12


def merged(spans: Iterable[Span]) -> list[Span]:
    """In order, with those that touch made one."""
    found: list[Span] = []
    for start, end in sorted(span for span in spans if span[1] > span[0]):
        if found and start <= found[-1][1] * (1 + _TOUCHING):
            found[-1] = found[-1][0], max(end, found[-1][1])
        else:
            found.append((start, end))
    return found


class Timetable:
    """Of a calendar with no error."""

    def __init__(self, calendar: Calendar) -> None:
        self.period = calendar.period
        edges = [edge for span in merged(calendar.off) for edge in span]
        self.starts_off = bool(edges) and edges[0] == 0
        ends_off = bool(edges and self.period and edges[-1] >= self.period * (1 - _TOUCHING))
        self.edges = edges[self.starts_off : len(edges) - ends_off]
        """The times after 0 at which it turns off or on, up to the end of its first period."""
        if self.period and self.starts_off != ends_off:
            self.edges.append(self.period)

    def at(self, time: float) -> tuple[bool, float]:
        """Whether it is off, and when that next changes."""
        time *= 1 + _TOUCHING
        origin = time // self.period * self.period if self.period else 0.0
        passed = bisect.bisect_right(self.edges, time - origin)
        later = self.period + self.edges[0] if self.period and self.edges else math.inf
        return self.starts_off != bool(passed % 2), origin + (self.edges[passed] if passed < len(self.edges) else later)


def next_working_time(timetables: Sequence[Timetable], time: float) -> float | None:
    """The first from this time on at which none of them is off."""
    for _ in range(_MOST_STEPS):
        ends = [until for is_off, until in (each.at(time) for each in timetables) if is_off]
        if not ends:
            return time
        if (time := max(ends)) == math.inf:
            break
    return None


def off_spans(timetables: Sequence[Timetable], start: float, end: float, most: int = 400) -> list[Span]:
    """In which any of them is off. None at all if there are too many to see."""
    found = []
    for timetable in timetables:
        time = start
        for _ in range(2 * most):
            is_off, until = timetable.at(time)
            found += [(time, min(until, end))] * is_off
            if (time := until) >= end:
                break
        else:
            return []
    return merged(found)
