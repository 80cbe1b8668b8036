"""Counts what makes a drawing hard to read."""

from collections.abc import Mapping
from itertools import pairwise, product
from typing import NamedTuple

from .geometry import Box, Index
from .routing import Line

_ON_THE_LINE = 1e-6


class Faults(NamedTuple):
    """The counts of a drawing's faults."""

    crossings: int
    """Pairs of links that cross."""
    through: int
    """Pairs of a link and a figure that it passes behind."""
    overlaps: int
    """Pairs of figures or labels that lie on each other."""


def faults_in(
    figures: Mapping[int, Box], lines: Mapping[int, Line], ends: Mapping[int, tuple[int, int]], labels: list[Box]
) -> Faults:
    """Counts the faults of a drawing. `ends` holds the keys of each line's two figures."""
    return Faults(
        crossings=_count_crossings(lines),
        through=_count_passes_behind(figures, lines, ends),
        overlaps=_count_overlaps([*figures.values(), *labels]),
    )


def _count_crossings(lines: Mapping[int, Line]) -> int:
    earlier: Index[int] = Index()
    count = 0
    for key, line in lines.items():
        area = Box.around(line)
        count += sum(_lines_cross(line, lines[other]) for other in earlier.near(area))
        earlier.add(area, key)
    return count


def _count_passes_behind(
    figures: Mapping[int, Box], lines: Mapping[int, Line], ends: Mapping[int, tuple[int, int]]
) -> int:
    index: Index[int] = Index()
    for key, box in figures.items():
        index.add(box, key)
    count = 0
    for key, line in lines.items():
        for figure in index.near(Box.around(line)):
            if figure not in ends[key] and figures[figure].is_crossed_by(line):
                count += 1
    return count


def _lines_cross(one: Line, other: Line) -> bool:
    if not Box.around(one).grown(1).overlaps(Box.around(other)):
        return False
    for leg, other_leg in product(pairwise(one), pairwise(other)):
        if _separates(leg, other_leg) and _separates(other_leg, leg):
            return not _share_an_end(one, other)
    return False


def _separates(leg: tuple[complex, complex], points: tuple[complex, complex]) -> bool:
    """Tells whether the two points lie on different sides of the endless line through a leg."""
    start, end = leg
    first, second = points
    # This factor turns the leg onto the x axis, so that the sign of a point's y tells its side.
    turn = (end - start).conjugate()
    first_is_below = ((first - start) * turn).imag > _ON_THE_LINE
    second_is_below = ((second - start) * turn).imag > _ON_THE_LINE
    return first_is_below != second_is_below


def _share_an_end(one: Line, other: Line) -> bool:
    start_together = abs(one[0] - other[0]) < 1
    end_together = abs(one[-1] - other[-1]) < 1
    return start_together or end_together


def _count_overlaps(boxes: list[Box]) -> int:
    earlier: Index[int] = Index()
    count = 0
    for number, box in enumerate(boxes):
        count += sum(_boxes_overlap(box, boxes[other]) for other in earlier.near(box))
        earlier.add(box, number)
    return count


def _boxes_overlap(one: Box, other: Box) -> bool:
    if one.round and other.round:
        return abs(one.centre - other.centre) < (one.width + other.width) / 2
    if other.round:
        return other.overlaps(one)
    return one.overlaps(other)
