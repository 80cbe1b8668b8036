"""Tests whether each value of a series is independent of the one before."""

import math

import numpy as np

from ..datatypes import Array

_FALSE_ALARM_CHANCE = 0.02
"""This chance is for all the measures of a run together."""
_HARMLESS_CORRELATION = 0.2
_HOPELESS_CORRELATION = 0.6
_WIDENING_RATE = 4.2
"""These three were chosen by measuring how often the intervals of an M/M/1 queue cover the truth."""
_SLICES_IN_A_GROUP = 20


def varies(values: Array) -> bool:
    """Tells whether the values that are defined differ by more than rounding error."""
    defined = values[np.isfinite(values)]
    return len(defined) > 1 and bool(np.ptp(defined) > 1e-9 * np.abs(defined).max())


def lag_correlation(values: Array) -> float | None:
    """Gives the correlation between each value and the next, or None if they are too few, undefined or all equal."""
    if len(values) < 3 or not np.isfinite(values).all() or not varies(values):
        return None
    centred = values - values.mean()
    return float(centred[1:] @ centred[:-1] / (centred @ centred))


def lag_score(correlation: float, count: int) -> float:
    """Says how many standard errors a lag-1 correlation lies above what so many independent values would give."""
    expected = -1 / count
    standard_error = (count - 2) / (count * math.sqrt(count - 1))
    return (correlation - expected) / standard_error


def is_dependent(values: Array, measures: int) -> bool:
    """Tells whether high values clearly follow high values. With few values, it finds only the worst cases.

    `measures` is how many series are tested together. The more there are, the more proof each needs.
    """
    from scipy.special import ndtr

    correlation = lag_correlation(values)
    if correlation is None:
        return False
    return bool(ndtr(-lag_score(correlation, len(values))) < _FALSE_ALARM_CHANCE / measures)


def changes_too_slowly(slices: Array) -> bool:
    """Tells whether a series remembers its past too long for its batch means to be trusted.

    `slices` has a row for each batch, which holds the means of the series over equal slices of that batch.
    """
    series = slices.ravel()
    batch_means = slices.mean(axis=1)
    if not varies(batch_means) or _evens_out(series):
        return False
    correlation = _rank_correlation(series)
    if correlation <= _HARMLESS_CORRELATION:
        return False
    if correlation >= _HOPELESS_CORRELATION:
        return True
    # A run that met no long line by chance has a low correlation, a low mean and a narrow interval, all at once.
    # A limit on the correlation alone would pass just those runs, so the interval must be wide enough too.
    widening = _half_width(batch_means) / _half_width(series)
    return widening < math.exp(_WIDENING_RATE * (correlation - _HARMLESS_CORRELATION))


def _evens_out(series: Array) -> bool:
    """Tells whether groups of slices differ less than independent slices would make them, as in a regular cycle."""
    groups = len(series) // _SLICES_IN_A_GROUP
    if groups < 2:
        return False
    means = series[: groups * _SLICES_IN_A_GROUP].reshape(groups, -1).mean(axis=1)
    return bool(means.var(ddof=1) < series.var(ddof=1) / _SLICES_IN_A_GROUP)


def _rank_correlation(series: Array) -> float:
    """Gives the lag-1 correlation of the ranks, which one long line cannot sway."""
    from scipy.stats import rankdata

    # Values that differ only by rounding error must share a rank.
    rounded = np.round(series / np.abs(series).max(), 9)
    return lag_correlation(rankdata(rounded)) or 0.0


def _half_width(values: Array) -> float:
    """Gives the half-width of the 95% confidence interval that the values would have if they were independent."""
    from scipy.special import stdtrit

    t = stdtrit(len(values) - 1, 0.975)
    return float(t * values.std(ddof=1) / math.sqrt(len(values)))
