"""Shows a run on the diagram: waits, the use of resources, and flow as the width of links."""

import math

from PySide6.QtGui import QPainter

from ....kinds.diagram.queue_remarks import Remark, queue_remarks
from ....kinds.diagram.run import DiagramRun
from ...kit import theme
from ...kit.drawing.geometry import Box
from ...kit.drawing.labels import Label
from ...kit.drawing.lettering import Style, width
from ...kit.drawing.strokes import THIN, paint_label
from .drawing import Drawing
from .layer import Layer
from .mirror import Mirror

_WIDEST = 3.2
_ARROW_PIXELS = 19
"""How far a label steps aside for the arrows round its node."""


class ResultsOverlay(Layer):
    def __init__(self, mirror: Mirror) -> None:
        super().__init__(mirror)
        self._run: DiagramRun | None = None
        self.remarks: dict[int, Remark] = {}
        self._boxes: dict[int, Box] = {}
        self._placed_on: Drawing | None = None

    def show(self, run: DiagramRun | None) -> None:
        if run is not self._run:
            self._run = run
            self._placed_on = None
            self.remarks, self.mirror.widths = (queue_remarks(run), _widths(run)) if run else ({}, {})

    def paint(self, painter: QPainter, area: Box) -> None:
        zoom = painter.worldTransform().m11()
        if self.mirror.previewing or zoom < 0.3:
            return
        colours = theme.current()
        for key, box in self._places(area.grown(120)):
            remark = self.remarks[key]
            if key == self.mirror.with_arrows:
                away = box.centre - self.mirror.drawing.figures[key].box.centre
                box = box._replace(centre=box.centre + away / abs(away) * _ARROW_PIXELS / zoom)
            ink, paper = (colours.canvas, colours.series[1]) if remark.busiest else (colours.ink, colours.tint)
            paint_label(painter, Label("", box), ink, paper)
            for row, text in enumerate(remark.lines):
                centre = box.centre + 1j * (row - (len(remark.lines) - 1) / 2) * 14
                style = Style.BADGE if row < len(remark.lines) - 1 else Style.SMALL
                paint_label(painter, Label(text, Box(centre, 0, 0)), ink, paper, style)

    def tip(self, point: complex, key: int | None) -> str:
        on_remark = (owner for owner, box in self._boxes.items() if box.contains(point))
        remark = self.remarks.get(next(on_remark, key) or 0)
        return remark.tip if remark else ""

    def _places(self, area: Box) -> list[tuple[int, Box]]:
        """Each is placed when it first comes into view."""
        drawing = self.mirror.drawing
        if drawing is not self._placed_on:
            self._placed_on = drawing
            self._placer = drawing.placer.layer()
            self._boxes = {}
        keys = sorted(key for key in drawing.figures_near(area) if key in self.remarks)
        for key in keys:
            if key not in self._boxes:
                lines = self.remarks[key].lines
                box = Box(0j, max(width(text, Style.BADGE) for text in lines) + 10, 14 * len(lines) + 5)
                self._boxes[key] = self._placer.beside(key, drawing.figures[key].box, box)
        return [(key, self._boxes[key]) for key in keys]


def _widths(run: DiagramRun) -> dict[int, float]:
    if run.history is None or not run.history.trips.any():
        return {}
    trips = run.history.trips
    return {
        link.key: THIN / 2 + (_WIDEST - THIN / 2) * math.sqrt(count / trips.max())
        for link, count in zip(run.model.links, trips.tolist(), strict=True)
    }
