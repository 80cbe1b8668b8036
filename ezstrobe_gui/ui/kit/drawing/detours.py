"""Finds the shortest way past some boxes, by an A* search over the points beside them."""

import heapq
from functools import lru_cache

from .geometry import Box

_COST_OF_A_CORNER = 15
_EIGHT_DIRECTIONS = tuple(1j ** (eighth / 2) for eighth in range(8))

Points = tuple[complex, ...]
_Entry = tuple[float, int, float, complex, Points]
"""A point that the search may go on from. It is a plain tuple because a search makes very many.

It holds the least that a whole way through the point can cost, a serial number that breaks ties, the cost so far,
the point, and the points before it.
"""


@lru_cache(maxsize=1 << 12)
def shortest_detour(start: complex, end: complex, boxes: tuple[Box, ...], berth: float) -> Points | None:
    """Gives the corners of the shortest way that passes about `berth` wide of the boxes, or None if there is none."""
    points = [end, *_free_waypoints(boxes, berth)]
    frontier: list[_Entry] = [(0, 0, 0, start, ())]
    reached = set()
    serial = 0
    while frontier:
        _, _, cost_so_far, here, path = heapq.heappop(frontier)
        if here in reached:
            continue
        # Most legs are never taken, so each is tested only when its turn comes.
        if path and any(box.is_crossed(path[-1], here) for box in boxes):
            continue
        if here == end:
            return path[1:]
        reached.add(here)
        path = (*path, here)
        for point in points:
            if point not in reached:
                serial += 1
                cost = cost_so_far + abs(point - here) + _COST_OF_A_CORNER
                heapq.heappush(frontier, (cost + abs(end - point), serial, cost, point, path))
    return None


def _free_waypoints(boxes: tuple[Box, ...], berth: float) -> list[complex]:
    """Gives the points beside the boxes that lie in none of them."""
    free = []
    for box in boxes:
        for point in _waypoints(box, berth):
            if not any(other.contains(point) for other in boxes):
                free.append(point)
    return free


def _waypoints(box: Box, berth: float) -> list[complex]:
    if box.round:
        radius = box.width / 2 + berth
        return [box.centre + radius * direction for direction in _EIGHT_DIRECTIONS]
    # A corner moves out along the diagonal, so this puts it about one berth away.
    return box.grown(berth * 0.7).corners
