"""Draws the charts of many replications, or of many observations."""

import numpy as np

from ...datatypes import Array
from ...exhibits.plots import INK, Band, Boxes, Curve, Mark, Plot, Rule
from ...exhibits.tables import percent, readable
from ...formula.laws import Law
from ..summary import chance_of_at_most, evenly_chosen, observed, running_mean

_CURVE_POINTS = 600


def bin_edges(values: Array) -> Array:
    """Gives the edges of a histogram's bars."""
    low = values.min()
    high = values.max()
    span = high - low
    if span <= 1e-12 * abs(high):
        reach = max(0.5, 1e-6 * abs(high))
        return np.array([low - reach, high + reach])
    bins = int(np.clip(1.6 * len(values) ** (1 / 3) + 3, 5, 40))
    if (values % 1 == 0).all() and span < 1e9:
        # Every bar must span equally many of the possible values, which may be multiples of a truckload.
        grain = int(np.gcd.reduce((values - low).astype(np.int64)))
        step = grain * max(1, round(span / grain / max(bins, 12)))
        return low - grain / 2 + step * np.arange(span // step + 2)
    return np.linspace(low, high, bins + 1)


def share_bars(values: Array, edges: Array, name: str = "") -> Boxes:
    """Makes the bars of a histogram, whose heights are percentages of the values."""
    counts, _ = np.histogram(values, edges)
    shares = 100 * counts / len(values)
    left = edges[:-1]
    right = edges[1:]
    gap = 0.03 * np.diff(edges)
    bars = zip(left, right, shares, strict=True)
    tips = [f"{readable(low)} to {readable(high)}: {share:.1f}%" for low, high, share in bars]
    return Boxes(left + gap, right - gap, 0 * left, shares, name, tips=tips)


def histogram_plot(name: str, values: Array, law: Law | None = None, law_name: str = "") -> Plot | None:
    """Plots a histogram. A law, if one is given, is drawn over it and scaled to the bars."""
    values = observed(values)
    if not len(values):
        return None
    edges = bin_edges(values)
    marks: list[Mark] = [share_bars(values, edges, "Observed" if law else "")]
    if law is not None:
        width = edges[1] - edges[0]
        x = np.linspace(edges[0] - width / 2, edges[-1] + width / 2, 200)
        share_of_a_bar = law.cdf(x + width / 2) - law.cdf(x - width / 2)
        marks.append(Curve(x, 100 * share_of_a_bar, law_name, colour=1))
    else:
        marks.append(Rule(float(values.mean()), f"mean {readable(values.mean())}"))
    return Plot("Histogram", name, "Share (%)", marks)


def cumulative_curve(values: Array, name: str = "", colour: int = 0) -> Curve:
    values = np.sort(observed(values))
    kept = evenly_chosen(len(values), _CURVE_POINTS)
    percentages = 100 * (kept + 1) / len(values)
    # The curve starts from 0 at the least value.
    x = np.r_[values[0], values[kept]]
    y = np.r_[0, percentages]
    return Curve(x, y, name, colour, "steps")


def cumulative_plot(name: str, values: Array, limit: float) -> Plot | None:
    if not len(observed(values)):
        return None
    chance = chance_of_at_most(values, limit)
    marks: list[Mark] = [cumulative_curve(values), Rule(limit, f"{chance:.1%}", colour=1, draggable=True)]
    return Plot("Chance of at most this", name, "Chance (%)", marks)


def running_mean_plot(name: str, values: Array, level: float) -> Plot | None:
    if len(observed(values)) < 2:
        return None
    counts, means, margins = running_mean(values, level)
    # The first few intervals are so wide that they would flatten the rest.
    first = 3 if len(counts) > 8 else 0
    lows = means - margins
    highs = means + margins
    band = Band(counts[first:], lows[first:], highs[first:], f"{percent(level)} confidence")
    return Plot("Running mean", "Replications", name, [band, Curve(counts, means, "Mean")], from_zero=False)


def quantile_plot(values: Array, law: Law) -> Plot:
    """Plots each observed value against the one that the law expects at its rank."""
    values = np.sort(values)
    kept = evenly_chosen(len(values), _CURVE_POINTS)
    expected = law.ppf((kept + 0.5) / len(values))
    ends = values[[0, -1]]
    diagonal = Curve(ends, ends, colour=INK, style="dashes", width=1)
    points = Curve(expected, values[kept], style="dots")
    return Plot("Q-Q plot", "Fitted", "Observed", [diagonal, points], from_zero=False)
