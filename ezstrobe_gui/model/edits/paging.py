"""Moves nodes between pages, with fusion queues wherever a link would leave its page."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from ...formula.names import fold
from ..diagram import Diagram
from ..elements import Fusion, Link, Node, Note, Point, Queue
from ..fields import with_value
from ..sizes import Measure, estimated_size
from . import add, dropped, pages_to_keep, update
from .arranging import boxes_of, clearance, move, on_page, placeable, size_on_page, snapped
from .naming import Names, redirected

_RING_SPACING = 60
_SPOTS_IN_A_RING = 8
_SAME_PLACE = 60
"""A Queue and its fusion queue count as lying in one place if they are nearer than this."""
_MARGINS = 30
"""Two figures collide unless there is half of this between them."""


class Moved(NamedTuple):
    """A diagram in which some nodes and notes have moved to another page."""

    diagram: Diagram
    keys: list[int]
    """The keys of all that went to the page."""
    taken_along: list[Node]
    """The nodes that were not chosen, but that a link without a Queue ties to one that was."""


def move_to_page(diagram: Diagram, keys: Collection[int], page: str, measure: Measure = estimated_size) -> Moved:
    """Moves nodes and notes to a page. Nodes and links keep their order and names, so the results stay the same."""
    chosen = [figure for figure in placeable(diagram, keys) if figure.page != page]
    if not chosen:
        return Moved(diagram, [], [])
    taken_along = _tied_to(diagram, [figure for figure in chosen if isinstance(figure, Node)])
    moving = [*chosen, *taken_along]
    moving_keys = [figure.key for figure in moving]

    moved = replace(diagram, pages=pages_to_keep(diagram))
    moved = update(moved, *(replace(figure, page=page) for figure in moving))
    moved = _merged_into_their_queues(moved, _lying_on_their_queues(moved, moving_keys))
    moved = bridged(moved, measure)

    # The fusion queues that were just made on this page are among the arrivals too.
    staying = [figure for figure in on_page(moved, page) if diagram.page_of(figure.key) == page]
    arrivals = [figure.key for figure in on_page(moved, page) if diagram.page_of(figure.key) != page]
    if drop := _drop_to_clear(placeable(moved, moving_keys), staying, measure):
        moved = move(moved, arrivals, 0, drop)
    return Moved(moved, [key for key in moving_keys if moved.element(key)], taken_along)


def _drop_to_clear(block: list[Node | Note], others: list[Node | Note], measure: Measure) -> float:
    """Gives how far down a block must go to be clear of the others. It is 0 if the block fits in between them."""
    if not block:
        return 0.0
    drop = clearance(boxes_of(block, measure), boxes_of(others, measure))
    if drop and any(_collides(figure, others, measure) for figure in block):
        return drop
    return 0.0


class _Crossing(NamedTuple):
    """A link between a Queue or a fusion queue on one page, and a node on another."""

    link: Link
    queue_field: str
    """The field of the link that names the queue: "source" or "target"."""
    queue_end: Node
    other_end: Node


def _crossings(diagram: Diagram) -> Iterator[_Crossing]:
    for source, link, target in diagram.drawn_flows():
        if source.page == target.page:
            continue
        if isinstance(source, Queue | Fusion):
            yield _Crossing(link, "source", queue_end=source, other_end=target)
        elif isinstance(target, Queue | Fusion):
            yield _Crossing(link, "target", queue_end=target, other_end=source)


class _StandIns:
    """Finds what stands for a Queue on a page: the Queue itself, a fusion queue that is there, or a new one."""

    def __init__(self, diagram: Diagram, measure: Measure | None) -> None:
        self.made: list[Fusion] = []
        self._names = Names(diagram)
        self._measure = measure
        self._nodes_by_page: dict[str, list[Node]] = defaultdict(list)
        self._by_queue_and_page: dict[tuple[int, str], list[Node]] = defaultdict(list)
        for node in diagram.nodes:
            self._nodes_by_page[node.page].append(node)
            queue = diagram.real(node.name)
            if isinstance(queue, Queue):
                self._by_queue_and_page[queue.key, node.page].append(node)

    def nearest(self, queue: Node, crossing: _Crossing) -> Node:
        """Gives the Queue's stand-in that is nearest to the link's other end, and makes one if that page has none."""
        other_end = crossing.other_end
        choices = self._by_queue_and_page[queue.key, other_end.page]
        if not choices:
            choices.append(self._make(queue, other_end.page, beside=crossing.queue_end))
        return min(choices, key=lambda choice: math.dist(choice.centre, other_end.centre))

    def _make(self, queue: Node, page: str, beside: Node) -> Fusion:
        name = self._names.claim(f"{queue.name}_2")
        fusion = Fusion(name=name, queue=queue.name, page=page)
        if self._measure:
            fusion = replace(fusion, x=beside.x, y=beside.y)
            fusion = _in_free_spot(fusion, self._nodes_by_page[page], self._measure)
        self._nodes_by_page[page].append(fusion)
        self.made.append(fusion)
        return fusion


def bridged(diagram: Diagram, measure: Measure | None = estimated_size, only: Collection[int] | None = None) -> Diagram:
    """Gives each link between a Queue and another page to the Queue's stand-in on that page, made if need be.

    A fusion queue that loses its last link goes. With no measure, new ones are left unplaced.
    If `only` is given, it holds the keys of the links that may change.
    """
    stand_ins = _StandIns(diagram, measure)
    links = []
    former_ends = []
    for crossing in _crossings(diagram):
        if only is not None and crossing.link.key not in only:
            continue
        if queue := diagram.real(crossing.queue_end.name):
            stand_in = stand_ins.nearest(queue, crossing)
            links.append(with_value(crossing.link, crossing.queue_field, stand_in.name))
            former_ends.append(crossing.queue_end)
    diagram = update(add(diagram, *stand_ins.made), *links)
    linked = {fold(name) for link in diagram.links for name in (link.source, link.target)}
    unlinked = [node for node in former_ends if isinstance(node, Fusion) and fold(node.name) not in linked]
    return _merged_into_their_queues(diagram, unlinked)


def undrawn_links(diagram: Diagram) -> list[Link]:
    """Lists the links whose ends are on different pages. They work, but they are not drawn."""
    return [link for source, link, target in diagram.drawn_flows() if source.page != target.page]


def _tied_to(diagram: Diagram, chosen: list[Node]) -> list[Node]:
    """Lists the other nodes that links without a Queue tie to these. Only a link with a Queue can be bridged."""
    neighbours = defaultdict(list)
    for source, _, target in diagram.drawn_flows():
        has_a_queue = isinstance(source, Queue | Fusion) or isinstance(target, Queue | Fusion)
        if source.page == target.page and not has_a_queue:
            neighbours[source.key].append(target)
            neighbours[target.key].append(source)
    tied = []
    seen = {node.key for node in chosen}
    ahead = list(chosen)
    while ahead:
        for node in neighbours[ahead.pop().key]:
            if node.key not in seen:
                seen.add(node.key)
                tied.append(node)
                ahead.append(node)
    return tied


def _lying_on_their_queues(diagram: Diagram, moved: Collection[int]) -> list[Fusion]:
    """Lists the fusion queues that share a place with their own Queue, because one of the two has moved."""
    found = []
    for fusion in diagram.nodes_of(Fusion):
        queue = diagram.real(fusion.name)
        if queue is None or queue.page != fusion.page:
            continue
        has_moved = queue.key in moved or fusion.key in moved
        if has_moved and math.dist(queue.centre, fusion.centre) < _SAME_PLACE:
            found.append(fusion)
    return found


def _merged_into_their_queues(diagram: Diagram, fusions: list[Fusion]) -> Diagram:
    """Removes these fusion queues. Whatever named one of them names its Queue instead."""
    if not fusions:
        return diagram
    diagram = dropped(diagram, {fusion.key for fusion in fusions})
    return redirected(diagram, {fusion.name: fusion.queue for fusion in fusions})


def _in_free_spot(fusion: Fusion, others: list[Node], measure: Measure) -> Fusion:
    """Moves a fusion queue to the nearest spot in which it collides with none of the others."""
    tries = (replace(fusion, x=x, y=y) for x, y in _spots_around(fusion.centre))
    return next(each for each in tries if not _collides(each, others, measure))


def _spots_around(centre: Point) -> Iterator[Point]:
    """Yields the centre itself, and then points of the grid in ever wider rings around it, without end."""
    yield centre
    for radius in count(_RING_SPACING, _RING_SPACING):
        for eighths in range(_SPOTS_IN_A_RING):
            direction = 1j ** (eighths / 2)  # Multiplying by 1j is a quarter of a turn.
            spot = complex(*centre) + radius * direction
            yield snapped((spot.real, spot.imag))


def _collides(figure: Node | Note, others: Iterable[Node | Note], measure: Measure) -> bool:
    """Tells whether a figure lies on any of the others, or too close to one."""
    x, y = figure.centre
    width, height = size_on_page(figure, measure)
    for other in others:
        other_x, other_y = other.centre
        other_width, other_height = size_on_page(other, measure)
        overlaps_across = 2 * abs(x - other_x) < width + other_width + _MARGINS
        overlaps_down = 2 * abs(y - other_y) < height + other_height + _MARGINS
        if overlaps_across and overlaps_down:
            return True
    return False
