"""The field in which a cell of a plan is typed. It spreads over its neighbours to show a long formula."""

from functools import partial

from PySide6.QtCore import QEvent, QLocale, QMimeData, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from ...kinds.plan.cells import is_block
from ..kit.widgets.table_view import Index
from ..kit.widgets.wrapping_line import ENTER_KEYS, WrappingLine, breakable

_LEAST_ROOM = 220
_LEAVING = (*ENTER_KEYS, Qt.Key.Key_Tab, Qt.Key.Key_Backtab)


def fills_down(event: QKeyEvent) -> bool:
    return event.key() == Qt.Key.Key_D and event.modifiers() == Qt.KeyboardModifier.ControlModifier


class _CellEditor(WrappingLine):
    block_pasted = Signal()

    def insertFromMimeData(self, source: QMimeData) -> None:
        if is_block(source.text()):
            self.block_pasted.emit()
        else:
            super().insertFromMimeData(source)


class CellDelegate(QStyledItemDelegate):
    block_pasted = Signal()
    typed = Signal(WrappingLine, QPersistentModelIndex)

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
        for signal in (editor.textChanged, editor.reshaped):
            signal.connect(partial(self._place, editor, QPersistentModelIndex(index)))
        cell = QPersistentModelIndex(index)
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
        cell = self._table.visualRect(index)
        room = self._table.viewport().size()
        widest = min(max(room.width() - cell.left(), _LEAST_ROOM), room.width())
        width = max(cell.width(), min(editor.fontMetrics().horizontalAdvance(editor.text()[:400]) + 24, widest))
        editor.resize(width, editor.height())
        height = min(max(cell.height(), editor.sizeHint().height()), room.height())
        left = cell.left() if width == cell.width() else min(cell.left(), room.width() - width)
        top = cell.top() if cell.top() > room.height() else min(cell.top(), room.height() - height)
        editor.setGeometry(left, top, width, height)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """These keys are the table's, also while a cell is being typed."""
        is_press = event.type() == QEvent.Type.KeyPress
        if is_press and isinstance(event, QKeyEvent) and (event.key() in _LEAVING or fills_down(event)):
            self._table.keyPressEvent(event)
            return True
        return super().eventFilter(editor, event)
