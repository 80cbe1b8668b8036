"""Shows tables and plots side by side, under a line or two of words."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from ...exhibits.plots import Plot
from ...exhibits.sections import Exhibit
from ...exhibits.tables import Table
from .charts.chart import Chart
from .widgets.plain import column, label, row
from .widgets.table_view import TableView

_NARROWEST_CHART = 300


class Exhibits(QWidget):
    picked = Signal(int)
    opened = Signal(int)
    dragged = Signal(float)

    def __init__(self, charts: int = 0) -> None:
        """Once it is in sight that many charts are built, one at a time, so that results do not pause the window."""
        super().__init__()
        self._expected = charts
        self._building = QTimer(self, interval=100)
        self._building.timeout.connect(self._build_ahead)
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
        words = [each for each in exhibits if isinstance(each, str) and each] + [t.note for t in tables if t.note]
        alone = not plots and not tables
        self._words.setText(("\n" if alone else " ").join(words))
        self._words.setVisible(bool(words))
        self._words.setAlignment(Qt.AlignmentFlag.AlignCenter if alone else Qt.AlignmentFlag.AlignLeft)
        self._column.setStretch(1, not alone)
        while len(self._charts) < len(plots):
            self._add_chart()
        while len(self._views) < len(tables):
            self._views.append(TableView())
            self._views[-1].picked.connect(self.picked)
            self._views[-1].opened.connect(self.opened)
            self._row.addWidget(self._views[-1], 1)
        for number, chart in enumerate(self._charts):
            chart.setVisible(number < len(plots))
            if number < len(plots):
                chart.present(plots[number])
        for number, view in enumerate(self._views):
            view.setVisible(number < len(tables))
            if number < len(tables):
                view.present(tables[number])
        self._share_width()

    def paintEvent(self, event: QPaintEvent) -> None:
        if len(self._charts) < self._expected and not self._building.isActive():
            self._building.start()

    def _build_ahead(self) -> None:
        if len(self._charts) < self._expected:
            self._add_chart()
        else:
            self._building.stop()

    def _add_chart(self) -> None:
        chart = Chart()
        chart.hide()
        chart.dragged.connect(self.dragged)
        self._row.insertWidget(len(self._charts), chart, 1)
        chart.ensurePolished()
        self._charts.append(chart)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_width()

    def _share_width(self) -> None:
        """Beside a chart, a table takes only the width that it needs."""
        for view in self.views:
            room = max(self.width() - _NARROWEST_CHART * len(self.charts), self.width() // 2)
            width = min(view.natural_width, room // len(self.views))
            view.setMinimumWidth(width if self.charts else 0)
            view.setMaximumWidth(width if self.charts else 1 << 20)
