"""Turns the cells of a grid into coordinates, and coordinates into cells."""

from collections.abc import Mapping, Sequence

from ..elements import Point
from ..sizes import Size
from .layered import Cell

_GAP = (56, 62)
_WIDEST_GAP = 130
_IN_LINE = 45


def spaced(cells: Sequence[Cell], sizes: Sequence[Size], labels: Mapping[tuple[int, int], str]) -> list[Point]:
    """`labels` are those of the links, by their ends. Columns stand as far apart as the labels between them need."""
    gaps: dict[int, float] = {}
    for (source, target), label in labels.items():
        left, right = sorted((cells[source][0], cells[target][0]))
        if right == left + 1:
            gaps[left] = max(gaps.get(left, _GAP[0]), min(6.5 * len(label) + 36, _WIDEST_GAP))
    xs = _lines(cells, sizes, 0, gaps)
    ys = _lines(cells, sizes, 1, {})
    return [(xs[column], ys[row]) for column, row in cells]


def _lines(cells: Sequence[Cell], sizes: Sequence[Size], axis: int, gaps: Mapping[int, float]) -> dict[int, float]:
    """Where each column or row lies, given the largest node in it."""
    extents: dict[int, float] = {}
    for cell, size in zip(cells, sizes, strict=True):
        extents[cell[axis]] = max(extents.get(cell[axis], 0), size[axis])
    lines = {}
    edge = -extents[min(extents)] / 2
    for line in sorted(extents):
        lines[line] = edge + extents[line] / 2
        edge += extents[line] + gaps.get(line, _GAP[axis])
    return lines


def lined_up(centres: Sequence[Point]) -> list[Cell] | None:
    """Those that are nearly in line share a column or a row. None if two would share a cell."""

    def numbers(axis: int) -> list[int]:
        starts: list[float] = []
        line = {}
        for value in sorted(centre[axis] for centre in centres):
            if not starts or value - starts[-1] > _IN_LINE:
                starts.append(value)
            line[value] = len(starts)
        return [line[centre[axis]] for centre in centres]

    cells = list(zip(numbers(0), numbers(1), strict=True))
    return cells if len(set(cells)) == len(cells) else None
