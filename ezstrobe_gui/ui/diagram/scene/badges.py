"""Marks each element that has a problem."""

from collections import defaultdict
from collections.abc import Sequence

from PySide6.QtGui import QPainter

from ....model.checks import Problem
from ...kit import theme
from ...kit.drawing.geometry import Box, along
from ...kit.drawing.lettering import Style, write
from ...kit.drawing.strokes import paint_dot
from .layer import Layer
from .mirror import Mirror

_RADIUS = 9


class ProblemBadges(Layer):
    """Paints a round "!" on each element that has a problem, and tells the problems in a tooltip."""

    def __init__(self, mirror: Mirror) -> None:
        super().__init__(mirror)
        self._problems: dict[int, list[Problem]] = {}
        """The problems of each element, by its key."""

    def show(self, problems: Sequence[Problem]) -> None:
        self._problems = defaultdict(list)
        for problem in problems:
            if not problem.dismissed:
                self._problems[problem.element.key].append(problem)

    def paint(self, painter: QPainter, area: Box) -> None:
        colours = theme.current()
        wider_area = area.grown(_RADIUS)
        for key, problems in self._problems.items():
            centre = self._centre(key)
            if centre is not None and wider_area.contains(centre):
                fill = colours.error if problems[0].is_error else colours.warning
                paint_dot(painter, centre, _RADIUS, fill, colours.canvas, thickness=2)
                write(painter, centre, "!", Style.NAME, colours.canvas)

    def tip(self, point: complex, key: int | None) -> str:
        owner = self._owner_of_badge_at(point)
        if owner is None:
            owner = key
        if owner not in self._problems:
            return ""
        return "\n".join(problem.message for problem in self._problems[owner])

    def _owner_of_badge_at(self, point: complex) -> int | None:
        for key in self._problems:
            centre = self._centre(key)
            if centre is not None and abs(centre - point) <= _RADIUS:
                return key
        return None

    def _centre(self, key: int) -> complex | None:
        """Gives the place of an element's badge: at the top right of its figure or its label, or else on its line."""
        mirror = self.mirror
        if key in mirror.figures:
            box = mirror.figures[key].part.box
            return box.edge_towards(box.centre + complex(box.width, -box.height))
        if key in mirror.labels:
            box = mirror.labels[key].part.box
            return box.centre + complex(box.width / 2 + 5, -box.height / 2 - 2)
        if key in mirror.lines:
            return along(mirror.lines[key].part, 0.5)
        return None
