"""Estimates the likeliest arguments of each distribution. Throughout, `x` holds the observations in sorted order."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np
from scipy import optimize, stats

from ..datatypes import Array
from ..formula.functions import FUNCTIONS
from .summary import evenly_chosen

Arguments = tuple[float, ...]
Bounds = tuple[float, float]

_MOST_FOR_SEARCH = 4000
_WIDEST_WHOLE_RANGE = 1e9
_FIRST_LOW = -0.04
_FIRST_HIGH = 1.04
"""A search for the ends of a range starts from these two, on the scale in which the observations lie from 0 to 1."""


def _exponential(x: Array) -> Arguments:
    return (x.mean(),)


def _gamma(x: Array) -> Arguments:
    shape, _, scale = stats.gamma.fit(x, floc=0)
    return shape, scale


def _weibull(x: Array) -> Arguments:
    mean = x.mean()
    shape, _, scale = stats.weibull_min.fit(x / mean, floc=0)
    return shape, scale * mean


def _lognormal(x: Array) -> Arguments:
    law = stats.lognorm(*stats.lognorm.fit(x, floc=0))
    return law.mean(), law.std()


SHIFTABLE: dict[str, Callable[[Array], Arguments]] = {
    "Exponential": _exponential,
    "Gamma": _gamma,
    "Weibull": _weibull,
    "Lognormal": _lognormal,
}
"""These families begin at 0, and may be moved to begin at a least time."""


def estimators(recorded: Array, zero: float) -> Iterator[tuple[str, Callable[[], Arguments]]]:
    """Yields the name of each family that could have given the observations, with a function that estimates it.

    A recorded 0 was in truth a little more. Where it would rule out a family, it is taken to be `zero`.
    """
    x = np.maximum(recorded, zero) if recorded[0] == 0 else recorded
    low = x[0]
    high = x[-1]
    yield "Normal", partial(stats.norm.fit, recorded)
    yield "Uniform", partial(_widened_range, x)
    yield "Triangular", partial(_three_point, x, "triangular")
    yield "Pert", partial(_three_point, x, "pert")
    yield "ScaledBeta", partial(_scaled_beta, x)
    yield "TruncNormal", partial(_truncated_normal, x)
    if low >= 0:
        yield "Exponential", partial(_exponential, recorded)
    if low > 0:
        yield "Erlang", partial(_erlang, x)
        yield "Gamma", partial(_gamma, x)
        yield "Weibull", partial(_weibull, x)
        yield "Lognormal", partial(_lognormal, x)
    if low > 0 and high < 1:
        yield "Beta", partial(_beta, x)
    if (recorded % 1 == 0).all() and high - low < _WIDEST_WHOLE_RANGE:
        yield "UniformInt", lambda: (recorded[0], high)
        if low >= 0:
            yield "Poisson", lambda: (recorded.mean(),)


def likeliest_shift(name: str, x: Array, step: float) -> float:
    """Gives the least time at which a family should begin, rounded for reading. It is 0 if no shift helps."""
    # The likelihood may grow without limit as the shift nears the least observation, so it stays one expected gap off.
    expected_gap = (x.mean() - x[0]) / (len(x) - 1)
    nearest = max(expected_gap, step / 2)
    if nearest >= x[0]:
        return 0.0
    above_the_least = _thinned(x) - x[0]
    law = FUNCTIONS[name.lower()].law

    def cost(log_gap: float) -> float:
        assert law is not None
        moved = above_the_least + math.exp(log_gap)
        arguments = SHIFTABLE[name](moved)
        return -float(law(*arguments).logpdf(moved).sum())

    gap = nearest
    if name != "Exponential":
        bounds = (math.log(nearest), math.log(x[0]))
        best = optimize.minimize_scalar(cost, bounds=bounds, options={"xatol": 0.05})
        gap = math.exp(best.x)
    decimals = 1 - math.floor(math.log10(gap))
    return max(0.0, round(float(x[0] - gap), decimals))


def _erlang(x: Array) -> Arguments:
    shape, _ = _gamma(x)
    return max(1, round(shape)), x.mean()


def _beta(x: Array) -> Arguments:
    a, b, _, _ = stats.beta.fit(x, floc=0, fscale=1)
    return a, b


def _span(x: Array) -> float:
    return x[-1] - x[0]


def _average_gap(x: Array) -> float:
    return _span(x) / (len(x) - 1)


def _widened_range(x: Array) -> Bounds:
    """Gives the ends of the range, which observations never quite reach. It stops at 0 if none is negative."""
    margin = _average_gap(x)
    low = x[0] - margin
    if x[0] >= 0:
        low = max(low, 0)
    return low, x[-1] + margin


def _thinned(x: Array) -> Array:
    """Keeps evenly chosen observations, if there are too many for a quick search."""
    return x[evenly_chosen(len(x), min(len(x), _MOST_FOR_SEARCH))]


def _search(
    cost: Callable[[Array, Array], float], x: Array, starts: Sequence[Arguments], bounds: Sequence[Bounds]
) -> Array:
    """Finds the arguments of least cost, for the observations scaled to lie from 0 to 1."""
    scaled = _thinned((x - x[0]) / _span(x))
    results = [optimize.minimize(cost, start, (scaled,), "Nelder-Mead", bounds=bounds) for start in starts]
    return min(results, key=lambda result: result.fun).x


def _scaled_mean(x: Array) -> float:
    return (x.mean() - x[0]) / _span(x)


def _unscaled(x: Array, point: float) -> float:
    """Brings a point back to the scale of the observations. What misses 0 only by rounding error is 0."""
    value = x[0] + point * _span(x)
    return 0.0 if abs(value) < 1e-9 * _span(x) else value


def _least_low_end(x: Array) -> float:
    """Gives the scaled limit of a range's low end. Times that were all positive get no range that goes below 0."""
    zero = -x[0] / _span(x)
    return max(-5, zero) if zero < -1e-5 else -5


def _end_bounds(x: Array) -> list[Bounds]:
    """Gives the scaled bounds of the low end and of the high end, which must lie outside the observations."""
    return [(_least_low_end(x), -1e-6), (1 + 1e-6, 6)]


def _first_ends(x: Array) -> Bounds:
    return max(_FIRST_LOW, _least_low_end(x)), _FIRST_HIGH


def _three_point(x: Array, family: str) -> Arguments:
    """Estimates the low end, the mode and the high end. The search places the mode by its share of the range."""

    def cost(arguments: Array, scaled: Array) -> float:
        low, high, share = arguments
        if family == "pert":
            return stats.beta.nnlf((1 + 4 * share, 5 - 4 * share, low, high - low), scaled)
        return stats.triang.nnlf((share, low, high - low), scaled)

    mean = _scaled_mean(x)
    mode_of_a_triangle = np.clip(3 * mean - 1, 0.03, 0.97)
    starts = [(*_first_ends(x), share) for share in (mean, mode_of_a_triangle)]
    low, high, share = _search(cost, x, starts, [*_end_bounds(x), (0, 1)])
    mode = low + share * (high - low)
    return _unscaled(x, low), _unscaled(x, mode), _unscaled(x, high)


def _scaled_beta(x: Array) -> Arguments:
    """Estimates the ends and the shapes. It leaves out shapes below 1, whose likelihood has no maximum."""

    def cost(arguments: Array, scaled: Array) -> float:
        low, high, a, b = arguments
        return stats.beta.nnlf((a, b, low, high - low), scaled)

    mean = _scaled_mean(x)
    start = (*_first_ends(x), 1 + 3 * mean, 4 - 3 * mean)
    shape_bounds = (1, 200)
    low, high, a, b = _search(cost, x, [start], [*_end_bounds(x), shape_bounds, shape_bounds])
    return _unscaled(x, low), _unscaled(x, high), a, b


def _truncated_normal(x: Array) -> Arguments:
    margin = _average_gap(x) / _span(x)

    def cost(arguments: Array, scaled: Array) -> float:
        mean, sd = arguments
        below_high_end = stats.norm.cdf((1 + margin - mean) / sd)
        below_low_end = stats.norm.cdf((-margin - mean) / sd)
        inside = max(below_high_end - below_low_end, 1e-12)
        misfit = np.mean((scaled - mean) ** 2) / (2 * sd**2)
        return float(misfit + np.log(sd * inside))

    bounds = [(-1, 2), (0.01, 3)]
    mean, sd = _search(cost, x, [(0.5, 0.25)], bounds)
    low, high = _widened_range(x)
    return _unscaled(x, mean), sd * _span(x), low, high
