"""A small table of fields of the model, each edited in its cell. A long text wraps, and its row grows."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QScrollArea, QTableWidget, QTableWidgetItem, QWidget

from .. import theme
from .grid_delegate import GridDelegate
from .plain import tip_text
from .wrapping_line import ENTER_KEYS, MOST_LINES, WrappingLine, breakable

_MARGIN = 4
_ROWS_MEASURED = 100
_WRAPPED = Qt.TextFlag.TextWordWrap


class Entry(NamedTuple):
    text: str
    path: str = ""
    """The field that it edits, if any."""
    tip: str = ""
    colour: str = ""


class Grid(QTableWidget):
    entered = Signal(int, str, str)
    """The key of an element, the path of a field, and its new text."""
    typed = Signal(WrappingLine, int, str)
    """The editor that was typed in, and the key and the path of its field."""
    chosen = Signal(int)
    deleted = Signal(int)

    def __init__(self, name: str, headings: Sequence[str], editor: Callable[[int, str], QWidget | None]) -> None:
        super().__init__(0, len(headings))
        self.setAccessibleName(name)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.keys: list[int] = []
        self._entries: Sequence[Sequence[Entry]] = ()
        self._ink = ""
        self._editor = editor
        self._open: WrappingLine | None = None
        self._is_fitting = False
        self._reveal_due = QTimer(self, singleShot=True, interval=30)
        self._reveal_due.timeout.connect(self._reveal)
        self.setHorizontalHeaderLabels(list(headings))
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setResizeContentsPrecision(_ROWS_MEASURED)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setItemDelegate(GridDelegate(self, self))
        self.currentCellChanged.connect(self._moved)
        self.horizontalHeader().sectionResized.connect(self.fit_rows)
        self.cellClicked.connect(self._moved)

    def present(self, keys: list[int], entries: Sequence[Sequence[Entry]], selection: Sequence[int]) -> None:
        self.blockSignals(True)
        shown = self._entries if self._ink == theme.current().ink else ()
        self.keys = keys
        self._entries = entries
        self._ink = theme.current().ink
        self.setRowCount(len(keys))
        # Otherwise a column that fits its contents is measured again for every cell that is set.
        with QSignalBlocker(self.model()):
            for row, cells in enumerate(entries):
                if row >= len(shown) or cells != shown[row]:
                    self._fill(row, cells)
        if entries and entries != shown:
            corners = self.model().index(0, 0), self.model().index(len(keys) - 1, self.columnCount() - 1)
            self.model().dataChanged.emit(*corners)
        if not set(keys) & set(selection):
            self.clearSelection()
        self.blockSignals(False)
        self.setVisible(bool(keys))
        self.fit_rows()

    def _fill(self, row: int, cells: Sequence[Entry]) -> None:
        for column, entry in enumerate(cells):
            item = self.item(row, column)
            if item is None:
                self.setItem(row, column, item := QTableWidgetItem())
            item.setText(entry.text)
            item.setToolTip(tip_text(entry.tip or entry.text))
            item.setForeground(QColor(entry.colour or self._ink))
            flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
            item.setFlags(flags | Qt.ItemFlag.ItemIsEditable if entry.path else flags)

    def fit_rows(self) -> None:
        """The row that is being edited also holds the editor's hint."""
        if self._is_fitting:
            return
        self._is_fitting = True
        for row in range(min(len(self._entries), self.rowCount())):
            height = max(self._height_of(row, column) for column in range(self.columnCount()))
            if self._open and row == self.currentRow():
                height = self._place_editor(self._open, height)
            self.setRowHeight(row, height)
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + self.verticalHeader().length() + 2)
        self._is_fitting = False
        if self._open:
            self._reveal_due.start()

    def _reveal(self) -> None:
        """Scrolls the panel to the hint, once the layouts have made room for it."""
        around = self.parentWidget()
        while around and not isinstance(around, QScrollArea):
            around = around.parentWidget()
        if self._open and isinstance(around, QScrollArea):
            for part in (self._open.hint, self._open):
                if part and part.isVisible():
                    around.ensureWidgetVisible(part, 0, _MARGIN)

    def text_rect(self, row: int, column: int) -> QRect:
        """A text runs on under the empty cells to its right, as in a spreadsheet."""
        width = self.columnWidth(column)
        for after in range(column + 1, self.columnCount()):
            if self._entries[row][after].text or self._entries[row][after].path or self.cellWidget(row, after):
                break
            width += self.columnWidth(after)
        left = self.columnViewportPosition(column)
        top = self.rowViewportPosition(row)
        return QRect(left + _MARGIN, top + _MARGIN, width - _MARGIN - 1, 0)

    def _height_of(self, row: int, column: int) -> int:
        metrics = self.fontMetrics()
        entry = self._entries[row][column]
        least = self.verticalHeader().defaultSectionSize()
        if not entry.path or not column:
            return least
        height = metrics.boundingRect(self.text_rect(row, column), _WRAPPED, breakable(entry.text)).height()
        return max(least, min(height, MOST_LINES * metrics.lineSpacing()) + 2 * _MARGIN + 1)

    def _place_editor(self, editor: WrappingLine, least: int) -> int:
        """From its cell to the right edge, with its hint under it. Gives the height of both."""
        cell = self.visualRect(self.currentIndex())
        width = self.viewport().width()
        wanted = self.fontMetrics().horizontalAdvance(editor.text()[:400]) + 24
        editor.resize(max(cell.width(), min(wanted, width - cell.left())), editor.height())
        height = max(editor.sizeHint().height(), least)
        editor.setGeometry(cell.left(), cell.top(), editor.width(), height)
        if editor.hint and not editor.hint.isHidden():
            depth = max(editor.hint.heightForWidth(width - 2 * _MARGIN), 0)
            editor.hint.setGeometry(_MARGIN, cell.top() + height + 2, width - 2 * _MARGIN, depth)
            height += depth + 2 + _MARGIN
        return height

    def adopt(self, editor: WrappingLine) -> None:
        self._open = editor
        editor.ensurePolished()
        editor.reshaped.connect(self.fit_rows)
        editor.textChanged.connect(self.fit_rows)
        editor.textEdited.connect(lambda: self.typed.emit(editor, *editor.property("field")))
        if editor.hint:
            editor.hint.setParent(self.viewport())
            editor.hint.setVisible(bool(editor.hint.text()))
            editor.hint.changed.connect(self.fit_rows)

    def release(self, editor: QWidget) -> None:
        if isinstance(editor, WrappingLine) and (hint := editor.hint):
            editor.hint = None
            hint.hide()
            hint.deleteLater()
        if editor is self._open:
            self._open = None
            self.fit_rows()

    def paintEvent(self, event: QPaintEvent) -> None:
        """The texts come last, since one may run on over the next cell."""
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            first = self.rowAt(event.rect().top())
            last = self.rowAt(event.rect().bottom())
            for row in range(max(first, 0), last + 1 if last >= 0 else self.rowCount()):
                for column, entry in enumerate(self._entries[row]):
                    if self._open and (row, column) == (self.currentRow(), self.currentColumn()):
                        continue
                    rect = self.text_rect(row, column)
                    rect.setHeight(self.rowHeight(row) - _MARGIN)
                    text = breakable(entry.text)
                    if not entry.path or not column:
                        text = self.fontMetrics().elidedText(entry.text, Qt.TextElideMode.ElideRight, rect.width())
                    painter.setPen(QColor(entry.colour or theme.current().ink))
                    painter.drawText(rect, _WRAPPED, text)

    def begin(self, key: int, column: int = 0) -> None:
        self.setCurrentCell(self.keys.index(key), column)
        self.edit(self.currentIndex())

    def flush(self) -> None:
        if self.state() == QTableWidget.State.EditingState and (editor := self.indexWidget(self.currentIndex())):
            self.commitData(editor)

    def remove_current(self) -> None:
        if self.selectedItems():
            self.deleted.emit(self.keys[self.currentRow()])

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Qt makes the first cell current, but merely passing through must not change what is selected."""
        with QSignalBlocker(self):
            super().focusInEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        editing = self.state() == QTableWidget.State.EditingState
        if event.key() == Qt.Key.Key_Delete and not editing:
            self.remove_current()
        elif event.key() in ENTER_KEYS and not editing and self.currentItem():
            self.editItem(self.currentItem())
        else:
            super().keyPressEvent(event)

    def field_at(self, index: QModelIndex | QPersistentModelIndex) -> tuple[int, str]:
        return self.keys[index.row()], self._entries[index.row()][index.column()].path

    def editor_at(self, index: QModelIndex | QPersistentModelIndex) -> QWidget | None:
        return self._editor(*self.field_at(index))

    def enter(self, key: int, path: str, text: str) -> None:
        self.entered.emit(key, path, text)

    def _moved(self, row: int) -> None:
        if 0 <= row < len(self.keys):
            self.chosen.emit(self.keys[row])
