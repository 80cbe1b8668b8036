"""Shows fields of the model in a small table, where each is edited in its cell."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QRect, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QScrollArea, QTableWidget, QTableWidgetItem, QWidget

from .. import theme
from .grid_delegate import GridDelegate
from .plain import tip_text
from .table_view import Index
from .wrapping_line import ENTER_KEYS, MOST_LINES, WrappingLine, breakable

_MARGIN = 4
_GAP_ABOVE_HINT = 2
_ROWS_MEASURED = 100
_WRAPPED = Qt.TextFlag.TextWordWrap


class Entry(NamedTuple):
    """What one cell shows."""

    text: str
    path: str = ""
    """The field that the cell edits, if any."""
    tip: str = ""
    colour: str = ""


class Grid(QTableWidget):
    """A table with a row for each element. A long text wraps, and its row grows."""

    entered = Signal(int, str, str)
    """The key of an element, the path of a field, and its new text."""
    typed = Signal(WrappingLine, int, str)
    """The editor that was typed in, and the key and the path of its field."""
    chosen = Signal(int)
    """The user went to the row of the element with this key."""
    deleted = Signal(int)
    """The user asked to delete the element with this key."""

    def __init__(self, name: str, headings: Sequence[str], editor: Callable[[int, str], QWidget | None]) -> None:
        """Makes an empty grid. `editor` makes the editor for a key and a path, or gives None for Qt's usual one."""
        super().__init__(0, len(headings))
        self.keys: list[int] = []
        self._entries: Sequence[Sequence[Entry]] = ()
        self._ink = ""
        self._make_editor = editor
        self._open_editor: WrappingLine | None = None
        self._is_fitting = False
        self._reveal_due = QTimer(self, singleShot=True, interval=30)
        self._reveal_due.timeout.connect(self._reveal_editor)

        self.setAccessibleName(name)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self._set_up_headers(headings)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setItemDelegate(GridDelegate(self, self))

        self.currentCellChanged.connect(self._moved)
        self.horizontalHeader().sectionResized.connect(self.fit_rows)
        self.cellClicked.connect(self._moved)

    def _set_up_headers(self, headings: Sequence[str]) -> None:
        self.setHorizontalHeaderLabels(list(headings))
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        header.setHighlightSections(False)
        header.setResizeContentsPrecision(_ROWS_MEASURED)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)

    def present(self, keys: list[int], entries: Sequence[Sequence[Entry]], selection: Sequence[int]) -> None:
        """Shows a row of entries for each key. Only the rows that have changed are filled again."""
        self.blockSignals(True)
        ink = theme.current().ink
        shown = self._entries if ink == self._ink else ()  # In a new theme, every row has changed.
        self.keys = keys
        self._entries = entries
        self._ink = ink
        self.setRowCount(len(keys))
        # Otherwise a column that fits its contents is measured again for every cell that is set.
        with QSignalBlocker(self.model()):
            for row, cells in enumerate(entries):
                if row >= len(shown) or cells != shown[row]:
                    self._fill(row, cells)
        if entries and entries != shown:
            self._tell_all_changed()
        if set(keys).isdisjoint(selection):
            self.clearSelection()
        self.blockSignals(False)
        self.setVisible(bool(keys))
        self.fit_rows()

    def _fill(self, row: int, cells: Sequence[Entry]) -> None:
        for column, entry in enumerate(cells):
            item = self.item(row, column)
            if item is None:
                item = QTableWidgetItem()
                self.setItem(row, column, item)
            item.setText(entry.text)
            item.setToolTip(tip_text(entry.tip or entry.text))
            item.setForeground(QColor(entry.colour or self._ink))
            flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
            if entry.path:
                flags |= Qt.ItemFlag.ItemIsEditable
            item.setFlags(flags)

    def _tell_all_changed(self) -> None:
        model = self.model()
        first = model.index(0, 0)
        last = model.index(self.rowCount() - 1, self.columnCount() - 1)
        model.dataChanged.emit(first, last)

    def fit_rows(self) -> None:
        """Makes each row as tall as its texts need. The row that is being edited also holds the editor's hint."""
        if self._is_fitting:
            return
        self._is_fitting = True
        for row in range(min(len(self._entries), self.rowCount())):
            height = max(self._height_of(row, column) for column in range(self.columnCount()))
            if self._open_editor and row == self.currentRow():
                height = self._place_editor(self._open_editor, height)
            self.setRowHeight(row, height)
        headings_height = self.horizontalHeader().sizeHint().height()
        rows_height = self.verticalHeader().length()
        self.setFixedHeight(headings_height + rows_height + 2)
        self._is_fitting = False
        if self._open_editor:
            self._reveal_due.start()

    def _reveal_editor(self) -> None:
        """Scrolls the panel to the editor and its hint, once the layouts have made room for them."""
        ancestor = self.parentWidget()
        while ancestor and not isinstance(ancestor, QScrollArea):
            ancestor = ancestor.parentWidget()
        if self._open_editor and isinstance(ancestor, QScrollArea):
            for part in (self._open_editor.hint, self._open_editor):
                if part and part.isVisible():
                    ancestor.ensureWidgetVisible(part, 0, _MARGIN)

    def text_rect(self, row: int, column: int) -> QRect:
        """Gives the room for a cell's text, with no height. It runs on over the empty cells to its right."""
        width = self.columnWidth(column)
        for next_column in range(column + 1, self.columnCount()):
            entry = self._entries[row][next_column]
            if entry.text or entry.path or self.cellWidget(row, next_column):
                break
            width += self.columnWidth(next_column)
        left = self.columnViewportPosition(column)
        top = self.rowViewportPosition(row)
        return QRect(left + _MARGIN, top + _MARGIN, width - _MARGIN - 1, 0)

    def _height_of(self, row: int, column: int) -> int:
        entry = self._entries[row][column]
        least = self.verticalHeader().defaultSectionSize()
        if not _wraps(entry, column):
            return least
        metrics = self.fontMetrics()
        needed = metrics.boundingRect(self.text_rect(row, column), _WRAPPED, breakable(entry.text))
        text_height = min(needed.height(), MOST_LINES * metrics.lineSpacing())
        return max(least, text_height + 2 * _MARGIN + 1)

    def _place_editor(self, editor: WrappingLine, least_height: int) -> int:
        """Spreads the editor from its cell towards the right edge, with its hint under it. Gives the height of both."""
        cell = self.visualRect(self.currentIndex())
        grid_width = self.viewport().width()
        width = min(editor.unwrapped_width(self.fontMetrics()), grid_width - cell.left())
        # The editor knows the height that it needs only once it has its width.
        editor.resize(max(cell.width(), width), editor.height())
        height = max(editor.sizeHint().height(), least_height)
        editor.setGeometry(cell.left(), cell.top(), editor.width(), height)
        if editor.hint is None or editor.hint.isHidden():
            return height
        hint_top = cell.top() + height + _GAP_ABOVE_HINT
        hint_width = grid_width - 2 * _MARGIN
        hint_height = max(editor.hint.heightForWidth(hint_width), 0)
        editor.hint.setGeometry(_MARGIN, hint_top, hint_width, hint_height)
        return height + _GAP_ABOVE_HINT + hint_height + _MARGIN

    def adopt(self, editor: WrappingLine) -> None:
        """Takes charge of an editor that has just opened, so that its row follows its size."""
        self._open_editor = editor
        editor.ensurePolished()
        editor.reshaped.connect(self.fit_rows)
        editor.textChanged.connect(self.fit_rows)
        editor.textEdited.connect(lambda: self._tell_typed(editor))
        if editor.hint:
            editor.hint.setParent(self.viewport())
            editor.hint.setVisible(bool(editor.hint.text()))
            editor.hint.changed.connect(self.fit_rows)

    def _tell_typed(self, editor: WrappingLine) -> None:
        key, path = editor.property("field")
        self.typed.emit(editor, key, path)

    def release(self, editor: QWidget) -> None:
        """Lets go of an editor that is closing, and destroys its hint."""
        if isinstance(editor, WrappingLine) and editor.hint:
            hint = editor.hint
            editor.hint = None
            hint.hide()
            hint.deleteLater()
        if editor is self._open_editor:
            self._open_editor = None
            self.fit_rows()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paints the texts after all the backgrounds, since a text may run on over the next cell."""
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            for row in self._rows_in(event.rect()):
                for column, entry in enumerate(self._entries[row]):
                    if not self._is_being_edited(row, column):
                        self._paint_text(painter, row, column, entry)

    def _rows_in(self, area: QRect) -> range:
        first = max(self.rowAt(area.top()), 0)
        last = self.rowAt(area.bottom())
        if last < 0:  # The area reaches below the last row.
            return range(first, self.rowCount())
        return range(first, last + 1)

    def _is_being_edited(self, row: int, column: int) -> bool:
        if self._open_editor is None:
            return False
        return row == self.currentRow() and column == self.currentColumn()

    def _paint_text(self, painter: QPainter, row: int, column: int, entry: Entry) -> None:
        rect = self.text_rect(row, column)
        rect.setHeight(self.rowHeight(row) - _MARGIN)
        if _wraps(entry, column):
            text = breakable(entry.text)
        else:
            text = self.fontMetrics().elidedText(entry.text, Qt.TextElideMode.ElideRight, rect.width())
        painter.setPen(QColor(entry.colour or theme.current().ink))
        painter.drawText(rect, _WRAPPED, text)

    def begin(self, key: int, column: int = 0) -> None:
        """Opens the editor of a cell in an element's row."""
        self.setCurrentCell(self.keys.index(key), column)
        self.edit(self.currentIndex())

    def flush(self) -> None:
        """Enters what is being typed, if anything is."""
        if self.state() != QTableWidget.State.EditingState:
            return
        editor = self.indexWidget(self.currentIndex())
        if editor:
            self.commitData(editor)

    def remove_current(self) -> None:
        if self.selectedItems():
            self.deleted.emit(self.keys[self.currentRow()])

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Takes the focus quietly. Qt makes the first cell current, but passing through must not select its element."""
        with QSignalBlocker(self):
            super().focusInEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_editing = self.state() == QTableWidget.State.EditingState
        if event.key() == Qt.Key.Key_Delete and not is_editing:
            self.remove_current()
        elif event.key() in ENTER_KEYS and not is_editing and self.currentItem():
            self.editItem(self.currentItem())
        else:
            super().keyPressEvent(event)

    def field_at(self, index: Index) -> tuple[int, str]:
        """Gives the key of a cell's element, and the path of the field that the cell edits."""
        entry = self._entries[index.row()][index.column()]
        return self.keys[index.row()], entry.path

    def editor_at(self, index: Index) -> QWidget | None:
        key, path = self.field_at(index)
        return self._make_editor(key, path)

    def enter(self, key: int, path: str, text: str) -> None:
        self.entered.emit(key, path, text)

    def _moved(self, row: int) -> None:
        if 0 <= row < len(self.keys):
            self.chosen.emit(self.keys[row])


def _wraps(entry: Entry, column: int) -> bool:
    """Tells whether a long text wraps. In the first column, or if it cannot be edited, it is cut short instead."""
    return column > 0 and entry.path != ""
