"""Finds the ways in which field data are not a plain sample: a trend, dependence, two humps or far outliers.

The limits of the checks are set so that together they find something in about one clean sample of 40.
Several checks compare curves by their deviance, which is -2 times the logarithm of the likelihood.
"""

import numpy as np

from ...datatypes import Array
from .dependence import Dependence, find_dependence
from .humps import Humps, find_humps
from .outliers import Outliers, find_outliers
from .trend import Trend, find_trend

_FEWEST_FOR_OUTLIERS = 7
_FEWEST_FOR_PATTERNS = 12
_FAR_APART = 6
"""No trend or dependence explains two humps that lie more than this many of their standard deviations apart."""

Flaw = Outliers | Trend | Dependence | Humps


def find_flaws(values: Array) -> list[Flaw]:
    """Lists the flaws of values in the order in which they were observed. One that another explains is left out."""
    values = np.asarray(values, float)
    if len(values) < _FEWEST_FOR_OUTLIERS or not _can_be_checked(values):
        return []
    flaws: list[Flaw] = []
    numbers = np.arange(1.0, len(values) + 1)
    if outliers := find_outliers(values):
        flaws.append(outliers)
        values = np.delete(values, outliers.places)
        numbers = np.delete(numbers, outliers.places)
    if len(values) < _FEWEST_FOR_PATTERNS or not _can_be_checked(values):
        return flaws
    pattern: Trend | Dependence | None = find_trend(values, numbers, skips_outliers=outliers is not None)
    if pattern is None:
        pattern = find_dependence(values)
    if pattern:
        flaws.append(pattern)
    # Values that wander can linger at two levels, and that alone looks like two humps.
    humps = find_humps(values)
    if humps and (pattern is None or humps.separation > _FAR_APART):
        flaws.append(humps)
    return flaws


def _can_be_checked(values: Array) -> bool:
    """Tells whether the values differ by more than rounding error, and have squares that can be computed."""
    size = np.abs(values).max()
    return bool(1e-100 < size < 1e100 and np.ptp(values) > 1e-9 * size)
