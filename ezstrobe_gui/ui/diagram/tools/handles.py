"""Shows the small things to grab: arrows round the node under the mouse, and the ends and bends of a selected link."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPolygonF

from ....model.elements import Link, Node
from ...kit import theme
from ...kit.drawing.geometry import to_qt
from ...kit.drawing.strokes import paint_dot, pen
from .catalogue import SELECT
from .surface import Surface

# These sizes are in pixels, so that a handle is as easy to hit at any zoom.
_ARROW_RADIUS = 8
_DOT_RADIUS = 4.5
_GRAB_RADIUS = 10
_ARROW_DISTANCE = 11
_HOVER_REACH = 24
_CHEVRON = (-1.3 - 3.6j, 2.3, -1.3 + 3.6j)

_DIRECTIONS = (1, 1j, -1, -1j)
"""The arrows point right, down, left and up."""

SOURCE = -1
TARGET = -2


class Handle(NamedTuple):
    """Is an arrow beside a node, or a dot on a link."""

    centre: complex
    element: Node | Link
    which: int = 0
    """For a link, this is the index of a bend, or SOURCE or TARGET."""
    direction: complex = 0
    """For a node, this is the way in which the arrow points."""

    @property
    def is_bend(self) -> bool:
        return isinstance(self.element, Link) and self.which not in (SOURCE, TARGET)


class Handles:
    """Follows the mouse, and finds and paints the handles of one canvas."""

    def __init__(self, canvas: Surface) -> None:
        self._canvas = canvas
        self._hovered_node: int | None = None
        self._hovered_handle: Handle | None = None

    def hover(self, point: complex | None) -> None:
        """Notes where the mouse is. None means that it has left the canvas."""
        before = (self._hovered_node, self._hovered_handle)
        if point is None:
            self._hovered_node = None
            self._hovered_handle = None
        else:
            self._hovered_node = self._node_near(point)
            self._hovered_handle = self.at(point)
        if before == (self._hovered_node, self._hovered_handle):
            return
        canvas = self._canvas
        canvas.mirror.with_arrows = self._hovered_node
        cursor = Qt.CursorShape.CrossCursor if self._hovered_handle else canvas.tool.cursor
        canvas.viewport().setCursor(cursor)
        canvas.viewport().update()

    def _node_near(self, point: complex) -> int | None:
        """Gives the key of the node that should show its arrows.

        A node that shows them keeps them while the mouse is near. Otherwise a label comes first, to be clicked.
        """
        drawing = self._canvas.mirror.drawing
        reach = _HOVER_REACH / self._canvas.zoom
        if under_mouse := drawing.figure_at(point):
            return under_mouse
        if self._hovered_node in drawing.figures:
            box = drawing.figures[self._hovered_node].box
            if box.grown(reach).contains(point):
                return self._hovered_node
        hit = drawing.hit(point, tolerance=0)
        if hit and hit.on_label:
            return None
        return drawing.figure_at(point, reach)

    def all(self) -> list[Handle]:
        """Gives the handles that are shown. Only the Select tool has any."""
        if self._canvas.tool is not SELECT:
            return []
        return self._dots_of_selected_link() + self._arrows_of_hovered_node()

    def _dots_of_selected_link(self) -> list[Handle]:
        drawing = self._canvas.mirror.drawing
        selection = self._canvas.document.selection
        if len(selection) != 1 or selection[0] not in drawing.lines:
            return []
        link = drawing.diagram.element(selection[0])
        if not isinstance(link, Link):
            return []
        line = drawing.lines[link.key]
        ends = [Handle(line[0], link, SOURCE), Handle(line[-1], link, TARGET)]
        bends = [Handle(complex(*bend), link, index) for index, bend in enumerate(link.bends)]
        return ends + bends

    def _arrows_of_hovered_node(self) -> list[Handle]:
        drawing = self._canvas.mirror.drawing
        if self._hovered_node not in drawing.figures:
            return []
        node = drawing.diagram.element(self._hovered_node)
        if not isinstance(node, Node):
            return []
        box = drawing.figures[node.key].box
        arrows = []
        for direction in _DIRECTIONS:
            edge = box.edge_towards(box.centre + direction)
            centre = edge + direction * _ARROW_DISTANCE / self._canvas.zoom
            arrows.append(Handle(centre, node, direction=direction))
        return arrows

    def at(self, point: complex) -> Handle | None:
        """Gives the handle that a press at this point would grab."""

        def distance(handle: Handle) -> float:
            return abs(handle.centre - point)

        zoom = self._canvas.zoom
        in_reach = [handle for handle in self.all() if distance(handle) * zoom <= _GRAB_RADIUS]
        return min(in_reach, key=distance, default=None)

    def paint(self, painter: QPainter) -> None:
        colours = theme.current()
        pixel = 1 / self._canvas.zoom
        for handle in self.all():
            is_hovered = handle == self._hovered_handle
            fill = colours.accent if is_hovered else colours.surface
            ink = colours.on_accent if is_hovered else colours.accent
            radius = _ARROW_RADIUS if handle.direction else _DOT_RADIUS
            paint_dot(painter, handle.centre, radius * pixel, fill, colours.accent, thickness=1.4 * pixel)
            if handle.direction:
                # Multiplying by the direction turns the chevron to point that way.
                chevron = (handle.centre + handle.direction * pixel * point for point in _CHEVRON)
                painter.setPen(pen(ink, 1.7 * pixel))
                painter.drawPolyline(QPolygonF([to_qt(point) for point in chevron]))
