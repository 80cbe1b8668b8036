"""Moves nodes between pages, with fusion queues wherever a link would leave its page."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from ...formula.names import fold
from ..diagram import Diagram
from ..elements import Fusion, Link, Node, Note, Point, Queue
from ..sizes import Measure, estimated_size
from . import add, dropped, pages_to_keep, update
from .arranging import clearance, move, on_page, placeable, size_on_page, snapped
from .naming import Names, redirected

_STEP = 60
_ROOM = 30


class Moved(NamedTuple):
    diagram: Diagram
    keys: list[int]
    """Of all that went to the page."""
    taken_along: list[Node]
    """Those that were not chosen, but that a link without a Queue ties to one that was."""


def move_to_page(diagram: Diagram, keys: Collection[int], page: str, measure: Measure = estimated_size) -> Moved:
    """Nodes and links keep their order and their names, so the results stay the same."""
    chosen = [figure for figure in placeable(diagram, keys) if figure.page != page]
    if not chosen:
        return Moved(diagram, [], [])
    along = _tied_to(diagram, [figure for figure in chosen if isinstance(figure, Node)])
    moving = [*chosen, *along]
    moved_keys = [figure.key for figure in moving]
    moved = update(replace(diagram, pages=pages_to_keep(diagram)), *(replace(each, page=page) for each in moving))
    moved = _merged(moved, _covered(moved, moved_keys))
    trial = bridged(moved, measure)
    staying = [each for each in on_page(trial, page) if diagram.page_of(each.key) == page]
    if block := [(each.centre, size_on_page(each, measure)) for each in placeable(trial, moved_keys)]:
        drop = clearance(block, [(each.centre, size_on_page(each, measure)) for each in staying])
        if drop and any(_collide(one, other, measure) for one in placeable(trial, moved_keys) for other in staying):
            arrived = [each.key for each in on_page(trial, page) if diagram.page_of(each.key) != page]
            trial = move(trial, arrived, 0, drop)
    return Moved(trial, [key for key in moved_keys if trial.element(key)], along)


def bridged(diagram: Diagram, measure: Measure | None = estimated_size, only: Collection[int] | None = None) -> Diagram:
    """Each link between a Queue and another page is given to the Queue's stand-in on that page, made if need be.

    A fusion queue that loses its last link goes. With no measure, new ones are left unplaced.
    """
    names = Names(diagram)
    stand_ins = defaultdict(list)
    drawn = defaultdict(list)
    for node in diagram.nodes:
        drawn[node.page].append(node)
        if isinstance(queue := diagram.real(node.name), Queue):
            stand_ins[queue.key, node.page].append(node)
    made: list[Node] = []
    links = []
    left = []
    for link, end, far, near in _leaving(diagram):
        if (queue := diagram.real(far.name)) and (only is None or link.key in only):
            if not (choices := stand_ins[queue.key, near.page]):
                fusion = Fusion(name=names.claim(f"{queue.name}_2"), queue=queue.name, page=near.page)
                if measure:
                    fusion = _in_free_spot(replace(fusion, x=far.x, y=far.y), drawn[near.page], measure)
                for collection in (choices, made, drawn[near.page]):
                    collection.append(fusion)
            name = min(choices, key=lambda choice: math.dist(choice.centre, near.centre)).name
            links.append(replace(link, source=name) if end == "source" else replace(link, target=name))
            left.append(far)
    diagram = update(add(diagram, *made), *links)
    linked = {fold(name) for link in diagram.links for name in (link.source, link.target)}
    return _merged(diagram, [node for node in left if isinstance(node, Fusion) and fold(node.name) not in linked])


def undrawn_links(diagram: Diagram) -> list[Link]:
    """They work, but their ends are on different pages."""
    return [link for source, link, target in diagram.drawn_flows() if source.page != target.page]


def _leaving(diagram: Diagram) -> Iterator[tuple[Link, str, Node, Node]]:
    """Each undrawn link that has a Queue: which end that is, the node there, and the node at the other end."""
    for source, link, target in diagram.drawn_flows():
        if source.page != target.page and isinstance(source, Queue | Fusion):
            yield link, "source", source, target
        elif source.page != target.page and isinstance(target, Queue | Fusion):
            yield link, "target", target, source


def _tied_to(diagram: Diagram, chosen: list[Node]) -> list[Node]:
    neighbours = defaultdict(list)
    for a, _, b in diagram.drawn_flows():
        if a.page == b.page and not isinstance(a, Queue | Fusion) and not isinstance(b, Queue | Fusion):
            neighbours[a.key].append(b)
            neighbours[b.key].append(a)
    reached = {node.key: node for node in chosen}
    ahead = list(chosen)
    while ahead:
        for node in neighbours[ahead.pop().key]:
            if node.key not in reached:
                reached[node.key] = node
                ahead.append(node)
    return list(reached.values())[len(chosen) :]


def _covered(diagram: Diagram, keys: Collection[int]) -> list[Fusion]:
    """The fusion queues on whose place their own Queue has come to lie, or that have come to lie on its place."""
    return [
        fusion
        for fusion in diagram.nodes_of(Fusion)
        if (queue := diagram.real(fusion.name)) and (queue.key in keys or fusion.key in keys)
        if queue.page == fusion.page and math.dist(queue.centre, fusion.centre) < _STEP
    ]


def _merged(diagram: Diagram, fusions: list[Fusion]) -> Diagram:
    """Whatever named one of them names its Queue instead."""
    if not fusions:
        return diagram
    return redirected(dropped(diagram, {each.key for each in fusions}), {each.name: each.queue for each in fusions})


def _in_free_spot(fusion: Fusion, others: list[Node], measure: Measure) -> Fusion:
    """The nearest to where it is."""
    centre = complex(*fusion.centre)
    spots = (centre + _STEP * ring * 1j ** (step / 2) for ring in count() for step in range(8))
    points: Iterator[Point] = (snapped((spot.real, spot.imag)) if spot != centre else fusion.centre for spot in spots)
    tries = (replace(fusion, x=x, y=y) for x, y in points)
    return next(each for each in tries if not any(_collide(each, other, measure) for other in others))


def _collide(one: Node | Note, other: Node | Note, measure: Measure) -> bool:
    sizes = size_on_page(one, measure), size_on_page(other, measure)
    return all(2 * abs(one.centre[i] - other.centre[i]) < sizes[0][i] + sizes[1][i] + _ROOM for i in (0, 1))
