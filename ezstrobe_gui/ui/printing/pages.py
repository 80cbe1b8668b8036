"""Lets text and pictures flow down sheets of A4. All lengths are in units of 1/96 inch."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption

from ...model.base import Model
from ..kit.drawing.lettering import typeface
from ..kit.picture import ModelPicture
from ..kit.print_devices import PAPER

WIDTH = 680
HEIGHT = 990
SPACE_AFTER_PARAGRAPH = 5
_FOOTER_HEIGHT = 26
_FOOTER_FONT = 10
_ROOM_FOR_PAGE_NUMBER = 60
# These two are multiples of the size of the font.
_LINE_SPACING = 1.42
_TOP_TO_BASELINE = 1.06

Draw = Callable[[Model], Sequence[ModelPicture]]
"""Gives a picture of each page of a model."""


def width_of(text: str, font: QFont) -> float:
    return QFontMetricsF(font).horizontalAdvance(text)


def leading(font: QFont) -> float:
    """Gives the distance from one line of text to the next."""
    return font.pixelSize() * _LINE_SPACING


def lines_of(text: str, font: QFont, width: float) -> list[str]:
    """Breaks a text into lines between its words. A word is broken only if it is too long by itself."""
    text = _on_one_line(text)
    if width_of(text, font) <= width:
        return [text]
    with_whole_intervals = text.replace(" ± ", "\N{NO-BREAK SPACE}±\N{NO-BREAK SPACE}")
    layout = QTextLayout(with_whole_intervals, font)
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    # Qt counts in UTF-16 units of two bytes, and Python in whole characters.
    utf16 = text.encode("utf-16-le", "surrogatepass")
    lines = []
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        start = 2 * line.textStart()
        end = start + 2 * line.textLength()
        lines.append(utf16[start:end].decode("utf-16-le", "replace").rstrip())
    layout.endLayout()
    return lines


def _on_one_line(text: str) -> str:
    return " ".join(text.split())


class Pages:
    """Keeps the place where writing goes on. It calls `new_sheet` for the painter of each page."""

    def __init__(self, new_sheet: Callable[[], QPainter], title: str) -> None:
        self._new_sheet = new_sheet
        self.painter = new_sheet()
        self._title = title
        self.y = 0.0
        """How far down the page the next thing goes."""
        self.number = 1
        self._paint_footer()

    def need(self, height: float) -> bool:
        """Turns the page unless it is empty or that much fits, and tells whether it did."""
        if self.y <= 0 or self.y + height <= HEIGHT:
            return False
        self.painter = self._new_sheet()
        self.y = 0
        self.number += 1
        self._paint_footer()
        return True

    def write(self, x: float, text: str, font: QFont, colour: str = PAPER.ink) -> None:
        """Writes a text on the present line, and stays on that line."""
        self.painter.setFont(font)
        self.painter.setPen(QColor(colour))
        baseline = self.y + font.pixelSize() * _TOP_TO_BASELINE
        self.painter.drawText(QPointF(x, baseline), text)

    def paragraph(self, text: str, font: QFont, colour: str = PAPER.ink, indent: float = 0) -> None:
        """Writes a text on as many lines and pages as it needs, indented on both sides."""
        for line in lines_of(text, font, WIDTH - 2 * indent):
            self.need(leading(font))
            self.write(indent, line, font, colour)
            self.y += leading(font)
        self.y += SPACE_AFTER_PARAGRAPH

    def _paint_footer(self) -> None:
        font = typeface(_FOOTER_FONT)
        area = QRectF(0, HEIGHT, WIDTH, _FOOTER_HEIGHT)
        self.painter.setFont(font)
        self.painter.setPen(QColor(PAPER.muted))
        room = WIDTH - _ROOM_FOR_PAGE_NUMBER
        title = QFontMetricsF(font).elidedText(_on_one_line(self._title), Qt.TextElideMode.ElideRight, room)
        self.painter.drawText(area, Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignLeft, title)
        self.painter.drawText(area, Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignRight, str(self.number))
