"""The outlines of EZStrobe's shapes, by their names."""

import math
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF

from ..theme import Theme
from .geometry import Box

NODE_SHAPES = ("queue", "combi", "normal", "fork", "fusion")
_CUT = 0.24
"""Of a Combi's height, at its top left corner."""


def edge_towards(kind: str, box: Box, point: complex) -> complex:
    """Where a line from the centre leaves the outline."""
    edge = box.edge_towards(point) - box.centre
    depth = -(edge.real + edge.imag)
    limit = (box.width + box.height) / 2 - _CUT * box.height
    return box.centre + (edge * limit / depth if kind == "combi" and depth > limit else edge)


@lru_cache(maxsize=1 << 10)
def outline(kind: str, wide: float, high: float) -> QPainterPath:
    path = QPainterPath()
    rect = QRectF(-wide / 2, -high / 2, wide, high)
    if kind == "combi":
        cut = _CUT * high
        corners = [rect.topLeft() + QPointF(cut, 0), rect.topRight(), rect.bottomRight(), rect.bottomLeft()]
        path.addPolygon(QPolygonF([*corners, rect.topLeft() + QPointF(0, cut)]))
        path.closeSubpath()
    elif kind in ("normal", "note"):
        path.addRoundedRect(rect, *((6, 6) if kind == "note" else (1, 1)))
    else:
        path.addEllipse(rect)
    return path


def paint_outline(painter: QPainter, kind: str, path: QPainterPath, theme: Theme, thickness: float = 1.5) -> None:
    fill, stroke = theme.nodes["queue" if kind == "fusion" else kind]
    pen = QPen(QColor(stroke), thickness, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
    dashed = QPen(pen)
    dashed.setDashPattern([3, 3] if thickness < 3 else [1.5, 2])
    painter.setPen(dashed if kind == "fusion" else pen)
    painter.setBrush(QColor(fill))
    painter.drawPath(path)
    radius = path.boundingRect().width() / 2
    painter.setPen(pen)
    if kind in ("queue", "fusion"):
        rim = radius * math.sqrt(0.5)
        tail = 5 + thickness
        painter.drawLine(QPointF(rim - tail, rim - tail), QPointF(rim + tail + 2, rim + tail + 2))
    elif kind == "fork":
        painter.setBrush(QColor(theme.surface))
        corners = (0.68 * radius * complex(math.sin(a), -math.cos(a)) for a in (0, math.tau / 3, -math.tau / 3))
        painter.drawPolygon(QPolygonF([QPointF(corner.real, corner.imag) for corner in corners]))
