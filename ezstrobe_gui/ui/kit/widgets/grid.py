"""A small table of fields of the model, each edited in its cell."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QEvent, QModelIndex, QPersistentModelIndex, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from .. import theme
from .plain import tip_text
from .table_view import Index


class Entry(NamedTuple):
    text: str
    path: str = ""
    """The field that it edits, if any."""
    tip: str = ""
    colour: str = ""


class Grid(QTableWidget):
    entered = Signal(int, str, str)
    """The key of an element, the path of a field, and its new text."""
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
        self._editor = editor
        self.setHorizontalHeaderLabels(list(headings))
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.horizontalHeader().setHighlightSections(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setItemDelegate(_Delegate(self))
        self.currentCellChanged.connect(self._moved)
        self.cellClicked.connect(self._moved)

    def present(self, keys: list[int], entries: Sequence[Sequence[Entry]], selection: Sequence[int]) -> None:
        self.blockSignals(True)
        self.keys, self._entries = keys, entries
        self.setRowCount(len(keys))
        for row, cells in enumerate(entries):
            for column, entry in enumerate(cells):
                item = self.item(row, column)
                if item is None:
                    self.setItem(row, column, item := QTableWidgetItem())
                item.setText(entry.text)
                item.setToolTip(tip_text(entry.tip or entry.text))
                item.setForeground(QColor(entry.colour or theme.current().ink))
                flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
                item.setFlags(flags | Qt.ItemFlag.ItemIsEditable if entry.path else flags)
        if not set(keys) & set(selection):
            self.clearSelection()
        self.blockSignals(False)
        self.setVisible(bool(keys))
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + self.verticalHeader().length() + 2)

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
        if event.matches(QKeySequence.StandardKey.Delete):
            self.remove_current()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not editing and self.currentItem():
            self.editItem(self.currentItem())
        else:
            super().keyPressEvent(event)

    def field_at(self, index: QModelIndex | QPersistentModelIndex) -> tuple[int, str]:
        return self.keys[index.row()], self._entries[index.row()][index.column()].path

    def editor_at(self, index: QModelIndex | QPersistentModelIndex) -> QWidget | None:
        return self._editor(*self.field_at(index))

    def _moved(self, row: int) -> None:
        if 0 <= row < len(self.keys):
            self.chosen.emit(self.keys[row])


class _Delegate(QStyledItemDelegate):
    def __init__(self, grid: Grid) -> None:
        super().__init__(grid)
        self._grid = grid

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = self._grid.editor_at(index) or super().createEditor(parent, option, index)
        editor.setParent(parent)
        editor.setProperty("field", self._grid.field_at(index))
        return editor

    def setEditorData(self, editor: Any, index: Index) -> None:
        if isinstance(editor, QComboBox):
            editor.setCurrentText(index.data())
        elif not editor.isModified():
            editor.setText(index.data())
            editor.selectAll()

    def setModelData(self, editor: Any, model: object, index: Index) -> None:
        text = editor.currentText() if isinstance(editor, QComboBox) else editor.text().strip()
        if text != index.data():
            self._grid.entered.emit(*editor.property("field"), text)

    def eventFilter(self, editor: Any, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and hasattr(editor, "takes") and editor.takes(event):
            return False
        return super().eventFilter(editor, event)
