"""Writes the names along the top and down the side of the matrix, in letters that suit its zoom."""

import math

from PySide6.QtCore import QAbstractItemModel, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from ..kit import theme
from .matrix_painting import cells_in_sight

_SMALLEST_LETTERS = 10
_LARGEST_LETTERS = 13
_NAMES_MEASURED = 200
_MARGIN = 5
_LINE_HEIGHT = 11
"""The least room for a name. In smaller cells only every second or third is written."""


class Headings(QHeaderView):
    """The names along one edge. Those along the top run upwards, so that the columns can be as narrow as the rows."""

    def __init__(self, orientation: Qt.Orientation, table: QTableView) -> None:
        super().__init__(orientation, table)
        self._table = table
        self._is_top = orientation == Qt.Orientation.Horizontal
        self._widths: dict[tuple[int, int], int] = {}
        self.setMinimumSectionSize(1)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def _letters(self) -> QFont:
        font = self.font()
        fitting = self.defaultSectionSize() - 3
        font.setPixelSize(max(_SMALLEST_LETTERS, min(fitting, _LARGEST_LETTERS)))
        return font

    def _text(self, section: int) -> str:
        return str(self.model().headerData(section, self.orientation()))

    def sizeHint(self) -> QSize:
        depth = 2 * _MARGIN + self._longest_text(self._letters())
        return QSize(0, depth) if self._is_top else QSize(depth, 0)

    def _longest_text(self, letters: QFont) -> int:
        """Gives the width of the longest heading. Qt asks for it dozens of times, so it is remembered."""
        key = (letters.pixelSize(), self.count())
        if key not in self._widths:
            width_of = QFontMetrics(letters).horizontalAdvance
            stride = self.count() // _NAMES_MEASURED + 1
            sample = [self._text(section) for section in range(0, self.count(), stride)]
            self._widths[key] = max(map(width_of, sample), default=10)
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
        if self._is_top:
            length = self.width()
            depth = self.height()
            current = self._table.currentIndex().column()
        else:
            length = self.height()
            depth = self.width()
            current = self._table.currentIndex().row()
        cells_to_a_name = math.ceil(_LINE_HEIGHT / side)
        with QPainter(self.viewport()) as painter:
            painter.setFont(self._letters())
            if self._is_top:
                # Once turned, the top edge is painted just as the side is.
                painter.translate(0, depth)
                painter.rotate(-90)
            for section in cells_in_sight(self.offset(), length, side, self.count()):
                rect = QRect(0, section * side - self.offset(), depth, side)
                if section == current:
                    painter.fillRect(rect, QColor(colours.tint))
                is_middle_of_its_group = section % cells_to_a_name == cells_to_a_name // 2
                if is_middle_of_its_group:
                    painter.setPen(QColor(colours.ink if section == current else colours.muted))
                    room = rect.adjusted(_MARGIN, -_LINE_HEIGHT, 0, _LINE_HEIGHT)
                    painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, self._text(section))
