"""Reads and writes a calendar as people give it: a shift with its breaks, on some days of the week."""

import math
import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ...errors import ModelError
from ...words import plain, shorten
from ..elements import Calendar
from ..time_units import DAY, WEEK
from .clock import WEEKDAYS, Clock, long_time, minutes_of_day, time_of_day
from .spans import Span, between, merged, wrapped

TimesOfDay = tuple[int, int]
"""A start and an end, in minutes after midnight."""

_RANGE_SIGN = re.compile(r"\s*(?:-|–|—|\bto\b)\s*")
_USUAL_BREAK = 30
_HALF_DAY = 12 * 60
_MOST_SPANS_IN_A_WEEK = 200
_DECIMALS_OF_A_MINUTE = 6
_LONGEST_TIME_QUOTED = 20
_LONGEST_SPANS_QUOTED = 200
_SHOWN_WITHOUT_A_PERIOD = 1.5
"""A calendar that does not repeat is shown for this many times as long as it takes its last span to end."""


class Week(NamedTuple):
    """One shift with its breaks, which is worked on some days of the week.

    Times are in minutes after midnight. A shift that ends no later than it starts goes on into the next day.
    """

    start: int = 7 * 60
    end: int = 15 * 60 + 30
    breaks: tuple[TimesOfDay, ...] = ((11 * 60, 11 * 60 + 30),)
    days: frozenset[int] = frozenset(range(5))
    """The days on which a shift starts. Monday is 0."""

    def working(self) -> list[Span]:
        """Lists the working spans of the week, in minutes from Monday's first midnight."""
        in_one_shift = self._working_in_one_shift()
        spans = []
        for day in self.days:
            shift_start = DAY * day + self.start
            spans += [(shift_start + start, shift_start + end) for start, end in in_one_shift]
        return wrapped(spans, WEEK)

    def _working_in_one_shift(self) -> list[Span]:
        """Lists the working spans of a shift, in minutes from its start."""
        breaks = []
        for start, end in self.breaks:
            begins = (start - self.start) % DAY
            breaks.append((begins, begins + (end - start) % DAY))
        return between(merged(breaks), _length(self.start, self.end))

    def surrounds(self, start: int, end: int) -> bool:
        """Tells whether the shift has work both before and after a break."""
        begins = (start - self.start) % DAY
        return begins > 0 and begins + _length(start, end) < _length(self.start, self.end)

    def with_shift(self, start: int, end: int) -> "Week":
        """Gives the week with another shift. Only the breaks inside the new shift stay."""
        moved = self._replace(start=start, end=end)
        return moved._replace(breaks=tuple(each for each in self.breaks if moved.surrounds(*each)))

    def with_breaks(self, breaks: tuple[TimesOfDay, ...]) -> "Week":
        """Gives the week with other breaks. Raises ModelError for one that could not be read back from a calendar."""
        for start, end in breaks:
            if not self.surrounds(start, end):
                raise ModelError(self._fault_of_break(start, end))
        return self._replace(breaks=breaks)

    def _fault_of_break(self, start: int, end: int) -> str:
        """Says what is wrong with a break that the shift does not surround."""
        times = _range_text(start, end)
        if start == end:
            return f"The break {times} takes no time. Give it a later end, or remove it."
        if start == self.start or end == self.end:
            return f"The break {times} is at an end of the shift. Shorten the shift instead."
        fault = f"The break {times} is not inside the shift, {_range_text(self.start, self.end)}."
        after_noon = (start + _HALF_DAY, end + _HALF_DAY)
        if start < _HALF_DAY and self.surrounds(*after_noon):
            return f"{fault} Write {_range_text(*after_noon)} if you mean that, or remove it."
        return f"{fault} Move it, remove it, or change the shift."

    def off(self, clock: Clock) -> tuple[Span, ...]:
        """Gives the week's time off as a calendar holds it, which is in the model's own times."""
        from_time_0 = [(start - clock.origin, end - clock.origin) for start, end in self.working()]
        off = between(wrapped(from_time_0, WEEK), WEEK)
        return tuple((start / clock.unit, end / clock.unit) for start, end in off)

    def by_day(self) -> list[tuple[str, list[Span]]]:
        """Lists the name of each weekday with its working spans, as shares of that day."""
        in_days = [(start / DAY, end / DAY) for start, end in self.working()]
        rows = []
        for day, name in enumerate(WEEKDAYS):
            within_the_day = [(max(start - day, 0), min(end - day, 1)) for start, end in in_days]
            rows.append((name, merged(within_the_day)))
        return rows


def _length(start: int, end: int) -> float:
    """Gives the minutes between two times of day. An end that is no later than its start is on the next day."""
    return (end - start - 1) % DAY + 1


def week_of(calendar: Calendar, clock: Clock | None) -> Week | None:
    """Gives the week that has just the hours of this calendar, or None if there is no such week."""
    if clock is None or not calendar.period:
        return None
    period = _in_minutes(calendar.period, clock)
    if period not in (DAY, WEEK) or len(calendar.off) > _MOST_SPANS_IN_A_WEEK:
        return None
    working = _working_in_a_week(calendar, clock, period)
    gaps = _daily_gaps(working)
    # The longest gap is most likely the night. A shift of 24 hours has a night of no length, where some work starts.
    nights = sorted(gaps, key=_length_of_gap, reverse=True)
    starts_of_work = [round(start % DAY) for start, _ in working]
    nights += [(start, start) for start in starts_of_work]
    for night in nights:
        week = _week_with_night(night, gaps, working)
        if week.days and week.working() == working:
            return week
    return None


def _in_minutes(time: float, clock: Clock) -> float:
    return round(time * clock.unit, _DECIMALS_OF_A_MINUTE)


def _working_in_a_week(calendar: Calendar, clock: Clock, period: float) -> list[Span]:
    """Lists the working spans of a daily or weekly calendar, in minutes from Monday's first midnight."""
    off = [(_in_minutes(start, clock), _in_minutes(end, clock)) for start, end in calendar.off]
    in_one_period = between(merged(off), period)
    spans = []
    for repeat in range(round(WEEK / period)):
        period_start = clock.origin + period * repeat
        spans += [(start + period_start, end + period_start) for start, end in in_one_period]
    return wrapped(spans, WEEK)


def _daily_gaps(working: list[Span]) -> list[TimesOfDay]:
    """Lists the times of day that are off on every day. A gap that passes midnight is one gap, and comes last."""
    never_working = between(wrapped(working, DAY), DAY)
    gaps = [(round(start % DAY), round(end % DAY)) for start, end in never_working]
    if len(gaps) > 1:
        first_start, first_end = gaps[0]
        last_start, last_end = gaps[-1]
        if first_start == 0 and last_end == 0:
            return [*gaps[1:-1], (last_start, first_end)]
    return gaps


def _length_of_gap(gap: TimesOfDay) -> float:
    start, end = gap
    return (end - start) % DAY


def _week_with_night(night: TimesOfDay, gaps: list[TimesOfDay], working: list[Span]) -> Week:
    """Gives the week whose shift runs from the end of this night to its start, with the other gaps as its breaks."""
    shift_end, shift_start = night

    def is_working(minute: float) -> bool:
        return any(start <= minute < end for start, end in working)

    days = frozenset(day for day in range(len(WEEKDAYS)) if is_working(DAY * day + shift_start))
    breaks = [gap for gap in gaps if gap != night]
    breaks.sort(key=lambda gap: (gap[0] - shift_start) % DAY)
    return Week(shift_start, shift_end, tuple(breaks), days)


def read_time(text: str) -> int:
    """Reads a time of day as minutes after midnight, or raises ModelError."""
    minutes = minutes_of_day(text)
    if minutes is None:
        quoted = shorten(text.strip(), _LONGEST_TIME_QUOTED)
        raise ModelError(f'"{quoted}" is no time of day. Write it as 07:00 or 15:30.')
    return minutes % round(DAY)


def _split_ranges(text: str) -> list[list[str]]:
    """Splits a text such as "9 to 10, 11-12" into its ranges, and each range into the texts of its ends."""
    ranges = [part.strip() for part in re.split("[,;]", text)]
    return [_RANGE_SIGN.split(each) for each in ranges if each]


def _read_range(first: str, last: str) -> TimesOfDay:
    """Reads the ends of a range. Raises ModelError if it lasts over twelve hours, perhaps for want of an am or pm."""
    start = read_time(first)
    end = read_time(last)
    if _length(start, end) <= _HALF_DAY:
        return start, end
    likelier = _likelier_range(first, last)
    if likelier is None:
        return start, end
    length = long_time(_length(start, end), minutes_in_a_day=2 * DAY)  # A whole day reads as 24 h.
    as_read = _range_text(start, end, _with_am_or_pm)
    remedy = f"Write {_range_text(*likelier)}, or {as_read} if it is that long."
    raise ModelError(f"As written, {first} to {last} lasts {length}. {remedy}")


def _likelier_range(first: str, last: str) -> TimesOfDay | None:
    """Moves a time that may be on the twelve-hour clock to the other half of the day."""
    start = read_time(first)
    end = read_time(last)
    is_plainly_a_night = start > _HALF_DAY and last.startswith("0")
    if end <= start and _may_be_either_half(last) and not is_plainly_a_night:
        return start, end + _HALF_DAY
    if _has_am_or_pm(last) and _may_be_either_half(first) and not first.startswith("0"):
        return start + _HALF_DAY, end
    return None


def _has_am_or_pm(time: str) -> bool:
    return "m" in time.lower()


def _may_be_either_half(time: str) -> bool:
    """Tells whether a time could be meant as either before or after noon."""
    hour = read_time(time) // 60
    return 1 <= hour <= 12 and not _has_am_or_pm(time)


def _with_am_or_pm(minutes: float) -> str:
    hour, minute = divmod(round(minutes), 60)
    half = "am" if hour < 12 else "pm"
    hour_on_the_dial = 12 if hour % 12 == 0 else hour % 12
    return f"{hour_on_the_dial}:{minute:02} {half}"


def read_shift(text: str) -> TimesOfDay:
    """Reads a shift such as "07:00 to 15:30", or raises ModelError."""
    ranges = _split_ranges(text)
    if len(ranges) != 1 or len(ranges[0]) != 2:
        raise ModelError("Write when work starts and ends, as 07:00 to 15:30.")
    first, last = ranges[0]
    return _read_range(first, last)


def read_breaks(text: str) -> tuple[TimesOfDay, ...]:
    """Reads breaks such as "09:00 to 09:15, 11:00", or raises ModelError."""
    return tuple(map(_read_break, _split_ranges(text)))


def _read_break(ends: list[str]) -> TimesOfDay:
    """Reads one break. A lone time is the start of half an hour."""
    if len(ends) > 2:
        raise ModelError("Put a comma between breaks, as in 09:00 to 09:15, 11:00 to 11:30.")
    start = read_time(ends[0])
    if len(ends) == 1:
        return start, (start + _USUAL_BREAK) % round(DAY)
    first, last = ends
    if read_time(last) == start:  # Unlike a shift, this is not a whole day.
        return start, start
    return _read_range(first, last)


def read_spans(text: str) -> tuple[Span, ...]:
    """Reads spans in the model's own times, such as "240 to 270", or raises ModelError."""
    try:
        spans = tuple((float(start), float(end)) for start, end in _split_ranges(text))
        if all(math.isfinite(start) and math.isfinite(end) for start, end in spans):
            return spans
    except ValueError:
        pass
    raise ModelError("Write each span as a start and an end, as in 240 to 270, 480 to 540.")


def _range_text(start: float, end: float, written: Callable[[float], str] = time_of_day) -> str:
    return f"{written(start)} to {written(end)}"


def ranges_text(ranges: Iterable[Span], written: Callable[[float], str] = time_of_day) -> str:
    """Writes ranges as they would be typed. `written` writes one end."""
    return ", ".join(_range_text(start, end, written) for start, end in ranges)


def working_shares(calendar: Calendar) -> tuple[list[Span], float]:
    """Gives a calendar's working spans as shares of a length of time, and that length.

    The length is its period or, if it has none, a time that shows all its spans.
    """
    off = merged((max(start, 0), end) for start, end in calendar.off)
    if calendar.period is not None and calendar.period > 0:
        length = calendar.period
    elif off:
        length = _SHOWN_WITHOUT_A_PERIOD * max(end for _, end in off)
    else:
        length = 1.0
    shares = [(start / length, end / length) for start, end in between(off, length)]
    return shares, length


def hours_in_words(calendar: Calendar, clock: Clock | None) -> str:
    """Describes a calendar as a week if it is one, and otherwise by its time off."""
    if week := week_of(calendar, clock):
        shift = _range_text(week.start, week.end)
        days = " ".join(WEEKDAYS[day] for day in sorted(week.days))
        if week.breaks:
            return f"{shift} on {days}, with a break from {ranges_text(week.breaks)}"
        return f"{shift} on {days}"
    if not calendar.off:
        return "Never off"
    spans = shorten(ranges_text(calendar.off, plain), _LONGEST_SPANS_QUOTED)
    if calendar.period:
        return f"Off from {spans}, every {plain(calendar.period)}"
    return f"Off from {spans}"
