"""Edits one table of a plan as a spreadsheet would: type to edit, paste from Excel, and undo anything."""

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

_ROWS_MEASURED = 40
_CHARACTERS_MEASURED = 24
_CELL_PADDING = 14


class SheetView(FrozenTable, Generic[P]):
    """A table of a plan, with the keys and the commands of a spreadsheet."""

    refused = Signal(str)
    """An edit was refused, for this reason."""
    moved = Signal()
    """Another cell is current."""
    offer_wanted = Signal()
    """The user pressed the key that takes the first remedy on offer."""

    def __init__(self, document: Document[P], sheet: Sheet[P], takes_whole_table: Callable[[], bool]) -> None:
        """Makes the view. `takes_whole_table` imports the clipboard if that has headings, and says whether it did."""
        super().__init__()
        self.document = document
        self._takes_whole_table = takes_whole_table
        self.cells = SheetModel(document, sheet)
        self._column_before_tabs: int | None = None
        """The column where the present run of Tabs began."""
        self.setModel(self.cells)
        delegate = CellDelegate(self)
        self.setItemDelegate(delegate)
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
        self._wrapping = RowWrapping(self, self.cells)
        self.setCurrentIndex(self.cells.index(0, 0))

    @property
    def chosen_rows(self) -> list[int]:
        """Gives the rows that have a selected cell, in order, without the blank row at the end."""
        rows: set[int] = set()
        for area in self._selected_areas():
            rows.update(self._filled_rows_in(area))
        return sorted(rows)

    def _selected_areas(self) -> Iterable[QItemSelectionRange]:
        return cast(Iterable[QItemSelectionRange], self.selectionModel().selection())

    def _filled_rows_in(self, area: QItemSelectionRange) -> range:
        end = min(area.bottom() + 1, len(self.cells.rows))
        return range(area.top(), end)

    def go_to(self, key: int, path: str = "") -> bool:
        """Goes to a field of an element, or else to its first cell, and tells whether this table has the element."""
        keys = [element.key for element in self.cells.rows]
        if key not in keys:
            return False
        paths = [field.path for field in self.cells.sheet.fields]
        column = paths.index(path) if path in paths else 0
        self.setCurrentIndex(self.cells.index(keys.index(key), column))
        return True

    def flush(self) -> None:
        """Enters what is being typed, if anything is, and closes its editor."""
        if self.state() != QTableView.State.EditingState:
            return
        editor = self.indexWidget(self.currentIndex())
        if editor:
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def _note_draft(self, editor: WrappingLine, cell: QPersistentModelIndex) -> None:
        """Tells the document of text that is typed but not yet entered, so that autosave can keep it."""

        def rehearse() -> None:
            if editor.isVisible() and cell.isValid():
                self.cells.enter(cell.row(), cell.column(), editor.text())

        self.cells.document.note_draft(editor, rehearse)

    def copy(self) -> None:
        columns = sorted({index.column() for index in self.selectedIndexes()})
        texts = []
        for row in self.chosen_rows:
            texts.append([self.cells.text(row, column) for column in columns])
        QApplication.clipboard().setText(delimited(texts, "\t"))

    def cut(self) -> None:
        self.copy()
        self.clear_cells()

    def paste(self) -> None:
        """Pastes the clipboard at the current cell. One value fills the whole selection."""
        if self.cells.sheet.collection == "activities" and self._takes_whole_table():
            return
        chosen = self.selectedIndexes()
        if not chosen:
            chosen = [self.currentIndex()]
        # With no current cell, the row and the column are -1.
        rows = [max(index.row(), 0) for index in chosen]
        columns = [max(index.column(), 0) for index in chosen]
        top = min(rows)
        left = min(columns)
        height = max(rows) - top + 1
        width = max(columns) - left + 1
        paths = [field.path for field in self.cells.sheet.fields[left:]]
        text = QApplication.clipboard().text()
        block = pasted_block(text, paths, height, width, self.document.model.time_unit)
        if block:
            self._edit("Paste", lambda plan: self.cells.sheet.pasted(plan, top, left, block))

    def _paste_over_editor(self) -> None:
        editor = self.indexWidget(self.currentIndex())
        if editor:
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)
        self.paste()

    def fill_down(self) -> None:
        def filled(plan: P) -> P:
            for area in self._selected_areas():
                rows = range(area.top(), area.bottom() + 1)
                columns = range(area.left(), area.right() + 1)
                plan = self.cells.sheet.filled_down(plan, rows, columns)
            return plan

        self._edit("Fill down", filled)

    def clear_cells(self) -> None:
        """Empties the selected cells or, if whole rows are selected, removes the rows."""
        if self.selectionModel().selectedRows():
            self.remove_rows()
            return

        def cleared(plan: P) -> P:
            for area in self._selected_areas():
                blanks = [[""] * area.width() for _ in self._filled_rows_in(area)]
                if blanks:
                    plan = self.cells.sheet.pasted(plan, area.top(), area.left(), blanks)
            return plan

        self._edit("Clear cells", cleared)

    def insert_row(self) -> None:
        def with_new_row(plan: P) -> P:
            row = max(self.currentIndex().row(), 0)
            return self.cells.sheet.inserted(plan, row)

        self._edit("Insert row", with_new_row)

    def remove_rows(self) -> None:
        def without_chosen_rows(plan: P) -> P:
            keys = {self.cells.rows[row].key for row in self.chosen_rows}
            return plan.without(keys)

        self._edit("Delete rows", without_chosen_rows)

    def move_row(self, step: int) -> None:
        """Moves the current row down by so many rows, or up if `step` is negative."""
        row = self.currentIndex().row()
        column = self.currentIndex().column()
        new_row = row + step
        filled_rows = range(len(self.cells.rows))
        if row in filled_rows and new_row in filled_rows:
            self._edit("Move row", lambda plan: self.cells.sheet.moved(plan, row, new_row))
            self.setCurrentIndex(self.cells.index(new_row, column))

    def _edit(self, label: str, change: Callable[[P], P]) -> None:
        """Enters what is being typed, and then changes the plan as one undo step."""
        self.flush()
        try:
            self.document.edit(label, change(self.document.model))
        except ModelError as error:
            self.refused.emit(str(error))

    def _size_columns(self, only_wider: bool = False) -> None:
        """Widens the columns, within reason, to what the first rows hold."""
        width_of = self.fontMetrics().horizontalAdvance
        rows = range(min(len(self.cells.rows), _ROWS_MEASURED))
        for column, field in enumerate(self.cells.sheet.fields):
            texts = [self.cells.text(row, column)[:_CHARACTERS_MEASURED] for row in rows]
            widest_text = max(map(width_of, [field.heading, *texts]))
            usual_width = width_of("n" * field.width) * 9 // 10
            width = max(widest_text, usual_width) + _CELL_PADDING
            if only_wider:
                width = max(width, self.columnWidth(column))
            self.setColumnWidth(column, width)

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        self.document.select(self.cells.rows[row].key for row in self.chosen_rows)
        self.viewport().update()  # Qt does not know where the frozen column is.

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self._column_before_tabs = None
        self.moved.emit()

    def _move_by_tab(self, backwards: bool) -> None:
        """Goes to the next cell or the previous one. Within a row, it remembers where the run of Tabs began."""
        self.flush()
        before = self.currentIndex()
        first_column = self._column_before_tabs
        if first_column is None and not backwards:
            first_column = before.column()
        action = QTableView.CursorAction.MovePrevious if backwards else QTableView.CursorAction.MoveNext
        after = self.moveCursor(action, Qt.KeyboardModifier.NoModifier)
        self._select_only(after)
        if after.row() == before.row():
            self._column_before_tabs = first_column

    def _move_by_enter(self, step: int) -> None:
        """Goes down or up a row, and back to the column where a run of Tabs began."""
        here = self.currentIndex()
        row = here.row() + step
        column = here.column() if self._column_before_tabs is None else self._column_before_tabs
        self.flush()  # This may add a row.
        blank_row = len(self.cells.rows)
        row = max(0, min(row, blank_row))
        self._select_only(self.cells.index(row, column))

    def _select_only(self, index: QModelIndex) -> None:
        """Makes a cell current, and selects it alone. With Shift held, `setCurrentIndex` would extend the selection."""
        self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def event(self, event: QEvent) -> bool:
        """Lets Escape move the focus out of the table, since Tab only moves between its cells."""
        is_press = event.type() == QEvent.Type.KeyPress
        if is_press and isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            parent = self.parentWidget()
            return parent.focusNextChild() if parent else False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        with_alt = event.modifiers() & Qt.KeyboardModifier.AltModifier
        with_shift = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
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
            self._move_by_enter(-1 if with_shift else 1)
        elif key in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab):
            self._move_by_tab(backwards=key == Qt.Key.Key_Backtab)
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        cell_commands = {"&Copy": self.copy, "&Paste": self.paste, "&Fill down\tCtrl+D": self.fill_down}
        row_commands = {
            "&Insert row\tInsert": self.insert_row,
            "&Delete rows": self.remove_rows,
            "Move &up\tAlt+Up": lambda: self.move_row(-1),
            "Move d&own\tAlt+Down": lambda: self.move_row(1),
        }
        sheet = self.cells.sheet
        field = sheet.fields[self.currentIndex().column()]
        delete_unit = sheet.units.get(field.path)
        if delete_unit:
            row_commands["Delete this u&nit"] = partial(self._edit, "Delete unit", delete_unit)
        pop_up(self, event.globalPos(), cell_commands, row_commands)
