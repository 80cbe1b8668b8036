"""Shows a run on the diagram: waits, the use of resources, and flow as the width of links."""

import math

from PySide6.QtGui import QPainter

from ....kinds.diagram.queue_remarks import Remark, queue_remarks
from ....kinds.diagram.run import DiagramRun
from ...kit import theme
from ...kit.drawing.geometry import Box
from ...kit.drawing.labels import Label, LabelPlacer
from ...kit.drawing.lettering import Style, width
from ...kit.drawing.strokes import THIN, paint_label
from .drawing import Drawing
from .layer import Layer
from .mirror import Mirror

_THINNEST_LINK = THIN / 2
_WIDEST_LINK = 3.2
_LEAST_ZOOM = 0.3
_LINE_HEIGHT = 14
_REMARK_REACH = 120
"""A remark may be in sight while its Queue is this far out of sight."""
_ARROW_PIXELS = 19
"""A remark steps aside this far for the arrows round its node."""


class ResultsOverlay(Layer):
    """Paints a remark beside each Queue, and tells the mirror how wide to draw each link."""

    _placer: LabelPlacer

    def __init__(self, mirror: Mirror) -> None:
        super().__init__(mirror)
        self._run: DiagramRun | None = None
        self.remarks: dict[int, Remark] = {}
        self._boxes: dict[int, Box] = {}
        """The place of each remark that has been in sight, by the key of its node."""
        self._placed_on: Drawing | None = None

    def show(self, run: DiagramRun | None) -> None:
        if run is self._run:
            return
        self._run = run
        self._placed_on = None
        self.remarks = queue_remarks(run) if run else {}
        self.mirror.widths = _link_widths(run) if run else {}

    def paint(self, painter: QPainter, area: Box) -> None:
        zoom = painter.worldTransform().m11()
        if self.mirror.previewing or zoom < _LEAST_ZOOM:
            return
        for key, box in self._places(area.grown(_REMARK_REACH)):
            if key == self.mirror.with_arrows:
                away = box.centre - self.mirror.drawing.figures[key].box.centre
                step_aside = away / abs(away) * _ARROW_PIXELS / zoom
                box = box._replace(centre=box.centre + step_aside)
            _paint_remark(painter, self.remarks[key], box)

    def tip(self, point: complex, key: int | None) -> str:
        for owner, box in self._boxes.items():
            if box.contains(point):
                key = owner
                break
        if key not in self.remarks:
            return ""
        return self.remarks[key].tip

    def _places(self, area: Box) -> list[tuple[int, Box]]:
        """Gives the key and the box of each remark in an area. A remark is placed when it first comes into view."""
        drawing = self.mirror.drawing
        if drawing is not self._placed_on:
            self._placed_on = drawing
            self._placer = drawing.placer.layer()
            self._boxes = {}
        keys = sorted(key for key in drawing.figures_near(area) if key in self.remarks)
        for key in keys:
            if key not in self._boxes:
                size = _box_to_hold(self.remarks[key])
                self._boxes[key] = self._placer.beside(key, drawing.figures[key].box, size)
        return [(key, self._boxes[key]) for key in keys]


def _box_to_hold(remark: Remark) -> Box:
    text_width = max(width(text, Style.BADGE) for text in remark.lines)
    text_height = _LINE_HEIGHT * len(remark.lines)
    return Box(0j, text_width + 10, text_height + 5)


def _paint_remark(painter: QPainter, remark: Remark, box: Box) -> None:
    colours = theme.current()
    ink = colours.canvas if remark.busiest else colours.ink
    paper = colours.series[1] if remark.busiest else colours.tint
    paint_label(painter, Label("", box), ink, paper)
    last_row = len(remark.lines) - 1
    for row, text in enumerate(remark.lines):
        centre = box.centre + 1j * (row - last_row / 2) * _LINE_HEIGHT
        style = Style.SMALL if row == last_row else Style.BADGE
        paint_label(painter, Label(text, Box(centre, 0, 0)), ink, paper, style)


def _link_widths(run: DiagramRun) -> dict[int, float]:
    """Gives each link a width that grows with the square root of the trips along it."""
    if run.history is None or not run.history.trips.any():
        return {}
    trips = run.history.trips
    most_trips = trips.max()
    widths = {}
    for link, count in zip(run.model.links, trips.tolist(), strict=True):
        share = math.sqrt(count / most_trips)
        widths[link.key] = _THINNEST_LINK + (_WIDEST_LINK - _THINNEST_LINK) * share
    return widths
