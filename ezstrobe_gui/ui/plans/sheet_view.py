"""A table that behaves like a spreadsheet: type to edit, paste from Excel, and undo anything."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Generic, cast

from PySide6.QtCore import (
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QItemSelectionRange,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import QContextMenuEvent, QKeyEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QApplication, QTableView

from ...errors import ModelError
from ...exhibits.spreadsheets import delimited
from ...kinds.plan.cells import pasted_block
from ...kinds.plan.model import P
from ...kinds.plan.sheets import Sheet
from ..document.document import Document
from ..kit.widgets.hint import takes_offer
from ..kit.widgets.popup import pop_up
from ..kit.widgets.table_view import Index
from ..kit.widgets.wrapping_line import ENTER_KEYS, WrappingLine
from .sheet_editor import CellDelegate, fills_down
from .sheet_frozen import FrozenTable
from .sheet_model import SheetModel
from .sheet_wrapping import RowWrapping


class SheetView(FrozenTable, Generic[P]):
    refused = Signal(str)
    moved = Signal()
    """Another cell is current."""
    offer_wanted = Signal()

    def __init__(self, document: Document[P], sheet: Sheet[P], takes_whole_table: Callable[[], bool]) -> None:
        """`takes_whole_table` imports the clipboard if that has headings, and says whether it did."""
        super().__init__()
        self.document = document
        self._takes_whole_table = takes_whole_table
        self.cells = SheetModel(document, sheet)
        self._run_start: int | None = None
        """The column where the present run of Tabs began."""
        self.setModel(self.cells)
        self.setItemDelegate(delegate := CellDelegate(self))
        delegate.block_pasted.connect(self._paste_over_editor)
        delegate.typed.connect(self._note_draft)
        self.setAccessibleName(sheet.title)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.horizontalHeader().setStretchLastSection(True)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.cells.refused.connect(self.refused)
        self.cells.modelReset.connect(self._size_columns)
        self.cells.rowsInserted.connect(lambda: self._size_columns(only_wider=True))
        self._size_columns()
        self._wrapping = RowWrapping(self)
        self.setCurrentIndex(self.cells.index(0, 0))

    @property
    def chosen_rows(self) -> list[int]:
        return sorted({row for r in self._areas() for row in range(r.top(), min(r.bottom() + 1, len(self.cells.rows)))})

    def _areas(self) -> Iterable[QItemSelectionRange]:
        return cast(Iterable[QItemSelectionRange], self.selectionModel().selection())

    def go_to(self, key: int, path: str = "") -> bool:
        row = next((row for row, element in enumerate(self.cells.rows) if element.key == key), None)
        if row is not None:
            column = next((n for n, field in enumerate(self.cells.sheet.fields) if field.path == path), 0)
            self.setCurrentIndex(self.cells.index(row, column))
        return row is not None

    def flush(self) -> None:
        if self.state() == QTableView.State.EditingState and (editor := self.indexWidget(self.currentIndex())):
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def _note_draft(self, editor: WrappingLine, cell: QPersistentModelIndex) -> None:
        def rehearse() -> None:
            if editor.isVisible() and cell.isValid():
                self.cells.enter(cell.row(), cell.column(), editor.text())

        self.cells.document.note_draft(editor, rehearse)

    def copy(self) -> None:
        columns = sorted({index.column() for index in self.selectedIndexes()})
        texts = [[self.cells.text(row, column) for column in columns] for row in self.chosen_rows]
        QApplication.clipboard().setText(delimited(texts, "\t"))

    def cut(self) -> None:
        self.copy()
        self.clear_cells()

    def paste(self) -> None:
        """At the current cell. One value fills the whole selection."""
        if self.cells.sheet.collection == "activities" and self._takes_whole_table():
            return
        chosen = self.selectedIndexes() or [self.currentIndex()]
        rows = [max(index.row(), 0) for index in chosen]
        columns = [max(index.column(), 0) for index in chosen]
        fields = [field.path for field in self.cells.sheet.fields[min(columns) :]]
        height = max(rows) - min(rows) + 1
        width = max(columns) - min(columns) + 1
        text = QApplication.clipboard().text()
        if block := pasted_block(text, fields, height, width, self.document.model.time_unit):
            self._edit("Paste", lambda plan: self.cells.sheet.pasted(plan, min(rows), min(columns), block))

    def _paste_over_editor(self) -> None:
        if editor := self.indexWidget(self.currentIndex()):
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)
        self.paste()

    def fill_down(self) -> None:
        def filled(plan: P) -> P:
            for area in self._areas():
                rows = range(area.top(), area.bottom() + 1)
                columns = range(area.left(), area.right() + 1)
                plan = self.cells.sheet.filled_down(plan, rows, columns)
            return plan

        self._edit("Fill down", filled)

    def clear_cells(self) -> None:
        """Whole rows are removed."""
        if self.selectionModel().selectedRows():
            self.remove_rows()
            return

        def cleared(plan: P) -> P:
            for area in self._areas():
                if (height := min(area.bottom() + 1, len(self.cells.rows)) - area.top()) > 0:
                    plan = self.cells.sheet.pasted(plan, area.top(), area.left(), [[""] * area.width()] * height)
            return plan

        self._edit("Clear cells", cleared)

    def insert_row(self) -> None:
        self._edit("Insert row", lambda plan: self.cells.sheet.inserted(plan, max(self.currentIndex().row(), 0)))

    def remove_rows(self) -> None:
        self._edit("Delete rows", lambda plan: plan.without({self.cells.rows[row].key for row in self.chosen_rows}))

    def move_row(self, step: int) -> None:
        row = self.currentIndex().row()
        column = self.currentIndex().column()
        if 0 <= row < len(self.cells.rows) and 0 <= row + step < len(self.cells.rows):
            self._edit("Move row", lambda plan: self.cells.sheet.moved(plan, row, row + step))
            self.setCurrentIndex(self.cells.index(row + step, column))

    def _edit(self, label: str, change: Callable[[P], P]) -> None:
        self.flush()
        try:
            self.document.edit(label, change(self.document.model))
        except ModelError as error:
            self.refused.emit(str(error))

    def _size_columns(self, only_wider: bool = False) -> None:
        """Widens them, within reason, to what the first rows hold."""
        advance = self.fontMetrics().horizontalAdvance
        rows = range(min(len(self.cells.rows), 40))
        for column, field in enumerate(self.cells.sheet.fields):
            held = max((advance(self.cells.text(row, column)[:24]) for row in rows), default=0)
            width = max(held, advance("n" * field.width) * 9 // 10, advance(field.heading)) + 14
            self.setColumnWidth(column, max(width, self.columnWidth(column)) if only_wider else width)

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        self.document.select(self.cells.rows[row].key for row in self.chosen_rows)
        self.viewport().update()  # Qt does not know where the frozen column is.

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self._run_start = None
        self.moved.emit()

    def _tab(self, backwards: bool) -> None:
        self.flush()
        before = self.currentIndex()
        start = self._run_start
        actions = QTableView.CursorAction
        after = self.moveCursor(actions.MovePrevious if backwards else actions.MoveNext, Qt.KeyboardModifier.NoModifier)
        self._go(after)
        if after.row() == before.row():
            self._run_start = before.column() if start is None and not backwards else start

    def _enter(self, step: int) -> None:
        """Goes down a row, and back to the column where a run of Tabs began."""
        here = self.currentIndex()
        start = self._run_start
        row = here.row()
        column = here.column() if start is None else start
        self.flush()
        self._go(self.cells.index(max(0, min(row + step, len(self.cells.rows))), column))

    def _go(self, index: QModelIndex) -> None:
        """With Shift held, `setCurrentIndex` would extend the selection."""
        self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape and event.type() == QEvent.Type.KeyPress:
            return self.parentWidget().focusNextChild() if self.parentWidget() else False  # type: ignore[union-attr]
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        with_alt = event.modifiers() & Qt.KeyboardModifier.AltModifier
        if fills_down(event):
            self.fill_down()
        elif takes_offer(event):
            self.flush()
            self.offer_wanted.emit()
        elif key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.clear_cells()
        elif with_alt and key in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.move_row(-1 if key == Qt.Key.Key_Up else 1)
        elif key == Qt.Key.Key_Insert:
            self.insert_row()
        elif key in ENTER_KEYS:
            self._enter(-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1)
        elif key in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab):
            self._tab(backwards=key == Qt.Key.Key_Backtab)
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        rows = {
            "&Insert row\tInsert": self.insert_row,
            "&Delete rows": self.remove_rows,
            "Move &up\tAlt+Up": lambda: self.move_row(-1),
            "Move d&own\tAlt+Down": lambda: self.move_row(1),
        }
        if delete := self.cells.sheet.units.get(self.cells.sheet.fields[self.currentIndex().column()].path):
            rows["Delete this u&nit"] = partial(self._edit, "Delete unit", delete)
        cells = {"&Copy": self.copy, "&Paste": self.paste, "&Fill down\tCtrl+D": self.fill_down}
        pop_up(self, event.globalPos(), cells, rows)
