"""Places a graph that is too large to anneal in Sugiyama's layers, from left to right."""

import math
from collections import defaultdict
from collections.abc import Sequence

Cell = tuple[int, int]
"""A column and a row."""

Edge = tuple[int, int]
"""The indices of a link's source and target."""

_MOST_EDGES = 1500


def in_layers(count: int, edges: Sequence[Edge]) -> list[Cell]:
    """Gives a cell to each of `count` nodes. The connected parts of the graph lie one below another."""
    cells: dict[int, Cell] = {}
    top = 0
    components = _components(edges) if len(edges) <= _MOST_EDGES else []
    for layers in components:
        height = max(map(len, layers))
        for column, layer in enumerate(layers):
            first_row = top + (height - len(layer)) // 2
            for row, node in enumerate(layer, start=first_row):
                cells[node] = (column, row)
        top += height
    # What is left goes in a square, back and forth, so that a chain's neighbours stay neighbours.
    linked = [node for edge in edges for node in edge]
    linked_first = dict.fromkeys([*linked, *range(count)])
    rest = [node for node in linked_first if node not in cells]
    width = math.isqrt(len(rest)) + 1
    for index, node in enumerate(rest):
        column, row = back_and_forth(index, width)
        cells[node] = (column, top + row)
    return [cells[node] for node in range(count)]


def back_and_forth(index: int, width: int) -> Cell:
    """Gives the cell at this index along a path that fills rows from the left and from the right by turns."""
    row, column = divmod(index, width)
    if row % 2 == 1:
        column = width - 1 - column
    return column, row


def _components(edges: Sequence[Edge]) -> list[list[list[int]]]:
    """Gives the layers of each connected part, and for each layer its nodes in order."""
    from fast_sugiyama import from_edges

    if not edges:
        return []
    # Of two links that join the same nodes, the first is kept, in the place of the last.
    by_ends = {frozenset(edge): edge for edge in reversed(edges)}
    one_way = list(reversed(by_ends.values()))
    components = []
    for positions, *_ in from_edges(one_way, dummy_vertices=False, check_layout=False):
        layers = defaultdict(list)
        for node, (_, depth) in sorted(positions, key=lambda entry: entry[1]):
            layers[depth].append(int(node))
        components.append([layers[depth] for depth in sorted(layers, reverse=True)])
    return components
