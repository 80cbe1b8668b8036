"""Sheets of A4 that text and pictures flow down, in units of 1/96 inch."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption

from ...model.base import Model
from ..kit.drawing.lettering import typeface
from ..kit.picture import ModelPicture
from ..kit.print_devices import PAPER

WIDTH = 680
HEIGHT = 990
_FOOT = 26

Draw = Callable[[Model], Sequence[ModelPicture]]


def width_of(text: str, font: QFont) -> float:
    return QFontMetricsF(font).horizontalAdvance(text)


def leading(font: QFont) -> float:
    return font.pixelSize() * 1.42


def lines_of(text: str, font: QFont, width: float) -> list[str]:
    """Broken between words, and inside one only if it is too long by itself."""
    text = " ".join(text.split())
    if width_of(text, font) <= width:
        return [text]
    layout = QTextLayout(text.replace(" ± ", "\N{NO-BREAK SPACE}±\N{NO-BREAK SPACE}"), font)
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    units = text.encode("utf-16-le", "surrogatepass")
    lines = []
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        lines.append(units[2 * line.textStart() :][: 2 * line.textLength()].decode("utf-16-le", "replace").rstrip())
    layout.endLayout()
    return lines


class Pages:
    """`new_sheet` gives the painter of each."""

    def __init__(self, new_sheet: Callable[[], QPainter], title: str) -> None:
        self._new_sheet = new_sheet
        self.painter = new_sheet()
        self._title = title
        self.y = 0.0
        self.number = 1
        self._footer()

    def need(self, height: float) -> bool:
        """Turns the page unless that much fits. True if it did."""
        turns = self.y > 0 and self.y + height > HEIGHT
        if turns:
            self.painter, self.y, self.number = self._new_sheet(), 0, self.number + 1
            self._footer()
        return turns

    def write(self, x: float, text: str, font: QFont, colour: str = PAPER.ink) -> None:
        self.painter.setFont(font)
        self.painter.setPen(QColor(colour))
        self.painter.drawText(QPointF(x, self.y + font.pixelSize() * 1.06), text)

    def paragraph(self, text: str, font: QFont, colour: str = PAPER.ink, indent: float = 0) -> None:
        for line in lines_of(text, font, WIDTH - 2 * indent):
            self.need(leading(font))
            self.write(indent, line, font, colour)
            self.y += leading(font)
        self.y += 5

    def _footer(self) -> None:
        font = typeface(10)
        area = QRectF(0, HEIGHT, WIDTH, _FOOT)
        self.painter.setFont(font)
        self.painter.setPen(QColor(PAPER.muted))
        title = QFontMetricsF(font).elidedText(" ".join(self._title.split()), Qt.TextElideMode.ElideRight, WIDTH - 60)
        self.painter.drawText(area, Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignLeft, title)
        self.painter.drawText(area, Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignRight, str(self.number))
