"""Words the warnings about field data, and draws the chart that shows their cause."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...datatypes import Array
from ...exhibits.plots import INK, Curve, Mark, Plot, whole_ticks
from ...exhibits.tables import readable
from ...words import listed, plain
from ..flaws import Dependence, Flaw, Humps, Outliers, Trend
from ..summary import evenly_chosen

_MOST_POINTS = 1500
_MOST_JOINED_POINTS = 200
_MOST_OUTLIERS_LISTED = 4
_FLAW_COLOUR = 1


def flaw_warnings(name: str, flaws: Sequence[Flaw]) -> list[str]:
    """Says of each flaw of the column with this name what was found, and what to do next."""
    return [flaw_warning(name, flaw) for flaw in flaws]


def flaw_warning(name: str, flaw: Flaw) -> str:
    if isinstance(flaw, Outliers):
        return _of_outliers(name, flaw)
    if isinstance(flaw, Trend):
        return _of_a_trend(name, flaw)
    if isinstance(flaw, Dependence):
        return _of_dependence(name, flaw)
    return _of_humps(name, flaw)


def _of_outliers(name: str, outliers: Outliers) -> str:
    each = listed(_outlier_readings(outliers), _MOST_OUTLIERS_LISTED)
    others = f"The others lie between {plain(outliers.others_from)} and {plain(outliers.others_to)}."
    if len(outliers.places) == 1:
        return (
            f'"{name}" has a far outlier: {each}. {others} Correct it if it is a mistake. '
            "If it was a rare event, such as a breakdown, remove it and model that event separately."
        )
    return (
        f'"{name}" has {len(outliers.places):,} far outliers: {each}. {others} Correct them if they are mistakes. '
        "If they were rare events, such as breakdowns, remove them and model those events separately."
    )


def _outlier_readings(outliers: Outliers) -> list[str]:
    pairs = zip(outliers.places, outliers.values, strict=True)
    return [f"observation {place + 1} is {plain(value)}" for place, value in pairs]


def _of_a_trend(name: str, trend: Trend) -> str:
    first, last = _told_apart(trend.first_mean, trend.last_mean)
    means = f"The first {trend.count:,} values average {first}, and the last {trend.count:,} average {last}."
    if trend.skips_outliers:
        means += " These averages leave out every outlier."
    if trend.is_sorted:
        return (
            f'"{name}" is in order of size, which looks like a trend. {means} '
            "If you sorted the values, give them in the order in which you observed them. "
            "If you did not, use only a steady part of them."
        )
    if trend.is_curved and trend.slope < 0:
        return (
            f'"{name}" has a trend like a learning curve: it falls fast and then levels off. {means} '
            "Use only the later, steady values, or let the duration fall as the work goes on."
        )
    advice = "Find out what changed. Then use only a steady part, or let the duration change as the work goes on."
    if trend.slope > 0:
        return f'"{name}" has a rising trend. {means} {advice}'
    return f'"{name}" has a falling trend. {means} {advice}'


def _of_dependence(name: str, dependence: Dependence) -> str:
    found = f'Each value of "{name}" depends on the previous one: their correlation is {dependence.correlation:.2f}.'
    if dependence.correlation < 0:
        return (
            f"{found} High and low values tend to take turns. "
            "Check whether two crews or machines took turns, or whether one cycle was timed into the next."
        )
    return (
        f"{found} High values come in runs, so intervals are too narrow and a model may show too little waiting. "
        "Look for a lasting cause, such as the weather, or take observations further apart."
    )


def _of_humps(name: str, humps: Humps) -> str:
    low, high = _told_apart(humps.low_median, humps.high_median)
    return (
        f'"{name}" has two humps: {humps.low_count:,} values lie around {low}, and {humps.high_count:,} around {high}. '
        "Two kinds of work may be mixed. Split the values and study each kind alone. "
        "In a model, a Fork can choose between the two."
    )


def _told_apart(first: float, second: float) -> tuple[str, str]:
    """Writes two numbers with three digits, or with as many more as they need to differ."""
    for digits in range(3, 15):
        if readable(first, digits) != readable(second, digits):
            return readable(first, digits), readable(second, digits)
    return readable(first, 3), readable(second, 3)


def order_plot(name: str, values: Array, flaws: Sequence[Flaw]) -> Plot:
    """Plots the values in the order in which they were observed, with their flaws marked."""
    shown = evenly_chosen(len(values), _MOST_POINTS)
    points = Curve(shown + 1, values[shown], "Observed", style="dots", width=1)
    # A line helps the eye to follow the order, but it would hide the gap between two humps.
    if len(shown) <= _MOST_JOINED_POINTS and not any(isinstance(flaw, Humps) for flaw in flaws):
        points = replace(points, style="joined dots")
    marks: list[Mark] = [points]
    marks.extend(_mark(flaw, values) for flaw in flaws)
    ticks = whole_ticks(1, len(values))
    return Plot("Values in order", "Observation", name, marks, x_ticks=ticks, from_zero=False)


def _mark(flaw: Flaw, values: Array) -> Curve:
    if isinstance(flaw, Outliers):
        numbers = np.array(flaw.places) + 1
        return Curve(numbers, flaw.values, "Outlier", _FLAW_COLOUR, "dots", tips=_outlier_readings(flaw))
    if isinstance(flaw, Trend):
        # A learning curve bends most at its start, so the points are closest there.
        along = np.geomspace(1, len(values), 60)
        return Curve(along, flaw.level_at(along), "Trend", _FLAW_COLOUR)
    ends = [1, len(values)]
    if isinstance(flaw, Humps):
        return Curve(ends, [flaw.valley, flaw.valley], "Valley", INK, "dashes", width=1)
    # Dependent values stay on one side of their median for many observations.
    median = float(np.median(values))
    return Curve(ends, [median, median], "Median", INK, "dashes", width=1)
