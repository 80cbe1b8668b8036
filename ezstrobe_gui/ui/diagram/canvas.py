"""Turns the mouse and the keys on the canvas into gestures, one at a time."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QDragMoveEvent,
    QDropEvent,
    QFocusEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
)
from PySide6.QtWidgets import QToolTip

from ...model.diagram import Diagram
from ...model.scope import Scope
from ..document.document import Document
from ..kit import theme
from ..kit.drawing.geometry import Box, from_qt
from ..kit.icons import icon
from ..kit.widgets.plain import tip_text
from ..kit.widgets.popup import passing_menu
from .inline_editor import InlineEditor
from .scene.drawing import Hit
from .scene.layer import Layer
from .scene.viewport import Viewport
from .tools import choosing, creating, keys
from .tools.catalogue import SELECT, TOOL_TYPE, TOOLS, Tool
from .tools.gesture import Gesture
from .tools.handles import Handles
from .tools.panning import Panning
from .tools.surface import Choice

_DRAG_PIXELS = 5
"""A press becomes a drag once the mouse has moved this far."""
_PICK_PIXELS = 6
"""The mouse picks a link from this far away."""
_SCROLL_SHARE = 0.3
"""A drag past the edge scrolls the view by this share of the overshoot, at each move of the mouse."""
_FIRST_STEPS = (
    "Drag a Queue here from the palette, or double-click.\n\n"
    "Then point at it, and drag one of its arrows to add the next step.\n\n"
    "Type a name, press Tab, and type a number. F5 runs the model."
)


class Canvas(Viewport):
    """Shows one page of a document, and lets the user edit it."""

    said = Signal(str)
    """There are words for the status bar."""
    tool_changed = Signal()
    menu_wanted = Signal(QPoint)

    def __init__(self, document: Document[Diagram], scope: Callable[[], Scope]) -> None:
        super().__init__()
        self.document = document
        self.tool = SELECT
        self.gesture: Gesture | None = None
        self.handles = Handles(self)
        self.editor = InlineEditor(self, document, scope)
        self.layers: list[Layer] = []
        self.pointer: complex | None = None
        """Where the mouse is, while it is over the canvas."""
        self._pressed_at = QPointF()
        self._space_held = False
        self.setAccessibleName("Diagram")
        self.setAcceptDrops(True)
        self.viewport().setMouseTracking(True)
        self.editor.said.connect(self.said)
        document.edited.connect(self._edited)
        document.selected.connect(self._reflect)
        self._reflect()

    def use(self, tool: Tool) -> None:
        """Changes the tool, and gives up any gesture."""
        self.cancel()
        self.tool = tool
        self.viewport().setCursor(tool.cursor)
        self.tool_changed.emit()

    def say(self, words: str) -> None:
        self.said.emit(words)

    def offer(self, point: complex, choices: Sequence[Choice]) -> None:
        """Pops up a menu of choices at a point, with the first one ready for Enter."""
        menu = passing_menu(self)
        for choice in choices:
            action = menu.addAction(icon(choice.icon), choice.label)
            action.triggered.connect(lambda _checked=False, act=choice.act: act())
        menu.popup(self.mapToGlobal(self.position_of(point)))
        menu.setActiveAction(menu.actions()[0])

    def open_menu(self, point: complex) -> None:
        """Asks the window for the context menu of the selection."""
        self.menu_wanted.emit(self.mapToGlobal(self.position_of(point)))

    def edit_in_place(self, key: int, path: str = "", *, is_new: bool = False) -> None:
        self.editor.begin(key, path, is_new=is_new)

    def hit_at(self, point: complex) -> Hit | None:
        """Finds the element that a click at this point would pick."""
        return self.mirror.drawing.hit(point, _PICK_PIXELS / self.zoom)

    def cancel(self) -> None:
        """Gives up the gesture that is under way, if there is one."""
        gesture = self.gesture
        self.gesture = None
        if gesture:
            gesture.cancel()
        self.viewport().update()

    def _edited(self) -> None:
        self.hold_still()
        self.cancel()
        self._reflect()

    def _reflect(self) -> None:
        """Shows the document's present model, page and selection."""
        is_new_page = self.document.page != self.mirror.drawing.page
        self.mirror.reflect(self.document.model, self.document.page)
        self.mirror.selection = frozenset(self.document.selection)
        if is_new_page:
            self.show_page()
        self.viewport().update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.editor.finish()
        self.setFocus()
        point = self.point_at(event.position())
        is_left = event.button() == Qt.MouseButton.LeftButton
        if self.gesture:
            if not is_left:
                self.cancel()
            return
        self._pressed_at = event.position()
        if is_left and not self._space_held:
            handle = self.handles.at(point)
            self.gesture = choosing.gesture_at(self, handle, point, event.modifiers())
        else:
            is_right = event.button() == Qt.MouseButton.RightButton
            self.gesture = Panning(self, point, opens_menu=is_right)
        self.viewport().update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointer = self.point_at(event.position())
        gesture = self.gesture
        if gesture is None:
            self.handles.hover(self.pointer)
            return
        distance = (event.position() - self._pressed_at).manhattanLength()
        if distance >= _DRAG_PIXELS:
            gesture.dragged = True
        if gesture.dragged:
            if gesture.scrolls:
                self._scroll_towards(event.position())
            gesture.move(self.pointer, event.modifiers())
        self.viewport().update()

    def _scroll_towards(self, position: QPointF) -> None:
        """Scrolls towards a position that lies outside the view."""
        size = self.viewport().size()
        nearest_x = max(0, min(size.width(), position.x()))
        nearest_y = max(0, min(size.height(), position.y()))
        way_back = QPointF(nearest_x, nearest_y) - position
        if not way_back.isNull():
            self.pan(way_back * _SCROLL_SHARE)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        gesture = self.gesture
        self.gesture = None
        if gesture and gesture.dragged:
            gesture.drop(self.point_at(event.position()), event.modifiers())
        elif gesture:
            self.gesture = gesture.click()
        self.viewport().update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        is_left = event.button() == Qt.MouseButton.LeftButton
        if is_left and self.tool is SELECT and not self.gesture:
            point = self.point_at(event.position())
            choosing.double_click(self, self.handles.at(point), point)
        else:
            self.mousePressEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self.pointer = None
        self.handles.hover(None)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        # The mouse's menu opens on release instead, so that a right drag can pan.
        if event.reason() != QContextMenuEvent.Reason.Mouse:
            self.open_menu(self._place_of_selection())

    def _place_of_selection(self) -> complex:
        """Gives the centre of the first selected element on this page, or else that of the view."""
        for key in self.document.selection:
            if box := self.mirror.drawing.box_of(key):
                return box.centre
        return self.in_sight.centre

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self._space_held = True
        elif not keys.press(self, event, is_dragging=self.gesture is not None):
            event.ignore()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self._space_held = False

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._space_held = False  # Its release will go to another widget.

    def focusNextPrevChild(self, forwards: bool) -> bool:
        """Makes Tab walk through the elements before it leaves the canvas."""
        if self.hasFocus() and keys.select_next(self, forwards):
            return True
        return super().focusNextPrevChild(forwards)

    def dragEnterEvent(self, event: QDragMoveEvent) -> None:
        event.setAccepted(event.mimeData().hasFormat(TOOL_TYPE))

    dragMoveEvent = dragEnterEvent  # type: ignore[assignment]

    def dragLeaveEvent(self, event: QEvent) -> None:
        event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        """Adds the element whose tool was dragged here from the palette."""
        payload = event.mimeData().data(TOOL_TYPE)
        name = bytes(payload.data()).decode()
        for tool in TOOLS:
            if tool.name == name and tool.makes:
                event.acceptProposedAction()
                creating.place(self, tool.makes, self.point_at(event.position()))

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        point = self.point_at(QPointF(event.pos()))
        QToolTip.showText(event.globalPos(), tip_text(self._tip_at(point)), self)
        return True

    def _tip_at(self, point: complex) -> str:
        """Gives what all the layers have to say about a point, the uppermost first."""
        hit = self.hit_at(point)
        key = hit.key if hit else None
        tips = [layer.tip(point, key) for layer in reversed(self.layers)]
        return "\n\n".join(tip for tip in tips if tip)

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        super().drawBackground(painter, rect)
        area = _as_box(rect)
        for layer in self.layers:
            layer.paint_under(painter, area)

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        area = _as_box(rect)
        for layer in self.layers:
            layer.paint(painter, area)
        if self.gesture and self.gesture.dragged:
            self.gesture.paint(painter)
        elif not self.editor.isVisible():
            self.handles.paint(painter)
        if not self.mirror.figures:
            self._paint_first_steps(painter)

    def _paint_first_steps(self, painter: QPainter) -> None:
        painter.resetTransform()
        painter.setFont(self.font())
        painter.setPen(QColor(theme.current().muted))
        painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, _FIRST_STEPS)


def _as_box(rect: QRectF | QRect) -> Box:
    centre = from_qt(QRectF(rect).center())
    return Box(centre, rect.width(), rect.height())
