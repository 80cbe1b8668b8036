"""Draws rows of bars that show when work goes on."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from .. import theme
from ..drawing.lettering import typeface

Spans = Sequence[tuple[float, float]]

# All sizes are in pixels.
_BAR_HEIGHT = 9
_ROW_HEIGHT = 12
_MARGIN = 2
_ROOM_FOR_NAMES = 30
_ROOM_FOR_TICKS = 16


class HoursStrip(QWidget):
    """A bar for each row, coloured in its working hours, above a line of times."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Working hours")
        self.rows: Sequence[tuple[str, Spans]] = ()
        self._ticks: Sequence[tuple[float, str]] = ()

    def present(self, rows: Sequence[tuple[str, Spans]], ticks: Sequence[tuple[float, str]]) -> None:
        """Shows rows, each of which has a name and its working spans. Spans and ticks run from 0 to 1."""
        self.rows = rows
        self._ticks = ticks
        self.setFixedHeight(len(rows) * _ROW_HEIGHT + _ROOM_FOR_TICKS)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        has_names = any(name for name, _ in self.rows)
        left = _ROOM_FOR_NAMES if has_names else _MARGIN
        width = self.width() - left - _MARGIN
        with QPainter(self) as painter:
            painter.setFont(typeface(10))
            painter.setPen(QColor(theme.current().muted))
            self._paint_rows(painter, left, width)
            self._paint_ticks(painter, left, width)

    def _paint_rows(self, painter: QPainter, left: int, width: int) -> None:
        colours = theme.current()
        for number, (name, spans) in enumerate(self.rows):
            top = _MARGIN + number * _ROW_HEIGHT
            name_area = QRectF(0, top - _MARGIN, left, _BAR_HEIGHT + 2 * _MARGIN)
            painter.drawText(name_area, Qt.AlignmentFlag.AlignVCenter, name)
            painter.fillRect(QRectF(left, top, width, _BAR_HEIGHT), QColor(colours.line))
            for start, end in spans:
                bar = QRectF(left + start * width, top, (end - start) * width, _BAR_HEIGHT)
                painter.fillRect(bar, QColor(colours.accent))

    def _paint_ticks(self, painter: QPainter, left: int, width: int) -> None:
        """Writes each tick under its place, but moves one at either end inwards so that all of it is seen."""
        for place, text in self._ticks:
            text_width = painter.fontMetrics().horizontalAdvance(text)
            centred = left + place * width - text_width / 2
            rightmost = self.width() - text_width - 1
            x = max(left, min(centred, rightmost))
            painter.drawText(QPointF(x, self.height() - 3), text)
