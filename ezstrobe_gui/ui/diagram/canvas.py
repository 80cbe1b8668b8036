"""The canvas: it turns the mouse and keys into gestures, one at a time."""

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
from .scene.layer import Layer
from .scene.viewport import Viewport
from .tools import choosing, creating, keys
from .tools.catalogue import SELECT, TOOL_TYPE, TOOLS, Tool
from .tools.gesture import Gesture
from .tools.handles import Handles
from .tools.panning import Panning
from .tools.surface import Choice

_DRAG_PIXELS = 5
_FIRST_STEPS = (
    "Drag a Queue here from the palette, or double-click.\n\n"
    "Then point at it, and drag one of its arrows to add the next step.\n\n"
    "Type a name, press Tab, and type a number. F5 runs the model."
)


class Canvas(Viewport):
    said = Signal(str)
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
        self.cancel()
        self.tool = tool
        self.viewport().setCursor(tool.cursor)
        self.tool_changed.emit()

    def say(self, words: str) -> None:
        self.said.emit(words)

    def offer(self, point: complex, choices: Sequence[Choice]) -> None:
        menu = passing_menu(self)
        for name, label, act in choices:
            menu.addAction(icon(name), label).triggered.connect(lambda _=False, act=act: act())
        menu.popup(self.mapToGlobal(self.position_of(point)))
        menu.setActiveAction(menu.actions()[0])

    def open_menu(self, point: complex) -> None:
        self.menu_wanted.emit(self.mapToGlobal(self.position_of(point)))

    def edit_in_place(self, key: int, path: str = "", *, is_new: bool = False) -> None:
        self.editor.begin(key, path, is_new=is_new)

    def cancel(self) -> None:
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
        turned = self.document.page != self.mirror.drawing.page
        self.mirror.reflect(self.document.model, self.document.page)
        self.mirror.selection = frozenset(self.document.selection)
        if turned:
            self.show_page()
        self.viewport().update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.editor.finish()
        self.setFocus()
        point = self.point_at(event.position())
        left = event.button() == Qt.MouseButton.LeftButton
        if self.gesture:
            if not left:
                self.cancel()
            return
        self._pressed_at = event.position()
        if left and not self._space_held:
            self.gesture = choosing.gesture_at(self, self.handles.at(point), point, event.modifiers())
        else:
            self.gesture = Panning(self, point, opens_menu=event.button() == Qt.MouseButton.RightButton)
        self.viewport().update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointer = self.point_at(event.position())
        if gesture := self.gesture:
            gesture.dragged |= (event.position() - self._pressed_at).manhattanLength() >= _DRAG_PIXELS
            if gesture.dragged:
                if gesture.scrolls:
                    self._scroll_towards(event.position())
                gesture.move(self.pointer, event.modifiers())
            self.viewport().update()
        else:
            self.handles.hover(self.pointer)

    def _scroll_towards(self, position: QPointF) -> None:
        size = self.viewport().size()
        beyond = QPointF(max(0, min(size.width(), position.x())), max(0, min(size.height(), position.y()))) - position
        if not beyond.isNull():
            self.pan(beyond * 0.3)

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
        if event.button() != Qt.MouseButton.LeftButton or self.tool is not SELECT or self.gesture:
            self.mousePressEvent(event)
        else:
            point = self.point_at(event.position())
            choosing.double_click(self, self.handles.at(point), point)

    def leaveEvent(self, event: QEvent) -> None:
        self.pointer = None
        self.handles.hover(None)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        # The mouse's menu opens on release instead, so that a right drag can pan.
        if event.reason() != QContextMenuEvent.Reason.Mouse:
            boxes = (box for key in self.document.selection if (box := self.mirror.drawing.box_of(key)))
            self.open_menu(next(boxes, self.in_sight).centre)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self._space_held = True
        elif not keys.press(self, event, is_dragging=self.gesture is not None):
            event.ignore()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        self._space_held &= event.key() != Qt.Key.Key_Space or event.isAutoRepeat()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._space_held = False  # Its release will go to another widget.

    def focusNextPrevChild(self, forwards: bool) -> bool:
        """Tab walks through the elements, and then leaves the canvas."""
        return (self.hasFocus() and keys.select_next(self, forwards)) or super().focusNextPrevChild(forwards)

    def dragEnterEvent(self, event: QDragMoveEvent) -> None:
        event.setAccepted(event.mimeData().hasFormat(TOOL_TYPE))

    dragMoveEvent = dragEnterEvent  # type: ignore[assignment]

    def dragLeaveEvent(self, event: QEvent) -> None:
        event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        name = bytes(event.mimeData().data(TOOL_TYPE).data()).decode()
        for tool in TOOLS:
            if tool.name == name and tool.makes:
                event.acceptProposedAction()
                creating.place(self, tool.makes, self.point_at(event.position()))

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        point = self.point_at(QPointF(event.pos()))
        hit = self.mirror.drawing.hit(point, 6 / self.zoom)
        tips = [tip for layer in reversed(self.layers) if (tip := layer.tip(point, hit.key if hit else None))]
        QToolTip.showText(event.globalPos(), tip_text("\n\n".join(tips)), self)
        return True

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        super().drawBackground(painter, rect)
        for layer in self.layers:
            layer.paint_under(painter, Box(from_qt(QRectF(rect).center()), rect.width(), rect.height()))

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        area = Box(from_qt(QRectF(rect).center()), rect.width(), rect.height())
        for layer in self.layers:
            layer.paint(painter, area)
        if self.gesture and self.gesture.dragged:
            self.gesture.paint(painter)
        elif not self.editor.isVisible():
            self.handles.paint(painter)
        if not self.mirror.figures:
            painter.resetTransform()
            painter.setFont(self.font())
            painter.setPen(QColor(theme.current().muted))
            painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, _FIRST_STEPS)
