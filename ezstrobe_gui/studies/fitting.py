"""Fits the formula language's distributions to observations, by maximum likelihood."""

import math
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from ..datatypes import Array
from ..errors import ModelError
from ..formula.functions import FUNCTIONS
from ..formula.laws import Law, is_discrete
from .estimators import SHIFTABLE, Arguments, estimators, likeliest_shift

FEWEST = 5
_CLEARLY_BETTER = 2
"""A smaller difference of scores is one that the data cannot tell."""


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
        families = estimators(values, _widths(values, step)[0] / 4)
        plain = {name: fit for name, estimate in families if (fit := _assessed(name, estimate, values, step))}
        fits = [*plain.values(), *_shifted(plain, values, step)]
    if not fits:
        raise ModelError("No distribution fits numbers of this size. Give them in another unit.")
    return sorted(fits, key=lambda fit: fit.score)


def _rounding(x: Array) -> float:
    """The step that the observations were rounded to, or 0 if it is too fine to matter."""
    steps = (step for step in (1, 0.5, 0.25, 0.1, 0.05, 0.01, 0.001) if x[-1] - x[0] < 1e4 * step)
    tolerance = 1e-6 * min(x[-1] - x[0], 1)
    return next((step for step in steps if np.abs(x / step - np.round(x / step)).max() < tolerance), 0)


def _widths(x: Array, step: float) -> Array:
    """Of the range that each observation stands for. A 0 is known only to be short beside the next least."""
    return np.where(x == 0, x[x > 0][0], step) if x[0] == 0 else np.full(len(x), float(step))


def _shifted(plain: dict[str, Fit], x: Array, step: float) -> Iterator[Fit]:
    """Only where the shift clearly earns its parameter."""
    for name, estimate in SHIFTABLE.items():
        with suppress(ValueError, RuntimeError, ArithmeticError):
            if name in plain and (shift := likeliest_shift(name, x, step)):
                fit = _assessed(name, partial(estimate, x - shift), x, step, shift)
                if fit and fit.score < plain[name].score - _CLEARLY_BETTER:
                    yield fit


def _moved(law: Law, shift: float) -> Law:
    frozen: Any = law  # Only SciPy's own class knows its arguments.
    return frozen.dist(*frozen.args, **frozen.kwds, loc=shift) if shift else law


def _assessed(name: str, estimate: Callable[[], Arguments], x: Array, step: float, shift: float = 0) -> Fit | None:
    function = FUNCTIONS[name.lower()]
    assert function.law is not None
    try:
        exact = [float(value) for value in estimate()]
        # Enough digits to show the spread, however far from zero the values lie.
        digits = 4 + max(0, int(math.log10(max(abs(x[0] - shift), abs(x[-1] - shift)) / x.std())))
        law = _moved(function.law(*exact), shift)
        shown = [f"{value:.{min(digits, 15)}g}" for value in exact]
        likelihood = _log_likelihood(law, x, step)
    except (ValueError, RuntimeError, ArithmeticError):
        return None
    n = len(x)
    k = len(exact) + bool(shift)
    if not math.isfinite(likelihood) or n <= k + 1 or not function.accepts(*map(float, shown)):
        return None
    reach = 0.5 if is_discrete(law) else step / 2
    above = np.arange(1, n + 1) / n - law.cdf(x + reach)
    below = law.cdf(x - reach) - np.arange(n) / n
    gap = float(max(above.max(), below.max()))
    costs = [math.log(n)] * k
    if name == "Erlang":  # A small whole order is less free than Gamma's shape. At the same cost it could never win.
        costs[0] = min(costs[0], 2 * math.log(exact[0] + 1))
    score = sum(costs) * n / (n - k - 1) - 2 * likelihood
    formula = f"{name}[{','.join(f'{float(text):.15g}' for text in shown)}]"
    formula = f"{shift:.15g}+{formula}" if shift else formula
    return Fit(formula, k, likelihood, score, gap, float(stats.kstwo.sf(gap, n)), law)


def _log_likelihood(law: Law, x: Array, step: float) -> float:
    """A rounded observation stands for all that round to it. Only so can a density be compared with a discrete law."""
    if is_discrete(law):
        return float(law.logpmf(x).sum())
    widths = _widths(x, step)
    exact = x[widths == 0]
    x = x[widths > 0]
    widths = widths[widths > 0]
    low = x - widths / 2
    high = x + widths / 2
    chances = np.where(x < law.median(), law.cdf(high) - law.cdf(low), law.sf(low) - law.sf(high))
    return float(law.logpdf(exact).sum() + np.log(chances / widths).sum())
