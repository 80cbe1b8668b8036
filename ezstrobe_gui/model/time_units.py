"""Works out what a model's unit of time is in minutes, as far as its name says."""

SECOND = 1 / 60
MINUTE = 1.0
HOUR = 60.0
DAY = 1440.0
WEEK = 10080.0
USUAL_UNITS = ("seconds", "minutes", "hours", "days", "weeks")
_SPELLINGS = {
    SECOND: ("second", "sec", "s"),
    MINUTE: ("minute", "min"),
    HOUR: ("hour", "hr", "h"),
    DAY: ("day", "d"),
    WEEK: ("week", "wk"),
}
"""The ways to write each unit in the singular, with its full name first."""
_USUAL_PAY_PERIODS = {"hour": HOUR, "8-hour day": 8 * HOUR, "10-hour day": 10 * HOUR, "24-hour day": DAY}


def minutes_in(time_unit: str) -> float | None:
    """Gives the minutes in a unit of time such as "hrs", or None if the unit is not known."""
    word = time_unit.strip().casefold().rstrip(".")
    for minutes, spellings in _SPELLINGS.items():
        if word in spellings or word.removesuffix("s") in spellings:
            return minutes
    return None


def _name_of_one(time_unit: str) -> str:
    """Gives what one unit of time is called, such as "minute" for "mins"."""
    minutes = minutes_in(time_unit)
    if minutes:
        return _SPELLINGS[minutes][0]
    return time_unit.strip() or "unit of time"


def pay_periods(time_unit: str) -> dict[str, float]:
    """Gives the periods that a cost may be given per, the most usual first, with their lengths in units of time."""
    minutes = minutes_in(time_unit)
    periods: dict[str, float] = {}
    if minutes and minutes <= HOUR:
        for name, length in _USUAL_PAY_PERIODS.items():
            periods[name] = round(length / minutes)
    periods[_name_of_one(time_unit)] = 1.0
    return periods


def rate_period(time_unit: str) -> tuple[str, float]:
    """Gives the period that an engineer would give production per, and its length in units of time."""
    periods = list(pay_periods(time_unit).items())
    return periods[0]
