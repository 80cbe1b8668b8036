"""Finds the few values that lie far from all the others."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...datatypes import Array
from .bells import skewed_bells
from .rounding import rounding_step, unrounded

_FALSE_ALARM_CHANCE = 0.006


@dataclass(frozen=True)
class Outliers:
    """The values that lie far from the others, and the range of those others."""

    places: tuple[int, ...]
    """They are counted from 0, in the order of the observations."""
    values: tuple[float, ...]
    others_from: float
    others_to: float


def find_outliers(values: Array) -> Outliers | None:
    step = rounding_step(values)
    smooth = unrounded(values, step)
    is_wide = _wide_gaps(smooth, step)
    high_count = _count_far_above(smooth, is_wide)
    low_count = _count_far_above(-smooth[::-1], is_wide[::-1])
    if smooth[0] > 0:
        # A time with a digit missing is not far below the others, but its logarithm is.
        low_by_logarithm = _count_far_above(-np.log(smooth[::-1]), is_wide[::-1])
        low_count = max(low_count, low_by_logarithm)
    if not low_count and not high_count:
        return None
    order = np.argsort(values, kind="stable")
    first_high = len(values) - high_count
    places = np.sort(np.r_[order[:low_count], order[first_high:]])
    others = values[order[low_count:first_high]]
    return Outliers(
        places=tuple(places.tolist()),
        values=tuple(values[places].tolist()),
        others_from=float(others[0]),
        others_to=float(others[-1]),
    )


def _wide_gaps(ordered: Array, step: float) -> NDArray[np.bool_]:
    """Tells of each value but the last whether the gap to the next is wide enough to set an outlier apart."""
    lower_quartile, median, upper_quartile = np.quantile(ordered, [0.25, 0.5, 0.75])
    distances = np.abs(ordered - median)
    # Gaps grow along a tail, and rounding alone makes a gap of one step.
    gaps_of_a_tail = np.minimum(distances[:-1], distances[1:]) / 4
    widest_usual = step + np.maximum(upper_quartile - lower_quartile, gaps_of_a_tail)
    is_wide: NDArray[np.bool_] = np.diff(ordered) > widest_usual
    return is_wide


def _count_far_above(ordered: Array, is_wide: NDArray[np.bool_]) -> int:
    """Counts the greatest values that are outliers. `is_wide` tells of the gap between each value and the next."""
    from scipy.special import ndtri

    n = len(ordered)
    limit = ndtri(_FALSE_ALARM_CHANCE / n) ** 2
    # Outliers are few. More would be a hump of their own.
    most = max(min(3, n // 6), n // 25)
    for count in range(most, 0, -1):
        if is_wide[-count] and _surprise(ordered[-count], ordered[:-count]) > limit:
            return count
    return 0


def _surprise(value: float, others: Array) -> float:
    """Gives the deviance that a great value adds to the others, if the length of their tail may change to suit it."""
    n = len(others)
    bells = skewed_bells(others)
    with_value = []
    for bell in bells:
        added = (n - 1) * math.log1p(bell.score(value) ** 2 / (n + 1))
        with_value.append(bell.deviance + added)
    return min(with_value) - min(bell.deviance for bell in bells)
