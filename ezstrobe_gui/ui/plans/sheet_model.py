"""One table of a plan, as Qt sees it. It always ends in a blank row, in which typing adds one."""

from typing import Generic

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor

from ...errors import ModelError
from ...kinds.plan.model import P
from ...kinds.plan.sheets import Sheet
from ...model.checks import Problem
from ..document.document import Document
from ..kit import theme
from ..kit.widgets.plain import tip_text
from ..kit.widgets.table_view import Index, Role


class SheetModel(QAbstractTableModel, Generic[P]):
    refused = Signal(str)

    def __init__(self, document: Document[P], sheet: Sheet[P]) -> None:
        super().__init__()
        self.document = document
        self.sheet = sheet
        self.rows = sheet.rows(document.model)
        self.faults: dict[tuple[int, str], Problem] = {}

    def follow(self, sheet: Sheet[P]) -> None:
        """Keeps the current cell, and any editor, where the shape of the table allows."""
        rows = sheet.rows(self.document.model)
        root = self.index(-1, -1)
        before = len(self.rows)
        after = len(rows)
        if len(sheet.fields) != len(self.sheet.fields):
            self.beginResetModel()
            self.sheet = sheet
            self.rows = rows
            self.endResetModel()
            return
        if after != before:
            begin = self.beginInsertRows if after > before else self.beginRemoveRows
            begin(root, min(before, after) + 1, max(before, after))
        self.sheet = sheet
        self.rows = rows
        if after != before:
            (self.endInsertRows if after > before else self.endRemoveRows)()
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(sheet.fields) - 1)

    def mark(self, problems: list[Problem]) -> None:
        self.faults = {
            (problem.element.key, problem.path): problem for problem in reversed(problems) if problem.is_error
        }

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.rows) + 1

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.sheet.fields)

    def flags(self, index: Index) -> Qt.ItemFlag:
        is_switch = self.sheet.fields[index.column()].is_switch
        return super().flags(index) | (Qt.ItemFlag.ItemIsUserCheckable if is_switch else Qt.ItemFlag.ItemIsEditable)

    def text(self, row: int, column: int) -> str:
        return self.sheet.fields[column].text(self.rows[row]) if row < len(self.rows) else ""

    def fault(self, index: Index) -> Problem | None:
        row = index.row()
        field = self.sheet.fields[index.column()]
        return self.faults.get((self.rows[row].key, field.path)) if row < len(self.rows) else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        is_switch = self.sheet.fields[index.column()].is_switch
        if role in (Role.DisplayRole, Role.EditRole):
            return "" if is_switch else self.text(index.row(), index.column())
        if role == Role.CheckStateRole and is_switch and index.row() < len(self.rows):
            return Qt.CheckState.Checked if self.text(index.row(), index.column()) == "yes" else Qt.CheckState.Unchecked
        if role == Role.BackgroundRole and self.fault(index):
            return theme.faded(theme.current().error, 0.2)
        if role == Role.ForegroundRole and self.fault(index):
            return QColor(theme.current().error)
        if role == Role.ToolTipRole:
            return tip_text(fault.message if (fault := self.fault(index)) else self.text(index.row(), index.column()))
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
        """Raises ModelError for text that will not do."""
        self.document.edit("Edit cell", self.sheet.typed(self.document.model, row, column, text))

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical:
            return (str(section + 1) if section < len(self.rows) else "+") if role == Role.DisplayRole else None
        field = self.sheet.fields[section]
        if role == Role.DisplayRole:
            return field.heading
        return tip_text(field.meaning) if role == Role.ToolTipRole else None
