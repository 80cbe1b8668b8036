"""Turns each mark of a plot into pyqtgraph items."""

import html
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, cast

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainterPath, QPen, QPolygonF
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem, QGraphicsPolygonItem

from ....exhibits.plots import INK, Band, Boxes, Caption, Curve, Mark, Rule
from ..theme import Theme, faded

_MOST_SMOOTH_POINTS = 1500
_MOST_LARGE_DOTS = 100
_JOINABLE = ("dots", "segments", "dashed segments")
_LIGHT_SHADE = 0.55
"""Above this shade, a cell of a heat map is light enough for black text."""
_BEHIND_THE_MARKS = -500


def colour_of(number: int, theme: Theme) -> str:
    """Gives the colour that a mark's number stands for. The theme's colours repeat when they run out."""
    if number == INK:
        return theme.ink
    return theme.series[number % len(theme.series)]


def heat(shade: float) -> QColor:
    """Gives the colour of a cell of a heat map. The scale is Viridis, which suits colour-blind eyes and grey print."""
    return pg.colormap.get("viridis").mapToQColor(0.08 + 0.88 * shade)


def merged(marks: Iterable[Mark], theme: Theme) -> list[Mark]:
    """Joins the dots and the segments that look alike, since each item of a chart is slow to make."""
    kept: list[Mark] = []
    place_of_look: dict[tuple[str, str, float], int] = {}
    for mark in marks:
        if not isinstance(mark, Curve) or mark.style not in _JOINABLE:
            kept.append(mark)
            continue
        look = (colour_of(mark.colour, theme), mark.style, mark.width)
        if look in place_of_look:
            place = place_of_look[look]
            kept[place] = _joined(cast(Curve, kept[place]), mark)
        else:
            place_of_look[look] = len(kept)
            kept.append(mark)
    return kept


def _joined(first: Curve, second: Curve) -> Curve:
    x = np.r_[first.x, second.x]
    y = np.r_[first.y, second.y]
    return replace(first, x=x, y=y)


def item_for(mark: Mark, theme: Theme) -> pg.GraphicsObject:
    colour = colour_of(mark.colour, theme)
    if isinstance(mark, Curve):
        return _curve(mark, colour)
    if isinstance(mark, Boxes):
        return _boxes(mark, colour)
    if isinstance(mark, Band):
        return _band(mark, colour)
    if isinstance(mark, Rule):
        return _rule(mark, colour, theme)
    return _caption(mark, colour)


def shade(span: tuple[float, float], theme: Theme) -> pg.GraphicsObject:
    """Makes the grey background of a stretch of the horizontal axis."""
    grey = faded(theme.muted, 0.17)
    region = pg.LinearRegionItem(span, brush=grey, pen=pg.mkPen(None), movable=False)
    region.setZValue(_BEHIND_THE_MARKS)
    return region


def _curve(curve: Curve, colour: str) -> pg.GraphicsObject:
    x = np.asarray(curve.x, float)
    y = np.asarray(curve.y, float)
    # Qt draws a long line slowly unless it is one pixel wide.
    is_smooth = len(x) <= _MOST_SMOOTH_POINTS
    width = curve.width if is_smooth else 1
    style = Qt.PenStyle.DashLine if curve.style.startswith("dash") else Qt.PenStyle.SolidLine
    options: dict[str, Any] = {
        "pen": None if curve.style == "dots" else pg.mkPen(colour, width=width, style=style),
        "antialias": is_smooth,
        "connect": "pairs" if curve.style.endswith("segments") else "finite",
    }
    if curve.style == "steps":
        # Each value holds until the next x.
        x = np.repeat(x, 2)[1:]
        y = np.repeat(y, 2)[:-1]
    if not curve.style.endswith("dots"):
        return pg.PlotCurveItem(x, y, **options)  # It is made several times faster than an item that can have dots.
    are_few = len(x) <= _MOST_LARGE_DOTS
    options["symbol"] = "o"
    options["symbolSize"] = 7 if are_few else 4
    options["symbolPen"] = None
    options["symbolBrush"] = faded(colour, 1 if are_few else 0.45)
    # With a limit, the item would make its dots anew at every change of the view.
    return pg.PlotDataItem(x, y, dynamicRangeLimit=None, **options)


def _boxes(boxes: Boxes, colour: str) -> pg.GraphicsObject:
    edges = {"x0": boxes.left, "x1": boxes.right, "y0": boxes.bottom, "y1": boxes.top}
    no_outline = pg.mkPen(None)
    if boxes.shades is None:
        return pg.BarGraphItem(pen=no_outline, brush=faded(colour, 0.85), **edges)
    brushes = [heat(each) for each in boxes.shades]
    return pg.BarGraphItem(pen=no_outline, brushes=brushes, **edges)


def _band(band: Band, colour: str) -> pg.GraphicsObject:
    # The outline runs out along the low edge, and back along the high one.
    along = np.r_[band.x, band.x[::-1]]
    across = np.r_[band.low, band.high[::-1]]
    is_finite = np.isfinite(across)
    xs = along[is_finite]
    ys = across[is_finite]
    if band.sideways:
        xs, ys = ys, xs
    points = [pg.Point(x, y) for x, y in zip(xs, ys, strict=True)]
    item = QGraphicsPolygonItem(QPolygonF(points))
    item.setPen(pg.mkPen(None))
    item.setBrush(faded(colour, 0.2))
    return item


def _caption(caption: Caption, colour: str) -> pg.GraphicsObject:
    if caption.shade is not None:
        colour = "black" if caption.shade > _LIGHT_SHADE else "white"
    text = pg.TextItem(caption.text, colour, anchor=caption.anchor)
    text.setPos(caption.x, caption.y)
    return text


def _rule(rule: Rule, colour: str, theme: Theme) -> pg.GraphicsObject:
    line = pg.InfiniteLine(
        rule.value,
        pen=pg.mkPen(colour, width=2 if rule.draggable else 1, style=Qt.PenStyle.DashLine),
        hoverPen=pg.mkPen(colour, width=4),
        movable=rule.draggable,
    )
    if rule.label:
        # pyqtgraph reads the label as a format string.
        text = rule.label.replace("{", "{{").replace("}", "}}")
        either_side = [(-0.03, 0), (1.03, 0)]
        fill = faded(theme.surface, 0.75)
        line.label = pg.InfLineLabel(line, text, position=1, color=colour, anchors=either_side, fill=fill)
    if rule.draggable:
        line.setCursor(Qt.CursorShape.SizeHorCursor)
    return line


def fix_stroke(item: pg.GraphicsObject) -> None:
    """Replaces a line, for good, by one that is drawn in the picture's units.

    In the plot's units it needs SVG's non-scaling stroke, and a program that lacks that draws it as a blot.
    """
    if isinstance(item, pg.PlotCurveItem) and item.opts["pen"] is not None:
        path = item.getPath()
        pen = QPen(item.opts["pen"])
    elif isinstance(item, pg.InfiniteLine):
        reach = item.boundingRect()
        path = QPainterPath(pg.Point(reach.left(), 0))
        path.lineTo(reach.right(), 0)
        pen = QPen(item.pen)
    else:
        return
    pen.setCosmetic(False)
    item.stroke = QGraphicsPathItem(item.sceneTransform().map(path), item)
    item.stroke.setPen(pen)
    item.stroke.setTransform(pg.invertQTransform(item.sceneTransform()))
    item.stroke.setFlag(QGraphicsItem.GraphicsItemFlag.ItemStacksBehindParent)
    item.setFlag(QGraphicsItem.GraphicsItemFlag.ItemHasNoContents)


def as_markup(text: str) -> str:
    """Escapes a text for pyqtgraph, which reads titles, axis labels and legends as HTML."""
    return html.escape(text)
