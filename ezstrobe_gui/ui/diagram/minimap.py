"""The whole page in small, while some of it is out of sight. A click or a drag goes there."""

from collections import defaultdict

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPainterPath, QPaintEvent, QPen, QPixmap, QPolygonF, QTransform
from PySide6.QtWidgets import QWidget

from ..kit import theme
from ..kit.drawing.geometry import Box, to_qt
from .scene.drawing import Drawing
from .scene.viewport import Viewport

_LARGEST = QSize(168, 104)
_MARGIN = 10


class Minimap(QWidget):
    def __init__(self, view: Viewport) -> None:
        super().__init__(view)
        self.setAccessibleName("Minimap")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._view = view
        self._picture = QPixmap()
        self._drawn: object = None
        self._seen: object = None
        self._area = Box(0j, 1, 1)
        view.painted.connect(self._follow, Qt.ConnectionType.QueuedConnection)
        self.hide()

    def _follow(self) -> None:
        view = self._view
        drawing = self._view.mirror.drawing
        state = drawing, theme.current()
        if (state, view.in_sight) == self._seen:
            return
        self._seen = state, view.in_sight
        self._area = self._area if state == self._drawn else drawing.bounds.grown(30)
        overflows = bool(drawing.figures) and not all(map(view.in_sight.contains, self._area.grown(-32).corners))
        self.setVisible(overflows and view.height() > 2 * _LARGEST.height())
        if self.isVisible():
            if state != self._drawn:
                self._drawn = state
                self._draw(drawing)
            if not self.underMouse():
                self.move(self._emptiest_corner())
            self.update()

    def _emptiest_corner(self) -> QPoint:
        """Of those at the right, and the one where it is wins a tie."""
        view = self._view
        drawing = self._view.mirror.drawing
        left = view.width() - self.width() - _MARGIN
        lowest = view.height() - self.height() - _MARGIN
        corners = [QPoint(left, lowest), QPoint(left, _MARGIN)]

        def hidden(corner: QPoint) -> tuple[int, bool]:
            box = Box.around(view.point_at(QPointF(point)) for point in (corner, corner + self.rect().bottomRight()))
            covered = sum(drawing.figures[key].box.overlaps(box) for key in drawing.figures_near(box))
            return covered, corner != self.pos()

        return min(corners, key=hidden)

    def _transform(self) -> QTransform:
        scale = min(self.width() / self._area.width, self.height() / self._area.height)
        moved = QTransform.fromTranslate(self.width() / 2, self.height() / 2).scale(scale, scale)
        return moved.translate(-self._area.centre.real, -self._area.centre.imag)

    def _draw(self, drawing: Drawing) -> None:
        size = QSizeF(self._area.width, self._area.height).scaled(QSizeF(_LARGEST), Qt.AspectRatioMode.KeepAspectRatio)
        self.resize(size.toSize().expandedTo(QSize(48, 36)))
        colours = theme.current()
        ratio = self.devicePixelRatioF()
        self._picture = QPixmap(self.size() * ratio)
        self._picture.setDevicePixelRatio(ratio)
        self._picture.fill(colours.surface)
        with QPainter(self._picture) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setTransform(self._transform())
            # Each call of the painter lets a background job take its turn, so there are few.
            painter.strokePath(_path_of_lines(drawing), QPen(QColor(colours.line), 0))
            for kind, path in _paths_of_figures(drawing).items():
                painter.fillPath(path, QColor(colours.nodes.get(kind, colours.nodes["queue"])[1]))

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            frame = QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5)
            painter.setPen(QColor(colours.line))
            painter.drawRect(frame)
            painter.setPen(QColor(colours.accent))
            painter.setBrush(theme.faded(colours.accent, 0.12))
            painter.drawRect(self._transform().mapRect(self._view.in_sight.rect).intersected(frame))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._view.hold_still()
        self._view.centerOn(self._transform().inverted()[0].map(event.position()))

    mouseMoveEvent = mousePressEvent

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        event.accept()

    mouseDoubleClickEvent = mouseReleaseEvent


def _path_of_lines(drawing: Drawing) -> QPainterPath:
    path = QPainterPath()
    for line in drawing.lines.values():
        path.addPolygon(QPolygonF(list(map(to_qt, line))))
    return path


def _paths_of_figures(drawing: Drawing) -> dict[str, QPainterPath]:
    """Gives one path for each kind of figure."""
    paths: dict[str, QPainterPath] = defaultdict(QPainterPath)
    for shape, box in drawing.figures.values():
        path = paths[shape.kind]
        path.setFillRule(Qt.FillRule.WindingFill)
        if box.round:
            path.addEllipse(box.rect)
        else:
            path.addRect(box.rect)
    return paths
