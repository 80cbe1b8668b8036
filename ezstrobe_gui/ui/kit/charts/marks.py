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
_JOINABLE = ("dots", "segments", "dashed segments")


def colour_of(number: int, theme: Theme) -> str:
    return theme.ink if number == INK else theme.series[number % len(theme.series)]


def heat(shade: float) -> QColor:
    """Viridis, which reads alike in colour-blind eyes and in grey."""
    return pg.colormap.get("viridis").mapToQColor(0.08 + 0.88 * shade)


def merged(marks: Iterable[Mark], theme: Theme) -> list[Mark]:
    """Joins the dots and the segments that look alike, since each item of a chart is slow to make."""
    kept: list[Mark] = []
    places: dict[tuple[str, str, float], int] = {}
    for mark in marks:
        if isinstance(mark, Curve) and mark.style in _JOINABLE:
            look = colour_of(mark.colour, theme), mark.style, mark.width
            if (place := places.setdefault(look, len(kept))) < len(kept):
                first = cast(Curve, kept[place])
                kept[place] = replace(first, x=np.r_[first.x, mark.x], y=np.r_[first.y, mark.y])
                continue
        kept.append(mark)
    return kept


def item_for(mark: Mark, theme: Theme) -> pg.GraphicsObject:
    colour = colour_of(mark.colour, theme)
    if isinstance(mark, Curve):
        return _curve(mark, colour)
    if isinstance(mark, Boxes):
        fill = {"brush": faded(colour, 0.85)} if mark.shades is None else {"brushes": [heat(s) for s in mark.shades]}
        return pg.BarGraphItem(x0=mark.left, x1=mark.right, y0=mark.bottom, y1=mark.top, pen=pg.mkPen(None), **fill)
    if isinstance(mark, Band):
        return _band(mark, colour)
    if isinstance(mark, Rule):
        return _rule(mark, colour, theme)
    assert isinstance(mark, Caption)
    ink = colour if mark.shade is None else "k" if mark.shade > 0.55 else "w"
    text = pg.TextItem(mark.text, ink, anchor=mark.anchor)
    text.setPos(mark.x, mark.y)
    return text


def shade(span: tuple[float, float], theme: Theme) -> pg.GraphicsObject:
    region = pg.LinearRegionItem(span, brush=faded(theme.muted, 0.17), pen=pg.mkPen(None), movable=False)
    region.setZValue(-500)
    return region


def _curve(curve: Curve, colour: str) -> pg.GraphicsObject:
    x = np.asarray(curve.x, float)
    y = np.asarray(curve.y, float)
    # Qt draws a long line slowly unless it is one pixel wide.
    smooth = len(x) <= _MOST_SMOOTH_POINTS
    style = Qt.PenStyle.DashLine if curve.style.startswith("dash") else Qt.PenStyle.SolidLine
    options: dict[str, Any] = {"pen": pg.mkPen(colour, width=curve.width if smooth else 1, style=style)}
    options |= {"antialias": smooth, "connect": "pairs" if curve.style.endswith("segments") else "finite"}
    if curve.style == "steps":
        x = np.repeat(x, 2)[1:]
        y = np.repeat(y, 2)[:-1]
    if curve.style.endswith("dots"):
        few = len(x) <= 100
        options |= {"symbol": "o", "symbolSize": 7 if few else 4, "symbolPen": None}
        options |= {"symbolBrush": faded(colour, 1 if few else 0.45)} | ({"pen": None} if curve.style == "dots" else {})
    return pg.PlotDataItem(x, y, **options)


def _band(band: Band, colour: str) -> pg.GraphicsObject:
    along = np.r_[band.x, band.x[::-1]]
    across = np.r_[band.low, band.high[::-1]]
    kept = np.isfinite(across)
    points = (across[kept], along[kept]) if band.sideways else (along[kept], across[kept])
    item = QGraphicsPolygonItem(QPolygonF([pg.Point(x, y) for x, y in zip(*points, strict=True)]))
    item.setPen(pg.mkPen(None))
    item.setBrush(faded(colour, 0.2))
    return item


def _rule(rule: Rule, colour: str, theme: Theme) -> pg.GraphicsObject:
    line = pg.InfiniteLine(
        rule.value,
        pen=pg.mkPen(colour, width=2 if rule.draggable else 1, style=Qt.PenStyle.DashLine),
        hoverPen=pg.mkPen(colour, width=4),
        movable=rule.draggable,
    )
    if rule.label:
        text = rule.label.replace("{", "{{").replace("}", "}}")
        anchors = [(-0.03, 0), (1.03, 0)]
        line.label = pg.InfLineLabel(
            line, text, position=1, color=colour, anchors=anchors, fill=faded(theme.surface, 0.75)
        )
    if rule.draggable:
        line.setCursor(Qt.CursorShape.SizeHorCursor)
    return line


def fix_stroke(item: pg.GraphicsObject) -> None:
    """Redraws a line in the picture's units, for good.

    In the plot's units it needs SVG's non-scaling stroke, and a program that lacks that draws it as a blot.
    """
    if isinstance(item, pg.PlotCurveItem) and item.opts["pen"] is not None:
        path = item.getPath()
        pen = QPen(item.opts["pen"])
    elif isinstance(item, pg.InfiniteLine):
        reach = item.boundingRect()
        path = QPainterPath(pg.Point(reach.left(), 0))
        pen = QPen(item.pen)
        path.lineTo(reach.right(), 0)
    else:
        return
    pen.setCosmetic(False)
    item.stroke = QGraphicsPathItem(item.sceneTransform().map(path), item)
    item.stroke.setPen(pen)
    item.stroke.setTransform(pg.invertQTransform(item.sceneTransform()))
    item.stroke.setFlag(QGraphicsItem.GraphicsItemFlag.ItemStacksBehindParent)
    item.setFlag(QGraphicsItem.GraphicsItemFlag.ItemHasNoContents)


def as_markup(text: str) -> str:
    """pyqtgraph reads titles, axis labels and legends as HTML."""
    return html.escape(text)
