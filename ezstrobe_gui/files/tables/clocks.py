"""Recognises clock times and dates in a cell's text."""

import re
from contextlib import suppress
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
    parts: tuple[float, ...]
    """Three are hours, minutes and seconds. Two may be either pair of these."""
    unit: str = ""
    """Of the first part, "h" or "m", if the cell itself shows it."""
    is_stamp: bool = False
    """It has a date, or AM or PM, so it cannot be a length of time."""
    days: tuple[int, ...] = ()
    """Its date's ordinal with the day first and with the month first, or 0 where that is no date."""

    def minutes(self, unit: str) -> float:
        """`unit` is for a cell that does not show its own."""
        first = 60 if (self.unit or unit) == "h" else 1
        return sum(part * first / 60**place for place, part in enumerate(self.parts))

    @property
    def is_bare_date(self) -> bool:
        return bool(self.days) and not any(self.parts)


def clock_in(text: str) -> Clock | None:
    text = text.casefold().replace("：", ":").removeprefix("'")
    days: tuple[int, ...] = ()
    if dated := _DATE.match(text):
        days = _days(dated[1])
        text = text[dated.end() :] or "0:00"
    if not (time := _TIME.fullmatch(text)) or (dated and not any(days)):
        return None
    parts = [float(part or 0) for part in time.group("first", "second", "third") if part is not None]
    parts[-1] += float((time["fraction"] or "0").replace(",", "."))
    if time["half"]:
        if parts[0] > 12:
            return None
        parts[0] = parts[0] % 12 + 12 * (time["half"] == "p")
    is_stamp = bool(dated or time["half"])
    shown = "m" if time["fraction"] or not time["first"] else (time["unit"] or "")[:1]
    return Clock(tuple(parts), "h" if is_stamp or time["third"] else shown, is_stamp, days)


def _days(text: str) -> tuple[int, int]:
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    if named := re.search(_MONTH, text):
        return (_ordinal(numbers[1], _MONTHS.index(named[0][:3]) + 1, numbers[0]),) * 2
    first, second, third = numbers
    if first > 99:
        return (_ordinal(first, second, third),) * 2
    return _ordinal(third, second, first), _ordinal(third, first, second)


def _ordinal(year: int, month: int, day: int) -> int:
    with suppress(ValueError):
        return date(year + 2000 * (year < 100), month, day).toordinal()
    return 0
