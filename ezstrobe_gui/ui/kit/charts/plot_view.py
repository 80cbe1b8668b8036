"""The one widget that draws every plot."""

import math

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Signal
from PySide6.QtGui import QPainter, QWheelEvent
from PySide6.QtWidgets import QApplication, QScrollBar

from ....exhibits.plots import Band, Boxes, CalendarAxis, Caption, Curve, Plot, Rule, Ticks
from .. import theme
from .marks import as_markup, colour_of, item_for, merged, shade

_HOURS_APART = (1 / 60, 1 / 12, 0.25, 0.5, 1, 2, 3, 4, 6, 12, 24, 48, 168, 336, 672)
_ROOM_FOR_A_TIME = 105


class _Axis(pg.AxisItem):
    calendar: CalendarAxis | None = None

    def tickValues(self, least: float, most: float, size: float) -> list[tuple[float, list[float]]]:
        if self.calendar:
            midnight, hour, _ = self.calendar
            for step in (hours * hour for hours in _HOURS_APART):
                if step * size >= _ROOM_FOR_A_TIME * (most - least):
                    counts = range(math.ceil((least - midnight) / step), math.floor((most - midnight) / step) + 1)
                    return [(step, [midnight + count * step for count in counts])]
        return list(super().tickValues(least, most, size))

    def boundingRect(self) -> QRectF:
        """With a grid, pyqtgraph leaves no room for a number at the very end, and so drops the 0."""
        return super().boundingRect().adjusted(0, -8, 0, 8)

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        """A cost of millions keeps its digits, without which neighbouring ticks may read the same."""
        if self.calendar:
            return list(map(self.calendar.reading, values))
        usual = super().tickStrings(values, scale, spacing)
        return [f"{v:.12g}" if 1e4 <= abs(v) < 1e12 else text for v, text in zip(values, usual, strict=True)]


class PlotView(pg.PlotWidget):
    dragged = Signal(float)
    """A draggable rule was let go here."""

    def __init__(self, colours: theme.Theme | None = None) -> None:
        super().__init__(enableMenu=False, axisItems={side: _Axis(side) for side in ("left", "bottom")})
        self.shown: Plot | None = None
        self._colours = colours
        self._legend: pg.LegendItem = None
        self.plotItem.hideButtons()
        self.plotItem.layout.setContentsMargins(2, 2, 12, 2)
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._rows = QScrollBar(self)
        self._rows.hide()
        self._rows.valueChanged.connect(self.show_all)
        self.plotItem.vb.sigResized.connect(self._fit_rows)

    def present(self, plot: Plot) -> None:
        self.shown, colours, item = plot, self._colours or theme.current(), self.plotItem
        item.clear()
        self.setBackground(colours.surface)
        self.setAccessibleName(plot.title or "Chart")
        item.setTitle(
            as_markup(plot.title) or None, color=colours.ink, size=f"{self.font().pointSizeF():g}pt", bold=True
        )
        item.titleLabel.setMinimumWidth(0)
        y_ticks = plot.y_ticks or _percent_ticks(plot)
        for side, text, ticks in (("bottom", plot.x_label, plot.x_ticks), ("left", plot.y_label, y_ticks)):
            axis = item.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(colours.line)
            axis.setTextPen(colours.muted)
            axis.setTickPen(colours.muted)
            axis.setLabel(as_markup(text), color=colours.muted)
            axis.showLabel(bool(text))
            axis.setTicks([list(ticks)] if ticks else None)
            axis.setStyle(maxTickLevel=1, maxTextLevel=1, hideOverlappingLabels=False)
            axis.setZValue(-1000)
        item.getAxis("bottom").calendar = plot.calendar_axis
        advance = self.fontMetrics().horizontalAdvance
        names = max((advance(text) for _, text in plot.y_ticks), default=0)
        item.getAxis("left").setWidth(names + (34 if plot.y_label else 12) if names else None)
        item.showAxis("left", bool(plot.y_label or plot.y_ticks))
        item.showGrid(x=plot.downward, y=not plot.downward, alpha=0.14)
        item.invertY(plot.downward)
        self._add_marks(plot, colours)
        self._rows.setValue(0)
        self._fit_rows()
        self.show_all()

    def _fit_rows(self) -> None:
        """A list of more rows than have room for their names scrolls."""
        count = len(self.shown.y_ticks) if self.shown and self.shown.downward else 0
        fitting = max(2, int(self.plotItem.vb.height() / self.fontMetrics().height()))
        self._rows.setGeometry(self.width() - 10, 0, 10, self.height())
        self._rows.setPageStep(fitting)
        self._rows.setMaximum(max(0, count - fitting))
        self._rows.setVisible(count > fitting)
        if count:
            self.show_all()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self._rows.maximum():
            QApplication.sendEvent(self._rows, event)
        else:
            super().wheelEvent(event)

    def _add_marks(self, plot: Plot, colours: theme.Theme) -> None:
        for span in plot.shaded:
            self.plotItem.addItem(shade(span, colours), ignoreBounds=True)
        for mark in merged(plot.marks, colours):
            added = item_for(mark, colours)
            self.plotItem.addItem(added, ignoreBounds=isinstance(mark, Rule | Caption))
            if isinstance(mark, Rule) and mark.draggable:
                added.sigPositionChangeFinished.connect(lambda line: self.dragged.emit(line.value()))
        if self._legend:
            self.plotItem.layout.removeItem(self._legend)
            self.scene().removeItem(self._legend)
        names = {m.name: m for m in plot.marks if isinstance(m, Curve | Boxes | Band) and m.name}
        keys = (
            f'<span style="color:{colour_of(mark.colour, colours)}">{_swatch(mark)}</span>&nbsp;{as_markup(name)}'
            for name, mark in list(names.items())[:12]
        )
        shown = list(keys) if len(names) > 1 else []
        if plot.shaded:
            shown.append(f'<span style="color:{colours.line}">■</span>&nbsp;Hours off')
        self._legend = pg.LabelItem(" &nbsp; ".join(shown), color=colours.ink) if shown else None
        if self._legend:
            self._legend.setMinimumWidth(0)
            self.plotItem.layout.addItem(self._legend, 4, 0, 1, 3)

    def show_all(self) -> None:
        view = self.plotItem.vb
        if self.shown is None:
            return
        (left, right), (bottom, top) = self.shown.extent()
        if right - left <= 1 and len(self.shown.x_ticks) == 1:
            left = left - 2
            right = right + 2
        grounded = self.shown.from_zero and not self.shown.downward and bottom >= 0
        rise = (top - (0 if grounded else bottom)) or abs(top) or 1
        bottom, top = (0, top + 0.14 * rise) if grounded else (bottom - 0.07 * rise, top + 0.07 * rise)
        if self._rows.maximum():
            bottom = self._rows.value() - 0.5
            top = self._rows.value() + self._rows.pageStep() - 0.5
        elif self.shown.downward:
            bottom = bottom + 0.07 * rise - 0.1
            top = top - 0.07 * rise + 0.1
        has_names = any(isinstance(mark, Caption) and mark.shade is None for mark in self.shown.marks)
        view.setXRange(left, right, padding=0.08 if has_names else 0.03)
        view.setYRange(bottom, top, padding=0)


def _percent_ticks(plot: Plot) -> Ticks:
    """The room above a share that reaches 100% must not be marked 110."""
    low, high = plot.extent()[1]
    fills = "%" in plot.y_label and plot.from_zero and low >= 0 and 85 < high <= 100.001
    return [(value, str(value)) for value in range(0, 101, 20)] if fills else ()


def _swatch(mark: Curve | Boxes | Band) -> str:
    if isinstance(mark, Curve):
        return "- - -" if mark.style.startswith("dash") else "●" if mark.style == "dots" else "━━"
    return "▒" if isinstance(mark, Band) else "■"
