"""The line that a link takes: straight if it can, bowed beside a twin, and around what is in its way."""

import heapq
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from .geometry import Box, length, pair, unit
from .outlines import edge_towards

_BOW = 46
_CLEARANCE = 7
_BERTHS = (22, 6)
"""How wide of a node a link passes: the second is for narrow gaps."""
_FEW_OBSTACLES = 9
_MANY_OBSTACLES = 45
_SHORT_DETOUR = 1.5
_ROUNDING = 26

Line = tuple[complex, ...]
Obstacles = Callable[[Box], Sequence[Box]]


class End(NamedTuple):
    kind: str
    box: Box


def route(source: End, target: End, bends: Line, lane: float, obstacles: Obstacles, *, thorough: bool = True) -> Line:
    """`lane` is 0 for a lone link, and otherwise says how far to its left it keeps.

    Unless it is thorough, it soon gives up and goes straight, which keeps a huge drawing quick.
    """
    start = source.box.centre
    end = target.box.centre
    if bends:
        return _smooth(source, target, bends, _ROUNDING)
    if source == target:
        top = start - 1j * (source.box.height / 2 + 38 + 24 * lane)
        return _smooth(source, target, (top - 34, top + 34), _ROUNDING)
    middle = (edge_towards(*source, end) + edge_towards(*target, start)) / 2
    bow = (middle - 1j * unit(end - start) * 2 * _BOW * lane,) if lane else ()
    direct = _smooth(source, target, bow, 1e9)
    blocking = _blocking(direct, obstacles, (start, end))
    if not blocking:
        return direct
    # Twins that go round the same thing keep apart, whichever way each of them runs.
    apart = max(0, 16 + 32 * lane * (1 if pair(start) < pair(end) else -1)) * bool(lane)
    most, berths = (_MANY_OBSTACLES, _BERTHS) if thorough else (_FEW_OBSTACLES, _BERTHS[:1])
    ways = []
    for berth in berths:
        if way := _way_round(source, target, blocking, obstacles, berth + apart, most):
            ways.append(way)
            if length(way) < _SHORT_DETOUR * length(direct):
                break
    return min(ways, key=length, default=direct)


def _way_round(
    source: End, target: End, blocking: tuple[Box, ...], obstacles: Obstacles, berth: float, most: int
) -> Line | None:
    """It learns of obstacles only as it meets them."""
    ends = source.box.centre, target.box.centre
    while len(blocking) <= most and (corners := _detour(*ends, blocking, berth)) is not None:
        line = _smooth(source, target, corners, _ROUNDING)
        more = [box for box in _blocking(line, obstacles, ends) if box not in blocking]
        if not more:
            return line
        blocking += tuple(more)
    return None


def _blocking(line: Line, obstacles: Obstacles, ends: Line) -> tuple[Box, ...]:
    near = (box.grown(_CLEARANCE) for box in obstacles(Box.around(line).grown(_CLEARANCE)))
    apart = (box for box in near if not any(map(box.contains, ends)))
    return tuple(box for box in apart if any(box.is_crossed(*leg) for leg in pairwise(line)))


@lru_cache(maxsize=1 << 12)
def _detour(start: complex, end: complex, boxes: tuple[Box, ...], berth: float) -> Line | None:
    """The corners of the shortest way past the boxes, by A* over the points beside them."""
    beside = (point for box in boxes for point in _waypoints(box, berth))
    points = [end, *(point for point in beside if not any(box.contains(point) for box in boxes))]
    frontier: list[tuple[float, int, float, complex, Line]] = [(0, 0, 0, start, ())]
    reached = set()
    count = 0
    while frontier:
        _, _, travelled, here, path = heapq.heappop(frontier)
        # Most legs are never taken, so each is tested only when its turn comes.
        if here in reached or (path and any(box.is_crossed(path[-1], here) for box in boxes)):
            continue
        if here == end:
            return path[1:]
        reached.add(here)
        path = (*path, here)
        for point in points:
            if point not in reached:
                count += 1
                further = travelled + abs(point - here) + 15  # Each corner costs a little.
                heapq.heappush(frontier, (further + abs(end - point), count, further, point, path))
    return None


def _waypoints(box: Box, berth: float) -> list[complex]:
    if box.round:
        return [box.centre + (box.width / 2 + berth) * 1j ** (eighth / 2) for eighth in range(8)]
    return box.grown(berth * 0.7).corners


@lru_cache(maxsize=1 << 14)
def _smooth(source: End, target: End, corners: Line, radius: float) -> Line:
    """From outline to outline, with each corner rounded."""
    first = edge_towards(*source, corners[0] if corners else target.box.centre)
    last = edge_towards(*target, corners[-1] if corners else source.box.centre)
    points = (first, *corners, last)
    line = [first]
    for index, corner in enumerate(corners):
        back = points[index] - corner
        on = points[index + 2] - corner
        share = 0.98 if len(corners) == 1 else 0.5
        entry, leave = (corner + unit(leg) * min(radius, abs(leg) * share) for leg in (back, on))
        line += [(1 - t) ** 2 * entry + 2 * t * (1 - t) * corner + t**2 * leave for t in (n / 10 for n in range(11))]
    return *line, last
