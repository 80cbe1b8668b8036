"""Draws from each distribution. Its arguments lie side by side in an array."""

import math

import numpy as np

from ..codes import Op
from ..records import Array, Record
from ..toolchain.jit import called, inlined
from .streams import exponential, normal, normal_beyond, uniform


@inlined
def sample(op: int, numbers: Array, at: int, count: int, stream: Record) -> float:
    """The arguments must be legal, and give the distribution some width."""
    if op == Op.RND:
        return uniform(stream)
    a = numbers[at]
    if op == Op.EXPONENTIAL:
        return a * exponential(stream)
    if op == Op.EMPIRICAL:
        return numbers[at + min(int(uniform(stream) * count), count - 1)]
    if op == Op.DISCRETE:
        return _discrete(numbers, at, count, stream)
    if op == Op.POISSON:
        return _poisson(a, stream)
    b = numbers[at + 1]
    if op == Op.UNIFORM:
        return a + (b - a) * uniform(stream)
    if op == Op.NORMAL:
        return a + b * normal(stream)
    if op == Op.ERLANG:
        return b / a * _gamma(a, stream)
    if op == Op.GAMMA:
        return b * _gamma(a, stream)
    if op == Op.LOGNORMAL:
        variance = math.log1p((b / a) * (b / a))
        return a * math.exp(math.sqrt(variance) * normal(stream) - variance / 2)
    if op == Op.WEIBULL:
        return b * exponential(stream) ** (1 / a)
    if op == Op.BETA:
        return _beta(a, b, stream)
    if op == Op.UNIFORMINT:
        return min(b, a + uniform(stream) * (b - a + 1) // 1)
    c = numbers[at + 2]
    if op == Op.TRIANGULAR:
        u = uniform(stream)
        if u * (c - a) < b - a:
            return a + math.sqrt(u * (c - a) * (b - a))
        return c - math.sqrt((1 - u) * (c - a) * (c - b))
    if op == Op.PERT or op == Op.PERTPG:
        shape = 1 + 4 * (b - a) / (c - a)
        share = _beta(shape, 6 - shape, stream)
        if op == Op.PERT:
            return a + (c - a) * share
        standard = (share - shape / 6) / math.sqrt(shape * (6 - shape) / 252)
        return (a + 0.95 * b + c) / 2.95 + standard * (c - a) / 3.25
    d = numbers[at + 3]
    if op == Op.SCALEDBETA:
        return a + (b - a) * _beta(c, d, stream)
    return max(c, min(d, a + b * _normal_between((c - a) / b, (d - a) / b, stream)))


@called
def accepts(op: int, numbers: Array, at: int, count: int) -> bool:
    if op == Op.RND or op == Op.EMPIRICAL:
        return True
    if op == Op.DISCRETE:
        for index in range(at + 1, at + count, 2):
            if numbers[index] < 0:
                return False
        return _total_weight(numbers, at, count) > 0
    a = numbers[at]
    if op == Op.EXPONENTIAL:
        return a >= 0
    if op == Op.POISSON:
        return 0 <= a <= 1e15
    b = numbers[at + 1]
    if op == Op.UNIFORM:
        return a <= b
    if op == Op.NORMAL:
        return b >= 0
    if op == Op.ERLANG:
        return a >= 1 and a % 1 == 0 and b >= 0
    if op == Op.GAMMA or op == Op.WEIBULL:
        return a > 0 and b >= 0
    if op == Op.LOGNORMAL:
        return b >= 0 and (a > 0 or (a == 0 and b == 0))
    if op == Op.BETA:
        return a > 0 and b > 0
    if op == Op.UNIFORMINT:
        return a <= b and a % 1 == 0 and b % 1 == 0
    c = numbers[at + 2]
    if count == 3:
        return a <= b <= c
    d = numbers[at + 3]
    if op == Op.SCALEDBETA:
        return a <= b and c > 0 and d > 0
    return c <= d if b > 0 else b == 0 and c <= a <= d


@called
def only_value(op: int, numbers: Array, at: int, count: int) -> float:
    """What a distribution of no width gives without using a random number. NaN for any other."""
    if op == Op.RND or op == Op.BETA:
        return math.nan
    first, last = numbers[at], numbers[at + count - 1]
    if op == Op.EXPONENTIAL or op == Op.ERLANG or op == Op.GAMMA or op == Op.WEIBULL or op == Op.POISSON:
        return 0.0 if last == 0 else math.nan
    if op == Op.NORMAL or op == Op.LOGNORMAL:
        return first if last == 0 else math.nan
    if op == Op.TRUNCNORMAL:
        return first if numbers[at + 1] == 0 else last if numbers[at + 2] == last else math.nan
    for index in range(at, at + (2 if op == Op.SCALEDBETA else count), 2 if op == Op.DISCRETE else 1):
        if numbers[index] != first:
            return math.nan
    return first


@called
def _total_weight(numbers: Array, at: int, count: int) -> float:
    total = 0.0
    for index in range(at + 1, at + count, 2):
        total += numbers[index]
    return total


@called
def _discrete(numbers: Array, at: int, count: int, stream: Record) -> float:
    left = uniform(stream) * _total_weight(numbers, at, count)
    value = 0.0
    for index in range(at, at + count, 2):
        if left >= 0 and numbers[index + 1] > 0:
            value = numbers[index]
            left -= numbers[index + 1]
    return value


@called
def _poisson(mean: float, stream: Record) -> float:
    """By inversion for a small mean, and otherwise by Hörmann's transformed rejection."""
    if mean < 30:
        count, chance, left = 0.0, math.exp(-mean), uniform(stream)
        while left > chance > 0:
            left -= chance
            count += 1
            chance *= mean / count
        return count
    b = 0.931 + 2.53 * math.sqrt(mean)
    a = 0.02483 * b - 0.059
    while True:
        u, v = uniform(stream) - 0.5, uniform(stream)
        edge = 0.5 - abs(u)
        count = np.floor((2 * a / edge + b) * u + mean + 0.43)
        if edge >= 0.07 and v <= 0.9277 - 3.6224 / (b - 2):
            return count
        height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b)
        if count >= 0 and math.log(height) <= count * math.log(mean) - mean - math.lgamma(count + 1):
            return count


@inlined
def _gamma_from_one(shape: float, stream: Record) -> float:
    """Marsaglia and Tsang's method, for a shape of 1 or more."""
    d = shape - 1 / 3
    c = 1 / math.sqrt(9 * d)
    while True:
        x = normal(stream)
        root = 1 + c * x
        if root > 0:
            cube, square, u = root * root * root, x * x, uniform(stream)
            if u < 1 - 0.0331 * square * square or math.log(u) < square / 2 + d * (1 - cube + math.log(cube)):
                return d * cube


@called
def _gamma(shape: float, stream: Record) -> float:
    factor = 1.0 if shape >= 1 else math.exp(-exponential(stream) / shape)
    return factor * _gamma_from_one(shape if shape >= 1 else shape + 1, stream)


@called
def _beta(a: float, b: float, stream: Record) -> float:
    if a >= 1 and b >= 1:
        first = _gamma_from_one(a, stream)
        return first / (first + _gamma_from_one(b, stream))
    # Gammas of small shapes underflow, so their ratio is formed from logarithms.
    first = math.log(_gamma(a + 1, stream)) - exponential(stream) / a
    second = math.log(_gamma(b + 1, stream)) - exponential(stream) / b
    return 1 / (1 + math.exp(second - first))


@called
def _normal_between(low: float, high: float, stream: Record) -> float:
    """Rejection from whichever proposal suits the range, so that a far or narrow one is quick too."""
    sign = 1.0
    if low + high < 0:
        sign, low, high = -1.0, -high, -low
    if low > 1e8:
        return sign * low
    peak = max(low, 0.0)
    while True:
        if (high - peak) * (high + peak) < 2:
            x = low + (high - low) * uniform(stream)
            if (x - peak) * (x + peak) > 2 * exponential(stream):
                continue
        else:
            x = normal_beyond(low, stream) if low > 0.7 else normal(stream)
        if low <= x <= high:
            return sign * x
