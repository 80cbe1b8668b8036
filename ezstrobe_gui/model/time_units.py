"""What a model's unit of time is in minutes, as far as its name says."""

SECOND = 1 / 60
MINUTE = 1.0
HOUR = 60.0
DAY = 1440.0
WEEK = 10080.0
USUAL_UNITS = ("seconds", "minutes", "hours", "days", "weeks")
_NAMES = {
    SECOND: "s sec second",
    MINUTE: "min minute",
    HOUR: "h hr hour",
    DAY: "d day",
    WEEK: "wk week",
}


def minutes_in(time_unit: str) -> float | None:
    word = time_unit.strip().casefold().rstrip(".")
    found = (minutes for minutes, names in _NAMES.items() if {word, word.removesuffix("s")} & set(names.split()))
    return next(found, None)


def one(time_unit: str) -> str:
    """Such as "minute"."""
    minutes = minutes_in(time_unit)
    return _NAMES[minutes].split()[-1] if minutes else time_unit.strip() or "unit of time"


def pay_periods(time_unit: str) -> dict[str, float]:
    """What a cost may be given per, each in units of time."""
    minutes = minutes_in(time_unit)
    periods = {one(time_unit): 1.0}
    if minutes and minutes <= HOUR:
        usual = {"hour": HOUR, "8-hour day": 8 * HOUR, "10-hour day": 10 * HOUR, "24-hour day": DAY}
        return {name: round(length / minutes) for name, length in usual.items()} | periods
    return periods


def rate_period(time_unit: str) -> tuple[str, float]:
    """What an engineer would give production per, and its length in units of time."""
    return next(iter(pay_periods(time_unit).items()))
