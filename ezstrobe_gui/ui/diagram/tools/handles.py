"""The small things to grab: arrows round the node under the mouse, and the ends and bends of a selected link."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPolygonF

from ....model.elements import Link, Node
from ...kit import theme
from ...kit.drawing.geometry import to_qt
from ...kit.drawing.strokes import paint_dot, pen
from .catalogue import SELECT
from .surface import Surface

# In pixels, so that they are as easy to hit at any zoom.
_RADIUS = 8
_DISTANCE = 11
_REACH = 24
_CHEVRON = (-1.3 - 3.6j, 2.3, -1.3 + 3.6j)

SOURCE = -1
TARGET = -2


class Handle(NamedTuple):
    centre: complex
    element: Node | Link
    which: int = 0
    """For a link, the index of a bend, or SOURCE or TARGET."""
    direction: complex = 0


class Handles:
    def __init__(self, canvas: Surface) -> None:
        self._canvas = canvas
        self._hovered: int | None = None
        self._hot: Handle | None = None

    def hover(self, point: complex | None) -> None:
        canvas = self._canvas
        before = (self._hovered, self._hot)
        self._hovered = None if point is None else self._node_near(point)
        self._hot = None if point is None else self.at(point)
        if before != (self._hovered, self._hot):
            canvas.mirror.with_arrows = self._hovered
            canvas.viewport().setCursor(Qt.CursorShape.CrossCursor if self._hot else canvas.tool.cursor)
            canvas.viewport().update()

    def _node_near(self, point: complex) -> int | None:
        """The node that shows its arrows keeps them. Otherwise a label comes first, so that it can be clicked."""
        drawing = self._canvas.mirror.drawing
        reach = _REACH / self._canvas.zoom
        if inside := drawing.figure_at(point):
            return inside
        held = drawing.figures.get(self._hovered or 0)
        if held and held.box.grown(reach).contains(point):
            return self._hovered
        hit = drawing.hit(point, 0)
        return None if hit and hit.on_label else drawing.figure_at(point, reach)

    def all(self) -> list[Handle]:
        canvas = self._canvas
        handles = []
        drawing = canvas.mirror.drawing
        chosen = canvas.document.selection
        if canvas.tool is not SELECT:
            return []
        link = drawing.diagram.element(chosen[0]) if len(chosen) == 1 and chosen[0] in drawing.lines else None
        if isinstance(link, Link):
            line = drawing.lines[link.key]
            handles += [Handle(line[0], link, SOURCE), Handle(line[-1], link, TARGET)]
            handles += [Handle(complex(*bend), link, index) for index, bend in enumerate(link.bends)]
        node = drawing.diagram.element(self._hovered or 0)
        if isinstance(node, Node) and node.key in drawing.figures:
            box = drawing.figures[node.key].box
            for direction in (1, 1j, -1, -1j):
                centre = box.edge_towards(box.centre + direction) + direction * _DISTANCE / canvas.zoom
                handles.append(Handle(centre, node, direction=direction))
        return handles

    def at(self, point: complex) -> Handle | None:
        within = [handle for handle in self.all() if abs(handle.centre - point) * self._canvas.zoom <= _RADIUS + 2]
        return min(within, key=lambda handle: abs(handle.centre - point), default=None)

    def paint(self, painter: QPainter) -> None:
        colours = theme.current()
        pixel = 1 / self._canvas.zoom
        for handle in self.all():
            is_hot = handle == self._hot
            radius = _RADIUS if handle.direction else 4.5
            fill, ink = (colours.accent, colours.on_accent) if is_hot else (colours.surface, colours.accent)
            paint_dot(painter, handle.centre, radius * pixel, fill, colours.accent, 1.4 * pixel)
            if handle.direction:
                chevron = (handle.centre + handle.direction * pixel * point for point in _CHEVRON)
                painter.setPen(pen(ink, 1.7 * pixel))
                painter.drawPolyline(QPolygonF([to_qt(point) for point in chevron]))
