"""The first rows of a table, with a choice of role and unit above each column."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem

from ...kinds.plan.draft import IGNORED, Layout, Use, key_of
from ...kinds.plan.units import DAYS_IN_UNIT
from ..kit.widgets.controls import Chooser
from ..kit.widgets.plain import holding, named, row

_ROWS_SHOWN = 100
_COLUMNS_SHOWN = 200
_WIDEST = 260
_NO_UNIT = "no unit"


class ColumnsView(QTableWidget):
    def __init__(self, roles: Mapping[str, str], timed: Sequence[str], chosen: Callable[[str, Use], None]) -> None:
        super().__init__()
        self.setWordWrap(False)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        named(self, "Columns of the file")
        self._roles = roles
        self._timed = timed
        self._chosen = chosen
        self.choosers: list[tuple[Chooser, Chooser]] = []
        """Of each column's role and unit."""
        self._heading: object = None
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)

    def present(self, layout: Layout) -> None:
        if layout.heading != self._heading:
            self._fill(layout)
        for index, ((role, unit), use) in enumerate(zip(self.choosers, layout.uses, strict=False)):
            role.offer(list(self._roles), use.role)
            unit.offer([_NO_UNIT, *DAYS_IN_UNIT], use.unit or _NO_UNIT)
            unit.setVisible(use.role in self._timed)
            ink = QPalette.ColorRole.PlaceholderText if use.role == IGNORED else QPalette.ColorRole.Text
            for item in filter(None, (self.item(number, index) for number in range(1, self.rowCount()))):
                item.setForeground(self.palette().color(ink))
            least = role.width() + (unit.width() + 2) * (use.role in self._timed) + 6
            self.setColumnWidth(index, max(least, min(self.sizeHintForColumn(index), _WIDEST)))

    def _fill(self, layout: Layout) -> None:
        self._heading = layout.heading
        heading = layout.heading[:_COLUMNS_SHOWN]
        rows = layout.rows[:_ROWS_SHOWN]
        self.clear()
        self.setColumnCount(len(heading))
        self.setRowCount(len(rows) + 1)
        self.setHorizontalHeaderLabels([cell.text for cell in heading])
        self.setVerticalHeaderLabels(["", *(str(cells[0].row) for cells in rows)])
        self.choosers, letter = [], self.fontMetrics().averageCharWidth()
        for index, cell in enumerate(heading):
            choose = partial(self._choose, index, key_of(cell))
            role = Chooser(f"Role of {cell.text}", choose, width=15 * letter + 30, captions=self._roles.__getitem__)
            unit = Chooser(f"Unit of {cell.text}", choose, width=7 * letter + 32)
            self.choosers.append((role, unit))
            self.setCellWidget(0, index, holding(row(role, unit, None, margin=2, spacing=2)))
            self.setRowHeight(0, role.sizeHint().height() + 6)
            for number, cells in enumerate(rows, start=1):
                self.setItem(number, index, QTableWidgetItem(" " * min(cells[index].indent, 20) + cells[index].text))

    def _choose(self, index: int, key: str) -> None:
        role, unit = (chooser.currentText() for chooser in self.choosers[index])
        self._chosen(key, Use(role, unit if unit != _NO_UNIT and role in self._timed else None))
