"""Finds a level that rises or falls as the observations go on."""

import math
from dataclasses import dataclass

import numpy as np

from ...datatypes import Array
from .bells import normal_scores

_FALSE_ALARM_CHANCE = 0.006
_TREND_OVER_DEPENDENCE = 4
"""A trend alone is believed if its deviance is this much less than that of dependence alone."""
_TREND_BESIDE_DEPENDENCE = 15
"""A trend with dependence is believed if its deviance is this much less than that of dependence alone."""


@dataclass(frozen=True)
class Trend:
    """A rise or a fall in the values, with the line or the curve that was fitted to it."""

    count: int
    """The two means are of this many observations at each end."""
    first_mean: float
    last_mean: float
    is_curved: bool
    """True if the level follows the logarithm of the observation's number, as a learning curve does."""
    intercept: float
    slope: float
    is_sorted: bool
    skips_outliers: bool

    def level_at(self, numbers: Array) -> Array:
        """Gives the fitted level at these observations, which are numbered from 1."""
        return self.intercept + self.slope * _shape(numbers, self.is_curved)


def find_trend(values: Array, numbers: Array, skips_outliers: bool) -> Trend | None:
    """Finds a trend, if there is one. `numbers` has each value's place among the observations, counted from 1."""
    scores = normal_scores(values)
    straight = _shape(numbers, is_curved=False)
    curved = _shape(numbers, is_curved=True)
    if not _follows(scores, straight) and not _follows(scores, curved):
        return None
    is_curved = _closeness(values, curved) > _closeness(values, straight)
    slope, intercept = np.polyfit(_shape(numbers, is_curved), values, 1)
    count = max(3, len(values) // 5)
    changes = np.diff(values)
    return Trend(
        count=count,
        first_mean=float(values[:count].mean()),
        last_mean=float(values[-count:].mean()),
        is_curved=is_curved,
        intercept=float(intercept),
        slope=float(slope),
        is_sorted=bool((changes >= 0).all() or (changes <= 0).all()),
        skips_outliers=skips_outliers,
    )


def _closeness(values: Array, shape: Array) -> float:
    """Gives the size of the correlation between the values and a shape."""
    return float(abs(np.corrcoef(values, shape)[0, 1]))


def _shape(numbers: Array, is_curved: bool) -> Array:
    return np.log(numbers) if is_curved else numbers


def _follows(scores: Array, shape: Array) -> bool:
    """Tells whether the scores rise or fall with the shape, by more than chance or dependence would explain."""
    from scipy import stats

    if stats.pearsonr(shape, scores).pvalue > _FALSE_ALARM_CHANCE:
        return False
    level = np.ones((len(scores), 1))
    sloping = np.column_stack([level, shape])
    dependence_alone = _least_deviance(scores, level)
    if _deviance(0, scores, sloping) < dependence_alone - _TREND_OVER_DEPENDENCE:
        return True
    return _least_deviance(scores, sloping) < dependence_alone - _TREND_BESIDE_DEPENDENCE


def _deviance(correlation: float, scores: Array, predictors: Array) -> float:
    """Gives the deviance of a regression in which each error has this correlation with the one before.

    By Prais and Winsten's method, it regresses only the fresh part of each row, which the row before does not explain.
    """
    table = np.column_stack([scores, predictors])
    fresh_share = 1 - correlation**2
    first_row = math.sqrt(fresh_share) * table[0]
    later_rows = table[1:] - correlation * table[:-1]
    fresh = np.vstack([first_row, later_rows])
    fresh_scores = fresh[:, 0]
    fresh_predictors = fresh[:, 1:]
    coefficients = np.linalg.lstsq(fresh_predictors, fresh_scores, rcond=None)[0]
    errors = fresh_scores - fresh_predictors @ coefficients
    variance = max(float(np.mean(errors**2)), 1e-30)
    return len(scores) * math.log(variance) - math.log(fresh_share)


def _least_deviance(scores: Array, predictors: Array) -> float:
    """Gives the deviance of the regression, with the correlation that suits its errors best."""
    from scipy.optimize import minimize_scalar

    best = minimize_scalar(_deviance, bounds=(0, 0.9999), args=(scores, predictors), options={"xatol": 1e-3})
    return float(best.fun)
