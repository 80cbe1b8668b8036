"""Paints one moment of a run over its drawing."""

import cmath
import re
from collections.abc import Mapping
from typing import NamedTuple

from PySide6.QtGui import QPainter

from ....engine.snapshot import Snapshot, State
from ....exhibits.tables import readable
from ....kinds.diagram.events.picture import clock_face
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
_MOST_ON_A_TRACK = 40
_MOST_HOURS_OFF = 3


class Scene(NamedTuple):
    """All that one picture is painted from."""

    drawing: Drawing
    moment: Snapshot
    resources: Mapping[int, int]
    """By the key of a node or a link, the number of the resource that passes there."""
    theme: Theme

    def colour(self, key: int) -> str:
        """Gives the colour of the units in a node or on a link."""
        series = self.theme.series
        if key not in self.resources:
            return self.theme.nodes["queue"][1]
        return series[self.resources[key] % (len(series) - 1)]


def paint_nodes(painter: QPainter, scene: Scene, area: Box) -> None:
    """Paints the contents and the instances of the nodes in this area."""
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
    """Paints a token that has been on its way for this share of its time."""
    if link in scene.drawing.lines:
        eased = share * share * (3 - 2 * share)
        place = along(scene.drawing.lines[link], eased)
        paint_dot(painter, place, _DOT + 1.5, scene.colour(link), scene.theme.canvas, 2)


def paint_clock(painter: QPainter, scene: Scene) -> None:
    """Paints the time, and the calendars that are off, at the top left of the device."""
    theme = scene.theme
    painter.save()
    painter.resetTransform()
    face = clock_face(scene.drawing.diagram, scene.moment.time)
    left = _paint_badge(painter, 12.0, face, Style.COUNT, theme.on_accent, theme.accent)
    for name in scene.moment.hours_off[:_MOST_HOURS_OFF]:
        left = _paint_badge(painter, left, f"{shorten(name, 30)}: hours off", Style.BADGE, theme.canvas, theme.muted)
    painter.restore()


def _paint_badge(painter: QPainter, left: float, text: str, style: Style, ink: str, paper: str) -> float:
    """Paints a badge in the top row, and gives where the next one may begin."""
    wide = width(re.sub(r"\d", "0", text), style) + 22  # Its width stays the same while the digits change.
    box = Box(complex(left + wide / 2, 27), wide, style.height + 10)
    paint_label(painter, Label(text, box), ink, paper, style)
    return left + wide + 8


def _paint_queue(painter: QPainter, scene: Scene, queue: Queue, key: int, figure: Figure) -> None:
    """Paints the content of a Queue into a figure, which is its own or that of a fusion queue with this key."""
    content = scene.moment.contents[queue.key]
    colours = scene.theme
    centre = figure.box.centre + 3j
    if len(figure.shape.lines) > 1:
        centre += figure.shape.lines[-1].centre
    write(painter, centre, readable(content), Style.COUNT, colours.ink if content else colours.muted)
    if scene.drawing.diagram.circulates(queue) and content % 1 == 0:
        _paint_line(painter, scene, queue, figure.box, _exit_of(scene.drawing, key, figure.box))
    broken = scene.moment.broken.get(queue.key)
    if broken:
        _paint_flag(painter, figure.box, f"{broken} broken down", colours.canvas, colours.error)


def _exit_of(drawing: Drawing, key: int, box: Box) -> complex:
    """Gives the direction in which the first link leaves a node. That is to the right if none does."""
    for link, (source, _) in drawing.ends.items():
        if source == key:
            return unit(drawing.lines[link][0] - box.centre)
    return 1


def _paint_line(painter: QPainter, scene: Scene, queue: Queue, box: Box, direction: complex) -> None:
    """Paints the waiting units as a line that curls round the rim, from where they leave."""
    radius = box.width / 2
    angle_of_one = (2 * _DOT + 2) / radius
    state: State = "resting" if queue.key in scene.moment.off else "working"
    count = min(int(scene.moment.contents[queue.key]), _MOST_IN_LINE)
    for place in range(1, count + 1):
        spot = box.centre + radius * direction * cmath.exp(-1j * place * angle_of_one)
        _paint_unit(painter, scene, spot, queue.key, state)


def _paint_activity(painter: QPainter, scene: Scene, key: int, box: Box) -> None:
    """Paints the instances of an activity on a track along its lower edge, and a flag above it."""
    colours = scene.theme
    instances = scene.moment.instances.get(key, [])
    track = box.width - 16
    start = box.centre + complex(-track / 2, box.height / 2)
    if instances:
        furthest = max(instance.share for instance in instances)
        painter.setPen(pen(scene.colour(key), 4))
        painter.drawLine(to_qt(start), to_qt(start + track * furthest))
    for instance in instances[:_MOST_ON_A_TRACK]:
        _paint_unit(painter, scene, start + track * instance.share, key, instance.state)

    counts = scene.moment.counts[key]
    if any(instance.state == "broken" for instance in instances):
        _paint_flag(painter, box, "broken down", colours.canvas, colours.error)
    elif key in scene.moment.off:
        _paint_flag(painter, box, "off", colours.canvas, colours.muted)
    else:
        ink = colours.ink if counts.running else colours.muted
        _paint_flag(painter, box, f"{counts.running} now · {counts.started} total", ink, colours.tint)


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
