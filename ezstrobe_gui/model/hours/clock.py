"""Times of day."""

import math
import re
from typing import NamedTuple

from ...words import counted, plain
from ..base import Model
from ..time_units import DAY, minutes_in

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_TIME = re.compile(r"(\d{1,2})(?:[:.h]?(\d\d))?\s*(?:([ap])\.?m\.?)?", re.ASCII | re.IGNORECASE)


def minutes_of_day(text: str) -> int | None:
    """Reads 07:00, 7, 15.30, 1530 or 3:30 pm."""
    found = _TIME.fullmatch(text.strip())
    if not found:
        return None
    hour = int(found[1])
    minute = int(found[2] or 0)
    half = (found[3] or "").lower()
    if minute > 59 or (half and not 1 <= hour <= 12):
        return None
    total = 60 * (hour % 12 + 12 * (half == "p") if half else hour) + minute
    return total if total <= DAY else None


def time_of_day(minutes: float) -> str:
    return "{:02}:{:02}".format(*divmod(round(minutes) % round(DAY), 60))


def long_time(minutes: float, minutes_in_a_day: float = DAY) -> str:
    """Gives a length of time as people say it, such as "3 days 4 h 20 min"."""
    days, rest = divmod(round(minutes), max(round(minutes_in_a_day), 1))
    hours, odd_minutes = divmod(rest, 60)
    parts = []
    if days:
        parts.append(counted(days, "day"))
    if hours:
        parts.append(f"{hours} h")
    if odd_minutes or not parts:
        parts.append(f"{odd_minutes} min")
    return " ".join(parts)


class Clock(NamedTuple):
    """Turns a model's times into days and times of day, and back."""

    unit: float
    """In minutes."""
    origin: float
    """The minute of the first day at which time 0 falls."""

    @classmethod
    def of(cls, model: Model) -> "Clock | None":
        unit = minutes_in(model.time_unit)
        origin = minutes_of_day(model.run.starts_at)
        return None if unit is None or origin is None else cls(unit, origin)

    def reading(self, time: float) -> str:
        """Such as "day 3, 09:40"."""
        minutes = math.floor(self.origin + time * self.unit + 1e-6)
        return f"day {minutes // round(DAY) + 1}, {time_of_day(minutes)}"

    def day_and_time(self, time: float) -> str:
        """Gives a moment as people say it, such as "on Thursday at 11:20" or "on Tuesday of week 2 at 09:00"."""
        minutes = round(self.origin + time * self.unit)
        week, day = divmod(minutes // round(DAY), 7)
        of_week = f" of week {week + 1}" if week else ""
        return f"on {_DAY_NAMES[day]}{of_week} at {time_of_day(minutes)}"

    def time(self, minutes: float) -> float:
        """Of so many minutes after the first midnight."""
        return (minutes - self.origin) / self.unit


def moment(model: Model, time: float) -> str:
    """Such as "time 280 (day 1, 11:40)"."""
    clock = Clock.of(model) if math.isfinite(time) else None
    return f"time {plain(time)}" + (f" ({clock.reading(time)})" if clock else "")
