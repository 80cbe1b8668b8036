"""Draws from each distribution of `formula/distributions.py`.

Each function has its distribution's name in lower case. It gets a random stream, and then the arguments as they were
written in the formula. Those are always legal, and they always allow more than one value.
"""

import math
from collections.abc import Sequence

from ..records.formulas import StreamRow
from ..toolchain.jit import called, inlined
from . import standard, streams


@inlined
def rnd(stream: StreamRow) -> float:
    return streams.uniform(stream)


@inlined
def uniform(stream: StreamRow, low: float, high: float) -> float:
    return low + (high - low) * streams.uniform(stream)


@inlined
def normal(stream: StreamRow, mean: float, sd: float) -> float:
    return mean + sd * streams.normal(stream)


@called
def truncnormal(stream: StreamRow, mean: float, sd: float, low: float, high: float) -> float:
    standard_low = (low - mean) / sd
    standard_high = (high - mean) / sd
    value = mean + sd * standard.normal_between(stream, standard_low, standard_high)
    return max(low, min(high, value))


@inlined
def triangular(stream: StreamRow, low: float, mode: float, high: float) -> float:
    share = streams.uniform(stream)
    width = high - low
    if share * width < mode - low:
        return low + math.sqrt(share * width * (mode - low))
    return high - math.sqrt((1 - share) * width * (high - mode))


@inlined
def exponential(stream: StreamRow, mean: float) -> float:
    return mean * streams.exponential(stream)


@inlined
def erlang(stream: StreamRow, order: float, mean: float) -> float:
    return mean / order * standard.gamma(stream, order)


@inlined
def gamma(stream: StreamRow, shape: float, scale: float) -> float:
    return scale * standard.gamma(stream, shape)


@called
def lognormal(stream: StreamRow, mean: float, sd: float) -> float:
    ratio = sd / mean
    variance = math.log1p(ratio * ratio)
    return mean * math.exp(math.sqrt(variance) * streams.normal(stream) - variance / 2)


@called
def weibull(stream: StreamRow, shape: float, scale: float) -> float:
    return scale * streams.exponential(stream) ** (1 / shape)


@inlined
def beta(stream: StreamRow, a: float, b: float) -> float:
    return standard.beta(stream, a, b)


@inlined
def scaledbeta(stream: StreamRow, low: float, high: float, a: float, b: float) -> float:
    return low + (high - low) * standard.beta(stream, a, b)


@inlined
def pert(stream: StreamRow, low: float, mode: float, high: float) -> float:
    shape = 1 + 4 * (mode - low) / (high - low)
    return low + (high - low) * standard.beta(stream, shape, 6 - shape)


@called
def pertpg(stream: StreamRow, p5: float, mode: float, p95: float) -> float:
    """Draws from the Pert shape with the mean and the SD that Perry and Greig estimate from these percentiles."""
    shape = 1 + 4 * (mode - p5) / (p95 - p5)
    share = standard.beta(stream, shape, 6 - shape)
    standardised = (share - shape / 6) / math.sqrt(shape * (6 - shape) / 252)
    mean = (p5 + 0.95 * mode + p95) / 2.95
    return mean + standardised * (p95 - p5) / 3.25


@inlined
def uniformint(stream: StreamRow, low: float, high: float) -> float:
    steps = streams.uniform(stream) * (high - low + 1) // 1
    return min(high, low + steps)


@inlined
def poisson(stream: StreamRow, mean: float) -> float:
    return standard.poisson(stream, mean)


@called
def discrete(stream: StreamRow, pairs: Sequence[float]) -> float:
    """Lays the weights end to end, and gives the value on whose weight a random point falls."""
    total = 0.0
    for position in range(1, len(pairs), 2):
        total += pairs[position]
    point = streams.uniform(stream) * total
    value = 0.0
    for position in range(0, len(pairs), 2):
        weight = pairs[position + 1]
        if point >= 0 and weight > 0:
            value = pairs[position]
            point -= weight
    return value


@inlined
def empirical(stream: StreamRow, values: Sequence[float]) -> float:
    position = int(streams.uniform(stream) * len(values))
    return values[min(position, len(values) - 1)]
