"""Zooms and pans over an endless, dotted sheet."""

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
from ...kit.drawing.geometry import Box, from_qt, pair, to_qt
from .drawing import Drawing
from .mirror import Mirror

_LEAST_ZOOM = 0.03
_MOST_ZOOM = 4.0
_READABLE_ZOOM = 0.7
"""At this zoom, names are 9 pixels high."""
_LEAST_ZOOM_WITH_EVERY_DOT = 0.7
_SHEET_REACH = 1.1e8
"""The sheet stretches this far from the origin, in each direction."""
_ROOM_FOR_RESULTS = 46
_MARGIN_IN_VIEW = 40
_PIXELS_PER_WHEEL_UNIT = 0.6
_ZOOM_PER_WHEEL_UNIT = 1.0015


class Viewport(QGraphicsView):
    """Shows part of the scene. A `point` is a place on the sheet, and a `position` is one in the widget, in pixels."""

    zoomed = Signal()
    painted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.mirror = Mirror(self)
        self.grid = settings.is_on("grid")
        self._least_framing_zoom: float | None = _READABLE_ZOOM
        """The page is framed again when the window changes size, until the user does something. Then this is None."""
        self._window_size = QSize()
        """The size of the window when the view was last painted."""
        self._corner = QPoint()
        """Where the view's top left corner last was in the window."""
        self.setScene(self.mirror)
        self.setObjectName("canvas")
        self.setInteractive(False)
        self.setSceneRect(-_SHEET_REACH, -_SHEET_REACH, 2 * _SHEET_REACH, 2 * _SHEET_REACH)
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
        """Gives the part of the sheet that the view shows."""
        rect = self.viewport().rect()
        centre = self.point_at(QPointF(rect.center()))
        return Box(centre, rect.width() / self.zoom, rect.height() / self.zoom)

    def point_at(self, position: QPointF) -> complex:
        to_sheet, _ = self.viewportTransform().inverted()
        return from_qt(to_sheet.map(position))

    def position_of(self, point: complex) -> QPoint:
        return self.mapFromScene(to_qt(point))

    def hold_still(self) -> None:
        """Keeps the page from being framed again when the window changes size."""
        self._least_framing_zoom = None

    def pan(self, pixels: QPointF) -> None:
        self.hold_still()
        across = self.horizontalScrollBar()
        down = self.verticalScrollBar()
        across.setValue(across.value() - round(pixels.x()))
        down.setValue(down.value() - round(pixels.y()))

    def set_zoom(self, zoom: float, about: QPointF | None = None) -> None:
        """Zooms so that what lies at the position `about` stays there. By default that is the middle of the view."""
        if not about:
            about = QPointF(self.viewport().rect().center())
        held = self.point_at(about)
        zoom = max(_LEAST_ZOOM, min(_MOST_ZOOM, zoom))
        self.setTransform(QTransform.fromScale(zoom, zoom))
        self.pan(about - self.viewportTransform().map(to_qt(held)))
        self.zoomed.emit()

    def fit(self) -> None:
        """Shows the whole page, however small that makes it."""
        self._frame(_LEAST_ZOOM)

    def show_page(self) -> None:
        """Shows the whole page or, if that would be too small to read, the place where the diagram begins."""
        self._frame(_READABLE_ZOOM)

    def _frame(self, least_zoom: float) -> None:
        size = self.viewport().size()
        drawing = self.mirror.drawing
        bounds = drawing.bounds.grown(_ROOM_FOR_RESULTS)
        fitting_zoom = min(size.width() / bounds.width, size.height() / bounds.height, 1)
        zoom = max(least_zoom, fitting_zoom)
        spare_width = size.width() / zoom - bounds.width
        spare_height = size.height() / zoom - bounds.height
        centre = _framing_centre(drawing, bounds, spare_width, spare_height)
        self.set_zoom(zoom)
        self.centerOn(to_qt(centre))
        self._least_framing_zoom = least_zoom

    def bring_into_view(self, key: int) -> None:
        """Scrolls to an element, unless all of it is in sight already."""
        box = self.mirror.drawing.box_of(key)
        if box and not self.shows_all_of(box):
            self.hold_still()
            self.ensureVisible(box.rect, _MARGIN_IN_VIEW, _MARGIN_IN_VIEW)

    def shows_all_of(self, box: Box) -> bool:
        in_sight = self.in_sight
        return all(in_sight.contains(corner) for corner in box.corners)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Frames the page again only if the window changed size. A panel or a bar leaves everything where it is."""
        super().resizeEvent(event)
        corner = self._corner_in_window()
        least_zoom = self._least_framing_zoom
        if least_zoom and self._window_size != self.window().size():
            self._frame(least_zoom)
        elif self._window_size.isValid():
            self.pan(QPointF(self._corner - corner))
            self._least_framing_zoom = least_zoom  # The user did not ask for that pan, so the framing goes on.
        self._corner = corner

    def _corner_in_window(self) -> QPoint:
        return self.mapTo(self.window(), QPoint())

    def paintEvent(self, event: QPaintEvent) -> None:
        self._window_size = self.window().size()
        self._corner = self._corner_in_window()
        super().paintEvent(event)
        self.painted.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolls the view. With Ctrl it zooms, and with Shift it scrolls sideways."""
        pixels = QPointF(event.pixelDelta())
        if pixels.isNull():
            pixels = QPointF(event.angleDelta() * _PIXELS_PER_WHEEL_UNIT)
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            factor = _ZOOM_PER_WHEEL_UNIT ** event.angleDelta().y()
            self.set_zoom(self.zoom * factor, event.position())
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier and not pixels.x():
            self.pan(QPointF(pixels.y(), 0))
        else:
            self.pan(pixels)

    def viewportEvent(self, event: QEvent) -> bool:
        """Zooms when the user pinches a touchpad."""
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
            self.set_zoom(self.zoom * (1 + event.value()), event.position())
            return True
        return super().viewportEvent(event)

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        painter.fillRect(rect, QColor(theme.current().canvas))
        if self.grid:
            self._paint_dots(painter, rect)

    def _paint_dots(self, painter: QPainter, rect: QRectF | QRect) -> None:
        """Paints the grid. Its step doubles each time that the zoom halves, so that the dots never crowd."""
        halvings = max(0, math.ceil(math.log2(_LEAST_ZOOM_WITH_EVERY_DOT / self.zoom)))
        step = 2 * GRID * 2**halvings
        columns = np.arange(rect.left() // step, rect.right() // step + 1) * step
        rows = np.arange(rect.top() // step, rect.bottom() // step + 1) * step
        xs = np.repeat(columns, len(rows))
        ys = np.tile(rows, len(columns))
        colour = theme.faded(theme.current().muted, 0.5)
        dot = QPen(colour, int(self.devicePixelRatioF()))
        dot.setCosmetic(True)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(dot)
        painter.drawPointsNp(xs, ys)  # type: ignore[arg-type]
        painter.restore()


def _framing_centre(drawing: Drawing, bounds: Box, spare_width: float, spare_height: float) -> complex:
    """Gives the point for the middle of a view that is larger than the bounds by these amounts, or smaller."""
    x = bounds.centre.real
    if spare_width < 0:
        x += spare_width / 2  # The view begins at the left edge.
    if spare_height > 0:
        # What fits sits high, so that the results hide less of it.
        return complex(x, bounds.centre.imag + spare_height * 0.4)
    y = bounds.centre.imag + spare_height / 2  # The view begins at the top edge.
    if drawing.figures:
        # It then goes down towards the leftmost figure, but not past the bottom edge.
        _, first_y = min(pair(figure.box.centre) for figure in drawing.figures.values())
        y += min(max(first_y - y, 0), -spare_height)
    return complex(x, y)
