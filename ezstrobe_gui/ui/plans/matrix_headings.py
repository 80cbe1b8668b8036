"""The names along the top and down the side of the matrix, in letters that suit its zoom."""

import math

from PySide6.QtCore import QAbstractItemModel, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from ..kit import theme

_SMALLEST_LETTERS = 10
_LARGEST_LETTERS = 13
_LINE = 11
"""The least room for a name. In smaller cells only every second or third is written."""


class Headings(QHeaderView):
    """Those along the top run upwards, so that the columns can be as narrow as the rows."""

    def __init__(self, orientation: Qt.Orientation, table: QTableView) -> None:
        super().__init__(orientation, table)
        self._table = table
        self._is_top = orientation == Qt.Orientation.Horizontal
        self._widths: dict[tuple[int, int], int] = {}
        self.setMinimumSectionSize(1)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def _letters(self) -> QFont:
        font = self.font()
        font.setPixelSize(max(_SMALLEST_LETTERS, min(self.defaultSectionSize() - 3, _LARGEST_LETTERS)))
        return font

    def _text(self, section: int) -> str:
        return str(self.model().headerData(section, self.orientation()))

    def sizeHint(self) -> QSize:
        depth = 10 + self._longest_text(self._letters())
        return QSize(0, depth) if self._is_top else QSize(depth, 0)

    def _longest_text(self, letters: QFont) -> int:
        """Gives the width of the longest heading. Qt asks for it dozens of times, so it is remembered."""
        if (key := (letters.pixelSize(), self.count())) not in self._widths:
            advance = QFontMetrics(letters).horizontalAdvance
            sample = range(0, self.count(), self.count() // 200 + 1)
            self._widths[key] = max((advance(self._text(section)) for section in sample), default=10)
        return self._widths[key]

    def setModel(self, model: QAbstractItemModel | None) -> None:
        if model:
            model.headerDataChanged.connect(self._forget_widths)
        super().setModel(model)

    def _forget_widths(self) -> None:
        self._widths.clear()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        side = self.defaultSectionSize()
        index = self._table.currentIndex()
        length, depth = (self.width(), self.height()) if self._is_top else (self.height(), self.width())
        current = index.column() if self._is_top else index.row()
        every = math.ceil(_LINE / side)
        with QPainter(self.viewport()) as painter:
            painter.setFont(self._letters())
            if self._is_top:
                painter.translate(0, depth)
                painter.rotate(-90)
            for section in range(self.offset() // side, min((self.offset() + length) // side + 1, self.count())):
                rect = QRect(0, section * side - self.offset(), depth, side)
                if section == current:
                    painter.fillRect(rect, QColor(colours.tint))
                if section % every == every // 2:
                    painter.setPen(QColor(colours.ink if section == current else colours.muted))
                    room = rect.adjusted(5, -_LINE, 0, _LINE)
                    painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, self._text(section))
