"""The precedence network of a plan, drawn in the columns of its sequence steps."""

from collections.abc import Collection, Mapping

from PySide6.QtGui import QColor, QPainter

from ...kinds.plan.ordering import network_cells
from ...kinds.plan.precedence import LinkedPlan, sources_of, ties_of
from ...words import shorten
from ..kit.drawing.geometry import Box, Index
from ..kit.drawing.labels import Label, LabelPlacer, text_box
from ..kit.drawing.lettering import Style, width, write
from ..kit.drawing.routing import End, Line, route
from ..kit.drawing.strokes import paint_arrow, paint_label, pen
from ..kit.theme import Theme, faded

_HEIGHT, _PITCH = 30, 54


class Network:
    def __init__(self, plan: LinkedPlan) -> None:
        ties = ties_of(plan)
        cells = network_cells(sources_of(ties))
        self.texts = [shorten(job.id, 16) or "?" for job in plan.activities]
        wide = max([36, *(width(text, Style.NAME) + 16 for text in self.texts)])
        across = wide + (74 if any(tie.suffix for row in ties for tie in row) else 36)
        self.boxes = [Box(complex(column * across, row * _PITCH), wide, _HEIGHT) for column, row in cells]
        self._index: Index[int] = Index()
        for row, box in enumerate(self.boxes):
            self._index.add(box, row)
        links = [(tie, row) for row, before in enumerate(ties) for tie in before]
        self.lines = {number: self._route(tie.source, row) for number, (tie, row) in enumerate(links)}
        placer = LabelPlacer(self.boxes, self.lines)
        texts = {number: text_box(tie.suffix, Style.SMALL) for number, (tie, _) in enumerate(links) if tie.suffix}
        self.labels = [Label(text, placer.on_line(number, box, None)) for number, (text, box) in texts.items()]
        columns = sorted({column for column, _ in cells}) if plan.has_steps else []
        self.headings = [(complex(column * across, -40), f"Step {column + 1}") for column in columns]
        corners = [corner for box in self.boxes for corner in box.corners]
        self.bounds = Box.around([0j, *corners, *(place for place, _ in self.headings)]).grown(24)

    def _route(self, source: int, target: int) -> Line:
        def obstacles(area: Box) -> list[Box]:
            return [self.boxes[row] for row in self._index.near(area) if row not in (source, target)]

        ends = End("normal", self.boxes[source]), End("normal", self.boxes[target])
        return route(*ends, (), 0, obstacles if len(self.boxes) <= 300 else lambda _: [])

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
            painter.setPen(
                pen(theme.accent, 3.5) if row in chosen else pen(theme.series[1] if share >= 0.5 else edge, 1.2)
            )
            for brush in (QColor(fill if heat is None else theme.surface), faded(theme.series[1], 0.55 * share)):
                painter.setBrush(brush)
                painter.drawRoundedRect(box.rect, 5, 5)
            write(painter, box.centre, self.texts[row], Style.NAME, theme.ink)
        for label in self.labels:
            paint_label(painter, label, theme.ink, theme.canvas, Style.SMALL)
        for place, text in self.headings:
            write(painter, place, text, Style.SMALL, theme.muted)
