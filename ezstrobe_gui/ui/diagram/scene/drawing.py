"""Works out where the shapes, lines and labels of one page lie. The screen and the pictures share this."""

import math
import time
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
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
from .lanes import lanes_of
from .shapes import Shape, shape_of

_MOST_ROUTED_THOROUGHLY = 300
_COST_OF_GOING_SIDEWAYS = 3
"""In the search for the next figure, a step to the side counts as this many steps ahead."""


class Figure(NamedTuple):
    """Is the shape of a node or a note, at its place on the page."""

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
    """Names the element that lies at some point."""

    key: int
    on_label: bool = False


class Patch(NamedTuple):
    """Holds some or all of the parts of a drawing, each by the key of its element."""

    figures: dict[int, Figure]
    lines: dict[int, Line]
    labels: dict[int, Label]


@dataclass
class _Finishing:
    """Holds the finished lines and labels of a rough drawing, until all of them are done."""

    texts: list[tuple[int, str]]
    """The key and the text of every label, in the order of their placing."""
    lines: dict[int, Line] = field(default_factory=dict)
    placer: LabelPlacer | None = None
    labels: dict[int, Label] = field(default_factory=dict)


class Drawing:
    """Holds the figures, lines and labels of one page, each by the key of its element."""

    lines: dict[int, Line]
    labels: dict[int, Label]
    placer: LabelPlacer
    """It knows which places are taken, and so where another label would fit."""

    def __init__(self, diagram: Diagram, page: str, seconds: float = math.inf, before: "Drawing | None" = None) -> None:
        """Draws a page. If that would take more than `seconds`, the drawing is rough until `refine` has finished it.

        A rough drawing keeps the lines and labels of `before` that have not moved, so that they do not flicker.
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
        """For each node, the keys of its links."""
        self._find_links()
        straight_links = [key for key, link in self._links.items() if not link.bends]
        self._lanes = lanes_of({key: self.ends[key] for key in straight_links})
        self._has_few_links = len(self._links) <= _MOST_ROUTED_THOROUGHLY
        self.is_rough = True
        self._finishing: _Finishing | None = _Finishing(self._label_texts())
        if self._has_few_links or seconds == math.inf:
            self.refine(seconds)
        if self.is_rough:
            self._sketch(before)

    def _find_links(self) -> None:
        """Notes each link that has both its ends on this page."""
        for source, link, target in self.diagram.drawn_flows():
            if source.key in self.figures and target.key in self.figures:
                self._links[link.key] = link
                self.ends[link.key] = (source.key, target.key)
                self._attached[source.key].append(link.key)
                self._attached[target.key].append(link.key)

    # Routing the lines and placing the labels

    def refine(self, seconds: float) -> None:
        """Goes on routing the lines and placing the labels. Nothing of that shows until all are done."""
        work = self._finishing
        if work is None:
            return
        deadline = time.thread_time() + seconds
        unrouted = list(self._links)[len(work.lines) :]
        for key in unrouted:
            if time.thread_time() > deadline:
                return
            work.lines[key] = self._route(self._links[key], {})
        if work.placer is None:
            work.placer = self._placer_for(work.lines)
        unplaced = work.texts[len(work.labels) :]
        for key, text in unplaced:
            if time.thread_time() > deadline:
                return
            work.labels[key] = self._place_label(key, text, work.placer)
        self.lines = work.lines
        self.placer = work.placer
        self.labels = work.labels
        self.is_rough = False
        self._finishing = None

    def _sketch(self, before: "Drawing | None") -> None:
        """Draws each new line straight, with its label in the middle."""
        unmoved = self._unmoved_since(before) if before else set()
        self.lines = {}
        for key, link in self._links.items():
            if before and key in unmoved:
                self.lines[key] = before.lines[key]
            else:
                self.lines[key] = self._route(link, {}, is_rough=True)
        self.placer = self._placer_for(self.lines)
        self.labels = {}
        for key, words in self._label_texts():
            text, box = text_box(words)
            if before and key in unmoved and key in before.labels:
                centre = before.labels[key].box.centre
            elif key in self.lines:
                centre = _rough_label_centre(self._links[key], self.lines[key])
            else:
                fork = self.figures[key].box
                centre = fork.centre + 1j * (fork.height + box.height) / 2
            placed_box = self.placer.put(key, box._replace(centre=centre))
            self.labels[key] = Label(text, placed_box)

    def _unmoved_since(self, before: "Drawing") -> set[int]:
        """Gives the keys of the figures that are as they were, and of the unchanged links between such figures."""
        figures = {key for key, figure in self.figures.items() if before.figures.get(key) == figure}
        unchanged_links = (key for key, link in self._links.items() if before._links.get(key) == link)
        links = {key for key in unchanged_links if figures.issuperset(self.ends[key])}
        return figures | links

    def _route(self, link: Link, moved: Mapping[int, Figure], *, is_rough: bool = False) -> Line:
        """Finds the line of a link. `moved` holds the figures that are being dragged, and a rough line avoids none."""
        ends = self.ends[link.key]

        def obstacles(area: Box) -> list[Box]:
            if is_rough:
                return []
            near = self.figures_near(area)
            return [self.figures[key].box for key in near if key not in ends and key not in moved]

        def end_at(key: int) -> End:
            figure = moved.get(key, self.figures[key])
            return End(figure.shape.kind, figure.box)

        source, target = ends
        bends = tuple(complex(*bend) for bend in link.bends)
        lane = self._lanes.get(link.key, 0)
        has_time = self._has_few_links and not moved
        return route(end_at(source), end_at(target), bends, lane, obstacles, thorough=has_time)

    def _placer_for(self, lines: Mapping[int, Line]) -> LabelPlacer:
        return LabelPlacer((figure.box for figure in self.figures.values()), lines)

    def _label_texts(self) -> list[tuple[int, str]]:
        """Gives the key and the text of every label, in the order in which they should be placed."""
        texts = {}
        for key, link in self._links.items():
            texts[key] = link_label(self.diagram.kind_of(link), link)

        def turn(key: int) -> tuple[bool, int]:
            # Those that the user placed come first, and then the long ones, which have the least choice.
            return self._links[key].label is None, -len(texts[key])

        order = sorted(texts, key=turn)
        of_links = [(key, texts[key]) for key in order if texts[key]]
        forks = [fork for fork in self.diagram.nodes_of(Fork) if fork.key in self.figures]
        of_forks = [(fork.key, fork.name) for fork in forks]
        return of_links + of_forks

    def _place_label(self, key: int, words: str, placer: LabelPlacer) -> Label:
        text, box = text_box(words)
        if key in self._links:
            return Label(text, placer.on_line(key, box, self._links[key].label))
        return Label(text, placer.beside(key, self.figures[key].box, box))

    def preview(self, changed: Iterable[Element]) -> Patch:
        """Works out how these elements, and the links attached to them, would look. The rest costs nothing."""
        changed = list(changed)
        figures = {element.key: Figure.of(element) for element in changed if isinstance(element, Node | Note)}
        links = {key: self._links[key] for node in figures for key in self._attached[node]}
        for element in changed:
            if isinstance(element, Link) and element.key in self._links:
                links[element.key] = element
        lines = {key: self._route(link, figures) for key, link in links.items()}
        labels = {}
        for key in self.labels.keys() & {*lines, *figures}:
            label = self.labels[key]
            if key in lines:
                centre = _rough_label_centre(links[key], lines[key])
            else:
                centre = label.box.centre + figures[key].box.centre - self.figures[key].box.centre
            labels[key] = label._replace(box=label.box._replace(centre=centre))
        return Patch(figures, lines, labels)

    # Questions about what lies where

    @property
    def bounds(self) -> Box:
        """Gives the smallest box that holds everything."""
        boxes = [figure.box for figure in self.figures.values()]
        boxes += [label.box for label in self.labels.values()]
        points = [corner for box in boxes for corner in box.corners]
        for line in self.lines.values():
            points += line
        if not points:
            return Box(0j, 0.0, 0.0)
        return Box.around(points)

    def faults(self) -> Faults:
        """Counts what makes the drawing hard to read, such as crossings and overlaps."""
        figure_boxes = {key: figure.box for key, figure in self.figures.items()}
        label_boxes = [label.box for label in self.labels.values()]
        return faults_in(figure_boxes, self.lines, self.ends, label_boxes)

    def box_of(self, key: int) -> Box | None:
        """Gives the box round a figure or a line, or None if the element is not drawn here."""
        if key in self.figures:
            return self.figures[key].box
        if key in self.lines:
            return Box.around(self.lines[key])
        return None

    def figures_near(self, box: Box) -> list[int]:
        """Gives the keys of all figures that touch the box, and perhaps of some others close by."""
        return self._figure_index.near(box)

    def figures_touching(self, box: Box) -> list[int]:
        return [key for key in self.figures_near(box) if self.figures[key].box.overlaps(box)]

    def figure_at(self, point: complex, margin: float = 0) -> int | None:
        """Gives the key of the uppermost figure at a point, or else of one that is within `margin` of it."""
        near = self.figures_near(Box(point, 2 * margin, 2 * margin))
        boxes = {key: self.figures[key].box for key in reversed(near)}
        in_reach = [key for key, box in boxes.items() if box.grown(margin).contains(point)]
        for key in in_reach:
            if boxes[key].contains(point):
                return key
        return in_reach[0] if in_reach else None

    def next_figure(self, start: complex, direction: complex, skipping: Collection[int]) -> int | None:
        """Gives the key of the nearest figure that lies ahead. Being off to one side counts against a figure."""
        costs = {}
        for key, figure in self.figures.items():
            way = (figure.box.centre - start) / direction  # The division turns it so that x points ahead.
            if way.real > 0 and key not in skipping:
                costs[key] = way.real + _COST_OF_GOING_SIDEWAYS * abs(way.imag)
        return min(costs, key=lambda key: costs[key], default=None)

    def hit(self, point: complex, tolerance: float) -> Hit | None:
        """Finds what lies at a point: a label, or else a figure, or else a line within `tolerance` of it."""
        for key in self.placer.owners_near(Box(point, 1, 1)):
            if key in self.labels and self.labels[key].box.contains(point):
                return Hit(key, on_label=True)
        if (figure := self.figure_at(point)) is not None:
            return Hit(figure)
        if (line := self._line_at(point, tolerance)) is not None:
            return Hit(line)
        return None

    def _line_at(self, point: complex, tolerance: float) -> int | None:
        near = self.placer.lines_near(Box(point, 2 * tolerance, 2 * tolerance))
        distances = {key: _distance_to_line(point, self.lines[key]) for key in near}
        in_reach = [key for key, distance in distances.items() if distance <= tolerance]
        return min(in_reach, key=lambda key: distances[key], default=None)

    def within(self, box: Box) -> list[int]:
        """Gives the keys of the figures that a rubber band touches, and of the links that it holds wholly."""
        near_links = self.placer.lines_near(box)
        links = [key for key in near_links if all(map(box.contains, self.lines[key]))]
        return self.figures_touching(box) + links


def _rough_label_centre(link: Link, line: Line) -> complex:
    """Gives the middle of a link's line, shifted as far as the user has dragged its label."""
    offset = complex(*link.label) if link.label else 0j
    return along(line, 0.5) + offset


def _distance_to_line(point: complex, line: Line) -> float:
    return min(distance_to_segment(point, start, end) for start, end in pairwise(line))
