"""Paints one moment of a run over its drawing."""

import cmath
import re
from collections.abc import Mapping
from typing import NamedTuple

from PySide6.QtGui import QPainter

from ....exhibits.tables import readable
from ....kinds.diagram.events.snapshot import Snapshot, State
from ....model.elements import Node, Queue
from ....words import shorten
from ...kit.drawing.geometry import Box, along, to_qt, unit
from ...kit.drawing.labels import Label, text_box
from ...kit.drawing.lettering import Style, width, write
from ...kit.drawing.strokes import paint_dot, paint_label, pen
from ...kit.theme import Theme
from ..scene.drawing import Drawing, Figure

_DOT = 5.5
_MOST_IN_LINE = 12


class Scene(NamedTuple):
    drawing: Drawing
    moment: Snapshot
    resources: Mapping[int, int]
    """By the key of a node or a link, the number of the resource that passes there."""
    theme: Theme

    def colour(self, key: int) -> str:
        series = self.theme.series
        if key not in self.resources:
            return self.theme.nodes["queue"][1]
        return series[self.resources[key] % (len(series) - 1)]


def paint_nodes(painter: QPainter, scene: Scene, area: Box) -> None:
    diagram = scene.drawing.diagram
    for key in scene.drawing.figures_near(area):
        node = diagram.element(key)
        figure = scene.drawing.figures[key]
        real = diagram.real(node.name) if isinstance(node, Node) else None
        if isinstance(real, Queue) and real.key in scene.moment.contents:
            _paint_queue(painter, scene, real, key, figure)
        elif real and real.key in scene.moment.counts:
            _paint_activity(painter, scene, key, figure.box)


def paint_token(painter: QPainter, scene: Scene, link: int, share: float) -> None:
    if link in scene.drawing.lines:
        place = along(scene.drawing.lines[link], share * share * (3 - 2 * share))
        paint_dot(painter, place, _DOT + 1.5, scene.colour(link), scene.theme.canvas, 2)


def paint_clock(painter: QPainter, moment: Snapshot, theme: Theme) -> None:
    """At the top left of the device."""
    painter.save()
    painter.resetTransform()
    left = 12.0
    for text, style, ink, paper in (
        (moment.clock, Style.COUNT, theme.on_accent, theme.accent),
        *((f"{shorten(name, 30)}: hours off", Style.BADGE, theme.canvas, theme.muted) for name in moment.hours_off[:3]),
    ):
        wide = width(re.sub(r"\d", "0", text), style) + 22
        paint_label(painter, Label(text, Box(complex(left + wide / 2, 27), wide, style.height + 10)), ink, paper, style)
        left += wide + 8
    painter.restore()


def _paint_queue(painter: QPainter, scene: Scene, queue: Queue, key: int, figure: Figure) -> None:
    content = scene.moment.contents[queue.key]
    colours = scene.theme
    box = figure.box
    centre = box.centre + figure.shape.lines[-1].centre * (len(figure.shape.lines) > 1) + 3j
    write(painter, centre, readable(content), Style.COUNT, colours.ink if content else colours.muted)
    if scene.drawing.diagram.circulates(queue) and content % 1 == 0:
        # The line curls round the rim, from where it leaves.
        exits = (scene.drawing.lines[link][0] for link, ends in scene.drawing.ends.items() if ends[0] == key)
        head = unit(next(exits, box.centre + 1) - box.centre)
        radius = box.width / 2
        for place in range(min(int(content), _MOST_IN_LINE)):
            spot = box.centre + radius * head * cmath.exp(-1j * (place + 1) * (2 * _DOT + 2) / radius)
            _paint_unit(painter, scene, spot, queue.key, "resting" if queue.key in scene.moment.off else "working")
    if broken := scene.moment.broken.get(queue.key):
        _paint_flag(painter, box, f"{broken} broken down", colours.canvas, colours.error)


def _paint_activity(painter: QPainter, scene: Scene, key: int, box: Box) -> None:
    colours = scene.theme
    instances = scene.moment.instances.get(key, [])
    (running, started) = scene.moment.counts[key]
    track = box.width - 16
    start = box.centre + complex(-track / 2, box.height / 2)
    if instances:
        painter.setPen(pen(scene.colour(key), 4))
        painter.drawLine(to_qt(start), to_qt(start + track * max(share for share, _ in instances)))
    for share, state in instances[:40]:
        _paint_unit(painter, scene, start + track * share, key, state)
    is_broken = any(state == "broken" for _, state in instances)
    words = "broken down" if is_broken else "off" if key in scene.moment.off else f"{running} now · {started} total"
    loud = colours.error if is_broken else colours.muted if key in scene.moment.off else ""
    ink = colours.canvas if loud else colours.ink if running else colours.muted
    _paint_flag(painter, box, words, ink, loud or colours.tint)


def _paint_unit(painter: QPainter, scene: Scene, centre: complex, key: int, state: State) -> None:
    colours = scene.theme
    if state == "broken":
        paint_dot(painter, centre, _DOT + 2.5, colours.error, colours.canvas, 1.5)
        write(painter, centre, "×", Style.NAME, colours.canvas)
    elif state == "resting":
        paint_dot(painter, centre, _DOT - 0.5, colours.canvas, scene.colour(key), 2)
    else:
        paint_dot(painter, centre, _DOT + 0.5, scene.colour(key), colours.canvas, 1.5)


def _paint_flag(painter: QPainter, box: Box, words: str, ink: str, paper: str) -> None:
    text, size = text_box(words, Style.SMALL)
    above = box.centre - 1j * (box.height / 2 + 1)
    paint_label(painter, Label(text, size._replace(centre=above)), ink, paper, Style.SMALL)
