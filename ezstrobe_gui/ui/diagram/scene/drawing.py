"""Where everything on one page lies: shapes, lines and labels. The screen and the pictures share it."""

import math
import time
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtGui import QPainterPath

from ....model.diagram import Diagram
from ....model.edits.arranging import on_page
from ....model.elements import Element, Fork, Link, Node, Note
from ....model.link_text import link_label
from ...kit.drawing.faults import Faults, faults_in
from ...kit.drawing.geometry import Box, Index, along, distance_to_segment, to_qt
from ...kit.drawing.labels import Label, LabelPlacer, text_box
from ...kit.drawing.outlines import outline
from ...kit.drawing.routing import End, Line, route
from .shapes import Shape, shape_of

_MOST_ROUTED_THOROUGHLY = 300


class Figure(NamedTuple):
    shape: Shape
    box: Box

    @classmethod
    def of(cls, element: Node | Note) -> "Figure":
        shape = shape_of(element)
        return cls(shape, shape.box(complex(*element.centre)))

    def outline(self, margin: float = 0) -> QPainterPath:
        box = self.box.grown(margin)
        return outline(self.shape.kind, box.width, box.height).translated(to_qt(box.centre))


class Hit(NamedTuple):
    key: int
    on_label: bool = False


class Patch(NamedTuple):
    """The parts of a drawing, each by the key of its element."""

    figures: dict[int, Figure]
    lines: dict[int, Line]
    labels: dict[int, Label]


@dataclass
class _Finishing:
    """The lines and labels that are done so far."""

    lines: dict[int, Line]
    placer: LabelPlacer | None
    labels: dict[int, Label]
    texts: list[tuple[int, str]]
    """The key and the text of every label, in the order of their placing."""


class Drawing:
    def __init__(self, diagram: Diagram, page: str, seconds: float = math.inf, before: "Drawing | None" = None) -> None:
        """If its lines and labels take more than `seconds`, it is rough until `refine` has finished them.

        A rough drawing keeps those of `before` that have not moved, so that they do not flicker.
        """
        self.diagram = diagram
        self.page = page
        self.figures = {element.key: Figure.of(element) for element in on_page(diagram, page)}
        self._figure_index: Index[int] = Index()
        for key, figure in self.figures.items():
            self._figure_index.add(figure.box, key)
        self.ends: dict[int, tuple[int, int]] = {}
        """For each link that is drawn, the keys of its source and target."""
        self._links: dict[int, Link] = {}
        self._attached: dict[int, list[int]] = defaultdict(list)
        self._lanes = self._find_links()
        self.is_rough = True
        self._unfinished: _Finishing | None = _Finishing({}, None, {}, self._texts())
        if len(self._links) <= _MOST_ROUTED_THOROUGHLY or seconds == math.inf:
            self.refine(seconds)
        if self.is_rough:
            self._sketch(before)

    def refine(self, seconds: float) -> None:
        """Goes on routing the lines and placing the labels. Nothing of that shows until all are done."""
        work = self._unfinished
        deadline = time.thread_time() + seconds
        if work is None:
            return
        for key in list(self._links)[len(work.lines) :]:
            if time.thread_time() > deadline:
                return
            work.lines[key] = self._route(self._links[key], {})
        work.placer = work.placer or self._placer_for(work.lines)
        for key, text in work.texts[len(work.labels) :]:
            if time.thread_time() > deadline:
                return
            work.labels[key] = self._label(key, text, work.placer)
        self._take(work.lines, work.placer, work.labels)
        self.is_rough = False
        self._unfinished = None

    def _sketch(self, before: "Drawing | None") -> None:
        """Draws each new line straight, with its label in the middle."""
        kept = self._unmoved_since(before) if before else set()
        lines = {}
        for key, link in self._links.items():
            lines[key] = before.lines[key] if before and key in kept else self._route(link, {}, is_rough=True)
        placer = self._placer_for(lines)
        labels = {}
        for key, words in self._texts():
            text, box = text_box(words)
            if before and key in kept and key in before.labels:
                centre = before.labels[key].box.centre
            elif key in lines:
                centre = along(lines[key], 0.5) + complex(*self._links[key].label or (0, 0))
            else:
                centre = self.figures[key].box.centre + 1j * (self.figures[key].box.height + box.height) / 2
            labels[key] = Label(text, placer.put(key, box._replace(centre=centre)))
        self._take(lines, placer, labels)

    def _unmoved_since(self, before: "Drawing") -> set[int]:
        figures = {key for key, figure in self.figures.items() if before.figures.get(key) == figure}
        same = (key for key, link in self._links.items() if before._links.get(key) == link)
        return figures | {key for key in same if figures.issuperset(self.ends[key])}

    def _placer_for(self, lines: Mapping[int, Line]) -> LabelPlacer:
        return LabelPlacer((figure.box for figure in self.figures.values()), lines)

    def _take(self, lines: dict[int, Line], placer: LabelPlacer, labels: dict[int, Label]) -> None:
        self.lines = lines
        self.placer = placer
        self.labels = labels

    @property
    def bounds(self) -> Box:
        boxes = [*(figure.box for figure in self.figures.values()), *(label.box for label in self.labels.values())]
        corners = (corner for box in boxes for corner in box.corners)
        points = [*corners, *(point for line in self.lines.values() for point in line)]
        return Box.around(points or [0j])

    def faults(self) -> Faults:
        boxes = {key: figure.box for key, figure in self.figures.items()}
        return faults_in(boxes, self.lines, self.ends, [label.box for label in self.labels.values()])

    def box_of(self, key: int) -> Box | None:
        if key in self.figures:
            return self.figures[key].box
        return Box.around(self.lines[key]) if key in self.lines else None

    def figures_near(self, box: Box) -> list[int]:
        return self._figure_index.near(box)

    def figure_at(self, point: complex, margin: float = 0) -> int | None:
        near = self.figures_near(Box(point, 2 * margin, 2 * margin))
        inside = [key for key in reversed(near) if self.figures[key].box.grown(margin).contains(point)]
        return min(inside, key=lambda key: not self.figures[key].box.contains(point), default=None)

    def next_figure(self, start: complex, direction: complex, skipping: Collection[int]) -> int | None:
        """The nearest that lies ahead. Being off to one side counts against it."""
        turned = {key: (figure.box.centre - start) / direction for key, figure in self.figures.items()}
        ahead = {key: way.real + 3 * abs(way.imag) for key, way in turned.items() if way.real > 0}
        return min((key for key in ahead if key not in skipping), key=ahead.__getitem__, default=None)

    def hit(self, point: complex, tolerance: float) -> Hit | None:
        for key in self.placer.owners_near(Box(point, 1, 1)):
            if key in self.labels and self.labels[key].box.contains(point):
                return Hit(key, on_label=True)
        if (figure := self.figure_at(point)) is not None:
            return Hit(figure)
        near = self.placer.lines_near(Box(point, 2 * tolerance, 2 * tolerance))
        distances = {key: min(distance_to_segment(point, *leg) for leg in pairwise(self.lines[key])) for key in near}
        nearest = min(distances, key=distances.__getitem__, default=None)
        return Hit(nearest) if nearest is not None and distances[nearest] <= tolerance else None

    def within(self, box: Box) -> list[int]:
        """The figures that a rubber band touches, and the links that it holds wholly."""
        figures = [key for key in self.figures_near(box) if self.figures[key].box.overlaps(box)]
        return figures + [key for key in self.placer.lines_near(box) if all(map(box.contains, self.lines[key]))]

    def preview(self, changed: Iterable[Element]) -> Patch:
        """How these elements, and the links attached to them, would look. It costs nothing for the rest."""
        changed = list(changed)
        figures = {element.key: Figure.of(element) for element in changed if isinstance(element, Node | Note)}
        links = {key: self._links[key] for node in figures for key in self._attached[node]}
        links |= {link.key: link for link in changed if isinstance(link, Link) and link.key in self._links}
        lines = {key: self._route(link, figures) for key, link in links.items()}
        labels = {}
        for key in self.labels.keys() & {*lines, *figures}:
            label = self.labels[key]
            if key in lines:
                centre = along(lines[key], 0.5) + complex(*links[key].label or (0, 0))
            else:
                centre = label.box.centre + figures[key].box.centre - self.figures[key].box.centre
            labels[key] = label._replace(box=label.box._replace(centre=centre))
        return Patch(figures, lines, labels)

    def _find_links(self) -> dict[int, float]:
        """Gives each link's lane among those between the same two nodes."""
        twins = defaultdict(list)
        for source, link, target in self.diagram.drawn_flows():
            if source.key in self.figures and target.key in self.figures:
                self._links[link.key] = link
                self.ends[link.key] = (source.key, target.key)
                self._attached[source.key].append(link.key)
                self._attached[target.key].append(link.key)
                if not link.bends:
                    twins[frozenset(self.ends[link.key])].append(link.key)
        lanes: dict[int, float] = {}
        for ends, keys in twins.items():
            for index, key in enumerate(keys):
                same_way = self.ends[key] == self.ends[keys[0]]
                lane = ((len(keys) - 1) / 2 - index) * (1 if same_way else -1)
                lanes[key] = index if len(ends) == 1 else lane
        return lanes

    def _route(self, link: Link, moved: Mapping[int, Figure], *, is_rough: bool = False) -> Line:
        ends = self.ends[link.key]

        def obstacles(area: Box) -> list[Box]:
            near = [] if is_rough else self.figures_near(area)
            return [self.figures[key].box for key in near if key not in ends and key not in moved]

        source, target = (moved.get(key) or self.figures[key] for key in ends)
        bends = tuple(complex(*bend) for bend in link.bends)
        lane = self._lanes.get(link.key, 0)
        start = End(source.shape.kind, source.box)
        end = End(target.shape.kind, target.box)
        has_time = not moved and len(self._links) <= _MOST_ROUTED_THOROUGHLY
        return route(start, end, bends, lane, obstacles, thorough=has_time)

    def _texts(self) -> list[tuple[int, str]]:
        texts = {key: link_label(self.diagram.kind_of(link), link) for key, link in self._links.items()}
        # Those that the user placed stand first, and then the long ones, which have the least choice.
        order = sorted(texts, key=lambda key: (self._links[key].label is None, -len(texts[key])))
        of_forks = [(fork.key, fork.name) for fork in self.diagram.nodes_of(Fork) if fork.key in self.figures]
        return [(key, texts[key]) for key in order if texts[key]] + of_forks

    def _label(self, key: int, words: str, placer: LabelPlacer) -> Label:
        text, box = text_box(words)
        if key in self._links:
            return Label(text, placer.on_line(key, box, self._links[key].label))
        return Label(text, placer.beside(key, self.figures[key].box, box))
