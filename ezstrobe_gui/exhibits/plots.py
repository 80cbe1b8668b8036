"""A chart as plain data, so that the window, a picture file and a printed report all draw the same one."""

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


@dataclass(frozen=True, eq=False)
class Curve:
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
    x: Numbers
    low: Numbers
    high: Numbers
    name: str = ""
    colour: int = 0
    sideways: bool = False
    """`x` runs up the chart, and the band lies between two horizontal positions."""


@dataclass(frozen=True)
class Rule:
    """An upright line."""

    value: float
    label: str = ""
    colour: int = INK
    draggable: bool = False


@dataclass(frozen=True)
class Caption:
    x: float
    y: float
    text: str
    colour: int = INK
    anchor: tuple[float, float] = (0.5, 0.5)
    shade: float | None = None
    """Of the heat map's cell under it, so that it can contrast with it."""


Mark = Curve | Boxes | Band | Rule | Caption
Ticks = Sequence[tuple[float, str]]


class CalendarAxis(NamedTuple):
    """Lets the horizontal axis be read in days and times of day."""

    midnight: float
    hour: float
    reading: Callable[[float], str]


@dataclass(frozen=True, eq=False)
class Plot:
    title: str
    x_label: str
    y_label: str
    marks: Sequence[Mark]
    x_ticks: Ticks = ()
    y_ticks: Ticks = ()
    downward: bool = False
    """The vertical axis is a list, read from the top."""
    from_zero: bool = True
    shaded: Sequence[tuple[float, float]] = ()
    """Stretches of the horizontal axis, which are the hours off."""
    calendar_axis: "CalendarAxis | None" = None

    def extent(self) -> list[tuple[float, float]]:
        """The least and greatest x, and then y."""
        axes: tuple[list[ArrayLike], list[ArrayLike]] = ([], [])
        for mark in self.marks:
            if isinstance(mark, Rule):
                axes[0].append(mark.value)
            elif isinstance(mark, Boxes):
                axes[0].extend((mark.left, mark.right))
                axes[1].extend((mark.bottom, mark.top))
            elif isinstance(mark, Band):
                axes[mark.sideways].append(mark.x)
                axes[not mark.sideways].extend((mark.low, mark.high))
            else:
                axes[0].append(mark.x)
                axes[1].append(mark.y)
        if self.downward:
            axes[1].extend(place + side for place, _ in self.y_ticks for side in (-0.4, 0.4))
        finite = [values[np.isfinite(values)] for values in (np.hstack([math.nan, *axis]) for axis in axes)]
        return [(float(values.min()), float(values.max())) if len(values) else (0, 1) for values in finite]


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def whole_ticks(low: float, high: float) -> Ticks:
    """For a short range of counts, where the usual ticks would fall between them."""
    return [(value, str(value)) for value in range(int(low), int(high) + 1)] if high - low <= 8 else ()


def rows_plot(title: str, x_label: str, marks: Sequence[Mark], labels: Sequence[str]) -> Plot:
    """With a row for each label, from the top."""
    return Plot(title, x_label, "", marks, y_ticks=list(enumerate(shorten(text, 30) for text in labels)), downward=True)


def whiskers(lows: ArrayLike, highs: ArrayLike, rows: ArrayLike, name: str = "") -> Curve:
    """A line from each low to its high, with a tick at both ends."""
    lows = np.asarray(lows)
    highs = np.asarray(highs)
    rows = np.asarray(rows, float)
    x = np.column_stack([lows, highs, lows, lows, highs, highs]).ravel()
    y = np.column_stack([rows, rows, rows - 0.15, rows + 0.15, rows - 0.15, rows + 0.15]).ravel()
    return Curve(x, y, name, INK, "segments", 1)
