"""Finds the ways in which field data are not a plain sample: a trend, dependence, two humps or far outliers.

The limits below are set so that all the checks together find something in about one clean sample of 40.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..datatypes import Array
from .independence import lag_correlation, lag_score

_FEWEST_FOR_OUTLIERS = 7
_FEWEST_FOR_PATTERNS = 12

_OUTLIER_CHANCE = 0.006
_TREND_CHANCE = 0.006
_DEPENDENCE_CHANCE = 0.012
"""These three are the chances of a false alarm in one test."""
_LEAST_CORRELATION = 0.1
"""A weaker one does little harm, even when a large sample proves it."""
_TREND_OVER_DEPENDENCE = 4
_TREND_BESIDE_DEPENDENCE = 15
"""These two are differences of deviance, which is -2 times the logarithm of the likelihood."""
_SHALLOW_VALLEY = 1.8
_DEEP_VALLEY = 3.8
"""These two are in standard errors. A deep valley is proof enough, but a shallow one needs two bells to fit well."""
_TWO_BELLS_OVER_ONE_HUMP = 7.5
"""A difference of deviance."""
_FEWEST_IN_A_HUMP = 3
_WINDOW_SHARES = (0.1, 0.14, 0.2, 0.28)
_STEPS_IN_A_WINDOW = 6
_FAR_APART = 6
"""The distance between two humps, in their standard deviations, that no trend or dependence explains."""


@dataclass(frozen=True)
class Outliers:
    places: tuple[int, ...]
    """Counted from 0, in the order of the observations."""
    values: tuple[float, ...]
    others_from: float
    others_to: float


@dataclass(frozen=True)
class Trend:
    count: int
    """How many observations at each end the two means are of."""
    first_mean: float
    last_mean: float
    is_curved: bool
    """True if the level follows the logarithm of the observation's number, as a learning curve does."""
    intercept: float
    slope: float
    is_sorted: bool
    skips_outliers: bool

    def level_at(self, numbers: Array) -> Array:
        """The fitted level at these observations, which are numbered from 1."""
        return self.intercept + self.slope * _shape(numbers, self.is_curved)


@dataclass(frozen=True)
class Dependence:
    correlation: float
    """Between each value and the next."""


@dataclass(frozen=True)
class Humps:
    valley: float
    low_count: int
    low_median: float
    high_count: int
    high_median: float
    separation: float
    """The distance between their means, in their pooled standard deviation."""


Flaw = Outliers | Trend | Dependence | Humps


def find_flaws(values: Array) -> list[Flaw]:
    """The values must be in the order in which they were observed. A flaw that another explains is not listed."""
    values = np.asarray(values, float)
    if len(values) < _FEWEST_FOR_OUTLIERS or not _can_be_checked(values):
        return []
    flaws: list[Flaw] = []
    numbers = np.arange(1.0, len(values) + 1)
    if outliers := _outliers(values):
        flaws.append(outliers)
        values = np.delete(values, outliers.places)
        numbers = np.delete(numbers, outliers.places)
    if len(values) < _FEWEST_FOR_PATTERNS or not _can_be_checked(values):
        return flaws
    pattern = _trend(values, numbers, skips_outliers=outliers is not None) or _dependence(values)
    if pattern:
        flaws.append(pattern)
    # Values that wander can linger at two levels, and that alone looks like two humps.
    humps = _humps(values)
    if humps and (pattern is None or humps.separation > _FAR_APART):
        flaws.append(humps)
    return flaws


def _can_be_checked(values: Array) -> bool:
    """False if the values differ only by rounding error, or if their squares cannot be computed."""
    size = np.abs(values).max()
    return bool(1e-100 < size < 1e100 and np.ptp(values) > 1e-9 * size)


def _rounding_step(values: Array) -> float:
    """The usual gap between neighbouring values that differ."""
    distinct = np.unique(values)
    gaps = np.diff(distinct)
    if len(gaps) == 1:
        # A lone gap may be a mistake and not a step. No step is larger than a value that was rounded to it.
        least_size = np.abs(distinct[distinct != 0]).min()
        return float(np.clip(least_size, 1e-6 * gaps[0], gaps[0]))
    return float(np.quantile(gaps, 0.5, method="lower"))


def _unrounded(values: Array, step: float) -> Array:
    """The values in sorted order, with equal ones spread evenly over the step that they were rounded to."""
    distinct, counts = np.unique(values, return_counts=True)
    place_among_equals = np.arange(len(values)) - np.repeat(np.cumsum(counts) - counts, counts)
    offsets = (place_among_equals + 0.5) / np.repeat(counts, counts) - 0.5
    return np.sort(np.repeat(distinct, counts) + step * offsets)


def _outliers(values: Array) -> Outliers | None:
    order = np.argsort(values, kind="stable")
    step = _rounding_step(values)
    smooth = _unrounded(values, step)
    is_wide = _wide_gaps(smooth, step)
    high = _count_far_above(smooth, is_wide)
    low = _count_far_above(-smooth[::-1], is_wide[::-1])
    if smooth[0] > 0:
        # A time with a digit missing is not far below the others, but its logarithm is.
        low = max(low, _count_far_above(-np.log(smooth[::-1]), is_wide[::-1]))
    if not low and not high:
        return None
    end = len(values) - high
    places = np.sort(np.r_[order[:low], order[end:]])
    others = values[order[low:end]]
    return Outliers(tuple(places.tolist()), tuple(values[places].tolist()), float(others[0]), float(others[-1]))


def _wide_gaps(ordered: Array, step: float) -> NDArray[np.bool_]:
    """For each value but the last, whether the gap to the next is wide enough to set an outlier apart."""
    lower_quartile, median, upper_quartile = np.quantile(ordered, [0.25, 0.5, 0.75])
    distances = np.abs(ordered - median)
    # Gaps grow along a tail, and rounding alone makes a gap of one step.
    of_a_tail = np.minimum(distances[:-1], distances[1:]) / 4
    is_wide: NDArray[np.bool_] = np.diff(ordered) > step + np.maximum(upper_quartile - lower_quartile, of_a_tail)
    return is_wide


def _count_far_above(ordered: Array, is_wide: NDArray[np.bool_]) -> int:
    """How many of the greatest values are outliers. `is_wide` tells of the gap between each value and the next."""
    from scipy.special import ndtri

    n = len(ordered)
    limit = ndtri(_OUTLIER_CHANCE / n) ** 2
    # Outliers are few. More would be a hump of their own.
    most = max(min(3, n // 6), n // 25)
    for count in range(most, 0, -1):
        if is_wide[-count] and _surprise(ordered[-count], ordered[:-count]) > limit:
            return count
    return 0


def _surprise(value: float, others: Array) -> float:
    """The deviance that this great value adds to the others, if the length of their tail may change to suit it."""
    n = len(others)
    bells = _skewed_bells(others)
    with_value = [bell.deviance + (n - 1) * math.log1p(bell.score(value) ** 2 / (n + 1)) for bell in bells]
    return min(with_value) - min(bell.deviance for bell in bells)


class _SkewedBell(NamedTuple):
    """A normal curve for Box and Cox's transform of the distance from an origin."""

    origin: float
    unit: float
    power: float
    mean: float
    deviation: float
    deviance: float

    def score(self, value: float) -> float:
        """How many standard deviations the value lies above the mean."""
        from scipy.special import boxcox

        return float(boxcox((value - self.origin) / self.unit, self.power) - self.mean) / self.deviation


def _skewed_bells(ordered: Array) -> list[_SkewedBell]:
    """Curves fitted to the values, from one with a very long tail on the right to one that is almost normal."""
    from scipy.special import boxcox

    unit = float(max(np.median(ordered) - ordered[0], 1e-6 * np.ptp(ordered)))
    bells = []
    for origin in ordered[0] - unit * np.geomspace(0.01, 200, 20):
        distances = (ordered - origin) / unit
        # The power 0 gives a lognormal curve, and 1/3 gives nearly a gamma curve.
        for power in (0, 1 / 3):
            transformed = boxcox(distances, power)
            deviation = float(transformed.std())
            deviance = len(ordered) * math.log(2 * math.pi * math.e * (deviation * unit) ** 2)
            deviance += 2 * (1 - power) * float(np.log(distances).sum())
            bells.append(_SkewedBell(origin, unit, power, float(transformed.mean()), deviation, deviance))
    return bells


def _normal_scores(values: Array) -> Array:
    """The ranks, put on a bell curve, so that one set of limits serves data of every shape."""
    from scipy import special, stats

    scores: Array = special.ndtri(stats.rankdata(values) / (len(values) + 1))
    return scores


def _shape(numbers: Array, is_curved: bool) -> Array:
    return np.log(numbers) if is_curved else numbers


def _trend(values: Array, numbers: Array, skips_outliers: bool) -> Trend | None:
    scores = _normal_scores(values)
    straight = _shape(numbers, False)
    curved = _shape(numbers, True)
    if not _follows(scores, straight) and not _follows(scores, curved):
        return None
    is_curved = bool(abs(np.corrcoef(values, curved)[0, 1]) > abs(np.corrcoef(values, straight)[0, 1]))
    slope, intercept = np.polyfit(_shape(numbers, is_curved), values, 1)
    count = max(3, len(values) // 5)
    first_mean = float(values[:count].mean())
    last_mean = float(values[-count:].mean())
    changes = np.diff(values)
    is_sorted = bool((changes >= 0).all() or (changes <= 0).all())
    return Trend(count, first_mean, last_mean, is_curved, float(intercept), float(slope), is_sorted, skips_outliers)


def _follows(scores: Array, shape: Array) -> bool:
    """True if the scores rise or fall with the shape, by more than chance or dependence would explain."""
    from scipy import stats

    if stats.pearsonr(shape, scores).pvalue > _TREND_CHANCE:
        return False
    level = np.ones((len(scores), 1))
    sloping = np.column_stack([level, shape])
    dependence_alone = _least_deviance(scores, level)
    if _deviance(0, scores, sloping) < dependence_alone - _TREND_OVER_DEPENDENCE:
        return True
    return _least_deviance(scores, sloping) < dependence_alone - _TREND_BESIDE_DEPENDENCE


def _deviance(correlation: float, scores: Array, predictors: Array) -> float:
    """Of a regression in which each error has this correlation with the one before, by Prais and Winsten's method."""
    table = np.column_stack([scores, predictors])
    fresh_share = 1 - correlation**2
    fresh = np.vstack([math.sqrt(fresh_share) * table[0], table[1:] - correlation * table[:-1]])
    coefficients = np.linalg.lstsq(fresh[:, 1:], fresh[:, 0], rcond=None)[0]
    errors = fresh[:, 0] - fresh[:, 1:] @ coefficients
    variance = max(float(np.mean(errors**2)), 1e-30)
    return len(scores) * math.log(variance) - math.log(fresh_share)


def _least_deviance(scores: Array, predictors: Array) -> float:
    from scipy.optimize import minimize_scalar

    best = minimize_scalar(_deviance, bounds=(0, 0.9999), args=(scores, predictors), options={"xatol": 1e-3})
    return float(best.fun)


def _dependence(values: Array) -> Dependence | None:
    from scipy.special import ndtri

    of_scores = lag_correlation(_normal_scores(values))
    of_values = lag_correlation(values)
    if of_scores is None or of_values is None:
        return None
    score = lag_score(of_scores, len(values))
    if score > ndtri(1 - _DEPENDENCE_CHANCE) and of_values > _LEAST_CORRELATION:
        return Dependence(of_values)
    # Values that alternate are rarer on a site, so they need more proof.
    if score < ndtri(_DEPENDENCE_CHANCE / 4) and of_values < -_LEAST_CORRELATION:
        return Dependence(of_values)
    return None


def _humps(values: Array) -> Humps | None:
    step = _rounding_step(values)
    smooth = _unrounded(values, step)
    depth, valley = _deepest_valley(smooth, step)
    low = values[values < valley]
    high = values[values >= valley]
    if depth < _SHALLOW_VALLEY or min(len(low), len(high)) < _FEWEST_IN_A_HUMP:
        return None
    if depth < _DEEP_VALLEY:
        gain = _one_hump_deviance(smooth) - _two_bells_deviance(smooth, len(low))
        if gain < _TWO_BELLS_OVER_ONE_HUMP:
            return None
    pooled = math.sqrt((len(low) * low.var() + len(high) * high.var()) / len(values))
    separation = float(high.mean() - low.mean()) / max(pooled, step / 4)
    return Humps(valley, len(low), float(np.median(low)), len(high), float(np.median(high)), separation)


def _one_hump_deviance(ordered: Array) -> float:
    """Of the likeliest curve that is flat, triangular, exponential or a bell, with its tail on either side."""
    n = len(ordered)
    # The ends of a flat curve lie one average gap beyond the values.
    deviances = [2 * n * math.log(np.ptp(ordered) * (n + 1) / (n - 1)), _triangle_deviance(ordered)]
    for side in (ordered, -ordered[::-1]):
        deviances.append(2 * n * math.log(math.e * (side.mean() - side[0])))
        deviances.extend(bell.deviance for bell in _skewed_bells(side))
    return min(deviances)


def _triangle_deviance(ordered: Array) -> float:
    """Of the likeliest of several triangles, whose peaks range from the least value to the greatest."""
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
    """Of a mixture of one normal curve for the lowest values, and another for the rest."""
    from scipy import stats

    parts = np.split(ordered, [low_count])
    pooled = sum(len(part) * part.var() for part in parts) / len(ordered)
    bells = []
    for part in parts:
        # A few values may lie close together by chance, so each bell borrows some width from the other.
        variance = (len(part) * part.var() + 2 * pooled) / (len(part) + 2)
        bells.append(math.log(len(part) / len(ordered)) + stats.norm.logpdf(ordered, part.mean(), math.sqrt(variance)))
    return -2 * float(np.logaddexp(*bells).sum())


def _deepest_valley(ordered: Array, step: float) -> tuple[float, float]:
    """The depth and the middle of the window that most clearly holds fewer values than one on each side of it."""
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
    """How far each count lies below the peaks on both sides of it, in standard errors."""
    # The square root of a count has a variance of about 1/4, whatever the count is.
    roots = np.sqrt(counts + 3 / 8)
    left_peaks = np.maximum.accumulate(roots)
    right_peaks = np.maximum.accumulate(roots[::-1])[::-1]
    depths: Array = math.sqrt(2) * (np.minimum(left_peaks, right_peaks) - roots)
    return depths
