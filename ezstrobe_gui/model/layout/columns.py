"""Orders and spaces the nodes in each column of a network that flows from left to right."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate, pairwise
from statistics import fmean, median
from typing import NamedTuple

from .layered import Edge

Neighbours = dict[int, list[int]]
"""For each node, those that it is linked to on one side."""

_MOST_WAYPOINTS = 20_000
_MOST_NODES_SWEPT = 12_000
"""A larger network gets fewer sweeps, so that they visit about this many nodes in all."""
_FEWEST_SWEEPS = 2


class Placing(NamedTuple):
    """How far down each node of a network lies, and where its long links pass."""

    ys: list[float]
    lanes: dict[Edge, list[float]]
    """Where a link passes each column between its ends, clear of the nodes there."""


def drawn_together(columns: Sequence[int], edges: Sequence[Edge]) -> list[int]:
    """Gives the nodes new columns. A node moves right, up to what follows it, where that shortens its links."""
    moved = list(columns)
    followers = defaultdict(list)
    links_in = [0] * len(columns)
    for source, target in edges:
        followers[source].append(target)
        links_in[target] += 1
    for node in sorted(followers, key=lambda node: -columns[node]):
        if len(followers[node]) > links_in[node]:
            nearest_follower = min(moved[target] for target in followers[node])
            moved[node] = max(moved[node], nearest_follower - 1)
    return moved


def in_columns(
    columns: Sequence[int], edges: Sequence[Edge], heights: Sequence[float], lane: float, sweeps: int = 12
) -> Placing:
    """Places the nodes within the columns that they are given, by Sugiyama's method.

    Each height includes the gap to the next node, and `lane` is the height that a passing link needs.
    """
    column_of = list(columns)
    height_of = list(heights)
    forward = [(source, target) for source, target in dict.fromkeys(edges) if columns[source] < columns[target]]
    waypoints_needed = sum(columns[target] - columns[source] - 1 for source, target in forward)
    has_lanes = waypoints_needed <= _MOST_WAYPOINTS
    # A long link gets a waypoint in each column that it passes, which is then placed like any node.
    waypoints: dict[Edge, range] = {}
    left: Neighbours = defaultdict(list)
    right: Neighbours = defaultdict(list)
    for source, target in forward:
        passed = range(columns[source] + 1, columns[target])
        if passed and not has_lanes:
            continue
        points = range(len(column_of), len(column_of) + len(passed))
        waypoints[source, target] = points
        column_of += passed
        height_of += [lane] * len(passed)
        for before, after in pairwise((source, *points, target)):
            right[before].append(after)
            left[after].append(before)

    affordable_sweeps = _MOST_NODES_SWEPT // max(1, len(column_of))
    sweeps = max(_FEWEST_SWEEPS, min(sweeps, affordable_sweeps))
    layers = _untangled(_layers(column_of), left, right, sweeps)
    ys = _levelled(layers, left, right, height_of, sweeps)
    top = min(ys, default=0)
    ys = [y - top for y in ys]
    lanes = {edge: [ys[point] for point in points] for edge, points in waypoints.items()}
    return Placing(ys[: len(columns)], lanes)


def _layers(column_of: list[int]) -> list[list[int]]:
    """Lists the nodes of each column."""
    last_column = max(column_of, default=-1)
    layers: list[list[int]] = [[] for _ in range(last_column + 1)]
    for node, column in enumerate(column_of):
        layers[column].append(node)
    return layers


def _sweep(
    number: int, layers: list[list[int]], left: Neighbours, right: Neighbours
) -> tuple[list[list[int]], Neighbours]:
    """Gives the layers in the order of this sweep, and the neighbours on the side that it comes from.

    The sweeps go from the left and from the right by turns.
    """
    if number % 2 == 0:
        return layers, left
    return layers[::-1], right


def _untangled(layers: list[list[int]], left: Neighbours, right: Neighbours, sweeps: int) -> list[list[int]]:
    """Sorts the nodes of each layer in sweep after sweep, and gives the order in which the fewest links cross."""
    rank = {node: index for layer in layers for index, node in enumerate(layer)}
    best = layers
    fewest_crossings = math.inf
    for number in range(sweeps):
        in_turn, neighbours = _sweep(number, layers, left, right)
        for layer in in_turn:
            _sort_by_neighbours(layer, neighbours, rank)
        crossings = sum(_crossings(layer, right, rank) for layer in layers)
        if crossings < fewest_crossings:
            fewest_crossings = crossings
            best = [list(layer) for layer in layers]
    return best


def _sort_by_neighbours(layer: list[int], neighbours: Neighbours, rank: dict[int, int]) -> None:
    """Sorts a layer by the mean rank of each node's neighbours, and notes the new ranks. A node with none stays."""

    def mean_rank(node: int) -> float:
        return fmean([rank[other] for other in neighbours[node]])

    places = [index for index, node in enumerate(layer) if neighbours[node]]
    linked = sorted((layer[index] for index in places), key=mean_rank)
    for index, node in zip(places, linked, strict=True):
        layer[index] = node
        rank[node] = index


def _crossings(layer: list[int], right: Neighbours, rank: dict[int, int]) -> int:
    """Counts the crossings among the links that leave a layer. A link crosses each earlier one that ends lower."""
    count = 0
    earlier_ends: list[int] = []
    for node in layer:
        for end in sorted(rank[other] for other in right[node]):
            position = bisect_right(earlier_ends, end)
            count += len(earlier_ends) - position
            earlier_ends.insert(position, end)
    return count


def _levelled(
    layers: list[list[int]], left: Neighbours, right: Neighbours, heights: list[float], sweeps: int
) -> list[float]:
    """Gives the y of each node, which is as level with its neighbours as the others in its column allow."""
    if sweeps % 2 == 0:
        sweeps += 1  # The last sweep is to come from the left.
    ys = [0.0] * len(heights)

    def wanted_y(node: int, neighbours: Neighbours) -> float:
        if not neighbours[node]:
            return ys[node]
        return median(ys[other] for other in neighbours[node])

    for number in range(sweeps):
        in_turn, neighbours = _sweep(number, layers, left, right)
        for layer in in_turn:
            wanted = [wanted_y(node, neighbours) for node in layer]
            allowed = _kept_apart(wanted, [heights[node] for node in layer])
            for node, y in zip(layer, allowed, strict=True):
                ys[node] = y
    return ys


def _kept_apart(wanted: list[float], heights: list[float]) -> list[float]:
    """Gives the places nearest to the wanted ones that keep the order and do not overlap.

    Each node is shifted from where it would lie in a tight stack. Nodes that collide form a block, with one shift.
    """
    stacked = [bottom - height / 2 for bottom, height in zip(accumulate(heights), heights, strict=True)]
    # Each block has the sum of the shifts that its nodes want, and the number of those nodes.
    blocks: list[tuple[float, int]] = []
    for y, stacked_y in zip(wanted, stacked, strict=True):
        total = y - stacked_y
        count = 1
        while blocks:
            total_above, count_above = blocks[-1]
            if total_above / count_above <= total / count:
                break
            blocks.pop()
            total += total_above
            count += count_above
        blocks.append((total, count))
    shifts = []
    for total, count in blocks:
        shifts += [total / count] * count
    return [shift + stacked_y for shift, stacked_y in zip(shifts, stacked, strict=True)]
