"""Random streams, and the uniform, exponential and normal numbers that they give.

A default stream is SplitMix64, and its exponentials and normals come from ziggurats (Marsaglia and Tsang).
The classic stream is the original's multiplicative generator, with its polar method for normals.
"""

import math
from collections.abc import Callable

import numpy as np

from ..records.fields import Array, Rows
from ..records.formulas import StreamRow
from ..toolchain.jit import called, inlined, rare
from ..toolchain.primitives import signed, unsigned
from .mixing import mix

_STEP = unsigned(0x9E3779B97F4A7C15)
_CLASSIC_MULTIPLIER = unsigned(630360016)
_CLASSIC_MODULUS = unsigned(2**31 - 1)

_LAYERS = 256
_NORMAL_TAIL = 3.6541528853610088
_EXPONENTIAL_TAIL = 7.69711747013105

inlined(mix)


def _ziggurat(
    density: Callable[[float], float], inverse: Callable[[float], float], tail: float, tail_area: float
) -> tuple[Array, Array]:
    """Gives the widths and the floor heights of the layers under a density, from the bottom up. All have one area."""
    area = tail * density(tail) + tail_area
    widths = [area / density(tail), tail]
    while len(widths) < _LAYERS:
        below = widths[-1]
        widths.append(inverse(density(below) + area / below))
    widths.append(0.0)
    heights = [density(width) for width in widths]
    return np.array(widths), np.array(heights)


_NORMAL_WIDTH, _NORMAL_HEIGHT = _ziggurat(
    density=lambda x: math.exp(-x * x / 2),
    inverse=lambda y: math.sqrt(-2 * math.log(y)),
    tail=_NORMAL_TAIL,
    tail_area=math.sqrt(math.pi / 2) * math.erfc(_NORMAL_TAIL / math.sqrt(2)),
)
_EXPONENTIAL_WIDTH, _EXPONENTIAL_HEIGHT = _ziggurat(
    density=lambda x: math.exp(-x),
    inverse=lambda y: -math.log(y),
    tail=_EXPONENTIAL_TAIL,
    tail_area=math.exp(-_EXPONENTIAL_TAIL),
)


@inlined
def reseed(streams: Rows[StreamRow], seed: int, replication: int) -> None:
    """Sets every stream to its start in this replication."""
    shared = _bits_of_replication(seed, replication)
    for index in range(len(streams)):
        stream = streams[index]
        stream.has_spare = False
        if not stream.classic:
            stream.state = mix(stream.key ^ shared)
            _bits(stream)  # This discards what the replication before had made ahead.
        elif replication == 0:
            stream.state = seed
        else:
            stream.state = shared % (_CLASSIC_MODULUS - unsigned(1)) + unsigned(1)


@inlined
def branch(stream: StreamRow, seed: int, replication: int, number: int) -> None:
    """Sets a stream to the start of one of its many independent branches. The classic stream just goes on."""
    if not stream.classic:
        trunk = mix(stream.key ^ _bits_of_replication(seed, replication))
        stream.state = mix(trunk + unsigned(number) * _STEP)
        stream.has_spare = False
        _bits(stream)


@inlined
def _bits_of_replication(seed: int, replication: int) -> int:
    return mix(mix(seed) + unsigned(replication) * _STEP)


@inlined
def _bits(stream: StreamRow) -> int:
    """Gives 64 random bits. They are made one call ahead, so that no event waits for them."""
    bits = stream.ahead
    stream.state += _STEP
    stream.ahead = mix(stream.state)
    return bits


@inlined
def _fraction(bits: int) -> float:
    """Makes a number strictly between 0 and 1 from the top 52 bits."""
    top = signed(bits >> unsigned(12))
    return (float(top) + 0.5) * 2.0**-52


@inlined
def _layer(bits: int) -> int:
    """Chooses a layer of a ziggurat by the lowest bits."""
    return signed(bits & unsigned(_LAYERS - 1))


@inlined
def uniform(stream: StreamRow) -> float:
    """Draws a number strictly between 0 and 1."""
    if stream.classic:
        stream.state = stream.state * _CLASSIC_MULTIPLIER % _CLASSIC_MODULUS
        return float(stream.state) / float(_CLASSIC_MODULUS)
    return _fraction(_bits(stream))


@inlined
def exponential(stream: StreamRow) -> float:
    """Draws an exponential number whose mean is 1."""
    if stream.classic:
        return -math.log(uniform(stream))
    layer, x = _exponential_point(stream)
    if x < _EXPONENTIAL_WIDTH[layer + 1]:
        return x
    return _exponential_at_edge(stream, layer, x)


@inlined
def _exponential_point(stream: StreamRow) -> tuple[int, float]:
    """Draws a layer, and a point across it."""
    bits = _bits(stream)
    layer = _layer(bits)
    return layer, _fraction(bits) * _EXPONENTIAL_WIDTH[layer]


@rare
def _exponential_at_edge(stream: StreamRow, layer: int, x: float) -> float:
    """Goes on from a point that may lie outside the density, until one lies inside."""
    passed = 0.0
    while x >= _EXPONENTIAL_WIDTH[layer + 1]:
        if layer == 0:
            passed += _EXPONENTIAL_TAIL  # The tail has the same shape as the whole.
        elif _height_in(stream, _EXPONENTIAL_HEIGHT, layer) < math.exp(-x):
            break
        layer, x = _exponential_point(stream)
    return passed + x


@inlined
def normal(stream: StreamRow) -> float:
    """Draws a standard normal number."""
    if stream.classic:
        return _polar(stream)
    while True:
        bits = _bits(stream)
        layer = _layer(bits)
        x = (2 * _fraction(bits) - 1) * _NORMAL_WIDTH[layer]
        if abs(x) < _NORMAL_WIDTH[layer + 1]:
            return x
        if layer == 0:
            return math.copysign(normal_beyond(stream, _NORMAL_TAIL), x)
        if _height_in(stream, _NORMAL_HEIGHT, layer) < math.exp(-x * x / 2):
            return x


@inlined
def _height_in(stream: StreamRow, heights: Array, layer: int) -> float:
    """Draws a height between the floor and the ceiling of a layer."""
    floor = heights[layer]
    return floor + uniform(stream) * (heights[layer + 1] - floor)


@called
def normal_beyond(stream: StreamRow, edge: float) -> float:
    """Draws a standard normal number above a positive edge, however far out that is."""
    while True:
        excess = exponential(stream) / edge
        if excess * excess < 2 * exponential(stream):
            return edge + excess


@called
def _polar(stream: StreamRow) -> float:
    """Draws a standard normal number as the original does. The method makes two at once, and one is kept."""
    if stream.has_spare:
        stream.has_spare = False
        return stream.spare
    while True:
        first = 2 * uniform(stream) - 1
        second = 2 * uniform(stream) - 1
        square = first * first + second * second
        if square < 1:
            scale = math.sqrt(-2 * math.log(square) / square)
            stream.spare = second * scale
            stream.has_spare = True
            return first * scale
