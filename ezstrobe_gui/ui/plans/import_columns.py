"""Shows the first rows of a table that is being imported, and lets the user say what each column is."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem

from ...files.tables import Cell
from ...kinds.plan.draft import IGNORED, Layout, Use, key_of
from ...kinds.plan.units import DAYS_IN_UNIT
from ..kit.widgets.controls import Chooser
from ..kit.widgets.plain import holding, named, row

_ROWS_SHOWN = 100
_COLUMNS_SHOWN = 200
_WIDEST = 260
_DEEPEST_INDENT = 20
_NO_UNIT = "no unit"


class ColumnChoosers(NamedTuple):
    """The two drop-down lists above a column."""

    role: Chooser
    unit: Chooser


class ColumnsView(QTableWidget):
    """A table whose row 0 holds the choosers of each column, and whose other rows are those of the file."""

    def __init__(self, roles: Mapping[str, str], timed: Sequence[str], chosen: Callable[[str, Use], None]) -> None:
        """Makes an empty table. `roles` has each role's caption, and the `timed` roles can have a unit.

        `chosen` is called with a column's key and its new use.
        """
        super().__init__()
        self._roles = roles
        self._timed_roles = timed
        self._chosen = chosen
        self.choosers: list[ColumnChoosers] = []
        self._heading: object = None
        named(self, "Columns of the file")
        self.setWordWrap(False)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)

    def present(self, layout: Layout) -> None:
        if layout.heading != self._heading:
            self._fill(layout)
        for column, use in enumerate(layout.uses[: len(self.choosers)]):
            self._show_use(column, use)
            self._colour_column(column, is_ignored=use.role == IGNORED)

    def _show_use(self, column: int, use: Use) -> None:
        """Sets a column's choosers, and makes the column wide enough for them."""
        role, unit = self.choosers[column]
        has_unit = use.role in self._timed_roles
        role.offer(list(self._roles), use.role)
        unit.offer([_NO_UNIT, *DAYS_IN_UNIT], use.unit or _NO_UNIT)
        unit.setVisible(has_unit)
        choosers_width = role.width() + 6
        if has_unit:
            choosers_width += unit.width() + 2
        texts_width = min(self.sizeHintForColumn(column), _WIDEST)
        self.setColumnWidth(column, max(choosers_width, texts_width))

    def _colour_column(self, column: int, is_ignored: bool) -> None:
        ink = QPalette.ColorRole.PlaceholderText if is_ignored else QPalette.ColorRole.Text
        for number in range(1, self.rowCount()):
            item = self.item(number, column)
            if item:
                item.setForeground(self.palette().color(ink))

    def _fill(self, layout: Layout) -> None:
        self._heading = layout.heading
        heading = layout.heading[:_COLUMNS_SHOWN]
        rows = layout.rows[:_ROWS_SHOWN]
        row_numbers = [str(cells[0].row) for cells in rows]
        self.clear()
        self.setColumnCount(len(heading))
        self.setRowCount(len(rows) + 1)
        self.setHorizontalHeaderLabels([cell.text for cell in heading])
        self.setVerticalHeaderLabels(["", *row_numbers])
        self.choosers = []
        for column, heading_cell in enumerate(heading):
            self._add_choosers(column, heading_cell)
            for number, cells in enumerate(rows, start=1):
                cell = cells[column]
                indent = " " * min(cell.indent, _DEEPEST_INDENT)
                self.setItem(number, column, QTableWidgetItem(indent + cell.text))

    def _add_choosers(self, column: int, heading: Cell) -> None:
        letter_width = self.fontMetrics().averageCharWidth()
        role_width = 15 * letter_width + 30
        unit_width = 7 * letter_width + 32
        choose = partial(self._choose, column, key_of(heading))
        role = Chooser(f"Role of {heading.text}", choose, width=role_width, captions=self._roles.__getitem__)
        unit = Chooser(f"Unit of {heading.text}", choose, width=unit_width)
        self.choosers.append(ColumnChoosers(role, unit))
        self.setCellWidget(0, column, holding(row(role, unit, None, margin=2, spacing=2)))
        self.setRowHeight(0, role.sizeHint().height() + 6)

    def _choose(self, column: int, key: str) -> None:
        role = self.choosers[column].role.currentText()
        unit = self.choosers[column].unit.currentText()
        has_unit = role in self._timed_roles and unit != _NO_UNIT
        self._chosen(key, Use(role, unit if has_unit else None))
