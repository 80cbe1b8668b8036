"""Turns a Normal into a Combi and back, with the Queue that a Combi needs before it."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ..diagram import Diagram
from ..elements import Combi, Link, Node, Normal, Queue
from . import add, new_link, remove, straightened, update
from .arranging import snapped
from .naming import Names

_STEP = 40
_MOST_STEPS = 8
_NEARBY = 700
"""A node that is further than this from the ends, and from their middle, cannot be in a new Queue's way."""
_ROOM_ACROSS = 150
_ROOM_DOWN = 130
_COST_OF_A_SLANT = 150
_LENGTH_EXPONENT = 1.2
"""It is above 1, so that two even links cost less than a short one and a long one."""
_ONLY_OF_A_COMBI = ("priority", "semaphore")


def queue_before(diagram: Diagram, source: Node, combi: Node) -> Queue:
    """Makes a Queue to go between a node and a Combi, in the free place that gives it the shortest links."""
    # A place is a complex number, x + y·i.
    start = complex(*source.centre)
    end = complex(*combi.centre)
    halfway = (start + end) / 2
    middle = complex(*snapped((halfway.real, halfway.imag)))
    # Places around the ends are tried too, and the two corners between them, so that a link can be level or upright.
    origins = (middle, start, end)
    places = _places_around(origins)
    places |= {complex(start.real, end.imag), complex(end.real, start.imag)}

    def rank(place: complex) -> tuple[float, ...]:
        cost = _cost_of_link(place - start) + _cost_of_link(place - end)
        return cost, place.imag, place.real

    centres = [complex(*node.centre) for node in diagram.nodes if node.page == combi.page]
    nearby = [centre for centre in centres if any(abs(centre - origin) < _NEARBY for origin in origins)]
    best = _first_least_crowded(sorted(places, key=rank), nearby)
    name = Names(diagram).claim(f"Wait{combi.name}")
    return Queue(name=name, x=best.real, y=best.imag, page=combi.page)


def _places_around(origins: Iterable[complex]) -> set[complex]:
    steps = range(-_MOST_STEPS, _MOST_STEPS + 1)
    offsets = [complex(across, down) * _STEP for across in steps for down in steps]
    return {origin + offset for origin in origins for offset in offsets}


def _cost_of_link(span: complex) -> float:
    cost = abs(span) ** _LENGTH_EXPONENT
    is_slanted = span.real != 0 and span.imag != 0
    return cost + _COST_OF_A_SLANT if is_slanted else cost


def _first_least_crowded(places: list[complex], nodes: list[complex]) -> complex:
    """Gives the first of the places that have the fewest nodes too close to them."""
    gaps = np.subtract.outer(places, np.array(nodes, complex))
    is_too_close = (abs(gaps.real) < _ROOM_ACROSS) & (abs(gaps.imag) < _ROOM_DOWN)
    crowding = is_too_close.sum(axis=1)
    return places[int(crowding.argmin())]


def with_kinds_changed(diagram: Diagram, keys: Iterable[int]) -> Diagram:
    """Turns each Combi among these into a Normal, and each Normal into a Combi."""
    for key in keys:
        node = diagram.element(key)
        if isinstance(node, Combi):
            diagram = to_normal(diagram, node)
        elif isinstance(node, Normal):
            diagram = to_combi(diagram, node)
    return diagram


def to_combi(diagram: Diagram, normal: Normal) -> Diagram:
    """Turns a Normal into a Combi. What started it now fills a new Queue before it, so the model behaves as it did."""
    combi = Combi(**vars(normal))
    entering = diagram.links_to(normal)
    if not entering:
        return update(diagram, combi)
    first_source = diagram.node(entering[0].source) or normal
    queue = queue_before(diagram, first_source, combi)
    rerouted = [replace(straightened(link), target=queue.name, amount="1") for link in entering]
    return add(update(diagram, combi, *rerouted), queue, new_link(queue, combi))


def to_normal(diagram: Diagram, combi: Combi) -> Diagram:
    """Turns a Combi into a Normal, and removes its draw links.

    A Queue that only passed work on to it goes too, and what filled that Queue now starts the Normal.
    """
    shared_fields = {name: value for name, value in vars(combi).items() if name not in _ONLY_OF_A_COMBI}
    normal = Normal(**shared_fields)
    draws = diagram.links_to(combi)
    gone = [link.key for link in draws]
    rerouted: list[Link] = []
    for draw in draws:
        queue = diagram.node(draw.source)
        if isinstance(queue, Queue) and _only_passes_on(diagram, queue):
            gone.append(queue.key)
            rerouted = [replace(straightened(link), target=combi.name) for link in diagram.links_to(queue)]
            break
    return remove(update(diagram, normal, *rerouted), gone)


def _only_passes_on(diagram: Diagram, queue: Queue) -> bool:
    """Tells whether a Queue does no more than hand what it is given to one Combi."""
    is_plain = queue.initial.strip() == "0" and not (queue.resource or queue.waits or queue.output)
    has_one_taker = len(diagram.links_from(queue)) == 1 and queue.key not in diagram.repair_crews
    return is_plain and has_one_taker and bool(diagram.links_to(queue))
