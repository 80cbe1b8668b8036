"""Opens and closes the editors of a grid's cells."""

from typing import Any, Protocol

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter
from PySide6.QtWidgets import QComboBox, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from .. import theme
from .table_view import Index
from .wrapping_line import WrappingLine

_EndEditHint = QStyledItemDelegate.EndEditHint
_AFTER_KEY = {
    Qt.Key.Key_Return: _EndEditHint.NoHint,
    Qt.Key.Key_Enter: _EndEditHint.NoHint,
    Qt.Key.Key_Tab: _EndEditHint.EditNextItem,
    Qt.Key.Key_Backtab: _EndEditHint.EditPreviousItem,
}
"""The keys that close an editor, and where each goes next. Qt would leave them to an editor of several lines."""


class Host(Protocol):
    """What the delegate needs of its grid."""

    def field_at(self, index: Index) -> tuple[int, str]: ...
    def editor_at(self, index: Index) -> QWidget | None: ...
    def adopt(self, editor: WrappingLine) -> None: ...
    def release(self, editor: QWidget) -> None: ...
    def fit_rows(self) -> None: ...
    def enter(self, key: int, path: str, text: str) -> None: ...


class GridDelegate(QStyledItemDelegate):
    """Gets each editor from the grid, and hands the entered text back to the grid instead of to Qt's model."""

    def __init__(self, grid: Host, parent: QWidget) -> None:
        super().__init__(parent)
        self._grid = grid

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = self._grid.editor_at(index)
        if editor is None:
            editor = super().createEditor(parent, option, index)
        editor.setParent(parent)
        editor.setProperty("field", self._grid.field_at(index))
        if isinstance(editor, WrappingLine):
            self._grid.adopt(editor)
        return editor

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        self._grid.release(editor)
        super().destroyEditor(editor, index)

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        if isinstance(editor, WrappingLine):
            self._grid.fit_rows()
        else:
            super().updateEditorGeometry(editor, option, index)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        """Paints only the background, since the grid writes the texts."""
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, QColor(theme.current().tint))
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.fillRect(option.rect, theme.faded(theme.current().accent, 0.12))

    def setEditorData(self, editor: Any, index: Index) -> None:
        if isinstance(editor, QComboBox):
            editor.setCurrentText(index.data())
        elif not editor.isModified():
            editor.setText(index.data())
            editor.selectAll()

    def setModelData(self, editor: Any, model: object, index: Index) -> None:
        text = editor.currentText() if isinstance(editor, QComboBox) else editor.text().strip()
        if text != index.data():
            key, path = editor.property("field")
            self._grid.enter(key, path, text)

    def eventFilter(self, editor: Any, event: QEvent) -> bool:
        """Closes the editor on Enter or Tab, unless the editor says that it takes the key itself."""
        if isinstance(event, QKeyEvent):
            if hasattr(editor, "takes") and editor.takes(event):
                return False
            if event.type() == QEvent.Type.KeyPress and event.key() in _AFTER_KEY:
                self.commitData.emit(editor)
                self.closeEditor.emit(editor, _AFTER_KEY[Qt.Key(event.key())])
                return True
        return super().eventFilter(editor, event)
