"""Converts the units of time that may follow a number, as in 8.5 h."""

from typing import NamedTuple

_SPELLINGS = {
    "second": "s sec secs second seconds",
    "minute": "min mins minute minutes",
    "hour": "h hr hrs hour hours",
    "day": "d day days",
    "week": "wk wks week weeks",
    "month": "mo month months",
}
_UNIT_OF = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_HOUR = 3600
_SHORT_UNITS = {"second": 1, "minute": 60, "hour": _HOUR}

ROUND_THE_CLOCK = _SHORT_UNITS | {"day": 24 * _HOUR, "week": 7 * 24 * _HOUR}
"""These are the seconds in each unit of a diagram."""
WORKING_DAYS = _SHORT_UNITS | {"day": 8 * _HOUR, "week": 5 * 8 * _HOUR, "month": 20 * 8 * _HOUR}
"""These are the seconds in each unit of a plan."""


class UnitFault(Exception):
    """A unit of time cannot be converted to the model's own."""


def unit_called(word: str) -> str | None:
    """Gives the unit, such as "hour", that this word spells."""
    return _UNIT_OF.get(word.strip().casefold().rstrip("."))


class Conversion(NamedTuple):
    """An operator and a number that convert a value. Dividing by 60 is exact where multiplying by 1/60 is not."""

    operator: str
    number: float


PERCENT = Conversion("/", 100)


class TimeScale(NamedTuple):
    """A model's own unit of time as it was typed, and the seconds that each unit has in that model."""

    time_unit: str = ""
    seconds: dict[str, int] = ROUND_THE_CLOCK

    def conversion(self, word: str) -> Conversion:
        """Says how to bring a value in this unit into the model's. Raises UnitFault."""
        given = self._seconds_in(word)
        own = self._seconds_in(self.time_unit)
        if given is None:
            raise UnitFault("Months differ in length, so a diagram cannot count in them. Write it in days or weeks.")
        if not self.time_unit.strip():
            raise UnitFault(
                f'The model has no time unit, so "{word}" cannot be converted. '
                f'Give the model a time unit, such as minutes, or remove "{word}".'
            )
        if own is None:
            raise UnitFault(
                f'The length of the model\'s time unit, "{self.time_unit.strip()}", is not known, so "{word}" cannot '
                f'be converted. Make it seconds, minutes, hours, days or weeks, or remove "{word}".'
            )
        if given >= own:
            return Conversion("*", given / own)
        return Conversion("/", own / given)

    def _seconds_in(self, word: str) -> int | None:
        unit = unit_called(word)
        return self.seconds.get(unit) if unit else None


NO_SCALE = TimeScale()
