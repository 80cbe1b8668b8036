"""Draws a new link, or takes one end of a link to another node."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from ....model import edits
from ....model.elements import Combi, Link, Node
from ....model.linking import refusal
from ...kit import theme
from ...kit.drawing.geometry import Box
from ...kit.drawing.labels import Label
from ...kit.drawing.lettering import Style, width, write
from ...kit.drawing.outlines import edge_towards
from ...kit.drawing.strokes import paint_arrow, paint_label, pen
from . import creating
from .catalogue import SELECT
from .gesture import Gesture, Modifiers
from .surface import Surface

_MARGIN = 10


class _Stretching(Gesture):
    """One end is held at `anchor` while the other follows the mouse."""

    def __init__(self, canvas: Surface, start: complex, anchor: Node, backwards: bool = False) -> None:
        super().__init__(canvas, start)
        self.anchor = anchor
        self.backwards = backwards
        self.point = start
        self.over: Node | None = None
        self.has_left = False

    def ends(self, other: Node) -> tuple[Node, Node]:
        return (other, self.anchor) if self.backwards else (self.anchor, other)

    def refusal(self, other: Node) -> str | None:
        source, target = self.ends(other)
        return refusal(type(source), type(target))

    @property
    def reason(self) -> str | None:
        """Why the node under the mouse is refused."""
        return self.refusal(self.over) if self.over and (self.has_left or self.over is not self.anchor) else None

    def node(self, key: int | None) -> Node | None:
        element = self.document.model.element(key or 0)
        return element if isinstance(element, Node) else None

    def move(self, point: complex, modifiers: Modifiers) -> None:
        self.point, self.over = point, self.node(self.drawing.figure_at(point, _MARGIN))
        self.has_left |= not self.drawing.figures[self.anchor.key].box.grown(4 * _MARGIN).contains(point)

    def paint(self, painter: QPainter) -> None:
        colours = theme.current()
        figures = self.drawing.figures
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for key in self.drawing.figures_near(self.canvas.in_sight):
            node = self.node(key)
            if node and node is not self.anchor and not self.refusal(node):
                painter.setPen(pen(theme.faded(colours.good, 0.9 if node is self.over else 0.45), 5))
                painter.drawPath(figures[key].outline(3))
        (shape, box) = figures[self.anchor.key]
        loose = self.point
        if self.over and self.over is not self.anchor:
            loose = edge_towards(self.over.kind, figures[self.over.key].box, box.centre)
        line = (edge_towards(shape.kind, box, loose), loose)[:: -1 if self.backwards else 1]
        paint_arrow(painter, line, colours.error if self.reason else colours.accent, 2, dashed=bool(self.reason))
        if self.reason:
            self._paint_reason(painter, self.reason.replace(". ", ".\n").split("\n"))

    def _paint_reason(self, painter: QPainter, lines: list[str]) -> None:
        """At the size of the window's text, whatever the zoom, and within the view."""
        colours = theme.current()
        position = self.canvas.position_of(self.point)
        room = self.canvas.viewport().size()
        wide = max(width(line, Style.TEXT) for line in lines) + 18
        high = 18 * len(lines) + 10
        x = max(wide / 2, min(room.width() - wide / 2, position.x()))
        y = position.y() + (52 if position.y() + 52 + high < room.height() else -52)
        painter.save()
        painter.resetTransform()
        frame = Label("", Box(complex(x, y), wide, high))
        paint_label(painter, frame, colours.ink, colours.surface, edge=colours.error)
        for row, line in enumerate(lines):
            write(painter, complex(x, y + 18 * (row - (len(lines) - 1) / 2)), line, Style.TEXT, colours.ink)
        painter.restore()


class Linking(_Stretching):
    def click(self) -> Gesture:
        self.dragged = True
        return self

    def drop(self, point: complex, modifiers: Modifiers) -> None:
        canvas = self.canvas
        source = self.anchor
        target = self.over
        if not self.has_left and target in (None, source):
            return
        if target is None:
            canvas.use(SELECT)
            creating.offer_next(canvas, point, source)
        elif isinstance(target, Combi) and self.reason:
            canvas.offer(point, [("queue", "Put a &Queue between", lambda: creating.link(canvas, source, target))])
        elif self.reason:
            canvas.say(self.reason)
        elif target is source:
            canvas.offer(point, [("replay", "&Loop back to itself", lambda: creating.link(canvas, source, source))])
        else:
            creating.link(canvas, source, target)


class Reattaching(_Stretching):
    def __init__(self, canvas: Surface, start: complex, link: Link, at_source: bool) -> None:
        anchor = canvas.document.model.node(link.target if at_source else link.source)
        assert anchor is not None
        super().__init__(canvas, start, anchor, backwards=at_source)
        self._link = link

    def drop(self, point: complex, modifiers: Modifiers) -> None:
        if self.over and (reason := self.refusal(self.over)):
            self.canvas.say(reason)
        elif self.over and tuple(end.key for end in self.ends(self.over)) != self.drawing.ends[self._link.key]:
            self.document.edit("Reattach link", edits.reattach(self.document.model, self._link, *self.ends(self.over)))
