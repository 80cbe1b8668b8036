"""Makes a row taller where a long formula needs more lines. Only the rows in sight are measured."""

from typing import Any

from PySide6.QtCore import QObject, QRect, Qt, QTimer
from PySide6.QtWidgets import QTableView

from ..kit.widgets.wrapping_line import breakable
from .sheet_model import SheetModel

_MOST_LINES = 4
_MARGINS = 10


class RowWrapping(QObject):
    """Watches a table, and fits the heights of its rows soon after any change."""

    def __init__(self, table: QTableView, cells: SheetModel[Any]) -> None:
        super().__init__(table)
        self._table = table
        self._cells = cells
        self._due = QTimer(self, singleShot=True, interval=0)
        self._due.timeout.connect(self._fit_rows)
        # After any edit, a sheet says only that its headings may have changed.
        table.model().headerDataChanged.connect(self._fit_soon)
        table.model().modelReset.connect(self._fit_soon)
        table.horizontalHeader().sectionResized.connect(self._fit_soon)
        table.verticalScrollBar().valueChanged.connect(self._fit_soon)
        table.verticalScrollBar().rangeChanged.connect(self._fit_soon)
        self._fit_soon()

    def _fit_soon(self) -> None:
        self._due.start()

    def _fit_rows(self) -> None:
        table = self._table
        usual_height = table.verticalHeader().defaultSectionSize()
        line_height = table.fontMetrics().lineSpacing()
        columns = range(table.model().columnCount())
        first_row = max(table.rowAt(0), 0)
        for row in range(first_row, table.model().rowCount()):
            if table.rowViewportPosition(row) > table.viewport().height():
                break
            lines = max(self._lines_needed(row, column) for column in columns)
            extra_lines = min(lines, _MOST_LINES) - 1
            table.setRowHeight(row, usual_height + line_height * extra_lines)

    def _lines_needed(self, row: int, column: int) -> int:
        text = self._cells.text(row, column)
        if not text:
            return 1
        metrics = self._table.fontMetrics()
        width = self._table.columnWidth(column) - _MARGINS
        if metrics.horizontalAdvance(text) <= width and "\n" not in text:
            return 1
        needed = metrics.boundingRect(QRect(0, 0, width, 0), Qt.TextFlag.TextWordWrap, breakable(text))
        return max(round(needed.height() / metrics.lineSpacing()), 1)
