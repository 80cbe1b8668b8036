"""Paints links, labels and badges."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from .geometry import Box, to_qt, unit
from .labels import Label
from .lettering import Style, write
from .routing import Line

THIN = 1.3


def pen(colour: str | QColor, thickness: float, *, dashed: bool = False) -> QPen:
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    return QPen(QColor(colour), thickness, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)


def paint_arrow(
    painter: QPainter, line: Line, colour: str | QColor, thickness: float = THIN, dashed: bool = False
) -> None:
    tip = line[-1]
    size = 9 + 1.1 * thickness
    shaft = list(line[:-1])
    while len(shaft) > 1 and abs(shaft[-1] - tip) < size:
        shaft.pop()
    direction = unit(tip - shaft[-1])
    base = tip - direction * size
    painter.setPen(pen(colour, thickness, dashed=dashed))
    painter.drawPolyline(QPolygonF([*map(to_qt, shaft), to_qt(base + direction)]))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    wing = 1j * direction * size * 0.42
    painter.drawPolygon(QPolygonF([to_qt(tip), to_qt(base + wing), to_qt(base - wing)]))


def paint_label(
    painter: QPainter, label: Label, ink: str, paper: str | QColor, style: Style = Style.FORMULA, edge: str = ""
) -> None:
    painter.setPen(pen(edge, 1) if edge else Qt.PenStyle.NoPen)
    painter.setBrush(QColor(paper))
    radius = min(label.box.height / 2, 7)
    painter.drawRoundedRect(label.box.rect, radius, radius)
    write(painter, label.box.centre, label.text, style, ink)


def paint_dot(
    painter: QPainter, centre: complex, radius: float, fill: str | QColor, edge: str, thickness: float
) -> None:
    painter.setPen(pen(edge, thickness))
    painter.setBrush(QColor(fill))
    painter.drawEllipse(Box(centre, 2 * radius, 2 * radius).rect)
