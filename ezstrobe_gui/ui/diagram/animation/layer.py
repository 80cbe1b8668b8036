"""Shows on the canvas the moment that the animation has reached."""

import time

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from ....engine.snapshot import Snapshot
from ....engine.trace import Happening
from ....kinds.diagram.events.picture import unit_colours
from ...kit import theme
from ...kit.drawing.geometry import Box
from ...kit.drawing.strokes import paint_dot, pen
from ..scene.layer import Layer
from ..scene.mirror import Mirror
from .animator import TOKEN_SECONDS, Animator
from .painting import Scene, paint_clock, paint_nodes, paint_token


class AnimationLayer(Layer):
    """Paints the breakpoints, and the moment that the animator shows, over the drawing."""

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
            self._colours = unit_colours(playback.program)
        self._playback = playback
        self.moment = playback.snapshot() if playback else None
        self.mirror.contents_shown = playback is not None

    def paint(self, painter: QPainter, area: Box) -> None:
        self._paint_breakpoints(painter)
        if self.moment is None:
            return
        if not self._animator.playing:
            self._outline_the_latest(painter)
        scene = Scene(self.mirror.drawing, self.moment, self._colours, theme.current())
        paint_nodes(painter, scene, area)
        for token in self._animator.tokens:
            share = (time.monotonic() - token.born) / TOKEN_SECONDS
            paint_token(painter, scene, token.link, min(1, share))
        paint_clock(painter, scene)

    def _paint_breakpoints(self, painter: QPainter) -> None:
        colours = theme.current()
        figures = self.mirror.drawing.figures
        for key in self._animator.breakpoints & figures.keys():
            box = figures[key].box
            bottom_left = box.edge_towards(box.centre + complex(-box.width, box.height))
            paint_dot(painter, bottom_left, 7, colours.error, colours.canvas, 2)

    def _outline_the_latest(self, painter: QPainter) -> None:
        """Draws a full line round each activity that has just started, and a dashed one if it has just ended."""
        colours = theme.current()
        for key, happening in self._animator.latest.items():
            figure = self.mirror.drawing.figures.get(key)
            if figure:
                has_started = happening is Happening.START
                colour = colours.good if has_started else colours.series[1]
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.setPen(pen(colour, 4, dashed=not has_started))
                painter.drawPath(figure.outline(3))
