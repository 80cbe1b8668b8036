"""Counts what makes a drawing hard to read."""

from collections.abc import Mapping
from itertools import pairwise, product
from typing import NamedTuple

from .geometry import Box, Index
from .routing import Line


class Faults(NamedTuple):
    crossings: int
    """Pairs of links that cross."""
    through: int
    """Pairs of a link and a figure that it passes behind."""
    overlaps: int
    """Pairs of figures or labels that lie on each other."""


def faults_in(
    figures: Mapping[int, Box], lines: Mapping[int, Line], ends: Mapping[int, tuple[int, int]], labels: list[Box]
) -> Faults:
    """`ends` holds the keys of each line's two figures."""
    solids: Index[int] = Index()
    for key, box in figures.items():
        solids.add(box, key)
    strokes: Index[int] = Index()
    crossings = through = 0
    for key, line in lines.items():
        area = Box.around(line)
        legs = list(pairwise(line))
        crossings += sum(_cross(line, lines[other]) for other in strokes.near(area))
        passed = (figures[other] for other in solids.near(area) if other not in ends[key])
        through += sum(any(box.is_crossed(*leg) for leg in legs) for box in passed)
        strokes.add(area, key)
    return Faults(crossings, through, _overlaps([*figures.values(), *labels]))


def _cross(one: Line, other: Line) -> bool:
    if not Box.around(one).grown(1).overlaps(Box.around(other)):
        return False
    legs = product(pairwise(one), pairwise(other))
    return any(_parts(a, b, c, d) and _parts(c, d, a, b) for (a, b), (c, d) in legs) and not _only_meet(one, other)


def _parts(start: complex, end: complex, one: complex, other: complex) -> bool:
    """Whether the line through `start` and `end` has the two points on different sides."""
    way = (end - start).conjugate()
    return (((one - start) * way).imag > 1e-6) != (((other - start) * way).imag > 1e-6)


def _only_meet(one: Line, other: Line) -> bool:
    return abs(one[0] - other[0]) < 1 or abs(one[-1] - other[-1]) < 1


def _overlaps(boxes: list[Box]) -> int:
    earlier: Index[int] = Index()
    count = 0
    for number, box in enumerate(boxes):
        count += sum(_overlap(box, boxes[other]) for other in earlier.near(box))
        earlier.add(box, number)
    return count


def _overlap(one: Box, other: Box) -> bool:
    if one.round and other.round:
        return abs(one.centre - other.centre) < (one.width + other.width) / 2
    return other.overlaps(one) if other.round else one.overlaps(other)
