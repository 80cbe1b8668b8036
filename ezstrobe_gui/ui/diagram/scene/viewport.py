"""A view that zooms and pans over an endless, dotted sheet."""

import math

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QResizeEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QGraphicsView

from ....model.edits.arranging import GRID
from ...kit import settings, theme
from ...kit.drawing.geometry import Box, from_qt, to_qt
from .mirror import Mirror

_LEAST = 0.03
_MOST = 4.0
_READABLE = 0.7
"""Names are 9 pixels high."""
_REACH = 1.1e8


class Viewport(QGraphicsView):
    zoomed = Signal()
    painted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.mirror = Mirror(self)
        self.grid = settings.is_on("grid")
        self._framed: float | None = _READABLE
        """Until the user does something, the least zoom with which it is framed again when the window changes size."""
        self._painted_in = QSize()
        self._corner = QPoint()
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
        self._framed = None

    def pan(self, pixels: QPointF) -> None:
        self.hold_still()
        self.horizontalScrollBar().setValue(self.horizontalScrollBar().value() - round(pixels.x()))
        self.verticalScrollBar().setValue(self.verticalScrollBar().value() - round(pixels.y()))

    def set_zoom(self, zoom: float, about: QPointF | None = None) -> None:
        about = about or QPointF(self.viewport().rect().center())
        held = self.point_at(about)
        zoom = max(_LEAST, min(_MOST, zoom))
        self.setTransform(QTransform.fromScale(zoom, zoom))
        self.pan(about - self.viewportTransform().map(to_qt(held)))
        self.zoomed.emit()

    def fit(self) -> None:
        self._frame(_LEAST)

    def show_page(self) -> None:
        """Everything, unless that is too small to read: then the place where the diagram begins."""
        self._frame(_READABLE)

    def _frame(self, least: float) -> None:
        size = self.viewport().size()
        bounds = self.mirror.drawing.bounds.grown(46)  # Room for the results' labels.
        zoom = max(least, min(size.width() / bounds.width, size.height() / bounds.height, 1))
        spare = complex(size.width(), size.height()) / zoom - complex(bounds.width, bounds.height)
        # What fits sits high, so that the results hide less of it.
        centre = bounds.centre + complex(min(spare.real, 0) / 2, spare.imag * (0.4 if spare.imag > 0 else 0.5))
        if spare.imag < 0 and (figures := self.mirror.drawing.figures.values()):
            first = min((figure.box.centre for figure in figures), key=lambda at: (at.real, at.imag))
            centre += 1j * min(max(first.imag - centre.imag, 0), -spare.imag)
        self.set_zoom(zoom)
        self.centerOn(to_qt(centre))
        self._framed = least

    def bring_into_view(self, key: int) -> None:
        box = self.mirror.drawing.box_of(key)
        if box and not all(map(self.in_sight.contains, box.corners)):
            self.hold_still()
            self.ensureVisible(box.rect, 40, 40)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Only the window's own size may change the framing. A panel or a bar leaves everything where it is."""
        super().resizeEvent(event)
        corner = self.mapTo(self.window(), QPoint())
        if self._framed and self._painted_in != self.window().size():
            self._frame(self._framed)
        elif self._painted_in.isValid():
            framed = self._framed
            self.pan(QPointF(self._corner - corner))
            self._framed = framed
        self._corner = corner

    def paintEvent(self, event: QPaintEvent) -> None:
        self._painted_in, self._corner = self.window().size(), self.mapTo(self.window(), QPoint())
        super().paintEvent(event)
        self.painted.emit()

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
