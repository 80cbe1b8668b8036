"""Shows a small plot of the distribution that is being typed."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QWidget

from ....exhibits.law_plots import law_plot
from ....exhibits.plots import Plot
from ....formula.binding import Bound
from ...document.tasks import Task
from ...kit.charts.chart import Chart
from ...kit.widgets.plain import column, label

_CHART_HEIGHT = 88


class LawPreview(QWidget):
    """Sits below a formula's field. It is hidden while the formula is not a distribution."""

    def __init__(self) -> None:
        super().__init__()
        self.chart: Chart | None = None
        self.caption = label(role="muted", wraps=True)
        self._column = column(self.caption, spacing=0)
        self._shown: object = None
        self._task = Task(self, needs_kernel=False)  # Loading SciPy takes a moment.
        self.setLayout(self._column)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.hide()

    def present(self, bound: Bound | None) -> None:
        """Plots a formula. None, for an unfinished one, leaves the last plot standing so that the form stays still."""
        if bound is None or bound.shape == self._shown:
            return
        shape = bound.shape
        self._shown = shape
        if shape:
            self._task.start(lambda _: law_plot(shape.law()), done=self._draw, failed=lambda _: self.hide())
        else:
            self._task.abandon()
            self.hide()

    def _draw(self, answer: tuple[Plot, str]) -> None:
        plot, caption = answer
        if self.chart is None:
            self.chart = Chart()
            self.chart.setFixedHeight(_CHART_HEIGHT)
            self.chart.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Tab goes from field to field.
            self.chart.plotItem.setMouseEnabled(False, False)
            self._column.insertWidget(0, self.chart)
        self.chart.present(plot)
        self.caption.setText(caption)
        self.show()
