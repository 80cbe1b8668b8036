"""Checks the uses of Queue.Drawn, and offers it where an amount is sampled twice."""

import math
from collections.abc import Iterator

from ...formula.names import fold
from .. import statistics
from ..diagram import Diagram
from ..elements import Activity, Combi, Link, Node, Normal, Queue
from ..fields import Site
from ..scope import Reading, Scope
from .problem import Problem, warning

_MOST_STEPS = 200


def drawn_fault(scope: Scope, site: Site, reading: Reading) -> str | None:
    diagram = scope.diagram
    queue = scope.diagram.element(reading.node)
    if reading.statistic != statistics.DRAWN.name or not isinstance(queue, Queue):
        return None
    owner = _instance_of(diagram, site)
    if owner is None:
        return f"{queue.name}.Drawn belongs to one instance of an activity. Use it in a duration or a released amount."
    draws = (link for combi in _combis_before(diagram, owner) for link in diagram.links_to(combi))
    if not any(diagram.real(link.source) is queue for link in draws):
        return f"No Combi that leads here draws from {queue.name}. Name a Queue that one does draw from."
    return None


def _instance_of(diagram: Diagram, site: Site) -> Node | None:
    element = site.element
    if isinstance(element, Link):
        source = diagram.real(element.source)
        return None if isinstance(source, Queue) else source
    return element if isinstance(element, Activity) and site.path == "duration" else None


def _combis_before(diagram: Diagram, node: Node, most: float = math.inf) -> list[Combi]:
    """Through Normals and Forks. A Combi is before itself."""
    reached: dict[int, Node] = {}
    behind = [node]
    while behind and len(reached) < most:
        if (node := behind.pop()).key not in reached:
            reached[node.key] = node
            links = [] if isinstance(node, Combi) else diagram.links_to(node)
            behind += [source for link in links if (source := diagram.real(link.source))]
    return [node for node in reached.values() if isinstance(node, Combi)]


def sampled_twice(scope: Scope) -> Iterator[Problem]:
    """A random amount that is drawn, and released by the same formula."""
    diagram = scope.diagram

    def random_text(link: Link) -> str:
        bound = scope.sound(Site(link, "amount"))
        return fold("".join(link.amount.split())) if bound and bound.random else ""

    for source, link, target in diagram.flows():
        if isinstance(source, Activity) and not isinstance(target, Normal) and (text := random_text(link)):
            draws = (draw for combi in _combis_before(diagram, source, _MOST_STEPS) for draw in diagram.links_to(combi))
            if queue := next((diagram.real(draw.source) for draw in draws if random_text(draw) == text), None):
                message = (
                    f"It is sampled anew, so {source.name} releases more or less than it took from {queue.name}. "
                    f"To pass on just what was taken, make it {queue.name}.Drawn."
                )
                yield warning("sampled-twice", Site(link, "amount"), message)
