"""Charts of many replications, or many observations."""

import numpy as np

from ...datatypes import Array
from ...exhibits.plots import INK, Band, Boxes, Curve, Mark, Plot, Rule
from ...exhibits.tables import percent, readable
from ...formula.laws import Law
from ..summary import chance_of_at_most, evenly_chosen, observed, running_mean

_CURVE_POINTS = 600


def bin_edges(values: Array) -> Array:
    low = values.min()
    high = values.max()
    bins = int(np.clip(1.6 * len(values) ** (1 / 3) + 3, 5, 40))
    if high - low <= 1e-12 * abs(high):
        reach = max(0.5, 1e-6 * abs(high))
        return np.array([low - reach, high + reach])
    if (values % 1 == 0).all() and high - low < 1e9:
        # Every bar must span equally many of the possible values, which may be multiples of a truckload.
        grain = int(np.gcd.reduce((values - low).astype(np.int64)))
        step = grain * max(1, round((high - low) / grain / max(bins, 12)))
        return low - grain / 2 + step * np.arange((high - low) // step + 2)
    return np.linspace(low, high, bins + 1)


def share_bars(values: Array, edges: Array, name: str = "") -> Boxes:
    shares = 100 * np.histogram(values, edges)[0] / len(values)
    left = edges[:-1]
    right = edges[1:]
    gap = 0.03 * np.diff(edges)
    tips = [f"{readable(a)} to {readable(b)}: {share:.1f}%" for a, b, share in zip(left, right, shares, strict=True)]
    return Boxes(left + gap, right - gap, 0 * left, shares, name, tips=tips)


def histogram_plot(name: str, values: Array, law: Law | None = None, law_name: str = "") -> Plot | None:
    """A law is drawn over it, scaled to the bars."""
    values = observed(values)
    if not len(values):
        return None
    edges = bin_edges(values)
    marks: list[Mark] = [share_bars(values, edges, "Observed" if law else "")]
    if law is not None:
        width = edges[1] - edges[0]
        x = np.linspace(edges[0] - width / 2, edges[-1] + width / 2, 200)
        marks.append(Curve(x, 100 * (law.cdf(x + width / 2) - law.cdf(x - width / 2)), law_name, 1))
    else:
        marks.append(Rule(float(values.mean()), f"mean {readable(values.mean())}"))
    return Plot("Histogram", name, "Share (%)", marks)


def cumulative_curve(values: Array, name: str = "", colour: int = 0) -> Curve:
    values = np.sort(observed(values))
    kept = evenly_chosen(len(values), _CURVE_POINTS)
    return Curve(np.r_[values[0], values[kept]], np.r_[0, 100 * (kept + 1) / len(values)], name, colour, "steps")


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
    later = slice(3 if len(counts) > 8 else 0, None)
    band = Band(counts[later], (means - margins)[later], (means + margins)[later], f"{percent(level)} confidence")
    return Plot("Running mean", "Replications", name, [band, Curve(counts, means, "Mean")], from_zero=False)


def quantile_plot(values: Array, law: Law) -> Plot:
    values = np.sort(values)
    kept = evenly_chosen(len(values), _CURVE_POINTS)
    expected = law.ppf((kept + 0.5) / len(values))
    ends = values[[0, -1]]
    marks = [Curve(ends, ends, colour=INK, style="dashes", width=1), Curve(expected, values[kept], style="dots")]
    return Plot("Q-Q plot", "Fitted", "Observed", marks, from_zero=False)
