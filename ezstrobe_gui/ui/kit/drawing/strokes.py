"""Paints links, labels and badges."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from .geometry import Box, to_qt, unit
from .labels import Label
from .lettering import Style, write
from .routing import Line

THIN = 1.3
_WING = 0.42
"""Half the width of an arrowhead, as a share of its length."""
_LARGEST_LABEL_RADIUS = 7


def pen(colour: str | QColor, thickness: float, *, dashed: bool = False) -> QPen:
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    return QPen(QColor(colour), thickness, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)


def paint_arrow(
    painter: QPainter, line: Line, colour: str | QColor, thickness: float = THIN, dashed: bool = False
) -> None:
    """Paints a line with an arrowhead at its end."""
    tip = line[-1]
    head_length = 9 + 1.1 * thickness
    shaft = list(line[:-1])
    # The points under the head are dropped, so that the head follows the line that is seen.
    while len(shaft) > 1 and abs(shaft[-1] - tip) < head_length:
        shaft.pop()
    direction = unit(tip - shaft[-1])
    base = tip - direction * head_length
    shaft.append(base + direction)  # It ends just inside the head, which leaves no gap.
    painter.setPen(pen(colour, thickness, dashed=dashed))
    painter.drawPolyline(QPolygonF([to_qt(point) for point in shaft]))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    wing = 1j * direction * head_length * _WING
    painter.drawPolygon(QPolygonF([to_qt(tip), to_qt(base + wing), to_qt(base - wing)]))


def paint_label(
    painter: QPainter, label: Label, ink: str, paper: str | QColor, style: Style = Style.FORMULA, edge: str = ""
) -> None:
    """Paints a label's text on a rounded patch. `ink`, `paper` and `edge` are colours, and the edge may be left out."""
    painter.setPen(pen(edge, 1) if edge else Qt.PenStyle.NoPen)
    painter.setBrush(QColor(paper))
    radius = min(label.box.height / 2, _LARGEST_LABEL_RADIUS)
    painter.drawRoundedRect(label.box.rect, radius, radius)
    write(painter, label.box.centre, label.text, style, ink)


def paint_dot(
    painter: QPainter, centre: complex, radius: float, fill: str | QColor, edge: str, thickness: float
) -> None:
    painter.setPen(pen(edge, thickness))
    painter.setBrush(QColor(fill))
    painter.drawEllipse(Box(centre, 2 * radius, 2 * radius).rect)
