"""Builds charts ahead of their use. Building one takes as long as drawing several, and would pause the window."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QWidget

from .chart import Chart

_SPARES = 2
_MS_BETWEEN_BUILDS = 150


class ChartStock(QWidget):
    """A hidden part of a window that keeps a few charts ready. It builds one at a time."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.hide()
        self._spares: list[Chart] = []
        self._building = QTimer(self, interval=_MS_BETWEEN_BUILDS)
        self._building.timeout.connect(self._build)
        self._building.start()

    def take(self) -> Chart:
        self._building.start()
        return self._spares.pop() if self._spares else Chart()

    def _build(self) -> None:
        chart = Chart()
        chart.setParent(self)
        chart.ensurePolished()
        self._spares.append(chart)
        if len(self._spares) >= _SPARES:
            self._building.stop()


def chart_for(widget: QWidget) -> Chart:
    """Gives a new chart, from the stock of the widget's window if that has one."""
    owner = widget.parentWidget()
    while owner is not None:
        stock = owner.findChild(ChartStock, options=Qt.FindChildOption.FindDirectChildrenOnly)
        if stock is not None:
            return stock.take()
        owner = owner.parentWidget()
    return Chart()
