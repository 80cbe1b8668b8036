"""Builds each distribution as a frozen SciPy distribution, for plots, quantiles and fitting."""

import importlib
import math
from collections import defaultdict
from collections.abc import Sequence
from types import ModuleType
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from ..datatypes import Array


class Law(Protocol):
    """What we use of a frozen SciPy distribution."""

    @property
    def dist(self) -> object: ...
    def mean(self) -> float: ...
    def median(self) -> float: ...
    def var(self) -> float: ...
    def std(self) -> float: ...
    def support(self) -> tuple[float, float]: ...
    def pdf(self, x: ArrayLike) -> Array: ...
    def pmf(self, x: ArrayLike) -> Array: ...
    def logpdf(self, x: ArrayLike) -> Array: ...
    def logpmf(self, x: ArrayLike) -> Array: ...
    def sf(self, x: ArrayLike) -> Array: ...
    def cdf(self, x: ArrayLike) -> Array: ...
    def ppf(self, share: ArrayLike) -> Array: ...


class Scaled:
    """The law of a value that is multiplied by a factor above 0."""

    def __init__(self, law: Law, factor: float) -> None:
        self._law = law
        self._factor = factor

    def _unscaled(self, x: ArrayLike) -> Array:
        # Rounding brings the values of a discrete law back exactly.
        unscaled = np.divide(x, self._factor)
        return unscaled.round(9) if is_discrete(self._law) else unscaled

    @property
    def dist(self) -> object:
        return self._law.dist

    def mean(self) -> float:
        return self._law.mean() * self._factor

    def median(self) -> float:
        return self._law.median() * self._factor

    def var(self) -> float:
        return self._law.var() * self._factor**2

    def std(self) -> float:
        return self._law.std() * self._factor

    def support(self) -> tuple[float, float]:
        low, high = self._law.support()
        return low * self._factor, high * self._factor

    def pdf(self, x: ArrayLike) -> Array:
        return self._law.pdf(self._unscaled(x)) / self._factor

    def pmf(self, x: ArrayLike) -> Array:
        return self._law.pmf(self._unscaled(x))

    def logpdf(self, x: ArrayLike) -> Array:
        return self._law.logpdf(self._unscaled(x)) - math.log(self._factor)

    def logpmf(self, x: ArrayLike) -> Array:
        return self._law.logpmf(self._unscaled(x))

    def sf(self, x: ArrayLike) -> Array:
        return self._law.sf(self._unscaled(x))

    def cdf(self, x: ArrayLike) -> Array:
        return self._law.cdf(self._unscaled(x))

    def ppf(self, share: ArrayLike) -> Array:
        return self._law.ppf(share) * self._factor


def _stats() -> ModuleType:
    # Importing it takes longer than most runs, and a run does not need it.
    return importlib.import_module("scipy.stats")


def uniform(low: float, high: float) -> Law:
    return _stats().uniform(low, high - low)


def normal(mean: float, sd: float) -> Law:
    return _stats().norm(mean, sd)


def truncated_normal(mean: float, sd: float, low: float, high: float) -> Law:
    standard_low = (low - mean) / sd
    standard_high = (high - mean) / sd
    return _stats().truncnorm(standard_low, standard_high, mean, sd)


def triangular(low: float, mode: float, high: float) -> Law:
    return _stats().triang((mode - low) / (high - low), low, high - low)


def gamma(shape: float, scale: float) -> Law:
    return _stats().gamma(shape, scale=scale)


def lognormal(mean: float, sd: float) -> Law:
    variance = math.log1p((sd / mean) ** 2)
    return _stats().lognorm(math.sqrt(variance), scale=mean * math.exp(-variance / 2))


def weibull(shape: float, scale: float) -> Law:
    return _stats().weibull_min(shape, scale=scale)


def beta(low: float, high: float, a: float, b: float) -> Law:
    return _stats().beta(a, b, low, high - low)


def pert(low: float, mode: float, high: float) -> Law:
    a = 1 + 4 * (mode - low) / (high - low)
    return beta(low, high, a, 6 - a)


def pert_from_percentiles(p5: float, mode: float, p95: float) -> Law:
    """Gives the Pert shape with the mean and the SD that Perry and Greig estimate from these percentiles."""
    a = 1 + 4 * (mode - p5) / (p95 - p5)
    mean = (p5 + 0.95 * mode + p95) / 2.95
    sd = (p95 - p5) / 3.25
    width = sd / math.sqrt(a * (6 - a) / 252)
    low = mean - width * a / 6
    return beta(low, low + width, a, 6 - a)


def whole_numbers(low: float, high: float) -> Law:
    return _stats().randint(int(low), int(high) + 1)


def poisson(mean: float) -> Law:
    return _stats().poisson(mean)


def weighted(values: Sequence[float], weights: Sequence[float]) -> Law:
    shares: dict[float, float] = defaultdict(float)
    total = sum(weights)
    for value, weight in zip(values, weights, strict=True):
        if weight:
            shares[value] += weight / total
    return _stats().rv_discrete(values=(list(shares), list(shares.values())))()


def is_discrete(law: Law) -> bool:
    return isinstance(law.dist, _stats().rv_discrete)
