"""Finds that each value depends on the one before it."""

from dataclasses import dataclass

from ...datatypes import Array
from ..independence import lag_correlation, lag_score
from .bells import normal_scores

_FALSE_ALARM_CHANCE = 0.012
_LEAST_CORRELATION = 0.1
"""A weaker correlation does little harm, even when a large sample proves it."""


@dataclass(frozen=True)
class Dependence:
    """The correlation between each value and the next, where it is too strong to be chance."""

    correlation: float


def find_dependence(values: Array) -> Dependence | None:
    from scipy.special import ndtri

    of_scores = lag_correlation(normal_scores(values))
    of_values = lag_correlation(values)
    if of_scores is None or of_values is None:
        return None
    score = lag_score(of_scores, len(values))
    if score > ndtri(1 - _FALSE_ALARM_CHANCE) and of_values > _LEAST_CORRELATION:
        return Dependence(of_values)
    # Values that alternate are rarer on a site, so they need more proof.
    if score < ndtri(_FALSE_ALARM_CHANCE / 4) and of_values < -_LEAST_CORRELATION:
        return Dependence(of_values)
    return None
