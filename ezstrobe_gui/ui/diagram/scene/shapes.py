"""EZStrobe's shapes, each grown to hold its text."""

import math
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtGui import QPainter

from ....model.elements import Activity, Combi, Fusion, Node, Note, Queue
from ....model.sizes import IN_A_BOX, IN_A_CIRCLE, name_lines
from ...kit.drawing.geometry import Box
from ...kit.drawing.lettering import Style, width, wrapped, write
from ...kit.drawing.outlines import outline, paint_outline
from ...kit.theme import Theme


class Line(NamedTuple):
    field: str
    text: str
    style: Style
    centre: complex


class Shape(NamedTuple):
    """A node or a note, about the origin."""

    kind: str
    width: float
    height: float
    lines: tuple[Line, ...] = ()

    def box(self, centre: complex) -> Box:
        return Box(centre, self.width, self.height, self.kind in ("queue", "fusion", "fork"))


def shape_of(element: Node | Note) -> Shape:
    if isinstance(element, Note):
        return _note(element.text)
    if isinstance(element, Queue):
        return _circle("queue", element.name, element.initial.strip())
    if isinstance(element, Fusion):
        return _circle("fusion", element.queue or "?", "")
    if isinstance(element, Combi):
        heading = element.priority.strip() + (" · if …" if element.semaphore.strip() else "")
        return _rectangle("combi", element.name, element.duration, heading)
    if isinstance(element, Activity):
        return _rectangle("normal", element.name, element.duration, "")
    return Shape("fork", 40, 40)


def size_of(element: Node | Note) -> tuple[float, float]:
    shape = shape_of(element)
    return shape.width, shape.height


def _stacked(rows: list[tuple[str, str, Style]]) -> tuple[Line, ...]:
    lines = []
    top = -sum(style.height + 1 for _, _, style in rows) / 2
    for field, text, style in rows:
        lines.append(Line(field, text, style, 1j * (top + (style.height + 1) / 2)))
        top += style.height + 1
    return tuple(lines)


@lru_cache(maxsize=1 << 14)
def _circle(kind: str, name: str, initial: str) -> Shape:
    rows = [("name" if kind == "queue" else "queue", text, Style.NAME) for text in name_lines(name, IN_A_CIRCLE)]
    rows += [("initial", text, Style.FORMULA) for text in wrapped(initial, Style.FORMULA, 130, 3)]
    lines = _stacked(rows)
    reach = max(math.hypot(width(line.text, line.style) / 2, abs(line.centre) + 6) for line in lines)
    diameter = 4 * math.ceil(max(40, reach + 6) / 2)
    # A live content takes the place of the second, however many lines the name has.
    rest = sorted(lines[1:], key=lambda line: line.field != "initial")
    return Shape(kind, diameter, diameter, (lines[0], *rest))


@lru_cache(maxsize=1 << 14)
def _rectangle(kind: str, name: str, duration: str, heading: str) -> Shape:
    rows = [("priority", text, Style.SMALL) for text in wrapped(heading, Style.SMALL, 110, 1) if kind == "combi"]
    rows += [("name", text, Style.NAME) for text in name_lines(name, IN_A_BOX)]
    rows += [("duration", text, Style.FORMULA) for text in wrapped(duration, Style.FORMULA, 165, 4)]
    lines = _stacked(rows)
    wide = max(102, *(width(line.text, line.style) + (56 if line.field == "priority" else 20) for line in lines))
    high = 2 * abs(lines[0].centre) + 32
    if kind == "combi":
        high = 4 * math.ceil(high / 4)
        return Shape(kind, max(1.5 * high, 2 * math.ceil(wide / 2)), high, lines)
    return Shape(kind, 2 * math.ceil(wide / 2), max(high, 60), lines)


@lru_cache(maxsize=1 << 10)
def _note(text: str) -> Shape:
    text = text.replace("\v", "\n")  # Word pastes this for a soft line break.
    paragraphs = (text or "Note").split("\n")[:60]
    rows = [row for paragraph in paragraphs for row in wrapped(paragraph, Style.TEXT, 260, 40, r"[ \u2e80-\u9fff]")]
    wide = max(width(row, Style.TEXT) for row in rows)
    lines = _stacked([("text", row, Style.TEXT) for row in rows])
    flush_left = (line._replace(centre=line.centre - (wide - width(line.text, line.style)) / 2) for line in lines)
    return Shape("note", wide + 22, 2 * abs(lines[0].centre) + 32, tuple(flush_left))


def paint_shape(painter: QPainter, shape: Shape, theme: Theme, *, without: str = "") -> None:
    """`without` names a field to leave blank."""
    thickness = 1 if shape.kind == "note" else 1.5
    paint_outline(painter, shape.kind, outline(shape.kind, shape.width, shape.height), theme, thickness)
    if painter.worldTransform().m11() > 0.12:
        for line in shape.lines:
            if line.field != without:
                ink = theme.muted if line.field == "priority" else theme.ink
                write(painter, line.centre, line.text, line.style, ink)
