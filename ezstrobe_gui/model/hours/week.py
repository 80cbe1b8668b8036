"""A calendar as people give it: a shift with its breaks, on some days of the week."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ...errors import ModelError
from ...words import plain, shorten
from ..elements import Calendar
from ..time_units import DAY, WEEK
from .clock import WEEKDAYS, Clock, minutes_of_day, time_of_day
from .spans import Span, merged

_RANGE = re.compile(r"\s*(?:-|–|—|\bto\b)\s*")
_USUAL_BREAK = 30


class Week(NamedTuple):
    """Times are in minutes after midnight. A shift that ends no later than it starts goes on into the next day."""

    start: int = 7 * 60
    end: int = 15 * 60 + 30
    breaks: tuple[tuple[int, int], ...] = ((11 * 60, 11 * 60 + 30),)
    days: frozenset[int] = frozenset(range(5))
    """On which a shift starts. Monday is 0."""

    def working(self) -> list[Span]:
        """From Monday's first midnight."""
        length = (self.end - self.start - 1) % DAY + 1
        rests = [((a - self.start) % DAY, (a - self.start) % DAY + (b - a) % DAY) for a, b in self.breaks]
        shift = _between(merged(rests), length)
        starts = [DAY * day + self.start for day in self.days]
        return _wrapped([(start + a, start + b) for start in starts for a, b in shift], WEEK)

    def off(self, clock: Clock) -> tuple[Span, ...]:
        working = _wrapped([(a - clock.origin, b - clock.origin) for a, b in self.working()], WEEK)
        return tuple((a / clock.unit, b / clock.unit) for a, b in _between(working, WEEK))

    def by_day(self) -> list[tuple[str, list[Span]]]:
        """The working spans of each weekday, as shares of it."""
        shares = [(a / DAY, b / DAY) for a, b in self.working()]
        return [
            (name, merged((max(a - day, 0), min(b - day, 1)) for a, b in shares)) for day, name in enumerate(WEEKDAYS)
        ]


def _between(spans: Sequence[Span], length: float) -> list[Span]:
    edges = [0.0, *(min(edge, length) for span in spans for edge in span), length]
    return merged(zip(edges[::2], edges[1::2], strict=True))


def _wrapped(spans: Iterable[Span], period: float) -> list[Span]:
    moved = [(a % period, a % period + min(b - a, period)) for a, b in spans]
    return merged([*((a, min(b, period)) for a, b in moved), *((0, b - period) for _, b in moved)])


def week_of(calendar: Calendar, clock: Clock | None) -> Week | None:
    """None unless it is such a week."""
    period = round(calendar.period * clock.unit, 6) if clock and calendar.period else 0
    if clock is None or period not in (DAY, WEEK) or len(calendar.off) > 200:
        return None
    off = [(round(a * clock.unit, 6), round(b * clock.unit, 6)) for a, b in calendar.off]
    shifts = [clock.origin + period * repeat for repeat in range(round(WEEK / period))]
    working = _wrapped([(a + by, b + by) for a, b in _between(merged(off), period) for by in shifts], WEEK)
    edges = [round(edge % DAY) for span in _between(_wrapped(working, DAY), DAY) for edge in span]
    gaps = list(zip(edges[::2], edges[1::2], strict=True))
    if gaps[1:] and gaps[0][0] == gaps[-1][1] == 0:
        gaps = [*gaps[1:-1], (gaps[-1][0], gaps[0][1])]
    nights = sorted(gaps, key=lambda gap: -((gap[1] - gap[0]) % DAY)) + [(round(a % DAY),) * 2 for a, _ in working]
    for end, start in nights:
        days = frozenset(day for day in range(7) if any(a <= DAY * day + start < b for a, b in working))
        breaks = sorted((gap for gap in gaps if gap != (end, start)), key=lambda gap: (gap[0] - start) % DAY)
        if days and (week := Week(start, end, tuple(breaks), days)).working() == working:
            return week
    return None


def read_time(text: str) -> int:
    if (minutes := minutes_of_day(text)) is None:
        raise ModelError(f'"{shorten(text.strip(), 20)}" is no time of day. Write it as 07:00 or 15:30.')
    return minutes % round(DAY)


def read_ranges(text: str) -> list[list[str]]:
    return [_RANGE.split(part.strip()) for part in re.split("[,;]", text) if part.strip()]


def read_shift(text: str) -> tuple[int, int]:
    ranges = read_ranges(text)
    if len(ranges) != 1 or len(ranges[0]) != 2:
        raise ModelError("Write when work starts and ends, as 07:00 to 15:30.")
    return read_time(ranges[0][0]), read_time(ranges[0][1])


def read_breaks(text: str) -> tuple[tuple[int, int], ...]:
    """A lone time is the start of half an hour."""
    times = [list(map(read_time, ends)) for ends in read_ranges(text)]
    if any(ends[2:] for ends in times):
        raise ModelError("Put a comma between breaks, as in 09:00 to 09:15, 11:00 to 11:30.")
    return tuple((ends[0], ends[1] if ends[1:] else (ends[0] + _USUAL_BREAK) % round(DAY)) for ends in times)


def read_spans(text: str) -> tuple[Span, ...]:
    """In the model's own times."""
    try:
        spans = tuple((float(start), float(end)) for start, end in read_ranges(text))
        if all(math.isfinite(edge) for span in spans for edge in span):
            return spans
    except ValueError:
        pass
    raise ModelError("Write each span as a start and an end, as in 240 to 270, 480 to 540.")


def ranges_text(ranges: Iterable[tuple[float, float]], written: Callable[[float], str] = time_of_day) -> str:
    return ", ".join(f"{written(start)} to {written(end)}" for start, end in ranges)


def working_shares(calendar: Calendar) -> tuple[list[Span], float]:
    """Of its period, or of a time that shows all its spans, and that time."""
    off = merged((max(a, 0), b) for a, b in calendar.off)
    length = max(calendar.period or 0, 0) or 1.5 * max((end for _, end in off), default=0) or 1.0
    return [(a / length, b / length) for a, b in _between(off, length)], length


def hours_in_words(calendar: Calendar, clock: Clock | None) -> str:
    if week := week_of(calendar, clock):
        days, breaks = " ".join(WEEKDAYS[day] for day in sorted(week.days)), ranges_text(week.breaks)
        return f"{ranges_text([week[:2]])} on {days}" + (breaks and f", with a break from {breaks}")
    repeats = f", every {plain(calendar.period)}" if calendar.period else ""
    return f"Off from {shorten(ranges_text(calendar.off, plain), 200)}{repeats}" if calendar.off else "Never off"
