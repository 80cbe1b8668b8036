"""Shows a report's table: sortable, copyable, and with headings that explain themselves."""

from functools import partial

from PySide6.QtCore import QAbstractTableModel, QLocale, QModelIndex, QPersistentModelIndex, Qt, QTimer, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QApplication, QTableView

from ....exhibits import spreadsheets
from ....exhibits.tables import Cell, Table
from .. import dialogs
from .plain import tip_text
from .popup import pop_up

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class _Rows(QAbstractTableModel):
    def __init__(self, table: Table) -> None:
        super().__init__()
        self.table = table
        self.order: list[int] | range = range(len(table.rows))
        self._alignments = [_LEFT if table.is_text(column) else _RIGHT for column in range(len(table.columns))]
        self.indents = ["   " * table.is_indented(column) for column in range(len(table.columns))]

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.order)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.table.columns)

    def cell(self, row: int, column: int) -> Cell:
        return self.table.rows[self.order[row]][column]

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.DisplayRole:
            column = index.column()
            return self.indents[column] + self.table.columns[column].show(self.cell(index.row(), column))
        if role == Role.ToolTipRole:
            cell = self.cell(index.row(), index.column())
            if cell is None:
                return tip_text("Undefined: there is no data for it")
            return tip_text(cell if isinstance(cell, str) else f"{cell:.10g}")
        return self._alignments[index.column()] if role == Role.TextAlignmentRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation != Qt.Orientation.Horizontal:
            return None
        column = self.table.columns[section]
        if role == Role.DisplayRole:
            return self.indents[section] + column.heading
        if role == Role.ToolTipRole:
            return tip_text(column.meaning)
        return self._alignments[section] if role == Role.TextAlignmentRole else None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        """Undefined cells go last, whichever the direction."""
        if not 0 <= column < len(self.table.columns):
            return
        cells = [row[column] for row in self.table.rows]
        defined = {n: cell for n, cell in enumerate(cells) if cell is not None}
        keys = {n: (1, cell.casefold()) if isinstance(cell, str) else (0, cell) for n, cell in defined.items()}
        self.beginResetModel()
        self.order = sorted(keys, key=keys.__getitem__, reverse=order == Qt.SortOrder.DescendingOrder)
        self.order += [n for n, cell in enumerate(cells) if cell is None]
        self.endResetModel()


class TableView(QTableView):
    picked = Signal(int)
    """The user went to this row of the table, counted before any sorting."""
    opened = Signal(int)

    def __init__(self) -> None:
        super().__init__(showGrid=False, wordWrap=False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self._rows = _Rows(Table("", (), ()))
        self._natural_widths: list[int] = []
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.clicked.connect(lambda index: self.picked.emit(self._rows.order[index.row()]))
        self.activated.connect(lambda index: self.opened.emit(self._rows.order[index.row()]))

    @property
    def table(self) -> Table:
        return self._rows.table

    def present(self, table: Table) -> None:
        """A newer version of the same table keeps its sorting and its place."""
        header = self.horizontalHeader()
        same = table.title == self.table.title
        place = self.verticalScrollBar().value() if same else 0
        if not same:
            header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        rows = _Rows(table)
        self.setModel(rows)
        self._rows = rows
        rows.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())
        self.setAccessibleName(table.title)
        advance = self.fontMetrics().horizontalAdvance
        sample = [*table.first_rows, *table.rows[-1:]]
        self._natural_widths = [
            min(620, max(advance(text) for text in (column.heading, *(column.show(row[n]) for row in sample))) + 14)
            + advance(rows.indents[n])
            for n, column in enumerate(table.columns)
        ]
        self._spread_columns()
        self.updateGeometries()
        self.verticalScrollBar().setValue(place)

    def highlight(self, name: str) -> None:
        """Selects the row that begins with this name, if there is one."""
        found = next((row for row in range(len(self._rows.order)) if self._rows.cell(row, 0) == name), None)
        if found is None:
            self.clearSelection()
        elif not self.selectionModel().isRowSelected(found):
            self.selectRow(found)

    def bring_into_sight(self, row: int) -> None:
        """Selects this row of the table, and scrolls to it once the view has its final size."""
        place = list(self._rows.order).index(row)
        self.selectRow(place)
        QTimer.singleShot(0, self, self._centre_on_selection)

    def _centre_on_selection(self) -> None:
        across = self.horizontalScrollBar().value()
        self.scrollTo(self.currentIndex(), QTableView.ScrollHint.PositionAtCenter)
        self.horizontalScrollBar().setValue(across)

    @property
    def natural_width(self) -> int:
        return sum(self._natural_widths) + 14

    def copy(self) -> None:
        """The selected rows with their headings, or all of them if at most one is selected."""
        chosen = sorted(index.row() for index in self.selectionModel().selectedRows())
        order = [self._rows.order[row] for row in chosen] if len(chosen) > 1 else self._rows.order
        rows = [[column.heading for column in self.table.columns], *(self.table.rows[row] for row in order)]
        QApplication.clipboard().setText(spreadsheets.delimited(rows, "\t", QLocale.system().decimalPoint()))

    def export(self) -> None:
        make = partial(spreadsheets.table_file, self.table)
        dialogs.export(self, "Export table", self.table.title, spreadsheets.KINDS, make)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            before = self.currentIndex().row()
            super().keyPressEvent(event)
            if (row := self.currentIndex().row()) not in (before, -1):
                self.picked.emit(self._rows.order[row])

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        pop_up(self, event.globalPos(), {"&Copy": self.copy, "&Export…": self.export})

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._spread_columns()

    def _spread_columns(self) -> None:
        widths = self._natural_widths
        spare = max(0, min(36, (self.viewport().width() - sum(widths)) // max(len(widths), 1)))
        for number, width in enumerate(widths):
            self.setColumnWidth(number, width + spare)
