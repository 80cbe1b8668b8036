"""Lights up the route of the resource whose home is selected."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPolygonF

from ...kit import theme
from ...kit.drawing.geometry import Box, to_qt
from ...kit.drawing.strokes import pen
from .layer import Layer
from .mirror import Mirror

_GLOW = 16


class RouteGlow(Layer):
    def __init__(self, mirror: Mirror) -> None:
        super().__init__(mirror)
        self.lit: set[int] = set()
        """Keys of nodes and links."""

    def paint_under(self, painter: QPainter, area: Box) -> None:
        mirror = self.mirror
        colours = theme.current()
        glow = pen(theme.blended(colours.canvas, colours.series[4], 0.42), _GLOW)
        painter.setPen(glow)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for key in self.lit:
            if key in mirror.lines:
                painter.drawPolyline(QPolygonF(list(map(to_qt, mirror.lines[key].part))))
            elif key in mirror.figures and (figure := mirror.figures[key].part).box.overlaps(area.grown(_GLOW)):
                painter.drawPath(figure.outline())
