"""Finds the backbone of a diagram: the round that a resource makes, or else the way that the work flows."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice

from ..diagram import Diagram
from ..elements import Node
from ..resources.routes import resources_of
from ..scope import Scope
from .layered import Cell

_SHORTEST = 4
_IN_A_ROW = (7, 4)
_MOST_STEPS = 5000


def longest_loop(diagram: Diagram, nodes: Sequence[Node], edges: Sequence[tuple[int, int]]) -> list[int]:
    """Positions in `nodes`, from a resource's home onwards. It is empty if no resource goes far."""
    number = {node.key: index for index, node in enumerate(nodes)}
    longest: list[int] = []
    for home, route in resources_of(Scope(diagram)).routes.items():
        if (start := number.get(home)) is not None:
            on_route = {number[key] for key in route.drawn_by(diagram) if key in number}
            onward = defaultdict(list)
            for source, target in edges:
                if source in on_route and target in on_route:
                    onward[source].append(target)
            cycles = (path for path in islice(_paths([start], onward), _MOST_STEPS) if start in onward[path[-1]])
            longest = max([longest, *cycles], key=len)
    return longest if len(longest) >= _SHORTEST else []


def _paths(starts: Iterable[int], onward: Mapping[int, list[int]]) -> Iterator[list[int]]:
    """Depth first. None comes to a node twice."""
    paths = [[node] for node in starts]
    while paths:
        path = paths.pop()
        yield path
        paths += ([*path, node] for node in onward.get(path[-1], ()) if node not in path)


def rings(loop: Sequence[int], enclosed: int) -> Iterator[dict[int, Cell]]:
    """Ways to draw it clockwise, with the home on the left. `enclosed` other nodes may want to be inside."""
    for rows in range(2, 6):
        least = max(2, math.ceil(len(loop) / 2) - rows + 2)
        for columns in range(max(least, rows), least + (4 if enclosed > 4 else 1)):
            if (rows - 2) * (columns - 2) <= 2 * enclosed:
                yield _ring(loop, columns, rows)


def _ring(loop: Sequence[int], columns: int, rows: int) -> dict[int, Cell]:
    corners = [0j, complex(columns - 1, 0), complex(columns - 1, rows - 1), complex(0, rows - 1)]
    sides = [corners[(side + 1) % 4] - corners[side] for side in range(4)]
    counts = [1] * 4
    for _ in loop[4:]:
        counts[max(range(4), key=lambda side: abs(sides[side]) / counts[side])] += 1
    cells = [
        corner + side / abs(side) * round(abs(side) * step / count)
        for corner, side, count in zip(corners, sides, counts, strict=True)
        for step in range(count)
    ]
    # The first activity takes the top left corner, which leaves the home just below it.
    return {node: (int(cell.real), int(cell.imag)) for node, cell in zip([*loop[1:], loop[0]], cells, strict=True)}


def longest_flow(edges: Sequence[tuple[int, int]]) -> list[int]:
    """It leaves out a Queue that only lends to one activity, whose links run both ways."""
    onward = defaultdict(list)
    for source, target in edges:
        if (target, source) not in edges:
            onward[source].append(target)
    return max(islice(_paths(onward, onward), _MOST_STEPS), key=len, default=[])


def lines(flow: Sequence[int]) -> Iterator[dict[int, Cell]]:
    """From left to right, and back along the next row if it is long."""
    counts = {math.ceil(len(flow) / math.ceil(len(flow) / most)) for most in _IN_A_ROW if len(flow) >= _SHORTEST}
    for columns in sorted(counts, reverse=True):
        places = (divmod(step, columns) for step in range(len(flow)))
        cells = [(columns - 1 - column if row % 2 else column, row) for row, column in places]
        for down in (1, 2) if len(flow) > columns else (1,):
            yield {node: (column, row * down) for node, (column, row) in zip(flow, cells, strict=True)}
