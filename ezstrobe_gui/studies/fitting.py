"""Fits the formula language's distributions to observations, by maximum likelihood."""

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy import optimize, stats

from ..datatypes import Array
from ..errors import ModelError
from ..formula.functions import FUNCTIONS
from ..formula.laws import Law, is_discrete
from .summary import evenly_chosen

Arguments = tuple[float, ...]

FEWEST = 5
_MOST_FOR_SEARCH = 4000


@dataclass(frozen=True, eq=False)
class Fit:
    formula: str
    parameters: int
    log_likelihood: float
    score: float
    """The Bayesian information criterion, with a penalty that grows for a small sample. Lower is better."""
    ks: float
    """The largest gap between the fitted and the observed cumulative curves."""
    p_value: float
    """Of the Kolmogorov-Smirnov test. It is too kind, since the same data gave the parameters."""
    law: Law = field(repr=False)


def fit_all(values: Array) -> list[Fit]:
    """Best first. Raises ModelError for data that nothing can be fitted to."""
    values = np.sort(np.asarray(values, float))
    if len(values) < FEWEST:
        raise ModelError(f"There are only {len(values)} observations. Fitting needs {FEWEST}, and 30 are better.")
    if values[0] == values[-1]:
        raise ModelError(f"Every observation is {values[0]:.10g}. Use that number as the duration.")
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        step = _rounding(values)
        fits = [fit for each in _estimators(values, step) if (fit := _assessed(*each, values, step))]
    if not fits:
        raise ModelError("No distribution fits numbers of this size. Give them in another unit.")
    return sorted(fits, key=lambda fit: fit.score)


def _rounding(x: Array) -> float:
    """The step that the observations were rounded to, or 0 if it is too fine to matter."""
    steps = (step for step in (1, 0.5, 0.25, 0.1, 0.05, 0.01, 0.001) if x[-1] - x[0] < 1e4 * step)
    return next(
        (step for step in steps if np.abs(x / step - np.round(x / step)).max() < 1e-6 * min(x[-1] - x[0], 1)), 0
    )


def _estimators(recorded: Array, step: float) -> Iterator[tuple[str, Callable[[], Arguments]]]:
    # A time that was rounded to 0 was a little above it, so it must not rule out the positive families.
    x = np.maximum(recorded, step / 4) if recorded[0] == 0 else recorded
    low, high = x[0], x[-1]
    # Observations never quite reach the ends of their range.
    margin = (high - low) / (len(x) - 1)
    yield "Normal", lambda: stats.norm.fit(x)
    yield "Uniform", lambda: (max(low - margin, 0) if low >= 0 else low - margin, high + margin)
    yield "Triangular", lambda: _three_point(x, "triangular")
    yield "Pert", lambda: _three_point(x, "pert")
    yield "ScaledBeta", lambda: _scaled_beta(x)
    yield "TruncNormal", lambda: _truncated_normal(x, margin)
    if low >= 0:
        yield "Exponential", lambda: (x.mean(),)
    if low > 0:
        yield "Gamma", lambda: stats.gamma.fit(x, floc=0)[::2]
        yield "Erlang", lambda: (max(1, round(stats.gamma.fit(x, floc=0)[0])), x.mean())
        yield "Weibull", lambda: np.multiply(stats.weibull_min.fit(x / x.mean(), floc=0)[::2], (1, x.mean()))
        yield "Lognormal", lambda: ((law := stats.lognorm(*stats.lognorm.fit(x, floc=0))).mean(), law.std())
    if low > 0 and high < 1:
        yield "Beta", lambda: stats.beta.fit(x, floc=0, fscale=1)[:2]
    if (recorded % 1 == 0).all() and high - low < 1e9:
        yield "UniformInt", lambda: (recorded[0], high)


def _assessed(name: str, estimate: Callable[[], Arguments], x: Array, step: float) -> Fit | None:
    function = FUNCTIONS[name.lower()]
    assert function.law is not None
    try:
        exact = [float(value) for value in estimate()]
        # Enough digits to show the spread, however far from zero the values lie.
        digits = 4 + max(0, int(math.log10(max(abs(x[0]), abs(x[-1])) / x.std())))
        law, shown = function.law(*exact), [f"{value:.{min(digits, 15)}g}" for value in exact]
        likelihood = _log_likelihood(law, x, step)
    except (ValueError, RuntimeError, ArithmeticError):
        return None
    n, k = len(x), len(exact)
    if not math.isfinite(likelihood) or n <= k + 1 or not function.accepts(*map(float, shown)):
        return None
    reach = 0.5 if is_discrete(law) else step / 2
    gap = float(
        max((np.arange(1, n + 1) / n - law.cdf(x + reach)).max(), (law.cdf(x - reach) - np.arange(n) / n).max())
    )
    costs = [math.log(n)] * k
    if name == "Erlang":  # A small whole order is less free than Gamma's shape. At the same cost it could never win.
        costs[0] = min(costs[0], 2 * math.log(exact[0] + 1))
    score = sum(costs) * n / (n - k - 1) - 2 * likelihood
    formula = f"{name}[{','.join(f'{float(text):.15g}' for text in shown)}]"
    return Fit(formula, k, likelihood, score, gap, float(stats.kstwo.sf(gap, n)), law)


def _log_likelihood(law: Law, x: Array, step: float) -> float:
    """A rounded observation stands for all that round to it. Only so can a density be compared with a discrete law."""
    if is_discrete(law):
        return float(law.logpmf(x).sum())
    if not step:
        return float(law.logpdf(x).sum())
    low, high = x - step / 2, x + step / 2
    chances = np.where(x < law.median(), law.cdf(high) - law.cdf(low), law.sf(low) - law.sf(high))
    return float(np.log(chances / step).sum())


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
