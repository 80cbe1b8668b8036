"""A view that zooms and pans over an endless, dotted sheet."""

import math

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QNativeGestureEvent, QPainter, QPen, QResizeEvent, QTransform, QWheelEvent
from PySide6.QtWidgets import QGraphicsView

from ....model.edits.arranging import GRID
from ...kit import settings, theme
from ...kit.drawing.geometry import Box, from_qt, to_qt
from .mirror import Mirror

_LEAST, _MOST = 0.03, 4.0
_TOO_SMALL_TO_READ, _READABLE = 0.25, 0.6
_REACH = 1.1e8


class Viewport(QGraphicsView):
    zoomed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.mirror = Mirror(self)
        self.grid = settings.is_on("grid")
        self._fitted = True
        """It goes on showing everything, as the window changes size, until the user does something."""
        self._opening = True
        self.setScene(self.mirror)
        self.setObjectName("canvas")
        self.setInteractive(False)
        self.setSceneRect(-_REACH, -_REACH, 2 * _REACH, 2 * _REACH)
        self.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.setTransformationAnchor(QGraphicsView.ViewportAnchor.NoAnchor)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    @property
    def zoom(self) -> float:
        return self.transform().m11()

    @property
    def in_sight(self) -> Box:
        rect = self.viewport().rect()
        return Box(self.point_at(QPointF(rect.center())), rect.width() / self.zoom, rect.height() / self.zoom)

    def point_at(self, position: QPointF) -> complex:
        return from_qt(self.viewportTransform().inverted()[0].map(position))

    def position_of(self, point: complex) -> QPoint:
        return self.mapFromScene(to_qt(point))

    def hold_still(self) -> None:
        self._fitted = False

    def pan(self, pixels: QPointF) -> None:
        self.hold_still()
        self.horizontalScrollBar().setValue(self.horizontalScrollBar().value() - round(pixels.x()))
        self.verticalScrollBar().setValue(self.verticalScrollBar().value() - round(pixels.y()))

    def set_zoom(self, zoom: float, about: QPointF | None = None) -> None:
        about = about or QPointF(self.viewport().rect().center())
        held, zoom = self.point_at(about), max(_LEAST, min(_MOST, zoom))
        self.setTransform(QTransform.fromScale(zoom, zoom))
        self.pan(about - self.viewportTransform().map(to_qt(held)))
        self.zoomed.emit()

    def fit(self) -> None:
        self._opening = False
        self._frame()

    def show_page(self) -> None:
        """Everything, unless that is too small to read: then the place where the diagram begins."""
        self._opening = True
        self._frame()

    def _frame(self) -> None:
        drawing, size = self.mirror.drawing, self.viewport().size()
        bounds = drawing.bounds.grown(44)
        zoom, centre = min(size.width() / bounds.width, size.height() / bounds.height, 1), bounds.centre
        if self._opening and zoom < _TOO_SMALL_TO_READ:
            first = min((figure.box.centre for figure in drawing.figures.values()), key=lambda at: at.real, default=0j)
            zoom, centre = _READABLE, first + 0.38 * size.width() / _READABLE
        self.set_zoom(zoom)
        self.centerOn(to_qt(centre))
        self._fitted = True

    def bring_into_view(self, key: int) -> None:
        box = self.mirror.drawing.box_of(key)
        if box and not all(map(self.in_sight.contains, box.corners)):
            self.hold_still()
            self.ensureVisible(box.rect, 40, 40)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._fitted:
            self._frame()
        elif self._was_cut_off(event.oldSize()):
            self.fit()

    def _was_cut_off(self, old_size: QSize) -> bool:
        """Whether everything was in sight at the old size, as before a bar appeared, and is no longer."""
        drawn = self.viewportTransform().mapRect(self.mirror.drawing.bounds.rect)
        return QRectF(QRect(QPoint(), old_size)).contains(drawn) and not QRectF(self.viewport().rect()).contains(drawn)

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = QPointF(event.pixelDelta() if not event.pixelDelta().isNull() else event.angleDelta() * 0.6)
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.set_zoom(self.zoom * 1.0015 ** event.angleDelta().y(), event.position())
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier and not turn.x():
            self.pan(QPointF(turn.y(), 0))
        else:
            self.pan(turn)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
            self.set_zoom(self.zoom * (1 + event.value()), event.position())
            return True
        return super().viewportEvent(event)

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        colours = theme.current()
        painter.fillRect(rect, QColor(colours.canvas))
        if self.grid:
            step = 2 * GRID * 2 ** max(0, math.ceil(math.log2(0.7 / self.zoom)))
            columns = np.arange(rect.left() // step, rect.right() // step + 1) * step
            rows = np.arange(rect.top() // step, rect.bottom() // step + 1) * step
            painter.save()
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            dot = QPen(theme.faded(colours.muted, 0.5), int(self.devicePixelRatioF()))
            dot.setCosmetic(True)
            painter.setPen(dot)
            painter.drawPointsNp(np.repeat(columns, len(rows)), np.tile(rows, len(columns)))  # type: ignore[arg-type]
            painter.restore()
