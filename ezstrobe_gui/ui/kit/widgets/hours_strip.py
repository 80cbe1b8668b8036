"""Rows of bars that show when work goes on."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from .. import theme
from ..drawing.lettering import typeface

Spans = Sequence[tuple[float, float]]
_ROW = 9
_GAP = 3


class HoursStrip(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Working hours")
        self.rows: Sequence[tuple[str, Spans]] = ()
        self._ticks: Sequence[tuple[float, str]] = ()

    def present(self, rows: Sequence[tuple[str, Spans]], ticks: Sequence[tuple[float, str]]) -> None:
        """Each row has a name and its working spans. Spans and ticks run from 0 to 1."""
        self.rows = rows
        self._ticks = ticks
        self.setFixedHeight(len(rows) * (_ROW + _GAP) + 16)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        left = 30 if any(name for name, _ in self.rows) else 2
        width = self.width() - left - 2
        middle = Qt.AlignmentFlag.AlignVCenter
        with QPainter(self) as painter:
            painter.setFont(typeface(10))
            painter.setPen(QColor(colours.muted))
            for number, (name, spans) in enumerate(self.rows):
                top = 2 + number * (_ROW + _GAP)
                painter.drawText(QRectF(0, top - 2, left, _ROW + 4), middle, name)
                painter.fillRect(QRectF(left, top, width, _ROW), QColor(colours.line))
                for start, end in spans:
                    bar = QRectF(left + start * width, top, (end - start) * width, _ROW)
                    painter.fillRect(bar, QColor(colours.accent))
            for place, text in self._ticks:
                size = painter.fontMetrics().horizontalAdvance(text)
                x = max(left, min(left + place * width - size / 2, self.width() - size - 1))
                painter.drawText(QPointF(x, self.height() - 3), text)
