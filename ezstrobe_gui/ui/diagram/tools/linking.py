"""Draws a new link, or takes one end of a link to another node."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from ....model import edits
from ....model.elements import Combi, Link, Node
from ....model.linking import Refusal, refusal
from ...kit import theme
from ...kit.drawing.geometry import Box
from ...kit.drawing.labels import Label
from ...kit.drawing.lettering import Style, width, write
from ...kit.drawing.outlines import edge_towards
from ...kit.drawing.strokes import paint_arrow, paint_label, pen
from . import creating
from .catalogue import SELECT
from .gesture import Gesture, Modifiers
from .surface import Choice, Surface

_SNAP_DISTANCE = 10
_LEAVING_DISTANCE = 40
_LINE_PIXELS = 18
_PIXELS_FROM_MOUSE = 52


class _Stretching(Gesture):
    """Holds one end of an arrow at `anchor` while the other end follows the mouse."""

    def __init__(self, canvas: Surface, start: complex, anchor: Node, backwards: bool = False) -> None:
        super().__init__(canvas, start)
        self.anchor = anchor
        self.backwards = backwards
        """True if the anchor is the target of the link, and not its source."""
        self.point = start
        self.hovered: Node | None = None
        self.has_left_anchor = False

    def ends(self, other: Node) -> tuple[Node, Node]:
        """Gives the source and the target of a link between the anchor and another node."""
        if self.backwards:
            return other, self.anchor
        return self.anchor, other

    def refusal(self, other: Node) -> Refusal | None:
        """Says why the anchor cannot be linked with another node, or gives None if it can."""
        source, target = self.ends(other)
        return refusal(type(source), type(target))

    @property
    def reason(self) -> Refusal | None:
        """Says why the node under the mouse is refused, if it is."""
        if self.hovered is None:
            return None
        if self.hovered is self.anchor and not self.has_left_anchor:
            return None
        return self.refusal(self.hovered)

    def _node(self, key: int | None) -> Node | None:
        if key is None:
            return None
        element = self.document.model.element(key)
        return element if isinstance(element, Node) else None

    def move(self, point: complex, modifiers: Modifiers) -> None:
        self.point = point
        self.hovered = self._node(self.drawing.figure_at(point, _SNAP_DISTANCE))
        anchor_box = self.drawing.figures[self.anchor.key].box
        if not anchor_box.grown(_LEAVING_DISTANCE).contains(point):
            self.has_left_anchor = True

    def paint(self, painter: QPainter) -> None:
        self._paint_legal_nodes(painter)
        colours = theme.current()
        if reason := self.reason:
            paint_arrow(painter, self._line(), colours.error, thickness=2, dashed=True)
            _paint_notice(painter, self.canvas, self.point, [reason.rule, reason.remedy])
        else:
            paint_arrow(painter, self._line(), colours.accent, thickness=2)

    def _paint_legal_nodes(self, painter: QPainter) -> None:
        """Rings each node in sight on which the loose end may be dropped."""
        colours = theme.current()
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for key in self.drawing.figures_near(self.canvas.in_sight):
            node = self._node(key)
            if node and node is not self.anchor and not self.refusal(node):
                opacity = 0.9 if node is self.hovered else 0.45
                painter.setPen(pen(theme.faded(colours.good, opacity), 5))
                painter.drawPath(self.drawing.figures[key].outline(margin=3))

    def _line(self) -> tuple[complex, complex]:
        """Gives the tail and the head of the arrow. Its loose end snaps to the edge of the node under the mouse."""
        anchor = self.drawing.figures[self.anchor.key]
        loose_end = self.point
        if self.hovered and self.hovered is not self.anchor:
            hovered_box = self.drawing.figures[self.hovered.key].box
            loose_end = edge_towards(self.hovered.kind, hovered_box, anchor.box.centre)
        held_end = edge_towards(anchor.shape.kind, anchor.box, loose_end)
        if self.backwards:
            return loose_end, held_end
        return held_end, loose_end


class Linking(_Stretching):
    """Draws a new link from the anchor. If it ends on the empty canvas, a new node is offered there."""

    def click(self) -> Gesture:
        """Goes on following the mouse, so that a second click ends the link."""
        self.dragged = True
        return self

    def drop(self, point: complex, modifiers: Modifiers) -> None:
        canvas = self.canvas
        source = self.anchor
        target = self.hovered
        if not self.has_left_anchor and target in (None, source):
            return
        if target is None:
            canvas.use(SELECT)
            creating.offer_next(canvas, point, source)
            return
        add_link = partial(creating.link, canvas, source, target)
        if isinstance(target, Combi) and self.reason:
            canvas.offer(point, [Choice("queue", "Put a &Queue between", add_link)])
        elif self.reason:
            canvas.say(self.reason.message)
        elif target is source:
            canvas.offer(point, [Choice("replay", "&Loop back to itself", add_link)])
        else:
            add_link()


class Reattaching(_Stretching):
    """Takes one end of a link to another node."""

    def __init__(self, canvas: Surface, start: complex, link: Link, at_source: bool) -> None:
        anchor = canvas.document.model.node(link.target if at_source else link.source)
        assert anchor is not None
        super().__init__(canvas, start, anchor, backwards=at_source)
        self._link = link

    def drop(self, point: complex, modifiers: Modifiers) -> None:
        if self.hovered is None:
            return
        if reason := self.refusal(self.hovered):
            self.canvas.say(reason.message)
            return
        source, target = self.ends(self.hovered)
        if (source.key, target.key) != self.drawing.ends[self._link.key]:
            model = edits.reattach(self.document.model, self._link, source, target)
            self.document.edit("Reattach link", model)


def _paint_notice(painter: QPainter, canvas: Surface, point: complex, lines: list[str]) -> None:
    """Paints lines of text near a point and within the view. Their size does not follow the zoom."""
    box = _notice_box(canvas, point, lines)
    colours = theme.current()
    painter.save()
    painter.resetTransform()
    paint_label(painter, Label("", box), colours.ink, colours.surface, edge=colours.error)
    middle_row = (len(lines) - 1) / 2
    for row, line in enumerate(lines):
        centre = box.centre + 1j * _LINE_PIXELS * (row - middle_row)
        write(painter, centre, line, Style.TEXT, colours.ink)
    painter.restore()


def _notice_box(canvas: Surface, point: complex, lines: list[str]) -> Box:
    """Gives a box, in pixels, that holds the lines. It is below the point if there is room, and otherwise above."""
    position = canvas.position_of(point)
    room = canvas.viewport().size()
    box_width = max(width(line, Style.TEXT) for line in lines) + 18
    box_height = _LINE_PIXELS * len(lines) + 10
    x = max(box_width / 2, min(room.width() - box_width / 2, position.x()))
    y = position.y() + _PIXELS_FROM_MOUSE
    if y + box_height >= room.height():
        y = position.y() - _PIXELS_FROM_MOUSE
    return Box(complex(x, y), box_width, box_height)
