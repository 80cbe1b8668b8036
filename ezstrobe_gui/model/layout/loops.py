"""Finds the backbone of a diagram: the round that a resource makes, or else the way that the work flows."""

import math
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from itertools import islice

from ..diagram import Diagram
from ..elements import Node
from ..resources.routes import resources_of
from ..scope import Scope
from .layered import Cell, Edge, back_and_forth

_SHORTEST_BACKBONE = 4
_MOST_PATHS_TRIED = 5000
_MOST_IN_A_ROW = (7, 4)
"""A line is tried with each of these limits."""
_MOST_ROWS_OF_A_RING = 5
_FEW_ENCLOSED = 4
"""With more nodes than this to enclose, rings are tried that are wider than the loop needs."""
_MOST_SPARE_COLUMNS = 3
_SIDES = 4


def longest_loop(diagram: Diagram, nodes: Sequence[Node], edges: Sequence[Edge]) -> list[int]:
    """Gives the longest round of a resource as indices in `nodes`, from its home on. It is empty if none goes far."""
    index_of = {node.key: index for index, node in enumerate(nodes)}
    longest: list[int] = []
    for home_key, route in resources_of(Scope(diagram)).routes.items():
        if home_key not in index_of:
            continue
        on_route = {index_of[key] for key in route.drawn_by(diagram) if key in index_of}
        for cycle in _cycles_through(index_of[home_key], on_route, edges):
            if len(cycle) > len(longest):
                longest = cycle
    return longest if len(longest) >= _SHORTEST_BACKBONE else []


def _cycles_through(start: int, within: Container[int], edges: Sequence[Edge]) -> Iterator[list[int]]:
    onward = defaultdict(list)
    for source, target in edges:
        if source in within and target in within:
            onward[source].append(target)
    for path in islice(_paths([start], onward), _MOST_PATHS_TRIED):
        if start in onward[path[-1]]:
            yield path


def _paths(starts: Iterable[int], onward: Mapping[int, list[int]]) -> Iterator[list[int]]:
    """Yields each path from these nodes that comes to no node twice, depth first."""
    paths = [[node] for node in starts]
    while paths:
        path = paths.pop()
        yield path
        for node in onward.get(path[-1], ()):
            if node not in path:
                paths.append([*path, node])


def rings(loop: Sequence[int], enclosed: int) -> Iterator[dict[int, Cell]]:
    """Yields ways to draw a loop clockwise, with the home on the left. `enclosed` other nodes may want to be inside."""
    spare_columns = _MOST_SPARE_COLUMNS if enclosed > _FEW_ENCLOSED else 0
    for rows in range(2, _MOST_ROWS_OF_A_RING + 1):
        # A ring has 2 × (columns + rows - 2) cells.
        fewest_columns = max(2, math.ceil(len(loop) / 2) - rows + 2)
        for columns in range(max(fewest_columns, rows), fewest_columns + spare_columns + 1):
            cells_inside = (rows - 2) * (columns - 2)
            if cells_inside <= 2 * enclosed:
                yield _ring(loop, columns, rows)


def _ring(loop: Sequence[int], columns: int, rows: int) -> dict[int, Cell]:
    """Spreads a loop around the edge of a grid, with a node in each corner."""
    # A cell is a complex number here: column + row·i.
    right = columns - 1
    bottom = rows - 1
    corners = [0j, complex(right, 0), complex(right, bottom), complex(0, bottom)]
    sides = [corners[(index + 1) % _SIDES] - corners[index] for index in range(_SIDES)]
    counts = [1] * _SIDES
    for _ in range(len(loop) - _SIDES):
        roomiest = max(range(_SIDES), key=lambda index: abs(sides[index]) / counts[index])
        counts[roomiest] += 1
    cells = []
    for corner, side, count in zip(corners, sides, counts, strict=True):
        direction = side / abs(side)
        for step in range(count):
            cell = corner + direction * round(abs(side) * step / count)
            cells.append((int(cell.real), int(cell.imag)))
    # The first activity takes the top left corner, which leaves the home just below it.
    home_last = [*loop[1:], loop[0]]
    return dict(zip(home_last, cells, strict=True))


def longest_flow(edges: Sequence[Edge]) -> list[int]:
    """Finds the longest path. It leaves out a Queue that only lends to one activity, whose links run both ways."""
    onward = defaultdict(list)
    for source, target in edges:
        if (target, source) not in edges:
            onward[source].append(target)
    paths = islice(_paths(list(onward), onward), _MOST_PATHS_TRIED)
    return max(paths, key=len, default=[])


def lines(flow: Sequence[int]) -> Iterator[dict[int, Cell]]:
    """Yields ways to draw a path from left to right, and back along the next row if it is long."""
    if len(flow) < _SHORTEST_BACKBONE:
        return
    widths = set()
    for most in _MOST_IN_A_ROW:
        rows = math.ceil(len(flow) / most)
        widths.add(math.ceil(len(flow) / rows))
    for width in sorted(widths, reverse=True):
        cells = {node: back_and_forth(index, width) for index, node in enumerate(flow)}
        yield cells
        if len(flow) > width:
            # The same again, with a free row between each two.
            yield {node: (column, 2 * row) for node, (column, row) in cells.items()}
