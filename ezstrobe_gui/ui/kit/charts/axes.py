"""Chooses the ranges and the ticks of a plot's axes."""

import math

import pyqtgraph as pg
from PySide6.QtCore import QRectF

from ....exhibits.plots import CalendarAxis, Caption, Extent, Plot, Ticks
from ..theme import Theme
from .marks import as_markup

# The ticks of a calendar may be any of these steps apart.
_STEPS_IN_MINUTES = (1, 5, 15, 30)
_STEPS_IN_HOURS = (1, 2, 3, 4, 6, 12)
_STEPS_IN_DAYS = (1, 2, 7, 14, 28)
_HOURS_APART = (
    *(minutes / 60 for minutes in _STEPS_IN_MINUTES),
    *_STEPS_IN_HOURS,
    *(days * 24 for days in _STEPS_IN_DAYS),
)

_PIXELS_FOR_A_TIME = 105
_BEHIND_EVERYTHING = -1000
_ROW_MARGIN = 0.1
_SPARE_SHARE = 0.07
"""The room that is left above and below the marks, as a share of their height."""


class Axis(pg.AxisItem):
    """An axis of numbers or, if it has a calendar, of days and times of day."""

    calendar: CalendarAxis | None = None

    def present(self, label: str, ticks: Ticks, colours: Theme) -> None:
        """Sets the label and the colours. With no ticks given, the axis chooses its own."""
        self.enableAutoSIPrefix(False)
        self.setPen(colours.line)
        self.setTextPen(colours.muted)
        self.setTickPen(colours.muted)
        self.setLabel(as_markup(label), color=colours.muted)
        self.showLabel(bool(label))
        self.setTicks([list(ticks)] if ticks else None)
        self.setStyle(maxTickLevel=1, maxTextLevel=1, hideOverlappingLabels=False)
        self.setZValue(_BEHIND_EVERYTHING)

    def tickValues(self, least: float, most: float, size: float) -> list[tuple[float, list[float]]]:
        """Puts a calendar's ticks at round times, as close together as their words allow."""
        if self.calendar:
            for hours in _HOURS_APART:
                step = hours * self.calendar.hour
                if step * size >= _PIXELS_FOR_A_TIME * (most - least):
                    return [(step, _steps_within(least, most, step, self.calendar.midnight))]
        return list(super().tickValues(least, most, size))

    def boundingRect(self) -> QRectF:
        """Adds room for a number at the very end. With a grid, pyqtgraph leaves none, and so drops the 0."""
        return super().boundingRect().adjusted(0, -8, 0, 8)

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        """Writes the ticks. A cost of millions keeps its digits, without which neighbouring ticks may read the same."""
        if self.calendar:
            return [self.calendar.reading(value) for value in values]
        texts = list(super().tickStrings(values, scale, spacing))
        for index, value in enumerate(values):
            if 1e4 <= abs(value) < 1e12:
                texts[index] = f"{value:.12g}"
        return texts


def _steps_within(least: float, most: float, step: float, origin: float) -> list[float]:
    """Gives the values in a range that lie a whole number of steps from the origin."""
    first = math.ceil((least - origin) / step)
    last = math.floor((most - origin) / step)
    return [origin + count * step for count in range(first, last + 1)]


def percent_ticks(plot: Plot) -> Ticks:
    """Gives ticks up to 100 for a share that nearly reaches 100%, so that the room above it is not marked 110."""
    low, high = plot.extent().y
    is_a_share = "%" in plot.y_label and plot.from_zero and low >= 0
    if is_a_share and 85 < high <= 100.001:
        return [(value, str(value)) for value in range(0, 101, 20)]
    return ()


def x_range(plot: Plot, extent: Extent) -> tuple[float, float]:
    """Gives the range of x to show. A lone bar gets room on both sides, so that it does not fill the plot."""
    left, right = extent.x
    if right - left <= 1 and len(plot.x_ticks) == 1:
        return left - 2, right + 2
    return left, right


def x_padding(plot: Plot) -> float:
    """Gives the share of spare room at the left and right, which is more where captions may stick out."""
    has_free_captions = any(isinstance(mark, Caption) and mark.shade is None for mark in plot.marks)
    return 0.08 if has_free_captions else 0.03


def y_range(plot: Plot, extent: Extent) -> tuple[float, float]:
    """Gives the range of y that shows all the marks, with a little room to spare."""
    low, high = extent.y
    if plot.from_zero and low >= 0 and not plot.downward:
        return 0, high + 2 * _SPARE_SHARE * _height(0, high)
    spare = _SPARE_SHARE * _height(low, high)
    low -= spare
    high += spare
    if plot.downward:
        # A list of rows gives that room back, and takes a fixed margin instead.
        return low + spare - _ROW_MARGIN, high - spare + _ROW_MARGIN
    return low, high


def _height(low: float, high: float) -> float:
    """Gives the height of a range. A flat range gets a height that suits its value."""
    if high != low:
        return high - low
    return abs(high) if high else 1
