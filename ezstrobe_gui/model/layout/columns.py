"""Orders and spaces the nodes in each column of a network that flows from left to right."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate, pairwise
from statistics import fmean, median
from typing import NamedTuple

Edge = tuple[int, int]

_MOST_WAYPOINTS = 20_000
_EFFORT = 12_000


class Placing(NamedTuple):
    ys: list[float]
    lanes: dict[Edge, list[float]]
    """Where a link passes each column between its ends, clear of the nodes there."""


def drawn_together(columns: Sequence[int], edges: Sequence[Edge]) -> list[int]:
    """A node moves right, up to what follows it, where that shortens its links."""
    moved = list(columns)
    after = defaultdict(list)
    before = [0] * len(columns)
    for source, target in edges:
        after[source].append(target)
        before[target] += 1
    for node in sorted(after, key=lambda node: -columns[node]):
        if len(after[node]) > before[node]:
            moved[node] = max(moved[node], min(moved[target] for target in after[node]) - 1)
    return moved


def in_columns(
    columns: Sequence[int], edges: Sequence[Edge], heights: Sequence[float], lane: float, sweeps: int = 12
) -> Placing:
    """Sugiyama's method, for columns that are given. Heights include the gap, and `lane` is a passing link's."""
    column_of = list(columns)
    height_of = list(heights)
    forward = [edge for edge in dict.fromkeys(edges) if columns[edge[0]] < columns[edge[1]]]
    has_lanes = sum(columns[target] - columns[source] - 1 for source, target in forward) <= _MOST_WAYPOINTS
    waypoints: dict[Edge, range] = {}
    left = defaultdict(list)
    right = defaultdict(list)
    for source, target in forward:
        passed = range(columns[source] + 1, columns[target])
        if has_lanes or not passed:
            waypoints[source, target] = range(len(column_of), len(column_of) + len(passed))
            column_of += passed
            height_of += [lane] * len(passed)
            for a, b in pairwise((source, *waypoints[source, target], target)):
                right[a].append(b)
                left[b].append(a)
    layers: list[list[int]] = [[] for _ in range(max(column_of, default=-1) + 1)]
    for node, column in enumerate(column_of):
        layers[column].append(node)
    sweeps = max(2, min(sweeps, _EFFORT // max(1, len(column_of))))
    layers = _untangled(layers, left, right, sweeps)
    ys = _levelled(layers, left, right, height_of, sweeps)
    top = min(ys, default=0)
    lanes = {edge: [ys[point] - top for point in points] for edge, points in waypoints.items()}
    return Placing([y - top for y in ys[: len(columns)]], lanes)


Neighbours = dict[int, list[int]]


def _untangled(layers: list[list[int]], left: Neighbours, right: Neighbours, sweeps: int) -> list[list[int]]:
    rank = {node: index for layer in layers for index, node in enumerate(layer)}
    tried = []
    for sweep in range(sweeps):
        side = right if sweep % 2 else left
        for layer in layers[:: -1 if sweep % 2 else 1]:
            # One with no neighbour on that side keeps its place.
            tied = iter(sorted((n for n in layer if side[n]), key=lambda n: fmean(rank[m] for m in side[n])))
            layer[:] = [next(tied) if side[node] else node for node in layer]
            rank |= {node: index for index, node in enumerate(layer)}
        tried.append((sum(_crossings(layer, right, rank) for layer in layers), sweep, [list(each) for each in layers]))
    return min(tried)[2]


def _crossings(layer: list[int], right: Neighbours, rank: dict[int, int]) -> int:
    count = 0
    seen = list[int]()
    for end in (end for node in layer for end in sorted(rank[other] for other in right[node])):
        position = bisect_right(seen, end)
        count += len(seen) - position
        seen.insert(position, end)
    return count


def _levelled(
    layers: list[list[int]], left: Neighbours, right: Neighbours, heights: list[float], sweeps: int
) -> list[float]:
    """Each as level with its neighbours as the others in its column allow."""
    ys = [0.0] * len(heights)
    for sweep in range(sweeps | 1):
        side = right if sweep % 2 else left
        for layer in layers[:: -1 if sweep % 2 else 1]:
            wanted = [median(ys[other] for other in side[node]) if side[node] else ys[node] for node in layer]
            for node, y in zip(layer, _apart(wanted, [heights[node] for node in layer]), strict=True):
                ys[node] = y
    return ys


def _apart(wanted: list[float], heights: list[float]) -> list[float]:
    """The nearest places that keep the order and do not overlap: neighbours that collide move as one block."""
    offsets = [total - height / 2 for total, height in zip(accumulate(heights), heights, strict=True)]
    blocks: list[tuple[float, int]] = []
    for y, offset in zip(wanted, offsets, strict=True):
        total = y - offset
        count = 1
        while blocks and blocks[-1][0] / blocks[-1][1] > total / count:
            total = total + blocks[-1][0]
            count = count + blocks.pop()[1]
        blocks.append((total, count))
    shifts = (total / count for total, count in blocks for _ in range(count))
    return [shift + offset for shift, offset in zip(shifts, offsets, strict=True)]
