"""Shows on the canvas the moment that the animation has reached."""

import time

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from ....engine.kernel.codes import Happening
from ....kinds.diagram.events.snapshot import Snapshot, snapshot, unit_colours
from ...kit import theme
from ...kit.drawing.geometry import Box
from ...kit.drawing.strokes import paint_dot, pen
from ..scene.layer import Layer
from ..scene.mirror import Mirror
from .animator import TOKEN_SECONDS, Animator
from .painting import Scene, paint_clock, paint_nodes, paint_token


class AnimationLayer(Layer):
    def __init__(self, mirror: Mirror, animator: Animator) -> None:
        super().__init__(mirror)
        self._animator = animator
        self._playback: object = None
        self._colours: dict[int, int] = {}
        self.moment: Snapshot | None = None
        animator.changed.connect(self._follow)

    def _follow(self) -> None:
        playback = self._animator.playback
        if playback and playback is not self._playback:
            self._colours = unit_colours(playback)
        self._playback = playback
        self.moment = snapshot(playback) if playback else None
        self.mirror.contents_shown = playback is not None

    def paint(self, painter: QPainter, area: Box) -> None:
        colours = theme.current()
        drawing = self.mirror.drawing
        for key in self._animator.breakpoints & drawing.figures.keys():
            box = drawing.figures[key].box
            centre = box.edge_towards(box.centre + complex(-box.width, box.height))
            paint_dot(painter, centre, 7, colours.error, colours.canvas, 2)
        if self.moment is None:
            return
        for key, happening in self._animator.latest.items() if not self._animator.playing else ():
            if figure := drawing.figures.get(key):
                started = happening is Happening.START
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.setPen(pen(colours.good if started else colours.series[1], 4, dashed=not started))
                painter.drawPath(figure.outline(3))
        scene = Scene(drawing, self.moment, self._colours, colours)
        paint_nodes(painter, scene, area)
        for token in self._animator.tokens:
            paint_token(painter, scene, token.link, min(1, (time.monotonic() - token.born) / TOKEN_SECONDS))
        paint_clock(painter, self.moment, colours)
