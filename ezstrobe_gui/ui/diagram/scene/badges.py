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
    def __init__(self, mirror: Mirror) -> None:
        super().__init__(mirror)
        self._problems: dict[int, list[Problem]] = {}

    def show(self, problems: Sequence[Problem]) -> None:
        self._problems = defaultdict(list)
        for problem in problems:
            if not problem.dismissed:
                self._problems[problem.element.key].append(problem)

    def paint(self, painter: QPainter, area: Box) -> None:
        colours = theme.current()
        for key, problems in self._problems.items():
            if (centre := self._centre(key)) is not None and area.grown(_RADIUS).contains(centre):
                fill = colours.error if problems[0].is_error else colours.warning
                paint_dot(painter, centre, _RADIUS, fill, colours.canvas, 2)
                write(painter, centre, "!", Style.NAME, colours.canvas)

    def tip(self, point: complex, key: int | None) -> str:
        on_badge = (k for k in self._problems if (c := self._centre(k)) is not None and abs(c - point) <= _RADIUS)
        return "\n".join(problem.message for problem in self._problems.get(next(on_badge, key) or 0, ()))

    def _centre(self, key: int) -> complex | None:
        mirror = self.mirror
        if key in mirror.figures:
            box = mirror.figures[key].part.box
            return box.edge_towards(box.centre + complex(box.width, -box.height))
        if key in mirror.labels:
            box = mirror.labels[key].part.box
            return box.centre + complex(box.width / 2 + 5, -box.height / 2 - 2)
        return along(mirror.lines[key].part, 0.5) if key in mirror.lines else None
