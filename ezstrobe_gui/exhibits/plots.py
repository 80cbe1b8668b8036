"""Describes a chart as plain data, so that the window, a picture file and a printed report all draw the same one."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..words import shorten

Numbers = NDArray[np.number] | Sequence[float]

INK = -1
"""A colour is the number of a series in the theme, or this for the colour of text."""

_ROOM_BESIDE_A_ROW = 0.4
_WIDEST_RANGE_OF_WHOLE_TICKS = 8
_LONGEST_ROW_LABEL = 30
_HALF_A_WHISKER_TICK = 0.15


@dataclass(frozen=True, eq=False)
class Curve:
    """A series of points, drawn as a line or as dots."""

    x: Numbers
    y: Numbers
    name: str = ""
    colour: int = 0
    style: Literal["line", "steps", "dashes", "dots", "joined dots", "segments", "dashed segments"] = "line"
    """Segments join the first point to the second, the third to the fourth, and so on."""
    width: float = 2
    tips: Sequence[str] = ()
    """What hovering over each point says, if not just its coordinates."""


@dataclass(frozen=True, eq=False)
class Boxes:
    """Upright rectangles, such as the bars of a histogram or the cells of a heat map."""

    left: Numbers
    right: Numbers
    bottom: Numbers
    top: Numbers
    name: str = ""
    colour: int = 0
    tips: Sequence[str] = ()
    shades: Numbers | None = None
    """From 0 to 1 for each box, to colour it as a cell of a heat map."""


@dataclass(frozen=True, eq=False)
class Band:
    """The shaded area between a low curve and a high one."""

    x: Numbers
    low: Numbers
    high: Numbers
    name: str = ""
    colour: int = 0
    sideways: bool = False
    """If true, `x` runs up the chart, and the band lies between two horizontal positions."""


@dataclass(frozen=True)
class Rule:
    """An upright line."""

    value: float
    label: str = ""
    colour: int = INK
    draggable: bool = False


@dataclass(frozen=True)
class Caption:
    """A few words at a point of the plot."""

    x: float
    y: float
    text: str
    colour: int = INK
    anchor: tuple[float, float] = (0.5, 0.5)
    shade: float | None = None
    """The shade of the heat map's cell under the words, which are coloured to contrast with it."""


Mark = Curve | Boxes | Band | Rule | Caption
Ticks = Sequence[tuple[float, str]]


class CalendarAxis(NamedTuple):
    """Lets the horizontal axis be read in days and times of day."""

    midnight: float
    hour: float
    reading: Callable[[float], str]


class Extent(NamedTuple):
    """The least and the greatest value along each axis of a plot."""

    x: tuple[float, float]
    y: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Plot:
    """A whole chart: its marks, its axes and its words."""

    title: str
    x_label: str
    y_label: str
    marks: Sequence[Mark]
    x_ticks: Ticks = ()
    y_ticks: Ticks = ()
    downward: bool = False
    """If true, the vertical axis is a list, read from the top."""
    from_zero: bool = True
    shaded: Sequence[tuple[float, float]] = ()
    """Stretches of the horizontal axis, which are the hours off."""
    calendar_axis: "CalendarAxis | None" = None

    def extent(self) -> Extent:
        """Gives the range that the marks take up along each axis."""
        xs: list[ArrayLike] = []
        ys: list[ArrayLike] = []
        for mark in self.marks:
            if isinstance(mark, Rule):
                xs.append(mark.value)
            elif isinstance(mark, Boxes):
                xs += [mark.left, mark.right]
                ys += [mark.bottom, mark.top]
            elif isinstance(mark, Band) and mark.sideways:
                xs += [mark.low, mark.high]
                ys.append(mark.x)
            elif isinstance(mark, Band):
                xs.append(mark.x)
                ys += [mark.low, mark.high]
            else:
                xs.append(mark.x)
                ys.append(mark.y)
        if self.downward:
            for place, _ in self.y_ticks:
                ys += [place - _ROOM_BESIDE_A_ROW, place + _ROOM_BESIDE_A_ROW]
        return Extent(_finite_range(xs), _finite_range(ys))


def _finite_range(series: Sequence[ArrayLike]) -> tuple[float, float]:
    """Gives the least and the greatest finite value in all the series, or 0 and 1 if there is none."""
    values = np.hstack([math.nan, *series])  # NumPy cannot stack an empty list.
    finite = values[np.isfinite(values)]
    if len(finite) == 0:
        return 0, 1
    return float(finite.min()), float(finite.max())


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def whole_ticks(low: float, high: float) -> Ticks:
    """Gives a tick for each whole number in a short range, where the usual ticks would fall between them."""
    if high - low <= _WIDEST_RANGE_OF_WHOLE_TICKS:
        counts = range(int(low), int(high) + 1)
        return [(count, str(count)) for count in counts]
    return ()


def rows_plot(title: str, x_label: str, marks: Sequence[Mark], labels: Sequence[str]) -> Plot:
    """Makes a plot with a row for each label, from the top down."""
    ticks = [(row, shorten(label, _LONGEST_ROW_LABEL)) for row, label in enumerate(labels)]
    return Plot(title, x_label, "", marks, y_ticks=ticks, downward=True)


def whiskers(lows: ArrayLike, highs: ArrayLike, rows: ArrayLike, name: str = "") -> Curve:
    """Draws a line from each low to its high, with a tick at both ends."""
    lows = np.asarray(lows)
    highs = np.asarray(highs)
    rows = np.asarray(rows, float)
    tick_starts = rows - _HALF_A_WHISKER_TICK
    tick_ends = rows + _HALF_A_WHISKER_TICK
    # Each whisker is three segments: the line, the tick at its low end, and the tick at its high end.
    x = np.column_stack([lows, highs, lows, lows, highs, highs]).ravel()
    y = np.column_stack([rows, rows, tick_starts, tick_ends, tick_starts, tick_ends]).ravel()
    return Curve(x, y, name, colour=INK, style="segments", width=1)
