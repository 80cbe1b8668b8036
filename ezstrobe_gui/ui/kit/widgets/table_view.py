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
_INDENT = "   "
_NO_COLUMN = -1

# These widths are in pixels.
_PADDING = 14
_WIDEST_COLUMN = 620
_MOST_SPARE_WIDTH = 36


class _Rows(QAbstractTableModel):
    """A table as Qt sees it. Sorting changes only `order`, and leaves the table as it is."""

    def __init__(self, table: Table) -> None:
        super().__init__()
        self.table = table
        self.order: list[int] | range = range(len(table.rows))
        """For each row that is shown, its number in the table."""
        columns = range(len(table.columns))
        self._alignments = [_LEFT if table.is_text(column) else _RIGHT for column in columns]
        self.indents = [_INDENT if table.is_indented(column) else "" for column in columns]

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.order)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.table.columns)

    def cell(self, row: int, column: int) -> Cell:
        return self.table.rows[self.order[row]][column]

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.DisplayRole:
            column = index.column()
            cell = self.cell(index.row(), column)
            return self.indents[column] + self.table.columns[column].show(cell)
        if role == Role.ToolTipRole:
            cell = self.cell(index.row(), index.column())
            return tip_text(_in_full(cell))
        if role == Role.TextAlignmentRole:
            return self._alignments[index.column()]
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation != Qt.Orientation.Horizontal:
            return None
        column = self.table.columns[section]
        if role == Role.DisplayRole:
            return self.indents[section] + column.heading
        if role == Role.ToolTipRole:
            return tip_text(column.meaning)
        if role == Role.TextAlignmentRole:
            return self._alignments[section]
        return None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        """Sorts the rows by a column. Undefined cells go last, whichever the direction."""
        if not 0 <= column < len(self.table.columns):
            return
        key_of_row = {}
        undefined_rows = []
        for number, row in enumerate(self.table.rows):
            cell = row[column]
            if cell is None:
                undefined_rows.append(number)
            else:
                key_of_row[number] = _sort_key(cell)
        is_descending = order == Qt.SortOrder.DescendingOrder
        defined_rows = sorted(key_of_row, key=key_of_row.__getitem__, reverse=is_descending)
        self.beginResetModel()
        self.order = defined_rows + undefined_rows
        self.endResetModel()


def _in_full(cell: Cell) -> str:
    if cell is None:
        return "Undefined: there is no data for it"
    if isinstance(cell, str):
        return cell
    return f"{cell:.10g}"


def _sort_key(cell: str | float) -> tuple[int, str | float]:
    """Puts numbers before texts, and ignores the case of a text."""
    if isinstance(cell, str):
        return 1, cell.casefold()
    return 0, cell


class TableView(QTableView):
    """Shows one table at a time, which the user can sort, copy and export."""

    picked = Signal(int)
    """The user went to this row of the table, counted before any sorting."""
    opened = Signal(int)
    """The user activated this row of the table, counted in the same way."""

    def __init__(self) -> None:
        super().__init__(showGrid=False, wordWrap=False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self._rows = _Rows(Table("", (), ()))
        self._natural_widths: list[int] = []
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSortIndicator(_NO_COLUMN, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.clicked.connect(lambda index: self.picked.emit(self._rows.order[index.row()]))
        self.activated.connect(lambda index: self.opened.emit(self._rows.order[index.row()]))

    @property
    def table(self) -> Table:
        return self._rows.table

    def present(self, table: Table) -> None:
        """Shows a table. A newer version of the same table keeps its sorting and its place."""
        header = self.horizontalHeader()
        if table.title == self.table.title:
            place = self.verticalScrollBar().value()
        else:
            place = 0
            header.setSortIndicator(_NO_COLUMN, Qt.SortOrder.AscendingOrder)
        rows = _Rows(table)
        self.setModel(rows)
        self._rows = rows
        rows.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())
        self.setAccessibleName(table.title)
        self._natural_widths = self._measure_columns()
        self._spread_columns()
        self.updateGeometries()
        self.verticalScrollBar().setValue(place)

    def _measure_columns(self) -> list[int]:
        """Gives the width that each column needs, judged by its heading, the first rows and the last row."""
        width_of = self.fontMetrics().horizontalAdvance
        sample = [*self.table.first_rows, *self.table.rows[-1:]]
        widths = []
        for number, column in enumerate(self.table.columns):
            texts = [column.show(row[number]) for row in sample]
            widest_text = max(map(width_of, [column.heading, *texts]))
            indent = width_of(self._rows.indents[number])
            widths.append(min(_WIDEST_COLUMN, widest_text + _PADDING) + indent)
        return widths

    def highlight(self, name: str) -> None:
        """Selects the row that begins with this name. If there is none, nothing is selected."""
        for row in range(self._rows.rowCount()):
            if self._rows.cell(row, 0) == name:
                if not self.selectionModel().isRowSelected(row):
                    self.selectRow(row)
                return
        self.clearSelection()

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
        return sum(self._natural_widths) + _PADDING

    def copy(self) -> None:
        """Copies the selected rows with their headings, or all the rows if at most one is selected."""
        selected = sorted(index.row() for index in self.selectionModel().selectedRows())
        order = self._rows.order
        if len(selected) > 1:
            order = [order[row] for row in selected]
        headings = [column.heading for column in self.table.columns]
        rows = [self.table.rows[number] for number in order]
        text = spreadsheets.delimited([headings, *rows], "\t", QLocale.system().decimalPoint())
        QApplication.clipboard().setText(text)

    def export(self) -> None:
        make = partial(spreadsheets.table_file, self.table)
        dialogs.export(self, "Export table", self.table.title, spreadsheets.KINDS, make)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
            return
        row_before = self.currentIndex().row()
        super().keyPressEvent(event)
        row = self.currentIndex().row()
        if row >= 0 and row != row_before:
            self.picked.emit(self._rows.order[row])

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        pop_up(self, event.globalPos(), {"&Copy": self.copy, "&Export…": self.export})

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._spread_columns()

    def _spread_columns(self) -> None:
        """Shares any spare width out equally among the columns, up to a limit."""
        widths = self._natural_widths
        if not widths:
            return
        unused = self.viewport().width() - sum(widths)
        extra = max(0, min(_MOST_SPARE_WIDTH, unused // len(widths)))
        for number, width in enumerate(widths):
            self.setColumnWidth(number, width + extra)
