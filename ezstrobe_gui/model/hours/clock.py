"""Reads and writes times of day, and turns a model's times into them."""

import math
import re
from typing import NamedTuple

from ...words import counted, plain
from ..base import Model
from ..time_units import DAY, minutes_in

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_TIME = re.compile(r"(?P<hour>\d{1,2})(?:[:.h]?(?P<minute>\d\d))?\s*(?:(?P<half>[ap])\.?m\.?)?", re.ASCII | re.I)
_ROUNDING = 1e-6
"""A time that falls short of a whole minute by less than this counts as that minute."""


def minutes_of_day(text: str) -> int | None:
    """Reads 07:00, 7, 15.30, 1530 or 3:30 pm as minutes after midnight. It gives None for what is no time of day."""
    found = _TIME.fullmatch(text.strip())
    if not found:
        return None
    hour = int(found["hour"])
    minute = int(found["minute"] or 0)
    if minute > 59:
        return None
    if half := found["half"]:
        if not 1 <= hour <= 12:
            return None
        hour %= 12
        if half.lower() == "p":
            hour += 12
    total = 60 * hour + minute
    return total if total <= DAY else None


def time_of_day(minutes: float) -> str:
    """Writes the time that is so many minutes after a midnight, such as "07:00"."""
    hour, minute = divmod(round(minutes) % round(DAY), 60)
    return f"{hour:02}:{minute:02}"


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
    """The minutes in one unit of the model's time."""
    origin: float
    """The minute of the first day at which time 0 falls."""

    @classmethod
    def of(cls, model: Model) -> "Clock | None":
        """Gives a model's clock, or None if its time unit or the time of day at which it starts is not known."""
        unit = minutes_in(model.time_unit)
        origin = minutes_of_day(model.run.starts_at)
        return None if unit is None or origin is None else cls(unit, origin)

    def reading(self, time: float) -> str:
        """Gives what the clock shows at one of the model's times, such as "day 3, 09:40"."""
        minutes = math.floor(self.origin + time * self.unit + _ROUNDING)
        day = minutes // round(DAY) + 1
        return f"day {day}, {time_of_day(minutes)}"

    def day_and_time(self, time: float) -> str:
        """Gives a moment as people say it, such as "on Thursday at 11:20" or "on Tuesday of week 2 at 09:00"."""
        minutes = round(self.origin + time * self.unit)
        week, day = divmod(minutes // round(DAY), 7)
        if week:
            return f"on {_DAY_NAMES[day]} of week {week + 1} at {time_of_day(minutes)}"
        return f"on {_DAY_NAMES[day]} at {time_of_day(minutes)}"

    def time(self, minutes: float) -> float:
        """Gives the model's time at so many minutes after the first midnight."""
        return (minutes - self.origin) / self.unit


def moment(model: Model, time: float) -> str:
    """Names a time for a message, with the time of day if the model has a clock, as in "time 280 (day 1, 11:40)"."""
    clock = Clock.of(model)
    if clock and math.isfinite(time):
        return f"time {plain(time)} ({clock.reading(time)})"
    return f"time {plain(time)}"
