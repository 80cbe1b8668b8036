"""Shows the moment that the animation has reached."""

import time

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from ...engine.kernel.codes import Happening
from ...exhibits.tables import readable
from ...model.elements import Activity, Node, Queue
from ..kit import theme
from ..kit.drawing.geometry import Box, along, to_qt
from ..kit.drawing.labels import Label, text_box
from ..kit.drawing.lettering import Style, write
from ..kit.drawing.outlines import outline
from ..kit.drawing.strokes import paint_dot, paint_label, pen
from .animator import TOKEN_SECONDS, Animator
from .scene.drawing import Figure
from .scene.layer import Layer
from .scene.mirror import Mirror


class AnimationLayer(Layer):
    def __init__(self, mirror: Mirror, animator: Animator) -> None:
        super().__init__(mirror)
        self._animator = animator
        animator.changed.connect(self._follow)

    def _follow(self) -> None:
        self.mirror.contents_shown = self._animator.playback is not None

    def paint(self, painter: QPainter, area: Box) -> None:
        colours, mirror = theme.current(), self.mirror
        for key in mirror.drawing.figures_near(area):
            node, figure = mirror.drawing.diagram.element(key), mirror.figures[key].part
            if isinstance(node, Node):
                self._paint_node(painter, node, figure)
            if key in self._animator.breakpoints:
                corner = figure.box.edge_towards(figure.box.centre + complex(-figure.box.width, figure.box.height))
                paint_dot(painter, corner, 7, colours.error, colours.canvas, 2)
        for token in self._animator.tokens if self._animator.playback else ():
            if token.link in mirror.lines:
                share = min(1, (time.monotonic() - token.born) / TOKEN_SECONDS)
                paint_dot(painter, along(mirror.lines[token.link].part, share), 7, colours.series[1], colours.canvas, 2)

    def _paint_node(self, painter: QPainter, node: Node, figure: Figure) -> None:
        playback, colours, box = self._animator.playback, theme.current(), figure.box
        real = self.mirror.drawing.diagram.real(node.name)
        if playback is None or real is None or real.key not in playback.program.index:
            return
        row = playback.program.index[real.key]
        if isinstance(real, Queue):
            content = float(playback.machine.queues[row]["content"])
            centre = box.centre + figure.shape.lines[1].centre + 3j
            write(painter, centre, readable(content), Style.COUNT, colours.accent if content else colours.muted)
            if (resource := playback.program.resources.row_of.get(real.key)) is not None:
                broken, is_off = (playback.machine.resources[name][resource] for name in ("broken", "off"))
                _paint_flag(painter, box, f"{broken} broken down" if broken else "off" if is_off else "", bool(broken))
        elif isinstance(real, Activity):
            record = playback.machine.activities[row]
            if happening := self._animator.latest.get(node.key):
                painter.setBrush(Qt.BrushStyle.NoBrush)
                started = happening is Happening.START
                painter.setPen(pen(colours.good if started else colours.series[1], 4, dashed=not started))
                painter.drawPath(
                    outline(figure.shape.kind, box.width + 6, box.height + 6).translated(to_qt(box.centre))
                )
            jobs = playback.machine.jobs[playback.machine.standing[: playback.machine.state[0]["standing"]]]
            still = jobs[jobs["activity"] == row]
            is_broken = bool(still["broken"].any())
            words = (
                f"{len(still)} {'broken down' if is_broken else 'paused'}"
                if len(still)
                else "off" * bool(record["off"])
            )
            _paint_flag(painter, box, words, is_broken)
            text, size = text_box(f"{record['running']} now · {record['started']} total", Style.SMALL)
            label = Label(text, size._replace(centre=box.centre + 1j * (box.height / 2 - 1)))
            ink, paper = (colours.on_accent, colours.accent) if record["running"] else (colours.muted, colours.surface)
            paint_label(painter, label, ink, paper, Style.SMALL, colours.line)


def _paint_flag(painter: QPainter, box: Box, words: str, is_trouble: bool) -> None:
    if words:
        colours, (text, size) = theme.current(), text_box(words, Style.BADGE)
        label = Label(text, size._replace(centre=box.centre - 1j * (box.height / 2 + 2)).grown(2))
        paint_label(painter, label, colours.canvas, colours.error if is_trouble else colours.muted, Style.BADGE)
