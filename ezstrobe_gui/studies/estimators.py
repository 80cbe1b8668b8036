"""The likeliest arguments of each distribution, for sorted observations."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np
from scipy import optimize, stats

from ..datatypes import Array
from ..formula.functions import FUNCTIONS
from .summary import evenly_chosen

Arguments = tuple[float, ...]

_MOST_FOR_SEARCH = 4000

SHIFTABLE: dict[str, Callable[[Array], Arguments]] = {
    "Exponential": lambda x: (x.mean(),),
    "Gamma": lambda x: stats.gamma.fit(x, floc=0)[::2],
    "Weibull": lambda x: tuple(np.multiply(stats.weibull_min.fit(x / x.mean(), floc=0)[::2], (1, x.mean()))),
    "Lognormal": lambda x: ((law := stats.lognorm(*stats.lognorm.fit(x, floc=0))).mean(), law.std()),
}
"""The families that begin at 0, and may be moved to begin at a least time."""


def estimators(recorded: Array, zero: float) -> Iterator[tuple[str, Callable[[], Arguments]]]:
    """A 0 was a little above it, and stands for `zero` where it would rule out a family."""
    x = np.maximum(recorded, zero) if recorded[0] == 0 else recorded
    low = x[0]
    high = x[-1]
    # Observations never quite reach the ends of their range.
    margin = (high - low) / (len(x) - 1)
    yield "Normal", lambda: stats.norm.fit(recorded)
    yield "Uniform", lambda: (max(low - margin, 0) if low >= 0 else low - margin, high + margin)
    yield "Triangular", lambda: _three_point(x, "triangular")
    yield "Pert", lambda: _three_point(x, "pert")
    yield "ScaledBeta", lambda: _scaled_beta(x)
    yield "TruncNormal", lambda: _truncated_normal(x, margin)
    if low >= 0:
        yield "Exponential", lambda: (recorded.mean(),)
    if low > 0:
        yield "Erlang", lambda: (max(1, round(stats.gamma.fit(x, floc=0)[0])), x.mean())
        yield from ((name, partial(estimate, x)) for name, estimate in SHIFTABLE.items() if name != "Exponential")
    if low > 0 and high < 1:
        yield "Beta", lambda: stats.beta.fit(x, floc=0, fscale=1)[:2]
    if (recorded % 1 == 0).all() and high - low < 1e9:
        yield "UniformInt", lambda: (recorded[0], high)
        if low >= 0:
            yield "Poisson", lambda: (recorded.mean(),)


def likeliest_shift(name: str, x: Array, step: float) -> float:
    """Rounded for reading. 0 if the family is best where it is."""
    # The likelihood may grow without limit as the shift nears the least observation, so it stays one expected gap off.
    nearest = max((x.mean() - x[0]) / (len(x) - 1), step / 2)
    if nearest >= x[0]:
        return 0.0
    above = x[evenly_chosen(len(x), min(len(x), _MOST_FOR_SEARCH))] - x[0]
    law = FUNCTIONS[name.lower()].law

    def cost(log_gap: float) -> float:
        assert law is not None
        moved = above + math.exp(log_gap)
        return -float(law(*SHIFTABLE[name](moved)).logpdf(moved).sum())

    gap = nearest
    if name != "Exponential":
        bounds = math.log(nearest), math.log(x[0])
        gap = math.exp(optimize.minimize_scalar(cost, bounds=bounds, options={"xatol": 0.05}).x)
    decimals = 1 - math.floor(math.log10(gap))
    return max(0.0, round(float(x[0] - gap), decimals))


def _search(cost: Callable[[Array, Array], float], x: Array, starts: Sequence[Arguments], bounds: object) -> Array:
    """On the observations scaled to lie from 0 to 1, and thinned if they are many."""
    scaled = (x - x[0]) / (x[-1] - x[0])
    scaled = scaled[evenly_chosen(len(x), min(len(x), _MOST_FOR_SEARCH))]
    found = (optimize.minimize(cost, start, (scaled,), "Nelder-Mead", bounds=bounds) for start in starts)
    return min(found, key=lambda result: result.fun).x


def _end_bounds(x: Array) -> list[tuple[float, float]]:
    """Times that were all positive get no distribution that can be negative."""
    zero = -x[0] / (x[-1] - x[0])
    return [(max(-5, zero) if zero < -1e-5 else -5, -1e-6), (1 + 1e-6, 6)]


def _unscaled(x: Array, *points: float) -> Arguments:
    ends = (x[0] + point * (x[-1] - x[0]) for point in points)
    return tuple(0.0 if abs(end) < 1e-9 * (x[-1] - x[0]) else end for end in ends)


def _three_point(x: Array, family: str) -> Arguments:
    def cost(p: Array, z: Array) -> float:
        low, high, share = p
        if family == "pert":
            return stats.beta.nnlf((1 + 4 * share, 5 - 4 * share, low, high - low), z)
        return stats.triang.nnlf((share, low, high - low), z)

    bounds = [*_end_bounds(x), (0, 1)]
    middle = (x.mean() - x[0]) / (x[-1] - x[0])
    starts = [(max(-0.04, bounds[0][0]), 1.04, share) for share in (middle, np.clip(3 * middle - 1, 0.03, 0.97))]
    low, high, share = _search(cost, x, starts, bounds)
    return _unscaled(x, low, low + share * (high - low), high)


def _scaled_beta(x: Array) -> Arguments:
    """Shapes below 1 are left out: with free ends, their likelihood has no maximum."""

    def cost(p: Array, z: Array) -> float:
        return stats.beta.nnlf((p[2], p[3], p[0], p[1] - p[0]), z)

    bounds = [*_end_bounds(x), (1, 200), (1, 200)]
    middle = (x.mean() - x[0]) / (x[-1] - x[0])
    low, high, a, b = _search(cost, x, [(max(-0.04, bounds[0][0]), 1.04, 1 + 3 * middle, 4 - 3 * middle)], bounds)
    return *_unscaled(x, low, high), a, b


def _truncated_normal(x: Array, margin: float) -> Arguments:
    extra = margin / (x[-1] - x[0])

    def cost(p: Array, z: Array) -> float:
        inside = stats.norm.cdf((1 + extra - p[0]) / p[1]) - stats.norm.cdf((-extra - p[0]) / p[1])
        return float(np.mean((z - p[0]) ** 2) / (2 * p[1] ** 2) + np.log(p[1] * max(inside, 1e-12)))

    mean, sd = _search(cost, x, [(0.5, 0.25)], [(-1, 2), (0.01, 3)])
    low = max(x[0] - margin, 0) if x[0] >= 0 else x[0] - margin
    return *_unscaled(x, mean), sd * (x[-1] - x[0]), low, x[-1] + margin
