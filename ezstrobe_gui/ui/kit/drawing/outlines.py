"""Makes and paints the outlines of EZStrobe's shapes, which are known by their names."""

import math
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF

from ..theme import Theme
from .geometry import Box, to_qt

NODE_SHAPES = ("queue", "combi", "normal", "fork", "fusion")
_CUT = 0.24
"""The share of a Combi's height that is cut off at its top left corner."""
_TRIANGLE = 0.68
"""How far the triangle in a Fork reaches, as a share of the Fork's radius."""


def edge_towards(kind: str, box: Box, point: complex) -> complex:
    """Gives the place where a line from the centre towards the point leaves the outline."""
    to_edge = box.edge_towards(point) - box.centre
    if kind == "combi":
        # Both are measured from the centre towards the top left.
        depth_of_edge = -(to_edge.real + to_edge.imag)
        depth_of_cut = (box.width + box.height) / 2 - _CUT * box.height
        if depth_of_edge > depth_of_cut:
            to_edge = to_edge * depth_of_cut / depth_of_edge
    return box.centre + to_edge


@lru_cache(maxsize=1 << 10)
def outline(kind: str, wide: float, high: float) -> QPainterPath:
    """Gives the outline of a shape of this size, centred on the origin."""
    path = QPainterPath()
    rect = QRectF(-wide / 2, -high / 2, wide, high)
    if kind == "combi":
        cut = _CUT * high
        cut_on_top = rect.topLeft() + QPointF(cut, 0)
        cut_on_left = rect.topLeft() + QPointF(0, cut)
        corners = [cut_on_top, rect.topRight(), rect.bottomRight(), rect.bottomLeft(), cut_on_left]
        path.addPolygon(QPolygonF(corners))
        path.closeSubpath()
    elif kind == "normal":
        path.addRoundedRect(rect, 1, 1)
    elif kind == "note":
        path.addRoundedRect(rect, 6, 6)
    else:
        path.addEllipse(rect)
    return path


def paint_outline(painter: QPainter, kind: str, path: QPainterPath, theme: Theme, thickness: float = 1.5) -> None:
    """Paints a shape, with the tail of a Queue or the triangle of a Fork. A Fusion Queue is a dashed Queue."""
    is_fusion = kind == "fusion"
    fill, stroke = theme.nodes["queue" if is_fusion else kind]
    pen = QPen(QColor(stroke), thickness, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
    painter.setPen(_dashed(pen) if is_fusion else pen)
    painter.setBrush(QColor(fill))
    painter.drawPath(path)
    radius = path.boundingRect().width() / 2
    painter.setPen(pen)
    if kind in ("queue", "fusion"):
        _paint_tail(painter, radius, thickness)
    elif kind == "fork":
        painter.setBrush(QColor(theme.surface))
        _paint_triangle(painter, _TRIANGLE * radius)


def _dashed(pen: QPen) -> QPen:
    dashed = QPen(pen)
    # The pattern is in widths of the pen, so a thick pen needs a shorter one.
    dashed.setDashPattern([3, 3] if pen.widthF() < 3 else [1.5, 2])
    return dashed


def _paint_tail(painter: QPainter, radius: float, thickness: float) -> None:
    """Paints the slanting stroke that makes a circle into a Q."""
    rim = radius * math.sqrt(0.5)
    reach = 5 + thickness
    inside = rim - reach
    outside = rim + reach + 2
    painter.drawLine(QPointF(inside, inside), QPointF(outside, outside))


def _paint_triangle(painter: QPainter, radius: float) -> None:
    corners = []
    for angle in (0, math.tau / 3, -math.tau / 3):
        direction = complex(math.sin(angle), -math.cos(angle))
        corners.append(to_qt(radius * direction))
    painter.drawPolygon(QPolygonF(corners))
