"""Shows a run on the diagram: waits, the use of resources, and flow as the width of links."""

import math
from typing import NamedTuple

from PySide6.QtGui import QPainter

from ...analysis.runs import Run
from ...analysis.usage import resource_use
from ...model.elements import Queue
from ...reports.tables import readable
from .. import theme
from .drawing import Drawing
from .geometry import Box
from .labels import Label
from .layer import Layer
from .lettering import Style, width
from .mirror import Mirror
from .strokes import THIN, paint_label

_WIDEST = 3.2


class _Remark(NamedTuple):
    lines: list[str]
    tip: str
    busiest: bool


class ResultsOverlay(Layer):
    def __init__(self, mirror: Mirror) -> None:
        super().__init__(mirror)
        self._run: Run | None = None
        self.remarks: dict[int, _Remark] = {}
        self._boxes: dict[int, Box] = {}
        self._placed_on: Drawing | None = None

    def show(self, run: Run | None) -> None:
        if run is not self._run:
            self._run, self._placed_on = run, None
            self.remarks, self.mirror.widths = (_remarks(run), _widths(run)) if run else ({}, {})

    def paint(self, painter: QPainter, area: Box) -> None:
        if self.mirror.previewing or painter.worldTransform().m11() < 0.3:
            return
        colours = theme.current()
        for key, box in self._places(area.grown(120)):
            remark = self.remarks[key]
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
            self._placed_on, self._placer, self._boxes = drawing, drawing.placer.layer(), {}
        keys = sorted(key for key in drawing.figures_near(area) if key in self.remarks)
        for key in keys:
            if key not in self._boxes:
                lines = self.remarks[key].lines
                box = Box(0j, max(width(text, Style.BADGE) for text in lines) + 10, 14 * len(lines) + 5)
                self._boxes[key] = self._placer.beside(key, drawing.figures[key].box, box)
        return [(key, self._boxes[key]) for key in keys]


def _remarks(run: Run) -> dict[int, _Remark]:
    use, remarks = resource_use(run), {}
    busiest = max(use, key=use.__getitem__) if len(use) > 1 else None
    for queue in run.diagram.nodes_of(Queue):
        figures = run.detail.queues[queue.name]
        if not run.diagram.circulates(queue):
            text = f"ends with {readable(figures['CurCount'], 4)}"
            remarks[queue.key] = _Remark(
                [text], f"When the run stopped, it held {readable(figures['CurCount'])}.", False
            )
        elif figures["AveWait"] is not None:
            wait = readable(figures["AveWait"], 3 if figures["AveWait"] >= 1 else 2)
            lines = [f"wait {wait}"]
            waited = f"{wait} {run.diagram.time_unit}".strip()
            tip = f"On average it held {readable(figures['AveCount'], 3)}, and each waited {waited}."
            if queue.name in use:
                share = f"{use[queue.name]:.0%}"
                lines.insert(0, f"busiest: {share}" if queue.name == busiest else f"in use {share}")
                tip += f" Its resources were away from it {use[queue.name]:.1%} of the time."
            remarks[queue.key] = _Remark(lines, tip, queue.name == busiest)
    return remarks


def _widths(run: Run) -> dict[int, float]:
    if run.history is None or not run.history.trips.any():
        return {}
    trips = run.history.trips
    return {
        link.key: THIN / 2 + (_WIDEST - THIN / 2) * math.sqrt(count / trips.max())
        for link, count in zip(run.diagram.links, trips.tolist(), strict=True)
    }
