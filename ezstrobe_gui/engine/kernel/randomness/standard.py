"""The published methods that the distributions are built on. Short names and constants are those of the papers."""

import math

import numpy as np

from ..records.formulas import StreamRow
from ..toolchain.jit import called, inlined
from .streams import exponential, normal, normal_beyond, uniform

_LARGE_POISSON_MEAN = 30
_FAR_TAIL = 1e8
"""So many SDs out, a normal number cannot be told from the edge of its range."""
_TAIL = 0.7
"""From so many SDs out, it is quicker to draw from the tail alone than to reject whole normal numbers."""


@called
def gamma(stream: StreamRow, shape: float) -> float:
    """Draws from a gamma distribution whose scale is 1."""
    if shape >= 1:
        return _gamma_from_one(stream, shape)
    factor = math.exp(-exponential(stream) / shape)
    return factor * _gamma_from_one(stream, shape + 1)


@inlined
def _gamma_from_one(stream: StreamRow, shape: float) -> float:
    """Draws by Marsaglia and Tsang's method, which needs a shape of 1 or more."""
    d = shape - 1 / 3
    c = 1 / math.sqrt(9 * d)
    while True:
        x = normal(stream)
        root = 1 + c * x
        if root <= 0:
            continue
        cube = root * root * root
        square = x * x
        u = uniform(stream)
        is_surely_inside = u < 1 - 0.0331 * square * square
        if is_surely_inside or math.log(u) < square / 2 + d * (1 - cube + math.log(cube)):
            return d * cube


@called
def beta(stream: StreamRow, a: float, b: float) -> float:
    """Draws from a beta distribution from 0 to 1, as the share that one gamma has of the sum of two."""
    if a >= 1 and b >= 1:
        first = _gamma_from_one(stream, a)
        return first / (first + _gamma_from_one(stream, b))
    # Gammas of small shapes underflow, so their ratio is formed from logarithms.
    log_first = math.log(gamma(stream, a + 1)) - exponential(stream) / a
    log_second = math.log(gamma(stream, b + 1)) - exponential(stream) / b
    return 1 / (1 + math.exp(log_second - log_first))


@called
def poisson(stream: StreamRow, mean: float) -> float:
    """Draws from a Poisson distribution."""
    if mean < _LARGE_POISSON_MEAN:
        return _poisson_by_inversion(stream, mean)
    return _poisson_by_rejection(stream, mean)


@inlined
def _poisson_by_inversion(stream: StreamRow, mean: float) -> float:
    count = 0.0
    chance = math.exp(-mean)
    left = uniform(stream)
    while 0 < chance < left:
        left -= chance
        count += 1
        chance *= mean / count
    return count


@inlined
def _poisson_by_rejection(stream: StreamRow, mean: float) -> float:
    """Draws by Hörmann's transformed rejection."""
    b = 0.931 + 2.53 * math.sqrt(mean)
    a = 0.02483 * b - 0.059
    while True:
        u = uniform(stream) - 0.5
        v = uniform(stream)
        edge = 0.5 - abs(u)
        count = np.floor((2 * a / edge + b) * u + mean + 0.43)
        if edge >= 0.07 and v <= 0.9277 - 3.6224 / (b - 2):
            return count
        scale = 1.1239 + 1.1328 / (b - 3.4)
        height = v * scale / (a / (edge * edge) + b)
        if count >= 0:
            log_chance = count * math.log(mean) - mean - math.lgamma(count + 1)
            if math.log(height) <= log_chance:
                return count


@called
def normal_between(stream: StreamRow, low: float, high: float) -> float:
    """Draws a standard normal number within a range."""
    is_mirrored = low + high < 0
    sign = -1.0 if is_mirrored else 1.0
    if is_mirrored:
        mirrored_low = -high
        high = -low
        low = mirrored_low
    return sign * _normal_mostly_above_zero(stream, low, high)


@inlined
def _normal_mostly_above_zero(stream: StreamRow, low: float, high: float) -> float:
    """Rejects from whichever proposal suits the range, so that a far or a narrow one is quick too."""
    if low > _FAR_TAIL:
        return low
    peak = max(low, 0.0)
    is_nearly_flat = (high - peak) * (high + peak) < 2
    while True:
        if is_nearly_flat:
            x = low + (high - low) * uniform(stream)
            if (x - peak) * (x + peak) > 2 * exponential(stream):
                continue
        elif low > _TAIL:
            x = normal_beyond(stream, low)
        else:
            x = normal(stream)
        if low <= x <= high:
            return x
