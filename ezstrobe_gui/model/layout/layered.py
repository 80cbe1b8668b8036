"""Sugiyama's layers, left to right, for graphs too large to anneal."""

import math
from collections import defaultdict
from collections.abc import Sequence

Cell = tuple[int, int]
"""A column and a row."""

_MOST_EDGES = 1500


def in_layers(count: int, edges: Sequence[tuple[int, int]]) -> list[Cell]:
    cells: dict[int, Cell] = {}
    top = 0
    for layers in _components(edges) if len(edges) <= _MOST_EDGES else ():
        height = max(map(len, layers))
        for column, layer in enumerate(layers):
            cells |= {node: (column, top + (height - len(layer)) // 2 + row) for row, node in enumerate(layer)}
        top += height
    # What is left goes in a square, back and forth, so that a chain's neighbours stay neighbours.
    rest = [node for node in dict.fromkeys([*(n for edge in edges for n in edge), *range(count)]) if node not in cells]
    width = math.isqrt(len(rest)) + 1
    for index, node in enumerate(rest):
        row, column = divmod(index, width)
        cells[node] = width - 1 - column if row % 2 else column, top + row
    return [cells[node] for node in range(count)]


def _components(edges: Sequence[tuple[int, int]]) -> list[list[list[int]]]:
    """For each connected part its layers, and for each layer its nodes in order."""
    from fast_sugiyama import from_edges

    one_way = list({frozenset(edge): edge for edge in reversed(edges)}.values())[::-1]
    components = []
    for positions, *_ in from_edges(one_way, dummy_vertices=False, check_layout=False) if one_way else ():
        layers = defaultdict(list)
        for node, (_, depth) in sorted(positions, key=lambda entry: entry[1]):
            layers[depth].append(int(node))
        components.append([layers[depth] for depth in sorted(layers, reverse=True)])
    return components
