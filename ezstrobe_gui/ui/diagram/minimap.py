"""Shows the whole page in small, while some of it is out of sight."""

from collections import defaultdict

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPainterPath, QPaintEvent, QPen, QPixmap, QPolygonF, QTransform
from PySide6.QtWidgets import QWidget

from ..kit import theme
from ..kit.drawing.geometry import Box, to_qt
from .scene.drawing import Drawing
from .scene.viewport import Viewport

_LARGEST = QSize(168, 104)
_SMALLEST = QSize(48, 36)
_GAP_TO_VIEW_EDGE = 10
_MARGIN = 30
"""The map shows this much of the sheet round the drawing."""
_IGNORED_OVERFLOW = 2


class Minimap(QWidget):
    """Sits in a corner of the view. A click or a drag on it takes the view to that place."""

    def __init__(self, view: Viewport) -> None:
        super().__init__(view)
        self.setAccessibleName("Minimap")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._view = view
        self._picture = QPixmap()
        self._pictured: object = None
        """The drawing and the theme from which the picture was made."""
        self._followed: object = None
        """The drawing, the theme and the part in sight, when the map last followed the view."""
        self._area = Box(0j, 1, 1)
        """The part of the sheet that the map shows."""
        view.painted.connect(self._follow, Qt.ConnectionType.QueuedConnection)
        self.hide()

    def _follow(self) -> None:
        """Shows, hides, redraws or moves the map, after the view has been painted."""
        view = self._view
        drawing = view.mirror.drawing
        subject = (drawing, theme.current())
        state = (subject, view.in_sight)
        if state == self._followed:
            return
        self._followed = state
        is_picture_stale = subject != self._pictured
        if is_picture_stale:
            self._area = drawing.bounds.grown(_MARGIN)
        self.setVisible(self._is_wanted(drawing))
        if not self.isVisible():
            return
        if is_picture_stale:
            self._pictured = subject
            self._draw(drawing)
        if not self.underMouse():
            self.move(self._emptiest_corner())
        self.update()

    def _is_wanted(self, drawing: Drawing) -> bool:
        """Tells whether some of the drawing is out of sight, in a view that has room for the map."""
        has_room = self._view.height() > 2 * _LARGEST.height()
        if not drawing.figures or not has_room:
            return False
        content = self._area.grown(-_MARGIN - _IGNORED_OVERFLOW)
        return not self._view.shows_all_of(content)

    def _emptiest_corner(self) -> QPoint:
        """Gives the corner at the right where the map hides the fewest figures. In a tie it stays where it is."""
        view = self._view
        left = view.width() - self.width() - _GAP_TO_VIEW_EDGE
        lowest = view.height() - self.height() - _GAP_TO_VIEW_EDGE
        corners = [QPoint(left, lowest), QPoint(left, _GAP_TO_VIEW_EDGE)]

        def cost(corner: QPoint) -> tuple[int, bool]:
            top_left = view.point_at(QPointF(corner))
            bottom_right = view.point_at(QPointF(corner + self.rect().bottomRight()))
            hidden = view.mirror.drawing.figures_touching(Box.around([top_left, bottom_right]))
            must_move = corner != self.pos()
            return len(hidden), must_move

        return min(corners, key=cost)

    def _transform(self) -> QTransform:
        """Gives the transform from the sheet to the map."""
        area = self._area
        scale = min(self.width() / area.width, self.height() / area.height)
        transform = QTransform.fromTranslate(self.width() / 2, self.height() / 2)
        transform.scale(scale, scale)
        transform.translate(-area.centre.real, -area.centre.imag)
        return transform

    def _draw(self, drawing: Drawing) -> None:
        """Gives the map the proportions of the drawing, and makes its picture."""
        full_size = QSizeF(self._area.width, self._area.height)
        size = full_size.scaled(QSizeF(_LARGEST), Qt.AspectRatioMode.KeepAspectRatio)
        self.resize(size.toSize().expandedTo(_SMALLEST))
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
                _, edge_colour = colours.nodes.get(kind, colours.nodes["queue"])
                painter.fillPath(path, QColor(edge_colour))

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            frame = QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5)
            painter.setPen(QColor(colours.line))
            painter.drawRect(frame)
            painter.setPen(QColor(colours.accent))
            painter.setBrush(theme.faded(colours.accent, 0.12))
            in_sight = self._transform().mapRect(self._view.in_sight.rect)
            painter.drawRect(in_sight.intersected(frame))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._view.hold_still()
        to_sheet, _ = self._transform().inverted()
        self._view.centerOn(to_sheet.map(event.position()))

    mouseMoveEvent = mousePressEvent

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        event.accept()

    mouseDoubleClickEvent = mouseReleaseEvent


def _path_of_lines(drawing: Drawing) -> QPainterPath:
    path = QPainterPath()
    for line in drawing.lines.values():
        path.addPolygon(QPolygonF([to_qt(point) for point in line]))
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
