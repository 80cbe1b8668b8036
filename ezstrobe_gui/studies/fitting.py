"""Fits the formula language's distributions to observations, by maximum likelihood.

Throughout, `x` holds the observations in sorted order, and `step` is what they were rounded to.
"""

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
_USUAL_STEPS = (1, 0.5, 0.25, 0.1, 0.05, 0.01, 0.001)
_MOST_STEPS_IN_A_RANGE = 1e4
_CLEARLY_BETTER = 2
"""A smaller difference of scores is one that the data cannot tell."""


@dataclass(frozen=True, eq=False)
class Fit:
    """A distribution that was fitted to observations, and how well it fits them."""

    formula: str
    parameters: int
    log_likelihood: float
    score: float
    """This is the Bayesian information criterion, with a penalty that grows for a small sample. Lower is better."""
    ks: float
    """This is the largest gap between the fitted and the observed cumulative curves."""
    p_value: float
    """This comes from the Kolmogorov-Smirnov test. It is too kind, since the same data gave the parameters."""
    law: Law = field(repr=False)


def fit_all(values: Array) -> list[Fit]:
    """Fits every family that it can, and lists the best first. Raises ModelError if nothing can be fitted."""
    values = np.sort(np.asarray(values, float))
    if len(values) < FEWEST:
        raise ModelError(f"There are only {len(values)} observations. Fitting needs {FEWEST}, and 30 are better.")
    if values[0] == values[-1]:
        raise ModelError(f"Every observation is {values[0]:.10g}. Use that number as the duration.")
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        step = _rounding(values)
        unshifted = _unshifted_fits(values, step)
        fits = [*unshifted.values(), *_shifted_fits(unshifted, values, step)]
    if not fits:
        raise ModelError("No distribution fits numbers of this size. Give them in another unit.")
    return sorted(fits, key=lambda fit: fit.score)


def _rounding(x: Array) -> float:
    """Gives the step that the observations were rounded to, or 0 if it is too fine to matter."""
    span = x[-1] - x[0]
    tolerance = 1e-6 * min(span, 1)
    for step in _USUAL_STEPS:
        if span < _MOST_STEPS_IN_A_RANGE * step:
            in_steps = x / step
            if np.abs(in_steps - np.round(in_steps)).max() < tolerance:
                return step
    return 0


def _widths(x: Array, step: float) -> Array:
    """Gives the width of the range that each observation stands for."""
    if x[0] != 0:
        return np.full(len(x), float(step))
    # A 0 is known only to be short beside the next least.
    next_least = x[x > 0][0]
    return np.where(x == 0, next_least, step)


def _unshifted_fits(x: Array, step: float) -> dict[str, Fit]:
    """Gives the fit of each family that has one, by the family's name."""
    zero = _widths(x, step)[0] / 4
    fits = {}
    for name, estimate in estimators(x, zero):
        if fit := _assessed(name, estimate, x, step):
            fits[name] = fit
    return fits


def _shifted_fits(unshifted: dict[str, Fit], x: Array, step: float) -> Iterator[Fit]:
    """Yields fits that begin at a least time, but only where that shift clearly earns its parameter."""
    for name, estimate in SHIFTABLE.items():
        if name not in unshifted:
            continue
        with suppress(ValueError, RuntimeError, ArithmeticError):
            shift = likeliest_shift(name, x, step)
            if not shift:
                continue
            fit = _assessed(name, partial(estimate, x - shift), x, step, shift)
            if fit and fit.score < unshifted[name].score - _CLEARLY_BETTER:
                yield fit


def _moved(law: Law, shift: float) -> Law:
    frozen: Any = law  # Only SciPy's own class knows its arguments.
    return frozen.dist(*frozen.args, **frozen.kwds, loc=shift) if shift else law


def _assessed(name: str, estimate: Callable[[], Arguments], x: Array, step: float, shift: float = 0) -> Fit | None:
    """Estimates one family's arguments and says how well they fit. It gives None if the family will not do."""
    function = FUNCTIONS[name.lower()]
    assert function.law is not None
    try:
        exact = [float(value) for value in estimate()]
        shown = _rounded_for_reading(exact, x, shift)
        law = _moved(function.law(*exact), shift)
        likelihood = _log_likelihood(law, x, step)
    except (ValueError, RuntimeError, ArithmeticError):
        return None
    n = len(x)
    parameters = len(exact) + 1 if shift else len(exact)
    if not math.isfinite(likelihood) or n <= parameters + 1 or not function.accepts(*shown):
        return None
    gap = _largest_gap(law, x, step)
    return Fit(
        formula=_formula(name, shown, shift),
        parameters=parameters,
        log_likelihood=likelihood,
        score=_penalty(name, exact, parameters, n) - 2 * likelihood,
        ks=gap,
        p_value=float(stats.kstwo.sf(gap, n)),
        law=law,
    )


def _rounded_for_reading(arguments: list[float], x: Array, shift: float) -> list[float]:
    """Keeps enough digits to show the spread, however far from zero the values lie."""
    size = max(abs(x[0] - shift), abs(x[-1] - shift))
    extra_digits = max(0, int(math.log10(size / x.std())))
    digits = min(4 + extra_digits, 15)
    return [float(f"{value:.{digits}g}") for value in arguments]


def _formula(name: str, arguments: list[float], shift: float) -> str:
    inside = ",".join(f"{value:.15g}" for value in arguments)
    return f"{shift:.15g}+{name}[{inside}]" if shift else f"{name}[{inside}]"


def _penalty(name: str, arguments: list[float], parameters: int, n: int) -> float:
    """Gives what a fit's parameters add to its score, for n observations."""
    costs = [math.log(n)] * parameters
    if name == "Erlang":
        # A small whole order is less free than Gamma's shape. At the same cost it could never win.
        order = arguments[0]
        costs[0] = min(costs[0], 2 * math.log(order + 1))
    return sum(costs) * n / (n - parameters - 1)


def _largest_gap(law: Law, x: Array, step: float) -> float:
    """Gives the largest gap between the fitted and the observed cumulative curves that rounding does not explain."""
    n = len(x)
    reach = 0.5 if is_discrete(law) else step / 2
    above = np.arange(1, n + 1) / n - law.cdf(x + reach)
    below = law.cdf(x - reach) - np.arange(n) / n
    return float(max(above.max(), below.max()))


def _log_likelihood(law: Law, x: Array, step: float) -> float:
    """Gives the log-likelihood, in which a rounded observation stands for all the values that round to it.

    Only in that way can a density be compared with a discrete law.
    """
    if is_discrete(law):
        return float(law.logpmf(x).sum())
    widths = _widths(x, step)
    exact = x[widths == 0]
    rounded = x[widths > 0]
    widths = widths[widths > 0]
    low = rounded - widths / 2
    high = rounded + widths / 2
    # Each chance is taken from its nearer tail, where the subtraction loses fewer digits.
    from_below = law.cdf(high) - law.cdf(low)
    from_above = law.sf(low) - law.sf(high)
    chances = np.where(rounded < law.median(), from_below, from_above)
    return float(law.logpdf(exact).sum() + np.log(chances / widths).sum())
