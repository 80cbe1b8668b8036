"""Holds the one widget that draws every plot."""

import pyqtgraph as pg
from PySide6.QtCore import Signal
from PySide6.QtGui import QPainter, QWheelEvent
from PySide6.QtWidgets import QApplication, QScrollBar

from ....exhibits.plots import Caption, Plot, Rule
from .. import theme
from .axes import Axis, percent_ticks, x_padding, x_range, y_range
from .legend import legend_markup
from .marks import as_markup, item_for, merged, shade

_SCROLL_BAR_WIDTH = 10
_LEGEND_ROW = 4
"""The row of pyqtgraph's layout that lies under the horizontal axis."""
_LAYOUT_COLUMNS = 3


class PlotView(pg.PlotWidget):
    """Draws a plot, in the given colours or else in those of the current theme."""

    dragged = Signal(float)
    """A draggable rule was let go here."""

    def __init__(self, colours: theme.Theme | None = None) -> None:
        axes = {"left": Axis("left"), "bottom": Axis("bottom")}
        super().__init__(enableMenu=False, axisItems=axes)
        self.shown: Plot | None = None
        self._colours = colours
        self._legend: pg.LabelItem | None = None
        self.plotItem.hideButtons()
        self.plotItem.layout.setContentsMargins(2, 2, 12, 2)
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._row_scroller = QScrollBar(self)
        self._row_scroller.hide()
        self._row_scroller.valueChanged.connect(self.show_all)
        self.plotItem.vb.sigResized.connect(self._fit_rows)

    def present(self, plot: Plot) -> None:
        self.shown = plot
        colours = self._colours or theme.current()
        self.plotItem.clear()
        self.setBackground(colours.surface)
        self._show_title(plot, colours)
        self._show_axes(plot, colours)
        self._show_marks(plot, colours)
        self._show_legend(plot, colours)
        self._row_scroller.setValue(0)
        self._fit_rows()
        self.show_all()

    def _show_title(self, plot: Plot, colours: theme.Theme) -> None:
        self.setAccessibleName(plot.title or "Chart")
        title = as_markup(plot.title) if plot.title else None
        size = f"{self.font().pointSizeF():g}pt"
        self.plotItem.setTitle(title, color=colours.ink, size=size, bold=True)
        self.plotItem.titleLabel.setMinimumWidth(0)

    def _show_axes(self, plot: Plot, colours: theme.Theme) -> None:
        item = self.plotItem
        bottom = item.getAxis("bottom")
        left = item.getAxis("left")
        bottom.present(plot.x_label, plot.x_ticks, colours)
        left.present(plot.y_label, plot.y_ticks or percent_ticks(plot), colours)
        bottom.calendar = plot.calendar_axis
        left.setWidth(self._left_axis_width(plot))
        item.showAxis("left", bool(plot.y_label or plot.y_ticks))
        item.showGrid(x=plot.downward, y=not plot.downward, alpha=0.14)
        item.invertY(plot.downward)

    def _left_axis_width(self, plot: Plot) -> int | None:
        """Gives the width that the names on the vertical axis need. With no names, None leaves it to pyqtgraph."""
        width_of = self.fontMetrics().horizontalAdvance
        widest_name = max((width_of(name) for _, name in plot.y_ticks), default=0)
        if not widest_name:
            return None
        margin = 34 if plot.y_label else 12
        return widest_name + margin

    def _show_marks(self, plot: Plot, colours: theme.Theme) -> None:
        for span in plot.shaded:
            self.plotItem.addItem(shade(span, colours), ignoreBounds=True)
        for mark in merged(plot.marks, colours):
            item = item_for(mark, colours)
            self.plotItem.addItem(item, ignoreBounds=isinstance(mark, Rule | Caption))
            if isinstance(mark, Rule) and mark.draggable:
                item.sigPositionChangeFinished.connect(lambda line: self.dragged.emit(line.value()))

    def _show_legend(self, plot: Plot, colours: theme.Theme) -> None:
        if self._legend:
            self.plotItem.layout.removeItem(self._legend)
            self.scene().removeItem(self._legend)
            self._legend = None
        markup = legend_markup(plot, colours)
        if markup:
            self._legend = pg.LabelItem(markup, color=colours.ink)
            self._legend.setMinimumWidth(0)
            self.plotItem.layout.addItem(self._legend, _LEGEND_ROW, 0, 1, _LAYOUT_COLUMNS)

    def _fit_rows(self) -> None:
        """Lets a list of rows scroll, if there is not room for all their names."""
        row_count = 0
        if self.shown and self.shown.downward:
            row_count = len(self.shown.y_ticks)
        line_height = self.fontMetrics().height()
        rows_in_sight = max(2, int(self.plotItem.vb.height() / line_height))
        scroller = self._row_scroller
        scroller.setGeometry(self.width() - _SCROLL_BAR_WIDTH, 0, _SCROLL_BAR_WIDTH, self.height())
        scroller.setPageStep(rows_in_sight)
        scroller.setMaximum(max(0, row_count - rows_in_sight))
        scroller.setVisible(row_count > rows_in_sight)
        if row_count:
            self.show_all()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self._row_scroller.maximum():
            QApplication.sendEvent(self._row_scroller, event)
        else:
            super().wheelEvent(event)

    def show_all(self) -> None:
        """Undoes any zooming. Of a list that scrolls, it shows the rows that the scroll bar has reached."""
        plot = self.shown
        if plot is None:
            return
        extent = plot.extent()
        left, right = x_range(plot, extent)
        if self._row_scroller.maximum():
            first_row = self._row_scroller.value()
            low = first_row - 0.5
            high = first_row + self._row_scroller.pageStep() - 0.5
        else:
            low, high = y_range(plot, extent)
        view = self.plotItem.vb
        view.setXRange(left, right, padding=x_padding(plot))
        view.setYRange(low, high, padding=0)
