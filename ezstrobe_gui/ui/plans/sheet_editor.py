"""Opens the field in which a cell of a plan is typed. It spreads over its neighbours to show a long formula."""

from functools import partial

from PySide6.QtCore import QEvent, QLocale, QMimeData, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from ...kinds.plan.cells import is_block
from ..kit.widgets.table_view import Index
from ..kit.widgets.wrapping_line import ENTER_KEYS, WrappingLine, breakable

_LEAST_ROOM = 220
_LEAVING_KEYS = (*ENTER_KEYS, Qt.Key.Key_Tab, Qt.Key.Key_Backtab)


def fills_down(event: QKeyEvent) -> bool:
    """Tells whether a key is Ctrl+D, the shortcut for filling down."""
    return event.key() == Qt.Key.Key_D and event.modifiers() == Qt.KeyboardModifier.ControlModifier


class _CellEditor(WrappingLine):
    """A field that leaves a pasted block of several cells to its table."""

    block_pasted = Signal()

    def insertFromMimeData(self, source: QMimeData) -> None:
        if is_block(source.text()):
            self.block_pasted.emit()
        else:
            super().insertFromMimeData(source)


class CellDelegate(QStyledItemDelegate):
    """Shows the texts of a table's cells so that they can wrap, and opens and places their editors."""

    block_pasted = Signal()
    """Several cells were pasted into an open editor."""
    typed = Signal(WrappingLine, QPersistentModelIndex)
    """The user changed the text in this editor, which belongs to this cell."""

    def __init__(self, table: QTableView) -> None:
        super().__init__(table)
        self._table = table

    def displayText(self, value: object, locale: QLocale | QLocale.Language) -> str:
        return breakable(str(value))

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = _CellEditor()
        editor.setParent(parent)
        editor.ensurePolished()
        editor.block_pasted.connect(self.block_pasted)
        cell = QPersistentModelIndex(index)
        for signal in (editor.textChanged, editor.reshaped):
            signal.connect(partial(self._place, editor, cell))
        editor.textEdited.connect(lambda: self.typed.emit(editor, cell))
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, WrappingLine) and not editor.isModified():
            editor.setText(index.data())
            editor.selectAll()

    def setModelData(self, editor: QWidget, model: object, index: Index) -> None:
        if isinstance(editor, WrappingLine):
            self._table.model().setData(index, editor.text())

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        if isinstance(editor, WrappingLine):
            self._place(editor, index)

    def _place(self, editor: WrappingLine, index: Index) -> None:
        """Lays the editor over its cell, as large as its text needs, and moves it back from the table's edges."""
        cell = self._table.visualRect(index)
        room = self._table.viewport().size()
        room_to_the_right = max(room.width() - cell.left(), _LEAST_ROOM)
        wanted_width = editor.unwrapped_width(editor.fontMetrics())
        width = min(wanted_width, room_to_the_right, room.width())
        width = max(width, cell.width())

        # The editor knows the height that it needs only once it has its width.
        editor.resize(width, editor.height())
        height = max(cell.height(), editor.sizeHint().height())
        height = min(height, room.height())

        left = cell.left()
        if width > cell.width():
            left = min(left, room.width() - width)
        top = cell.top()
        if top <= room.height():  # An editor scrolls out of sight with its cell.
            top = min(top, room.height() - height)
        editor.setGeometry(left, top, width, height)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Hands Enter, Tab and Ctrl+D to the table, even while a cell is being typed."""
        if event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            is_for_the_table = event.key() in _LEAVING_KEYS or fills_down(event)
            if is_for_the_table:
                self._table.keyPressEvent(event)
                return True
        return super().eventFilter(editor, event)
