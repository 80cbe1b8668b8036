"""Shows tables and plots side by side, under a line or two of words."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from ...exhibits.plots import Plot
from ...exhibits.sections import Exhibit
from ...exhibits.tables import Table
from .charts.chart import Chart
from .charts.stock import chart_for
from .widgets.plain import column, label, row
from .widgets.table_view import TableView

_NARROWEST_CHART = 300
_ANY_WIDTH = 1 << 20


class Exhibits(QWidget):
    """Shows any tables, plots and words. Its charts and table views are reused, and the spare ones are hidden."""

    picked = Signal(int)
    """The user went to this row of a table."""
    opened = Signal(int)
    """The user activated this row of a table."""
    dragged = Signal(float)
    """A draggable rule of a plot was let go at this value."""

    def __init__(self) -> None:
        super().__init__()
        self._words = label(wraps=True)
        self._charts: list[Chart] = []
        self._views: list[TableView] = []
        self._row = row()
        self._column = column(self._words, self._row, spacing=2)
        self.setLayout(self._column)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    @property
    def words(self) -> str:
        return self._words.text()

    @property
    def charts(self) -> list[Chart]:
        return [chart for chart in self._charts if not chart.isHidden()]

    @property
    def views(self) -> list[TableView]:
        return [view for view in self._views if not view.isHidden()]

    def present(self, exhibits: Sequence[Exhibit]) -> None:
        plots = [each for each in exhibits if isinstance(each, Plot)]
        tables = [each for each in exhibits if isinstance(each, Table)]
        words = [each for each in exhibits if isinstance(each, str) and each]
        words += [table.note for table in tables if table.note]
        self._show_words(words, are_alone=not plots and not tables)
        while len(self._charts) < len(plots):
            self._add_chart()
        while len(self._views) < len(tables):
            self._add_view()
        for number, chart in enumerate(self._charts):
            chart.setVisible(number < len(plots))
            if number < len(plots):
                chart.present(plots[number])
        for number, view in enumerate(self._views):
            view.setVisible(number < len(tables))
            if number < len(tables):
                view.present(tables[number])
        self._share_width()

    def _show_words(self, words: Sequence[str], are_alone: bool) -> None:
        """Shows the words as a line above the rest or, if they are alone, in the middle of all the room."""
        if are_alone:
            self._words.setText("\n".join(words))
            self._words.setAlignment(Qt.AlignmentFlag.AlignCenter)
            self._column.setStretchFactor(self._row, 0)
        else:
            self._words.setText(" ".join(words))
            self._words.setAlignment(Qt.AlignmentFlag.AlignLeft)
            self._column.setStretchFactor(self._row, 1)
        self._words.setVisible(bool(words))

    def _add_chart(self) -> None:
        chart = chart_for(self)
        chart.hide()
        chart.dragged.connect(self.dragged)
        self._row.insertWidget(len(self._charts), chart, 1)
        chart.ensurePolished()
        self._charts.append(chart)

    def _add_view(self) -> None:
        view = TableView()
        view.picked.connect(self.picked)
        view.opened.connect(self.opened)
        self._row.addWidget(view, 1)
        self._views.append(view)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_width()

    def _share_width(self) -> None:
        """Gives a table beside a chart only the width that it needs. Without charts, the tables fill the row."""
        left_by_charts = self.width() - _NARROWEST_CHART * len(self.charts)
        room_for_tables = max(left_by_charts, self.width() // 2)
        for view in self.views:
            if self.charts:
                width = min(view.natural_width, room_for_tables // len(self.views))
                view.setMinimumWidth(width)
                view.setMaximumWidth(width)
            else:
                view.setMinimumWidth(0)
                view.setMaximumWidth(_ANY_WIDTH)
