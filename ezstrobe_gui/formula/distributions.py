"""The table of distributions.

To add one, give it a row here. Then write a function of the same name that draws from it, in
`engine/kernel/randomness/distributions.py`. The engine refuses to load while that function is missing.
"""

import math
from collections.abc import Sequence

from . import laws
from .function import Function, at_least

_VARIES = math.nan
"""This stands in the place of the value of a distribution that can give more than one."""


def _if_equal(low: float, high: float) -> float:
    return low if low == high else _VARIES


def _if_all_equal(values: Sequence[float]) -> float:
    return _if_equal(min(values), max(values))


def _zero_without_scale(scale: float) -> float:
    return 0.0 if scale == 0 else _VARIES


def _mean_without_spread(mean: float, sd: float) -> float:
    return mean if sd == 0 else _VARIES


def _is_whole(x: float) -> bool:
    return x % 1 == 0


def _are_in_order(low: float, mode: float, high: float) -> bool:
    return low <= mode <= high


def _can_be_truncated(mean: float, sd: float, low: float, high: float) -> bool:
    if sd == 0:
        return low <= mean <= high
    return sd > 0 and low <= high


def _can_be_lognormal(mean: float, sd: float) -> bool:
    if mean == 0:
        return sd == 0
    return mean > 0 and sd >= 0


def _has_weights(pairs: Sequence[float]) -> bool:
    weights = pairs[1::2]
    return min(weights) >= 0 and max(weights) > 0


DISTRIBUTIONS = (
    Function(
        "Rnd",
        "",
        "Any value from 0 to 1",
        value=lambda: _VARIES,
        law=lambda: laws.uniform(0, 1),
    ),
    Function(
        "Uniform",
        "low, high",
        "Any value in the range, all equally likely",
        value=_if_equal,
        allows=lambda low, high: low <= high,
        rule="low <= high",
        law=laws.uniform,
    ),
    Function(
        "Normal",
        "mean, sd",
        "The bell curve",
        value=_mean_without_spread,
        allows=lambda mean, sd: sd >= 0,
        rule="an sd of 0 or more",
        law=laws.normal,
    ),
    Function(
        "TruncNormal",
        "mean, sd, low, high",
        "The bell curve, kept within a range",
        value=lambda mean, sd, low, high: mean if sd == 0 else _if_equal(low, high),
        allows=_can_be_truncated,
        rule="low <= high and an sd above 0",
        law=laws.truncated_normal,
    ),
    Function(
        "Triangular",
        "low, mode, high",
        "A triangle that peaks at the likeliest value",
        value=lambda low, mode, high: _if_equal(low, high),
        allows=_are_in_order,
        rule="low <= mode <= high",
        law=laws.triangular,
    ),
    Function(
        "Exponential",
        "mean",
        "The time between random arrivals",
        value=_zero_without_scale,
        allows=lambda mean: mean >= 0,
        rule="a mean of 0 or more",
        law=lambda mean: laws.gamma(1, mean),
    ),
    Function(
        "Erlang",
        "order, mean",
        "The sum of several exponential stages",
        value=lambda order, mean: _zero_without_scale(mean),
        allows=lambda order, mean: order >= 1 and _is_whole(order) and mean >= 0,
        rule="a whole order of 1 or more and a mean of 0 or more",
        law=lambda order, mean: laws.gamma(order, mean / order),
    ),
    Function(
        "Gamma",
        "shape, scale",
        "Skewed to the right, with mean shape × scale",
        value=lambda shape, scale: _zero_without_scale(scale),
        allows=lambda shape, scale: shape > 0 and scale >= 0,
        rule="a shape above 0 and a scale of 0 or more",
        law=laws.gamma,
    ),
    Function(
        "Lognormal",
        "mean, sd",
        "Skewed to the right, with this mean and SD",
        value=_mean_without_spread,
        allows=_can_be_lognormal,
        rule="a mean above 0 and an sd of 0 or more",
        law=laws.lognormal,
    ),
    Function(
        "Weibull",
        "shape, scale",
        "The time to a failure",
        value=lambda shape, scale: _zero_without_scale(scale),
        allows=lambda shape, scale: shape > 0 and scale >= 0,
        rule="a shape above 0 and a scale of 0 or more",
        law=laws.weibull,
    ),
    Function(
        "Beta",
        "a, b",
        "A flexible shape from 0 to 1",
        value=lambda a, b: _VARIES,
        allows=lambda a, b: a > 0 and b > 0,
        rule="a and b above 0",
        law=lambda a, b: laws.beta(0, 1, a, b),
    ),
    Function(
        "ScaledBeta",
        "low, high, a, b",
        "A flexible shape within a range",
        value=lambda low, high, a, b: _if_equal(low, high),
        allows=lambda low, high, a, b: low <= high and a > 0 and b > 0,
        rule="low <= high, and a and b above 0",
        law=laws.beta,
    ),
    Function(
        "Pert",
        "low, mode, high",
        "A smooth curve from optimistic, likely and pessimistic",
        value=lambda low, mode, high: _if_equal(low, high),
        allows=_are_in_order,
        rule="low <= mode <= high",
        law=laws.pert,
    ),
    Function(
        "Pertpg",
        "p5, mode, p95",
        "Pert, from the 5th and 95th percentiles",
        value=lambda p5, mode, p95: _if_equal(p5, p95),
        allows=_are_in_order,
        rule="p5 <= mode <= p95",
        law=laws.pert_from_percentiles,
    ),
    Function(
        "UniformInt",
        "low, high",
        "Any whole number in the range, ends included",
        value=_if_equal,
        allows=lambda low, high: low <= high and _is_whole(low) and _is_whole(high),
        rule="whole numbers with low <= high",
        law=laws.whole_numbers,
    ),
    Function(
        "Poisson",
        "mean",
        "How many random arrivals fall in an interval",
        value=_zero_without_scale,
        allows=lambda mean: 0 <= mean <= 1e15,
        rule="a mean from 0 to 1e15",
        law=laws.poisson,
    ),
    Function(
        "Discrete",
        "value, weight, value, weight, …",
        "One of the values, as often as its weight says",
        value=lambda pairs: _if_all_equal(pairs[::2]),
        allows=_has_weights,
        rule="weights of 0 or more, not all 0",
        law=lambda *pairs: laws.weighted(pairs[::2], pairs[1::2]),
        counts=at_least(2, step=2),
    ),
    Function(
        "Empirical",
        "value, value, …",
        "One of the observed values, all equally likely",
        value=_if_all_equal,
        law=lambda *values: laws.weighted(values, [1.0] * len(values)),
        counts=at_least(1),
    ),
)
