"""A calendar as people give it: a shift with its breaks, on some days of the week."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ...errors import ModelError
from ...words import plain, shorten
from ..elements import Calendar
from ..time_units import DAY, WEEK
from .clock import WEEKDAYS, Clock, long_time, minutes_of_day, time_of_day
from .spans import Span, merged

_RANGE = re.compile(r"\s*(?:-|–|—|\bto\b)\s*")
_USUAL_BREAK = 30
_HALF_DAY = 12 * 60


class Week(NamedTuple):
    """Times are in minutes after midnight. A shift that ends no later than it starts goes on into the next day."""

    start: int = 7 * 60
    end: int = 15 * 60 + 30
    breaks: tuple[tuple[int, int], ...] = ((11 * 60, 11 * 60 + 30),)
    days: frozenset[int] = frozenset(range(5))
    """On which a shift starts. Monday is 0."""

    def working(self) -> list[Span]:
        """From Monday's first midnight."""
        length = _length(self.start, self.end)
        rests = [((a - self.start) % DAY, (a - self.start) % DAY + (b - a) % DAY) for a, b in self.breaks]
        shift = _between(merged(rests), length)
        starts = [DAY * day + self.start for day in self.days]
        return _wrapped([(start + a, start + b) for start in starts for a, b in shift], WEEK)

    def surrounds(self, start: int, end: int) -> bool:
        """Tells whether the shift has work both before and after a break."""
        begins = (start - self.start) % DAY
        return begins > 0 and begins + _length(start, end) < _length(self.start, self.end)

    def with_shift(self, start: int, end: int) -> "Week":
        """Only the breaks inside the new shift stay."""
        moved = self._replace(start=start, end=end)
        return moved._replace(breaks=tuple(each for each in self.breaks if moved.surrounds(*each)))

    def with_breaks(self, breaks: tuple[tuple[int, int], ...]) -> "Week":
        """Raises ModelError for a break that the calendar could not give back."""
        for start, end in breaks:
            if not self.surrounds(start, end):
                raise ModelError(f"The break {ranges_text([(start, end)])} {self._fault_of_break(start, end)}")
        return self._replace(breaks=breaks)

    def _fault_of_break(self, start: int, end: int) -> str:
        if start == end:
            return "takes no time. Give it a later end, or remove it."
        if start == self.start or end == self.end:
            return "is at an end of the shift. Shorten the shift instead."
        outside = f"is not inside the shift, {ranges_text([self[:2]])}."
        later = (start + _HALF_DAY, end + _HALF_DAY)
        if start < _HALF_DAY and self.surrounds(*later):
            return f"{outside} Write {ranges_text([later])} if you mean that, or remove it."
        return f"{outside} Move it, remove it, or change the shift."

    def off(self, clock: Clock) -> tuple[Span, ...]:
        working = _wrapped([(a - clock.origin, b - clock.origin) for a, b in self.working()], WEEK)
        return tuple((a / clock.unit, b / clock.unit) for a, b in _between(working, WEEK))

    def by_day(self) -> list[tuple[str, list[Span]]]:
        """The working spans of each weekday, as shares of it."""
        shares = [(a / DAY, b / DAY) for a, b in self.working()]
        return [
            (name, merged((max(a - day, 0), min(b - day, 1)) for a, b in shares)) for day, name in enumerate(WEEKDAYS)
        ]


def _length(start: int, end: int) -> float:
    """An end that is no later than its start is on the next day."""
    return (end - start - 1) % DAY + 1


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


def _read_range(first: str, last: str) -> tuple[int, int]:
    """Raises ModelError if it is over twelve hours long, perhaps only for want of an am or a pm."""
    start = read_time(first)
    end = read_time(last)
    if _length(start, end) > _HALF_DAY and (likelier := _likelier_range(first, last)):
        length = long_time(_length(start, end), minutes_in_a_day=2 * DAY)  # A whole day reads as 24 h.
        as_read = ranges_text([(start, end)], _with_am_or_pm)
        remedy = f"Write {ranges_text([likelier])}, or {as_read} if it is that long."
        raise ModelError(f"As written, {first} to {last} lasts {length}. {remedy}")
    return start, end


def _likelier_range(first: str, last: str) -> tuple[int, int] | None:
    """Moves a time that may be on the twelve-hour clock to the other half of the day."""
    start = read_time(first)
    end = read_time(last)
    is_plainly_a_night = start > _HALF_DAY and last.startswith("0")
    if end <= start and _may_be_either_half(last) and not is_plainly_a_night:
        return start, end + _HALF_DAY
    if _says_its_half(last) and _may_be_either_half(first) and not first.startswith("0"):
        return start + _HALF_DAY, end
    return None


def _says_its_half(time: str) -> bool:
    return "m" in time.lower()


def _may_be_either_half(time: str) -> bool:
    return 1 <= read_time(time) // 60 <= 12 and not _says_its_half(time)


def _with_am_or_pm(minutes: float) -> str:
    hour, minute = divmod(round(minutes), 60)
    half = "am" if hour < 12 else "pm"
    return f"{hour % 12 or 12}:{minute:02} {half}"


def read_shift(text: str) -> tuple[int, int]:
    ranges = read_ranges(text)
    if len(ranges) != 1 or len(ranges[0]) != 2:
        raise ModelError("Write when work starts and ends, as 07:00 to 15:30.")
    return _read_range(*ranges[0])


def read_breaks(text: str) -> tuple[tuple[int, int], ...]:
    return tuple(map(_read_break, read_ranges(text)))


def _read_break(ends: list[str]) -> tuple[int, int]:
    """A lone time is the start of half an hour."""
    if len(ends) > 2:
        raise ModelError("Put a comma between breaks, as in 09:00 to 09:15, 11:00 to 11:30.")
    start = read_time(ends[0])
    if len(ends) == 1:
        return start, (start + _USUAL_BREAK) % round(DAY)
    if read_time(ends[1]) == start:  # Unlike a shift, this is not a whole day.
        return start, start
    return _read_range(*ends)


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
        days = " ".join(WEEKDAYS[day] for day in sorted(week.days))
        breaks = ranges_text(week.breaks)
        return f"{ranges_text([week[:2]])} on {days}" + (breaks and f", with a break from {breaks}")
    repeats = f", every {plain(calendar.period)}" if calendar.period else ""
    return f"Off from {shorten(ranges_text(calendar.off, plain), 200)}{repeats}" if calendar.off else "Never off"
