"""The precedence network of a plan, drawn in the columns of its sequence steps."""

from collections.abc import Collection, Mapping

from PySide6.QtGui import QColor, QPainter

from ...kinds.plan.ordering import sequence_steps
from ...kinds.plan.precedence import LinkedPlan, sources_of, ties_of
from ...model.layout.columns import drawn_together, in_columns
from ...words import shorten
from ..kit.drawing.geometry import Box, Index
from ..kit.drawing.labels import Label, LabelPlacer, text_box
from ..kit.drawing.lettering import Style, width, write
from ..kit.drawing.routing import End, Line, route
from ..kit.drawing.strokes import paint_arrow, paint_label, pen
from ..kit.theme import Theme, faded

_HEIGHT = 30
_PITCH = 48
_LANE = 16


class Network:
    def __init__(self, plan: LinkedPlan) -> None:
        ties = ties_of(plan)
        links = [(tie, row) for row, before in enumerate(ties) for tie in before]
        edges = [(tie.source, row) for tie, row in links]
        columns = sequence_steps(sources_of(ties))
        columns = columns if plan.has_steps else drawn_together(columns, edges)
        ys, self._lanes = in_columns(columns, edges, [_PITCH] * len(columns), _LANE)
        self.texts = [shorten(job.id, 16) or "?" for job in plan.activities]
        wide = max([36, *(width(text, Style.NAME) + 16 for text in self.texts)])
        across = self._across = wide + (74 if any(tie.suffix for tie, _ in links) else 40)
        self.boxes = [Box(complex(column * across, y), wide, _HEIGHT) for column, y in zip(columns, ys, strict=True)]
        self._index: Index[int] = Index()
        for row, box in enumerate(self.boxes):
            self._index.add(box, row)
        self.ends = dict(enumerate(edges))
        self.lines = {number: self._route(*edge) for number, edge in self.ends.items()}
        placer = LabelPlacer(self.boxes, self.lines)
        texts = {number: text_box(tie.suffix, Style.SMALL) for number, (tie, _) in enumerate(links) if tie.suffix}
        self.labels = [Label(text, placer.on_line(number, box, None)) for number, (text, box) in texts.items()]
        steps = sorted(set(columns)) if plan.has_steps else []
        self.headings = [(complex(step * across, -40), f"Step {step + 1}") for step in steps]
        drawn = [*(box.corners for box in self.boxes), *self.lines.values(), [place for place, _ in self.headings]]
        self.bounds = Box.around([0j, *(point for points in drawn for point in points)]).grown(24)

    def _route(self, source: int, target: int) -> Line:
        """It rises and falls only between columns, so it can meet no box."""
        if (source, target) not in self._lanes:
            return self._stray_route(source, target)
        start = self.boxes[source].centre
        end = self.boxes[target].centre
        half = self.boxes[source].width / 2
        lanes = enumerate(self._lanes[source, target], 1)
        line = [start + half]
        for point in (complex(start.real + passed * self._across, y) for passed, y in lanes):
            line += [point - half, point + half]
        return (*line, end - half)

    def _stray_route(self, source: int, target: int) -> Line:
        """For a link that has no lane, as one that closes a loop."""

        def obstacles(area: Box) -> list[Box]:
            return [self.boxes[row] for row in self._index.near(area) if row not in (source, target)]

        ends = End("normal", self.boxes[source]), End("normal", self.boxes[target])
        return route(*ends, (), 0, obstacles if len(self.boxes) <= 300 else lambda _: [], thorough=False)

    def row_at(self, point: complex) -> int | None:
        return next((row for row in self._index.near(Box(point, 1, 1)) if self.boxes[row].contains(point)), None)

    def paint(
        self, painter: QPainter, theme: Theme, chosen: Collection[int] = (), heat: Mapping[int, float] | None = None
    ) -> None:
        """`heat` is how often each activity was critical."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for line in self.lines.values():
            paint_arrow(painter, line, theme.link, 1)
        fill, edge = theme.nodes["combi"]
        for row, box in enumerate(self.boxes):
            share = (heat or {}).get(row, 0)
            usual = pen(theme.series[1] if share >= 0.5 else edge, 1.2)
            painter.setPen(pen(theme.accent, 3.5) if row in chosen else usual)
            for brush in (QColor(fill if heat is None else theme.surface), faded(theme.series[1], 0.55 * share)):
                painter.setBrush(brush)
                painter.drawRoundedRect(box.rect, 5, 5)
            write(painter, box.centre, self.texts[row], Style.NAME, theme.ink)
        for label in self.labels:
            paint_label(painter, label, theme.ink, theme.canvas, Style.SMALL)
        for place, text in self.headings:
            write(painter, place, text, Style.SMALL, theme.muted)
