"""Turns a Normal into a Combi and back, with the Queue that a Combi needs before it."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ..diagram import Diagram
from ..elements import Combi, Link, Node, Normal, Queue
from . import add, new_link, remove, update
from .naming import Names


def queue_before(diagram: Diagram, source: Node, combi: Node) -> Queue:
    """A new Queue in the free place that gives the two the shortest links."""
    ends = complex(*source.centre), complex(*combi.centre)
    others = [complex(*node.centre) for node in diagram.nodes if node.page == combi.page]
    middle = complex(*(round(value / 20) * 10 for value in (sum(ends).real, sum(ends).imag)))
    # Offsets from the ends come in too, so that a link can be level or upright.
    steps = [complex(x, y) * 40 for x in range(-8, 9) for y in range(-8, 9)]
    places = {origin + step for origin in (middle, *ends) for step in steps}
    places |= {complex(a.real, b.imag) for a, b in (ends, ends[::-1])}
    near = [other for other in others if any(abs(other - origin) < 700 for origin in (middle, *ends))]

    def length(place: complex) -> tuple[float, ...]:
        legs = [place - end for end in ends]
        return sum(abs(leg) ** 1.2 + 150 * bool(leg.real and leg.imag) for leg in legs), place.imag, place.real

    shortest_first = sorted(places, key=length)
    gaps = np.subtract.outer(shortest_first, np.array(near, complex))
    crowding = ((abs(gaps.real) < 150) & (abs(gaps.imag) < 130)).sum(axis=1)
    best = shortest_first[int(crowding.argmin())]
    return Queue(name=Names(diagram).claim(f"Wait{combi.name}"), x=best.real, y=best.imag, page=combi.page)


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
    """What started it now fills a new Queue before it, so the model behaves as it did."""
    combi = Combi(**vars(normal))
    entering = diagram.links_to(normal)
    if not entering:
        return update(diagram, combi)
    queue = queue_before(diagram, diagram.node(entering[0].source) or normal, combi)
    rerouted = (replace(link, target=queue.name, amount="1", bends=(), label=None) for link in entering)
    return add(update(diagram, combi, *rerouted), queue, new_link(queue, combi))


def to_normal(diagram: Diagram, combi: Combi) -> Diagram:
    """Its draw links go. A Queue that only passed work on to it goes too, and what filled that now starts it."""
    normal = Normal(**{name: value for name, value in vars(combi).items() if name not in ("priority", "semaphore")})
    draws = diagram.links_to(combi)
    gone = [link.key for link in draws]
    rerouted: Iterable[Link] = ()
    for link in draws:
        queue = diagram.node(link.source)
        if isinstance(queue, Queue) and _only_passes_on(diagram, queue):
            gone.append(queue.key)
            rerouted = [replace(into, target=combi.name, bends=(), label=None) for into in diagram.links_to(queue)]
            break
    return remove(update(diagram, normal, *rerouted), gone)


def _only_passes_on(diagram: Diagram, queue: Queue) -> bool:
    plain = queue.initial.strip() == "0" and not (queue.resource or queue.waits or queue.output)
    has_one_taker = len(diagram.links_from(queue)) == 1 and queue.key not in diagram.repair_crews
    return plain and has_one_taker and bool(diagram.links_to(queue))
