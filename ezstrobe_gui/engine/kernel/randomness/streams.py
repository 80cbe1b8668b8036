"""Random streams, and the uniform, exponential and normal numbers that they give.

A default stream is SplitMix64, and its exponentials and normals come from ziggurats (Marsaglia and Tsang).
The classic stream is the original's multiplicative generator, with its polar method for normals.
"""

import math
from collections.abc import Callable

import numpy as np

from ..records import Array, Record
from ..toolchain.jit import called, inlined, rare
from ..toolchain.primitives import signed
from .mixing import mix

_STEP = np.uint64(0x9E3779B97F4A7C15)
_MULTIPLIER, _MODULUS = np.uint64(630360016), np.uint64(2**31 - 1)
_NORMAL_TAIL, _EXPONENTIAL_TAIL = 3.6541528853610088, 7.69711747013105

inlined(mix)


def _ziggurat(
    density: Callable[[float], float], inverse: Callable[[float], float], tail: float, tail_area: float
) -> tuple[Array, Array]:
    """The widths and floor heights of 256 layers of equal area, from the bottom up."""
    area = tail * density(tail) + tail_area
    widths = [area / density(tail), tail]
    while len(widths) < 256:
        widths.append(inverse(density(widths[-1]) + area / widths[-1]))
    widths.append(0.0)
    return np.array(widths), np.array([density(width) for width in widths])


_NORMAL_WIDTH, _NORMAL_HEIGHT = _ziggurat(
    lambda x: math.exp(-x * x / 2),
    lambda y: math.sqrt(-2 * math.log(y)),
    _NORMAL_TAIL,
    math.sqrt(math.pi / 2) * math.erfc(_NORMAL_TAIL / math.sqrt(2)),
)
_EXPONENTIAL_WIDTH, _EXPONENTIAL_HEIGHT = _ziggurat(
    lambda x: math.exp(-x), lambda y: -math.log(y), _EXPONENTIAL_TAIL, math.exp(-_EXPONENTIAL_TAIL)
)


@inlined
def reseed(streams: Array, seed: int, replication: int) -> None:
    shared = mix(mix(seed) + np.uint64(replication) * _STEP)
    for index in range(len(streams)):
        stream = streams[index]
        stream.has_spare = 0
        if not stream.classic:
            stream.state = mix(stream.key ^ shared)
            _bits(stream)  # Discards what the replication before had made ahead.
        elif replication == 0:
            stream.state = seed
        else:
            stream.state = shared % (_MODULUS - np.uint64(1)) + np.uint64(1)


@inlined
def branch(stream: Record, seed: int, replication: int, number: int) -> None:
    """Makes it one of many independent streams with its key. The classic stream just goes on."""
    if not stream.classic:
        shared = mix(mix(seed) + np.uint64(replication) * _STEP)
        stream.state, stream.has_spare = mix(mix(stream.key ^ shared) + np.uint64(number) * _STEP), 0
        _bits(stream)


@inlined
def _bits(stream: Record) -> Array:
    """They are made one call ahead, so that no event waits for them."""
    bits = stream.ahead
    stream.state += _STEP
    stream.ahead = mix(stream.state)
    return bits


@inlined
def _fraction(bits: Array) -> float:
    """Strictly between 0 and 1, from the top 52 bits."""
    return (float(signed(bits >> np.uint64(12))) + 0.5) * 2.0**-52


@inlined
def uniform(stream: Record) -> float:
    if stream.classic:
        stream.state = stream.state * _MULTIPLIER % _MODULUS
        return float(stream.state) / float(_MODULUS)
    return _fraction(_bits(stream))


@inlined
def exponential(stream: Record) -> float:
    if stream.classic:
        return -math.log(uniform(stream))
    layer, x = _exponential_point(stream)
    return x if x < _EXPONENTIAL_WIDTH[layer + 1] else _exponential_at_edge(stream, layer, x)


@inlined
def _exponential_point(stream: Record) -> tuple[int, float]:
    bits = _bits(stream)
    layer = signed(bits & np.uint64(255))
    return layer, _fraction(bits) * _EXPONENTIAL_WIDTH[layer]


@rare
def _exponential_at_edge(stream: Record, layer: int, x: float) -> float:
    passed = 0.0
    while x >= _EXPONENTIAL_WIDTH[layer + 1]:
        if layer == 0:
            passed += _EXPONENTIAL_TAIL
        elif _height_in(_EXPONENTIAL_HEIGHT, layer, stream) < math.exp(-x):
            break
        layer, x = _exponential_point(stream)
    return passed + x


@inlined
def normal(stream: Record) -> float:
    if stream.classic:
        return _polar(stream)
    while True:
        bits = _bits(stream)
        layer = signed(bits & np.uint64(255))
        x = (2 * _fraction(bits) - 1) * _NORMAL_WIDTH[layer]
        if abs(x) < _NORMAL_WIDTH[layer + 1]:
            return x
        if layer == 0:
            return math.copysign(normal_beyond(_NORMAL_TAIL, stream), x)
        if _height_in(_NORMAL_HEIGHT, layer, stream) < math.exp(-x * x / 2):
            return x


@inlined
def _height_in(heights: Array, layer: int, stream: Record) -> float:
    return heights[layer] + uniform(stream) * (heights[layer + 1] - heights[layer])


@called
def normal_beyond(edge: float, stream: Record) -> float:
    """A standard normal above a positive edge, however far out."""
    while True:
        excess = exponential(stream) / edge
        if excess * excess < 2 * exponential(stream):
            return edge + excess


@called
def _polar(stream: Record) -> float:
    if stream.has_spare:
        stream.has_spare = 0
        return stream.spare
    while True:
        first = 2 * uniform(stream) - 1
        second = 2 * uniform(stream) - 1
        square = first * first + second * second
        if square < 1:
            scale = math.sqrt(-2 * math.log(square) / square)
            stream.spare = second * scale
            stream.has_spare = 1
            return first * scale
