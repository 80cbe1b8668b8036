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
    """Says why the formula at a site cannot read a Queue's Drawn, if that is what it reads and it cannot."""
    diagram = scope.diagram
    queue = diagram.element(reading.node)
    if reading.statistic != statistics.DRAWN.name or not isinstance(queue, Queue):
        return None
    owner = _owner_of_instance(diagram, site)
    if owner is None:
        return f"{queue.name}.Drawn belongs to one instance of an activity. Use it in a duration or a released amount."
    if not any(diagram.real(link.source) is queue for link in _draws_before(diagram, owner)):
        return f"No Combi that leads here draws from {queue.name}. Name a Queue that one does draw from."
    return None


def _owner_of_instance(diagram: Diagram, site: Site) -> Node | None:
    """Gives the activity or Fork that an instance is at when this formula is evaluated, if there is an instance."""
    element = site.element
    if isinstance(element, Link):
        source = diagram.real(element.source)
        return None if isinstance(source, Queue) else source
    if isinstance(element, Activity) and site.path == "duration":
        return element
    return None


def _draws_before(diagram: Diagram, last: Node, most_steps: float = math.inf) -> list[Link]:
    """Lists the draw links of the Combis that lead to a node through Normals and Forks. A Combi leads to itself."""
    draws = []
    seen: set[int] = set()
    behind = [last]
    while behind and len(seen) < most_steps:
        node = behind.pop()
        if node.key in seen:
            continue
        seen.add(node.key)
        if isinstance(node, Combi):
            draws += diagram.links_to(node)
        else:
            behind += diagram.sources_of(node)
    return draws


def sampled_twice(scope: Scope) -> Iterator[Problem]:
    """Warns of a random amount that is drawn, and later released by the same formula."""
    for source, link, target in scope.diagram.flows():
        if not isinstance(source, Activity) or isinstance(target, Normal):
            continue
        if queue := _drawn_by_same_formula(scope, source, link):
            message = (
                f"It is sampled anew, so {source.name} releases more or less than it took from {queue.name}. "
                f"To pass on just what was taken, make it {queue.name}.Drawn."
            )
            yield warning("sampled-twice", Site(link, "amount"), message)


def _drawn_by_same_formula(scope: Scope, activity: Activity, release: Link) -> Node | None:
    """Finds a Queue from which the activity's instances took a random amount that is written like this release's."""
    formula = _random_amount(scope, release)
    if formula is None:
        return None
    for draw in _draws_before(scope.diagram, activity, _MOST_STEPS):
        if _random_amount(scope, draw) == formula:
            return scope.diagram.real(draw.source)
    return None


def _random_amount(scope: Scope, link: Link) -> str | None:
    """Gives a link's amount without its spaces and capitals, or None if it is not random."""
    bound = scope.sound(Site(link, "amount"))
    if bound is None or not bound.random:
        return None
    return fold("".join(link.amount.split()))
