"""Lights up the route of the resource whose home is selected."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPolygonF

from ...kit import theme
from ...kit.drawing.geometry import Box, to_qt
from ...kit.drawing.strokes import pen
from .layer import Layer
from .mirror import Mirror

_GLOW_WIDTH = 16


class RouteGlow(Layer):
    """Paints a broad, pale stroke under some nodes and links."""

    def __init__(self, mirror: Mirror) -> None:
        super().__init__(mirror)
        self.lit: set[int] = set()
        """The keys of the nodes and links that glow."""

    def paint_under(self, painter: QPainter, area: Box) -> None:
        mirror = self.mirror
        colours = theme.current()
        glow_colour = theme.blended(colours.canvas, colours.series[4], 0.42)
        painter.setPen(pen(glow_colour, _GLOW_WIDTH))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        wider_area = area.grown(_GLOW_WIDTH)
        for key in self.lit:
            if key in mirror.lines:
                points = [to_qt(point) for point in mirror.lines[key].part]
                painter.drawPolyline(QPolygonF(points))
            elif key in mirror.figures:
                figure = mirror.figures[key].part
                if figure.box.overlaps(wider_area):
                    painter.drawPath(figure.outline())
