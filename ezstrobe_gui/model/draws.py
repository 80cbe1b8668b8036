"""What the draw links show before any run."""

import math

from ..formula.functions import OPERATORS
from ..formula.parser import FormulaError, split_condition
from .elements import Combi, Link, Node, Queue
from .fields import Site
from .linking import LinkKind
from .scope import Scope


def draw_test(scope: Scope, link: Link) -> tuple[str, float] | None:
    """A draw link's comparison and number, if that is fixed."""
    threshold = scope.constant(Site(link, "condition"))
    return None if threshold is None else (split_condition(link.condition)[0], threshold)


def needs_content(scope: Scope, link: Link) -> bool:
    test = draw_test(scope, link)
    return test is not None and not OPERATORS[test[0], 2].compute(0.0, test[1])


def only_tests(scope: Scope, link: Link) -> bool:
    """Tells whether a draw link takes nothing from its Queue."""
    return scope.constant(Site(link, "amount")) == 0


def wants_more(link: Link) -> bool:
    """Tells whether a draw link that does not hold can be helped only by a greater content."""
    try:
        return split_condition(link.condition)[0] in (">", ">=")
    except FormulaError:
        return False


def uses_up(scope: Scope, link: Link) -> bool:
    """Tells whether a draw link takes something, and holds its Combi back once the Queue is empty."""
    if only_tests(scope, link):
        return False
    return needs_content(scope, link) if draw_test(scope, link) else wants_more(link)


def acting_at_most_once(scope: Scope) -> set[int]:
    """The activities and Forks that surely never act twice, like the tasks of a project network."""
    diagram = scope.diagram
    unsettled = {queue.key: len(diagram.links_to(queue)) for queue in diagram.nodes_of(Queue)}
    pending: list[Node] = [queue for queue in diagram.nodes_of(Queue) if not unsettled[queue.key]]
    once: set[int] = set()
    while pending:
        node = pending.pop()
        supply = _supply(scope, node) if isinstance(node, Queue) else math.inf
        for link in diagram.links_from(node):
            target = diagram.real(link.target)
            if isinstance(target, Queue):
                unsettled[target.key] -= 1
                if not unsettled[target.key]:
                    pending.append(target)
            elif target and target.key not in once and _is_only_start(scope, link, target, supply):
                once.add(target.key)
                pending.append(target)
    return once


def _supply(scope: Scope, queue: Queue) -> float:
    """The most that can ever enter it, if each link into it is followed once."""
    links = scope.diagram.links_to(queue)
    if any(scope.diagram.kind_of(link) is LinkKind.BRANCH for link in links):
        return math.inf
    amounts = map(scope.constant, [Site(queue, "initial"), *(Site(link, "amount") for link in links)])
    return sum(math.inf if amount is None else amount for amount in amounts)


def _is_only_start(scope: Scope, link: Link, target: Node, supply: float) -> bool:
    if isinstance(target, Combi):
        return needs_content(scope, link) and supply <= (scope.constant(Site(link, "amount")) or 0.0)
    return len(scope.diagram.links_to(target)) == 1


def never_reached(scope: Scope) -> dict[int, Node]:
    """The Queues that surely stay empty, and the other nodes that surely never act."""
    diagram = scope.diagram
    awaited = {
        combi.key: {link.key for link in diagram.links_to(combi) if needs_content(scope, link)}
        for combi in diagram.nodes_of(Combi)
    }
    idle = {node.key: node for node in diagram.nodes}
    reached = [node for node in diagram.nodes if awaited.get(node.key) == set()]
    reached += [queue for queue in diagram.nodes_of(Queue) if not scope.starts_empty(queue)]
    while reached:
        node = reached.pop()
        for link in diagram.links_from(node) if idle.pop(node.key, None) else ():
            if target := diagram.real(link.target):
                awaited.get(target.key, set()).discard(link.key)
                if not awaited.get(target.key):
                    reached.append(target)
    return idle
