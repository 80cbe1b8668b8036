"""Presents one table of a plan to Qt."""

from typing import Generic

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QColor

from ...errors import ModelError
from ...kinds.plan.model import P
from ...kinds.plan.sheets import Sheet
from ...model.checks import Problem
from ..document.document import Document
from ..kit import theme
from ..kit.widgets.plain import tip_text
from ..kit.widgets.table_view import Index, Role

_UNUSED_ROLES = frozenset({Role.FontRole, Role.TextAlignmentRole, Role.DecorationRole, Role.SizeHintRole})


class SheetModel(QAbstractTableModel, Generic[P]):
    """The cells of one table. It always ends in a blank row, and typing there adds a row to the plan."""

    refused = Signal(str)
    """An edit was refused, for this reason."""

    def __init__(self, document: Document[P], sheet: Sheet[P]) -> None:
        super().__init__()
        self.document = document
        self.sheet = sheet
        self.rows = sheet.rows(document.model)
        self.faults: dict[tuple[int, str], Problem] = {}
        """The error in each cell that has one, by the key of its element and the path of its field."""

    def follow(self, sheet: Sheet[P]) -> None:
        """Catches up with the plan. It keeps the current cell, and any editor, where the shape of the table allows."""
        rows = sheet.rows(self.document.model)
        old_count = len(self.rows)
        new_count = len(rows)

        def take_new_rows() -> None:
            self.sheet = sheet
            self.rows = rows

        if len(sheet.fields) != len(self.sheet.fields):
            self.beginResetModel()
            take_new_rows()
            self.endResetModel()
            return
        # Qt is told that rows come and go at the very end, wherever they really did.
        if new_count > old_count:
            self.beginInsertRows(QModelIndex(), old_count + 1, new_count)
            take_new_rows()
            self.endInsertRows()
        elif new_count < old_count:
            self.beginRemoveRows(QModelIndex(), new_count + 1, old_count)
            take_new_rows()
            self.endRemoveRows()
        else:
            take_new_rows()
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(sheet.fields) - 1)

    def mark(self, problems: list[Problem]) -> None:
        """Notes the first error of each cell, so that the cell is shown in red."""
        self.faults = {}
        for problem in problems:
            if problem.is_error:
                self.faults.setdefault((problem.element.key, problem.path), problem)

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.rows) + 1

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.sheet.fields)

    def flags(self, index: Index) -> Qt.ItemFlag:
        if self.sheet.fields[index.column()].is_switch:
            return super().flags(index) | Qt.ItemFlag.ItemIsUserCheckable
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def text(self, row: int, column: int) -> str:
        if row >= len(self.rows):
            return ""
        return self.sheet.fields[column].text(self.rows[row])

    def fault(self, index: Index) -> Problem | None:
        if index.row() >= len(self.rows):
            return None
        element = self.rows[index.row()]
        field = self.sheet.fields[index.column()]
        return self.faults.get((element.key, field.path))

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role in _UNUSED_ROLES:  # Qt asks for each of these whenever it paints a cell.
            return None
        is_switch = self.sheet.fields[index.column()].is_switch
        if role in (Role.DisplayRole, Role.EditRole):
            return "" if is_switch else self.text(index.row(), index.column())
        if role == Role.CheckStateRole and is_switch and index.row() < len(self.rows):
            is_on = self.text(index.row(), index.column()) == "yes"
            return Qt.CheckState.Checked if is_on else Qt.CheckState.Unchecked
        if role == Role.BackgroundRole and self.fault(index):
            return theme.faded(theme.current().error, 0.2)
        if role == Role.ForegroundRole and self.fault(index):
            return QColor(theme.current().error)
        if role == Role.ToolTipRole:
            fault = self.fault(index)
            return tip_text(fault.message if fault else self.text(index.row(), index.column()))
        return None

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        text = str(value)
        if role == Role.CheckStateRole:
            text = "yes" if Qt.CheckState(value) == Qt.CheckState.Checked else "no"
        if text.strip() == self.text(index.row(), index.column()):
            return False
        try:
            self.enter(index.row(), index.column(), text)
        except ModelError as error:
            self.refused.emit(str(error))
            return False
        return True

    def enter(self, row: int, column: int, text: str) -> None:
        """Puts a text in a cell, as one undo step. Raises ModelError for text that will not do."""
        plan = self.sheet.typed(self.document.model, row, column, text)
        self.document.edit("Edit cell", plan)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical:
            return self._row_heading(section) if role == Role.DisplayRole else None
        field = self.sheet.fields[section]
        if role == Role.DisplayRole:
            return field.heading
        if role == Role.ToolTipRole:
            return tip_text(field.meaning)
        return None

    def _row_heading(self, row: int) -> str:
        return str(row + 1) if row < len(self.rows) else "+"
