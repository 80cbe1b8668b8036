"""Makes and paints EZStrobe's shapes, each grown to hold its text."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtGui import QPainter

from ....model.elements import Activity, Combi, Fusion, Node, Note, Queue
from ....model.sizes import IN_A_BOX, IN_A_CIRCLE, name_lines
from ...kit.drawing.geometry import Box
from ...kit.drawing.lettering import Style, width, wrapped, write
from ...kit.drawing.outlines import outline, paint_outline
from ...kit.theme import Theme

_ROUND_KINDS = ("queue", "fusion", "fork")
_FORK_DIAMETER = 40
_LEAST_RADIUS = 40
_HALF_A_LINE = 6
_CIRCLE_MARGIN = 6
_LEAST_RECTANGLE_WIDTH = 102
_LEAST_NORMAL_HEIGHT = 60
_LEAST_COMBI_PROPORTION = 1.5
"""A Combi is at least this many times as wide as it is high."""

# A rectangle is larger than its text by these amounts.
_SPARE_WIDTH = 20
_SPARE_WIDTH_FOR_PRIORITY = 56  # The priority must keep clear of the Combi's cut corner.
_SPARE_WIDTH_IN_A_NOTE = 22
_SPARE_HEIGHT = 32

_MOST_PARAGRAPHS = 60
_BREAKS_IN_PROSE = r"[ \u2e80-\u9fff]"
"""A line of a note may end after a space, or after a Chinese or Japanese character."""
_LEAST_ZOOM_WITH_TEXT = 0.12


class TextLine(NamedTuple):
    """Is one line of the text in a shape."""

    field: str
    """The field of the element that the text comes from."""
    text: str
    style: Style
    centre: complex = 0j


class Shape(NamedTuple):
    """Is the look of a node or a note, with its centre at the origin."""

    kind: str
    width: float
    height: float
    lines: tuple[TextLine, ...] = ()

    def box(self, centre: complex) -> Box:
        return Box(centre, self.width, self.height, round=self.kind in _ROUND_KINDS)


def shape_of(element: Node | Note) -> Shape:
    if isinstance(element, Note):
        return _note(element.text)
    if isinstance(element, Queue):
        return _circle("queue", element.name, element.initial.strip())
    if isinstance(element, Fusion):
        return _circle("fusion", element.queue or "?", "")
    if isinstance(element, Combi):
        heading = element.priority.strip()
        if element.semaphore.strip():
            heading += " · if …"
        return _combi(element.name, element.duration, heading)
    if isinstance(element, Activity):
        return _normal(element.name, element.duration)
    return Shape("fork", _FORK_DIAMETER, _FORK_DIAMETER)


def size_of(element: Node | Note) -> tuple[float, float]:
    shape = shape_of(element)
    return shape.width, shape.height


@lru_cache(maxsize=16_384)
def _circle(kind: str, name: str, initial: str) -> Shape:
    """Makes the shape of a Queue or a fusion queue."""
    name_field = "name" if kind == "queue" else "queue"
    name_rows = _rows(name_field, name_lines(name, IN_A_CIRCLE), Style.NAME)
    initial_rows = _wrapped_rows("initial", initial, Style.FORMULA, widest=130, most_lines=3)
    lines = _stacked(name_rows + initial_rows)
    reach = max(_distance_to_corner(line) for line in lines)
    radius = _rounded_up(max(_LEAST_RADIUS, reach + _CIRCLE_MARGIN), step=2)
    # A live content takes the place of the second, however many lines the name has.
    rest = sorted(lines[1:], key=lambda line: line.field != "initial")
    return Shape(kind, 2 * radius, 2 * radius, (lines[0], *rest))


def _distance_to_corner(line: TextLine) -> float:
    """Gives the distance from the centre of a shape to the farthest corner of a line of its text."""
    return math.hypot(_width_of(line) / 2, abs(line.centre) + _HALF_A_LINE)


@lru_cache(maxsize=16_384)
def _combi(name: str, duration: str, heading: str) -> Shape:
    heading_rows = _wrapped_rows("priority", heading, Style.SMALL, widest=110, most_lines=1)
    lines = _stacked(heading_rows + _activity_rows(name, duration))
    height = _rounded_up(_height_to_hold(lines), step=4)
    least_width = _LEAST_COMBI_PROPORTION * height
    return Shape("combi", max(least_width, _width_to_hold(lines)), height, lines)


@lru_cache(maxsize=16_384)
def _normal(name: str, duration: str) -> Shape:
    lines = _stacked(_activity_rows(name, duration))
    height = max(_height_to_hold(lines), _LEAST_NORMAL_HEIGHT)
    return Shape("normal", _width_to_hold(lines), height, lines)


def _activity_rows(name: str, duration: str) -> list[TextLine]:
    name_rows = _rows("name", name_lines(name, IN_A_BOX), Style.NAME)
    duration_rows = _wrapped_rows("duration", duration, Style.FORMULA, widest=165, most_lines=4)
    return name_rows + duration_rows


def _width_to_hold(lines: Iterable[TextLine]) -> float:
    """Gives the width of an activity that has these lines."""
    needed: float = _LEAST_RECTANGLE_WIDTH
    for line in lines:
        spare = _SPARE_WIDTH_FOR_PRIORITY if line.field == "priority" else _SPARE_WIDTH
        needed = max(needed, _width_of(line) + spare)
    return _rounded_up(needed, step=2)


def _height_to_hold(lines: tuple[TextLine, ...]) -> float:
    """Gives the height of a rectangle that has these lines, stacked about its centre."""
    return 2 * abs(lines[0].centre) + _SPARE_HEIGHT


@lru_cache(maxsize=1024)
def _note(text: str) -> Shape:
    text = text.replace("\v", "\n")  # Word pastes this for a soft line break.
    paragraphs = (text or "Note").split("\n")
    rows = []
    for paragraph in paragraphs[:_MOST_PARAGRAPHS]:
        texts = wrapped(paragraph, Style.TEXT, widest=260, most_lines=40, breaks=_BREAKS_IN_PROSE)
        rows += _rows("text", texts, Style.TEXT)
    lines = _stacked(rows)
    text_width = max(_width_of(line) for line in lines)
    flush_left = []
    for line in lines:
        indent = (text_width - _width_of(line)) / 2
        flush_left.append(line._replace(centre=line.centre - indent))
    return Shape("note", text_width + _SPARE_WIDTH_IN_A_NOTE, _height_to_hold(lines), tuple(flush_left))


def _rows(field: str, texts: Iterable[str], style: Style) -> list[TextLine]:
    """Gives a line for each text. The lines have no place until they are stacked."""
    return [TextLine(field, text, style) for text in texts]


def _wrapped_rows(field: str, formula: str, style: Style, widest: float, most_lines: int) -> list[TextLine]:
    return _rows(field, wrapped(formula, style, widest, most_lines), style)


def _stacked(rows: list[TextLine]) -> tuple[TextLine, ...]:
    """Places the lines one below another, with the middle of the stack at the origin."""
    heights = [row.style.height + 1 for row in rows]
    top = -sum(heights) / 2
    lines = []
    for row, height in zip(rows, heights, strict=True):
        centre = 1j * (top + height / 2)
        lines.append(TextLine(row.field, row.text, row.style, centre))
        top += height
    return tuple(lines)


def _width_of(line: TextLine) -> float:
    return width(line.text, line.style)


def _rounded_up(length: float, step: int) -> int:
    return step * math.ceil(length / step)


def is_text_visible(painter: QPainter) -> bool:
    """Tells whether the zoom is large enough for text to be worth painting."""
    return painter.worldTransform().m11() > _LEAST_ZOOM_WITH_TEXT


def paint_shape(painter: QPainter, shape: Shape, theme: Theme, *, without: str = "") -> None:
    """Paints a shape about the origin. `without` names a field to leave blank."""
    thickness = 1 if shape.kind == "note" else 1.5
    path = outline(shape.kind, shape.width, shape.height)
    paint_outline(painter, shape.kind, path, theme, thickness)
    if not is_text_visible(painter):
        return
    for line in shape.lines:
        if line.field != without:
            ink = theme.muted if line.field == "priority" else theme.ink
            write(painter, line.centre, line.text, line.style, ink)
