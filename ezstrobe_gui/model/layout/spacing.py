"""Turns the cells of a grid into coordinates, and coordinates into cells."""

from collections.abc import Mapping, Sequence

from ..elements import Point
from ..sizes import Size
from .layered import Cell, Edge

_GAP_BETWEEN_COLUMNS = 56
_GAP_BETWEEN_ROWS = 62
_WIDEST_GAP = 130
_LABEL_LETTER_WIDTH = 6.5
_LABEL_MARGINS = 36
_NEARLY_IN_LINE = 45


def spaced(cells: Sequence[Cell], sizes: Sequence[Size], labels: Mapping[Edge, str]) -> list[Point]:
    """Gives the centre of each node. Columns stand as far apart as the labels of the links between them need."""
    columns = [column for column, _ in cells]
    rows = [row for _, row in cells]
    gap_after: dict[int, float] = {}
    for (source, target), label in labels.items():
        left, right = sorted((columns[source], columns[target]))
        if right == left + 1:
            needed = min(_LABEL_LETTER_WIDTH * len(label) + _LABEL_MARGINS, _WIDEST_GAP)
            gap_after[left] = max(gap_after.get(left, _GAP_BETWEEN_COLUMNS), needed)
    xs = _positions(columns, [width for width, _ in sizes], _GAP_BETWEEN_COLUMNS, gap_after)
    ys = _positions(rows, [height for _, height in sizes], _GAP_BETWEEN_ROWS, {})
    return [(xs[column], ys[row]) for column, row in cells]


def _positions(
    lines: Sequence[int], extents: Sequence[float], usual_gap: float, gap_after: Mapping[int, float]
) -> dict[int, float]:
    """Gives where each line lies, which is a column or a row. It is given each node's line, and its width or height."""
    largest: dict[int, float] = {}
    for line, extent in zip(lines, extents, strict=True):
        largest[line] = max(largest.get(line, 0), extent)
    positions = {}
    edge = -largest[min(largest)] / 2  # This puts the first line at 0.
    for line in sorted(largest):
        positions[line] = edge + largest[line] / 2
        edge += largest[line] + gap_after.get(line, usual_gap)
    return positions


def lined_up(centres: Sequence[Point]) -> list[Cell] | None:
    """Gives cells in which nodes that are nearly in line share a column or a row, or None if two would share both."""
    columns = _line_numbers([x for x, _ in centres])
    rows = _line_numbers([y for _, y in centres])
    cells = list(zip(columns, rows, strict=True))
    return cells if len(set(cells)) == len(cells) else None


def _line_numbers(coordinates: list[float]) -> list[int]:
    """Numbers these coordinates from the least up, and gives one number to those that are nearly equal."""
    line_starts: list[float] = []
    number_of = {}
    for coordinate in sorted(coordinates):
        if not line_starts or coordinate - line_starts[-1] > _NEARLY_IN_LINE:
            line_starts.append(coordinate)
        number_of[coordinate] = len(line_starts)
    return [number_of[coordinate] for coordinate in coordinates]
