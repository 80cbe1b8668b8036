"""Lays out and paints the precedence network of a plan, in the columns of its sequence steps."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from PySide6.QtGui import QColor, QPainter

from ...kinds.plan.ordering import sequence_steps
from ...kinds.plan.precedence import LinkedPlan, Tie, sources_of, ties_of
from ...model.layout.columns import drawn_together, in_columns
from ...words import shorten
from ..kit.drawing.geometry import Box, Index
from ..kit.drawing.labels import Label, LabelPlacer, text_box
from ..kit.drawing.lettering import Style, width, write
from ..kit.drawing.routing import End, Line, route
from ..kit.drawing.strokes import paint_arrow, paint_label, pen
from ..kit.theme import Theme, faded

# These lengths are in pixels, at actual size.
_BOX_HEIGHT = 30
_NARROWEST_BOX = 36
_BOX_PADDING = 16
_ROOM_FOR_A_BOX = 48
_ROOM_FOR_A_LANE = 16
_COLUMN_GAP = 40
_COLUMN_GAP_WITH_LABELS = 74
_HEADINGS_Y = -40
_MARGIN = 24

_LONGEST_ID = 16
_MOST_BOXES_AVOIDED = 300
_OFTEN_CRITICAL = 0.5
_CRITICAL_COLOUR = 1
"""The number of the theme's orange series."""


class _Link(NamedTuple):
    """An arrow between the activities in two rows of the plan."""

    source: int
    target: int
    label: str


class Network:
    """The drawing of a plan. Its boxes are in the order of the activities, and its lines are known by number."""

    def __init__(self, plan: LinkedPlan) -> None:
        ties = ties_of(plan)
        links = _links_of(ties)
        edges = [(link.source, link.target) for link in links]
        columns = sequence_steps(sources_of(ties))
        if not plan.has_steps:
            columns = drawn_together(columns, edges)
        heights = [_ROOM_FOR_A_BOX] * len(columns)
        ys, self._lanes = in_columns(columns, edges, heights, _ROOM_FOR_A_LANE)

        self.texts = [shorten(job.id, _LONGEST_ID) or "?" for job in plan.activities]
        box_width = _box_width(self.texts)
        has_labels = any(link.label for link in links)
        self._column_pitch = box_width + (_COLUMN_GAP_WITH_LABELS if has_labels else _COLUMN_GAP)
        self.boxes: list[Box] = []
        self._index: Index[int] = Index()
        for row, (column, y) in enumerate(zip(columns, ys, strict=True)):
            box = Box(complex(column * self._column_pitch, y), box_width, _BOX_HEIGHT)
            self.boxes.append(box)
            self._index.add(box, row)

        self.ends = dict(enumerate(edges))
        self.lines = {number: self._route(link.source, link.target) for number, link in enumerate(links)}
        self.labels = self._place_labels(links)
        self.headings = self._step_headings(columns) if plan.has_steps else []
        self.bounds = self._find_bounds()

    def _route(self, source: int, target: int) -> Line:
        """Gives a line that rises and falls only between the columns, and so can meet no box."""
        if (source, target) not in self._lanes:
            return self._stray_route(source, target)
        start = self.boxes[source].centre
        end = self.boxes[target].centre
        half_width = self.boxes[source].width / 2
        line = [start + half_width]
        for columns_on, y in enumerate(self._lanes[source, target], start=1):
            middle_of_lane = complex(start.real + columns_on * self._column_pitch, y)
            line += [middle_of_lane - half_width, middle_of_lane + half_width]
        line.append(end - half_width)
        return tuple(line)

    def _stray_route(self, source: int, target: int) -> Line:
        """Routes a link that has no lane, such as one that closes a loop. In a huge network it avoids nothing."""

        def obstacles(area: Box) -> list[Box]:
            if len(self.boxes) > _MOST_BOXES_AVOIDED:
                return []
            return [self.boxes[row] for row in self._index.near(area) if row not in (source, target)]

        start = End("normal", self.boxes[source])
        end = End("normal", self.boxes[target])
        return route(start, end, bends=(), lane=0, obstacles=obstacles, thorough=False)

    def _place_labels(self, links: Sequence[_Link]) -> list[Label]:
        placer = LabelPlacer(self.boxes, self.lines)
        labels = []
        for number, link in enumerate(links):
            if link.label:
                text, box = text_box(link.label, Style.SMALL)
                labels.append(Label(text, placer.on_line(number, box, None)))
        return labels

    def _step_headings(self, columns: Sequence[int]) -> list[tuple[complex, str]]:
        """Gives the place and the text of the heading above each column."""
        headings = []
        for step in sorted(set(columns)):
            place = complex(step * self._column_pitch, _HEADINGS_Y)
            headings.append((place, f"Step {step + 1}"))
        return headings

    def _find_bounds(self) -> Box:
        points = [0j]  # An empty network needs a point too.
        for box in self.boxes:
            points += box.corners
        for line in self.lines.values():
            points += line
        points += [place for place, _ in self.headings]
        return Box.around(points).grown(_MARGIN)

    def row_at(self, point: complex) -> int | None:
        """Gives the row of the activity whose box holds the point, if there is one."""
        for row in self._index.near(Box(point, 1, 1)):
            if self.boxes[row].contains(point):
                return row
        return None

    def paint(
        self, painter: QPainter, theme: Theme, chosen: Collection[int] = (), heat: Mapping[int, float] | None = None
    ) -> None:
        """Paints the network, with the `chosen` rows outlined. `heat` has how often each row was critical."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for line in self.lines.values():
            paint_arrow(painter, line, theme.link, 1)
        usual_fill, usual_edge = theme.nodes["combi"]
        fill = QColor(usual_fill if heat is None else theme.surface)
        orange = theme.series[_CRITICAL_COLOUR]
        for row, box in enumerate(self.boxes):
            criticality = heat.get(row, 0) if heat else 0
            if row in chosen:
                painter.setPen(pen(theme.accent, 3.5))
            elif criticality >= _OFTEN_CRITICAL:
                painter.setPen(pen(orange, 1.2))
            else:
                painter.setPen(pen(usual_edge, 1.2))
            glow = faded(orange, 0.55 * criticality)
            for brush in (fill, glow):
                painter.setBrush(brush)
                painter.drawRoundedRect(box.rect, 5, 5)
            write(painter, box.centre, self.texts[row], Style.NAME, theme.ink)
        for label in self.labels:
            paint_label(painter, label, theme.ink, theme.canvas, Style.SMALL)
        for place, text in self.headings:
            write(painter, place, text, Style.SMALL, theme.muted)


def _links_of(ties: Sequence[Sequence[Tie]]) -> list[_Link]:
    links = []
    for row, ties_of_row in enumerate(ties):
        links += [_Link(tie.source, row, tie.suffix) for tie in ties_of_row]
    return links


def _box_width(texts: Sequence[str]) -> float:
    """Gives one width for all the boxes, which is enough for the longest text."""
    widest_text = max((width(text, Style.NAME) for text in texts), default=0)
    return max(_NARROWEST_BOX, widest_text + _BOX_PADDING)
