"""Recognises clock times and dates in a cell's text."""

import re
from datetime import date
from typing import NamedTuple

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?:{'|'.join(_MONTHS)})[a-z]{{0,6}}\.?"
_DATE = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?"
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d\d(?:\d\d)?"
    rf"|\d\d?[- ]{_MONTH}[- ]\d\d(?:\d\d)?|{_MONTH} \d\d?,? \d{{4}})(?:$|t|,? )"
)
_TIME = re.compile(
    r"(?P<first>\d{0,4}):(?P<second>[0-5]\d)(?::(?P<third>[0-5]\d))?(?P<fraction>[.,]\d{1,9})?"
    r" ?(?:(?P<half>[ap])\.?(?: ?m\.?)?|(?P<unit>h|hrs?|hours?|mins?|minutes?)\.?|z|utc|[-+]\d\d:?\d\d)?"
)


class Clock(NamedTuple):
    """This is a time written with colons, perhaps after a date. It may be a time of day or a length of time."""

    parts: tuple[float, ...]
    """Three are hours, minutes and seconds. Two may be either pair of these."""
    unit: str = ""
    """The unit of the first part, "h" or "m", if the cell itself shows it."""
    is_stamp: bool = False
    """It has a date, or AM or PM, so it cannot be a length of time."""
    days: tuple[int, ...] = ()
    """The ordinal of its date, read with the day first and with the month first. An impossible reading is 0."""

    def minutes(self, unit: str) -> float:
        """Gives the time in minutes. `unit` is that of the first part, for a cell that does not show its own."""
        first_unit = self.unit or unit
        first_size = 60 if first_unit == "h" else 1
        return sum(part * first_size / 60**place for place, part in enumerate(self.parts))

    @property
    def is_bare_date(self) -> bool:
        return bool(self.days) and not any(self.parts)


def clock_in(text: str) -> Clock | None:
    """Reads a text as a time, a date or both. Gives None if it is anything else."""
    text = text.casefold().replace("：", ":").removeprefix("'")
    days: tuple[int, ...] = ()
    if dated := _DATE.match(text):
        days = _days(dated[1])
        if not any(days):
            return None
        text = text[dated.end() :] or "0:00"
    time = _TIME.fullmatch(text)
    if not time:
        return None
    parts = _parts(time)
    if time["half"]:
        if parts[0] > 12:
            return None
        parts[0] %= 12
        if time["half"] == "p":
            parts[0] += 12
    is_stamp = bool(dated or time["half"])
    unit = "h" if is_stamp else _unit_shown(time)
    return Clock(tuple(parts), unit, is_stamp, days)


def _parts(time: re.Match[str]) -> list[float]:
    """Gives the numbers between the colons. The first may be left out, as in :45."""
    parts = [float(time["first"] or 0), float(time["second"])]
    if time["third"]:
        parts.append(float(time["third"]))
    if time["fraction"]:
        parts[-1] += float(time["fraction"].replace(",", "."))
    return parts


def _unit_shown(time: re.Match[str]) -> str:
    """Gives "h" or "m" if the way that a time is written shows the unit of its first part, and otherwise nothing."""
    if time["third"]:
        return "h"
    if time["fraction"] or not time["first"]:
        return "m"
    if time["unit"]:
        return time["unit"][0]
    return ""


def _days(text: str) -> tuple[int, int]:
    """Gives the ordinal of a date, read with the day first and with the month first."""
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    if month_name := re.search(_MONTH, text):
        day, year = numbers
        month = _MONTHS.index(month_name[0][:3]) + 1
        ordinal = _ordinal(year, month, day)
        return ordinal, ordinal
    first, second, third = numbers
    if first > 99:
        ordinal = _ordinal(year=first, month=second, day=third)
        return ordinal, ordinal
    day_first = _ordinal(year=third, month=second, day=first)
    month_first = _ordinal(year=third, month=first, day=second)
    return day_first, month_first


def _ordinal(year: int, month: int, day: int) -> int:
    """Gives the number of a day in the calendar, or 0 if there is no such day."""
    if year < 100:
        year += 2000
    try:
        return date(year, month, day).toordinal()
    except ValueError:
        return 0
