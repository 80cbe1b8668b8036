"""Makes a row taller where a long formula needs more lines. Only the rows in sight are measured."""

from PySide6.QtCore import QObject, QRect, Qt, QTimer
from PySide6.QtWidgets import QTableView

from ..kit.widgets.wrapping_line import breakable

_MOST_LINES = 4
_MARGINS = 10


class RowWrapping(QObject):
    def __init__(self, table: QTableView) -> None:
        super().__init__(table)
        self._table, self._due = table, QTimer(self, singleShot=True, interval=0)
        self._due.timeout.connect(self._fit_rows)
        cells = table.model()
        bar = table.verticalScrollBar()
        # After any edit, a sheet says only that its headings may have changed.
        changes = cells.headerDataChanged, cells.modelReset, table.horizontalHeader().sectionResized
        for signal in (*changes, bar.valueChanged, bar.rangeChanged):
            signal.connect(self._fit_soon)
        self._fit_soon()

    def _fit_soon(self) -> None:
        self._due.start()

    def _fit_rows(self) -> None:
        table = self._table
        usual = table.verticalHeader().defaultSectionSize()
        line = table.fontMetrics().lineSpacing()
        for row in range(max(table.rowAt(0), 0), table.model().rowCount()):
            if table.rowViewportPosition(row) > table.viewport().height():
                break
            lines = max(self._lines(row, column) for column in range(table.model().columnCount()))
            table.setRowHeight(row, usual + line * (min(lines, _MOST_LINES) - 1))

    def _lines(self, row: int, column: int) -> int:
        metrics = self._table.fontMetrics()
        room = self._table.columnWidth(column) - _MARGINS
        text = breakable(self._table.model().index(row, column).data() or "")
        height = metrics.boundingRect(QRect(0, 0, room, 0), Qt.TextFlag.TextWordWrap, text).height()
        return max(round(height / metrics.lineSpacing()), 1)
