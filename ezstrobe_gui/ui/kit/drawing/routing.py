"""Finds the line that a link takes: straight if it can, bowed beside a twin, and around what is in its way.

Twins are links that join the same two nodes.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from .detours import shortest_detour
from .geometry import Box, length, pair, unit
from .outlines import edge_towards

_BOW = 46
_CLEARANCE = 7
_WIDE_BERTH = 22
"""How wide of a node a link passes."""
_NARROW_BERTH = 6
"""How wide of a node a link passes in a narrow gap."""
_FEW_OBSTACLES = 9
_MANY_OBSTACLES = 45
_SHORT_DETOUR = 1.5
"""A detour is good enough if it is less than so many times as long as the direct line."""

_CORNER_RADIUS = 26
_WIDEST_RADIUS = 1e9
_STEPS_ROUND_A_CORNER = tuple(step / 10 for step in range(11))

_LOOP_HEIGHT = 38
_LOOP_HEIGHT_PER_LANE = 24
_HALF_A_LOOP = 34

Line = tuple[complex, ...]
Obstacles = Callable[[Box], Sequence[Box]]
"""Gives the boxes that a link must avoid in and near an area."""


class End(NamedTuple):
    """The shape and the place of the node at one end of a link."""

    kind: str
    box: Box


def route(source: End, target: End, bends: Line, lane: float, obstacles: Obstacles, *, thorough: bool = True) -> Line:
    """Gives the line of a link. If the user has given it bends, it follows them.

    `lane` is 0 for a lone link, and otherwise says how far to its left a twin keeps. Unless the search is `thorough`,
    it soon gives up and goes straight, which keeps a huge drawing quick.
    """
    if bends:
        return _smooth(source, target, bends, _CORNER_RADIUS)
    if source == target:
        return _loop(source, lane)
    direct = _direct(source, target, lane)
    blocking = _blocking(direct, obstacles, source, target)
    if not blocking:
        return direct

    most_obstacles = _MANY_OBSTACLES if thorough else _FEW_OBSTACLES
    berths = [_WIDE_BERTH, _NARROW_BERTH] if thorough else [_WIDE_BERTH]
    extra_berth = _extra_berth(source, target, lane)
    detours = []
    for berth in berths:
        detour = _way_round(source, target, blocking, obstacles, berth + extra_berth, most_obstacles)
        if detour:
            detours.append(detour)
            if length(detour) < _SHORT_DETOUR * length(direct):
                break
    return min(detours, key=length, default=direct)


def _loop(node: End, lane: float) -> Line:
    """Gives the line of a link from a node to itself, which arches over the node."""
    rise = node.box.height / 2 + _LOOP_HEIGHT + _LOOP_HEIGHT_PER_LANE * lane
    top = node.box.centre - 1j * rise
    return _smooth(node, node, (top - _HALF_A_LOOP, top + _HALF_A_LOOP), _CORNER_RADIUS)


def _direct(source: End, target: End, lane: float) -> Line:
    """Gives the line that heeds no obstacles. It is straight for a lone link, and bowed for a twin."""
    if not lane:
        return _smooth(source, target, (), _WIDEST_RADIUS)
    start = source.box.centre
    end = target.box.centre
    leaves = edge_towards(source.kind, source.box, end)
    arrives = edge_towards(target.kind, target.box, start)
    middle = (leaves + arrives) / 2
    to_the_right = 1j * unit(end - start)
    bend = middle - to_the_right * 2 * _BOW * lane
    return _smooth(source, target, (bend,), _WIDEST_RADIUS)


def _extra_berth(source: End, target: End, lane: float) -> float:
    """Gives the extra room that keeps twins apart as they go round the same thing, whichever way each of them runs."""
    if not lane:
        return 0
    runs_forwards = pair(source.box.centre) < pair(target.box.centre)
    lane_seen_forwards = lane if runs_forwards else -lane
    return max(0, 16 + 32 * lane_seen_forwards)


def _way_round(
    source: End, target: End, blocking: tuple[Box, ...], obstacles: Obstacles, berth: float, most_obstacles: int
) -> Line | None:
    """Finds a line past all obstacles, or gives None. It learns of each only when a trial line meets it."""
    while len(blocking) <= most_obstacles:
        corners = shortest_detour(source.box.centre, target.box.centre, blocking, berth)
        if corners is None:
            return None
        line = _smooth(source, target, corners, _CORNER_RADIUS)
        newly_met = [box for box in _blocking(line, obstacles, source, target) if box not in blocking]
        if not newly_met:
            return line
        blocking += tuple(newly_met)
    return None


def _blocking(line: Line, obstacles: Obstacles, source: End, target: End) -> tuple[Box, ...]:
    """Gives the obstacles that a line crosses, grown by the clearance. One that covers an end cannot be avoided."""
    crossed = []
    for obstacle in obstacles(Box.around(line).grown(_CLEARANCE)):
        box = obstacle.grown(_CLEARANCE)
        covers_an_end = box.contains(source.box.centre) or box.contains(target.box.centre)
        if not covers_an_end and box.is_crossed_by(line):
            crossed.append(box)
    return tuple(crossed)


@lru_cache(maxsize=1 << 14)
def _smooth(source: End, target: End, corners: Line, radius: float) -> Line:
    """Gives the line from outline to outline by way of the corners, each of which is rounded."""
    after_source = corners[0] if corners else target.box.centre
    before_target = corners[-1] if corners else source.box.centre
    first = edge_towards(source.kind, source.box, after_source)
    last = edge_towards(target.kind, target.box, before_target)
    points = (first, *corners, last)
    # Two corners must share the leg between them, but a lone corner may use nearly all of both its legs.
    share_of_leg = 0.98 if len(corners) == 1 else 0.5

    def towards(corner: complex, neighbour: complex) -> complex:
        leg = neighbour - corner
        return corner + unit(leg) * min(radius, abs(leg) * share_of_leg)

    line = [first]
    for index, corner in enumerate(corners, start=1):
        curve_start = towards(corner, points[index - 1])
        curve_end = towards(corner, points[index + 1])
        line += _bezier(curve_start, corner, curve_end)
    line.append(last)
    return tuple(line)


def _bezier(start: complex, control: complex, end: complex) -> list[complex]:
    """Gives points along a quadratic Bézier curve."""
    points = []
    for done in _STEPS_ROUND_A_CORNER:
        left = 1 - done
        points.append(left**2 * start + 2 * done * left * control + done**2 * end)
    return points
