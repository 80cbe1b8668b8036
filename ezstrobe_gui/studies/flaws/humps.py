"""Finds values that gather in two humps, as they do when two kinds of work are mixed."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...datatypes import Array
from .bells import skewed_bells
from .rounding import rounding_step, unrounded

_SHALLOW_VALLEY = 1.8
_DEEP_VALLEY = 3.8
"""These two are in standard errors. A deep valley is proof enough, but a shallow one needs two bells to fit well."""
_TWO_BELLS_OVER_ONE_HUMP = 7.5
"""Two bells fit well if their deviance is this much less than that of one hump."""
_FEWEST_IN_A_HUMP = 3
_WINDOW_SHARES = (0.1, 0.14, 0.2, 0.28)
"""A valley is looked for with windows that span these shares of the values' range."""
_STEPS_IN_A_WINDOW = 6


@dataclass(frozen=True)
class Humps:
    """Two groups of values, and the place of the valley between them."""

    valley: float
    low_count: int
    low_median: float
    high_count: int
    high_median: float
    separation: float
    """Their means lie this many of their pooled standard deviations apart."""


def find_humps(values: Array) -> Humps | None:
    step = rounding_step(values)
    smooth = unrounded(values, step)
    depth, valley = _deepest_valley(smooth, step)
    low = values[values < valley]
    high = values[values >= valley]
    if depth < _SHALLOW_VALLEY or min(len(low), len(high)) < _FEWEST_IN_A_HUMP:
        return None
    if depth < _DEEP_VALLEY:
        gain = _one_hump_deviance(smooth) - _two_bells_deviance(smooth, len(low))
        if gain < _TWO_BELLS_OVER_ONE_HUMP:
            return None
    deviation = max(math.sqrt(_pooled_variance(low, high)), step / 4)
    return Humps(
        valley=valley,
        low_count=len(low),
        low_median=float(np.median(low)),
        high_count=len(high),
        high_median=float(np.median(high)),
        separation=float(high.mean() - low.mean()) / deviation,
    )


def _pooled_variance(low: Array, high: Array) -> float:
    squares = len(low) * low.var() + len(high) * high.var()
    return float(squares / (len(low) + len(high)))


def _one_hump_deviance(ordered: Array) -> float:
    """Gives the least deviance of a curve that is flat, triangular, exponential or a bell, skewed to either side."""
    n = len(ordered)
    # The ends of a flat curve lie one average gap beyond the values.
    flat_width = np.ptp(ordered) * (n + 1) / (n - 1)
    deviances = [2 * n * math.log(flat_width), _triangle_deviance(ordered)]
    mirrored = -ordered[::-1]
    for side in (ordered, mirrored):
        exponential_mean = side.mean() - side[0]
        deviances.append(2 * n * math.log(math.e * exponential_mean))
        deviances.extend(bell.deviance for bell in skewed_bells(side))
    return min(deviances)


def _triangle_deviance(ordered: Array) -> float:
    """Gives the least deviance of several triangles, whose peaks range from the least value to the greatest."""
    # Values are sparse near the foot of a slope, so it lies well beyond the last of them.
    margin = np.ptp(ordered) / math.sqrt(len(ordered)) / 2
    deviances = []
    for share in np.linspace(0, 1, 11):
        low = ordered[0] - margin * math.sqrt(share + 0.01)
        high = ordered[-1] + margin * math.sqrt(1.01 - share)
        peak = ordered[0] + share * np.ptp(ordered)
        heights = np.minimum((ordered - low) / (peak - low), (high - ordered) / (high - peak))
        deviances.append(-2 * float(np.log(2 * heights / (high - low)).sum()))
    return min(deviances)


def _two_bells_deviance(ordered: Array, low_count: int) -> float:
    """Gives the deviance of a mixture of one normal curve for the lowest values, and another for the rest."""
    from scipy import stats

    low = ordered[:low_count]
    high = ordered[low_count:]
    pooled = _pooled_variance(low, high)

    def log_heights(part: Array) -> Array:
        # A few values may lie close together by chance, so each bell borrows some width from the other.
        variance = (len(part) * part.var() + 2 * pooled) / (len(part) + 2)
        weight = len(part) / len(ordered)
        return math.log(weight) + stats.norm.logpdf(ordered, part.mean(), math.sqrt(variance))

    return -2 * float(np.logaddexp(log_heights(low), log_heights(high)).sum())


def _deepest_valley(ordered: Array, step: float) -> tuple[float, float]:
    """Gives the depth and the middle of the window that most clearly holds fewer values than one on each side of it."""
    low, high = np.quantile(ordered, [0.02, 0.98])
    best = (0.0, 0.0)
    for share in _WINDOW_SHARES:
        width = max(share * (high - low), 2 * step)
        starts = np.arange(low - width, high, width / _STEPS_IN_A_WINDOW)
        counts = np.searchsorted(ordered, starts + width) - np.searchsorted(ordered, starts)
        depths = _depths(counts)
        # Across an empty gap, many windows are equally deep.
        deepest = np.flatnonzero(depths == depths.max())
        middle = starts[deepest[len(deepest) // 2]] + width / 2
        best = max(best, (float(depths.max()), float(middle)))
    return best


def _depths(counts: NDArray[np.intp]) -> Array:
    """Says how far each count lies below the peaks on both sides of it, in standard errors."""
    # The square root of a count has a variance of about 1/4, whatever the count is.
    roots = np.sqrt(counts + 3 / 8)
    left_peaks = np.maximum.accumulate(roots)
    right_peaks = np.maximum.accumulate(roots[::-1])[::-1]
    depths: Array = math.sqrt(2) * (np.minimum(left_peaks, right_peaks) - roots)
    return depths
