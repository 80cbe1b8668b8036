"""Works out what the draw links show before any run."""

import math
from typing import NamedTuple

from ..formula.functions import OPERATORS
from ..formula.parser import FormulaError, split_condition
from .elements import Combi, Link, Node, Queue
from .fields import Site
from .linking import LinkKind
from .scope import Scope


class DrawTest(NamedTuple):
    """The condition of a draw link that compares the content with a fixed number, such as >= 15."""

    comparison: str
    threshold: float


def draw_test(scope: Scope, link: Link) -> DrawTest | None:
    """Gives the comparison and the number of a draw link's condition, or None if that number is not fixed."""
    threshold = scope.constant(Site(link, "condition"))
    if threshold is None:
        return None
    comparison, _ = split_condition(link.condition)
    return DrawTest(comparison, threshold)


def needs_content(scope: Scope, link: Link) -> bool:
    """Tells whether a draw link's condition is sure to fail while its Queue is empty."""
    test = draw_test(scope, link)
    if test is None:
        return False
    operator = OPERATORS[test.comparison, 2]
    return not operator.compute(0.0, test.threshold)


def only_tests(scope: Scope, link: Link) -> bool:
    """Tells whether a draw link takes nothing from its Queue."""
    return scope.constant(Site(link, "amount")) == 0


def wants_more(link: Link) -> bool:
    """Tells whether a draw link that does not hold can be helped only by a greater content."""
    try:
        comparison, _ = split_condition(link.condition)
    except FormulaError:
        return False
    return comparison in (">", ">=")


def uses_up(scope: Scope, link: Link) -> bool:
    """Tells whether a draw link takes something, and holds its Combi back once the Queue is empty."""
    if only_tests(scope, link):
        return False
    return needs_content(scope, link) if draw_test(scope, link) else wants_more(link)


def acting_at_most_once(scope: Scope) -> set[int]:
    """Gives the keys of the activities and Forks that surely never act twice, like the tasks of a project network."""
    diagram = scope.diagram
    queues = diagram.nodes_of(Queue)
    # A Queue's supply is known once every link into it has been found to come from a node that acts once.
    links_awaited = {queue.key: len(diagram.links_to(queue)) for queue in queues}
    pending: list[Node] = [queue for queue in queues if not links_awaited[queue.key]]
    once: set[int] = set()
    while pending:
        node = pending.pop()
        supply = _supply(scope, node) if isinstance(node, Queue) else math.inf
        for link in diagram.links_from(node):
            target = diagram.real(link.target)
            if isinstance(target, Queue):
                links_awaited[target.key] -= 1
                if not links_awaited[target.key]:
                    pending.append(target)
            elif target and target.key not in once and _allows_one_start(scope, link, target, supply):
                once.add(target.key)
                pending.append(target)
    return once


def _supply(scope: Scope, queue: Queue) -> float:
    """Gives the most that can ever enter a Queue, if each link into it is followed once."""
    links = scope.diagram.links_to(queue)
    if any(scope.diagram.kind_of(link) is LinkKind.BRANCH for link in links):
        return math.inf
    amounts = [scope.constant(Site(queue, "initial"))]
    amounts += [scope.constant(Site(link, "amount")) for link in links]
    return sum(math.inf if amount is None else amount for amount in amounts)


def _allows_one_start(scope: Scope, link: Link, target: Node, supply: float) -> bool:
    """Tells whether a link keeps its target to one start. Its source acts once, or is a Queue with this supply."""
    if isinstance(target, Combi):
        return needs_content(scope, link) and supply <= scope.constant_or_zero(Site(link, "amount"))
    return len(scope.diagram.links_to(target)) == 1


def never_reached(scope: Scope) -> dict[int, Node]:
    """Finds the Queues that surely stay empty, and the other nodes that surely never act, by their keys."""
    diagram = scope.diagram
    pending: list[Node] = []
    draws_awaited: dict[int, set[int]] = {}
    for combi in diagram.nodes_of(Combi):
        draws_awaited[combi.key] = {link.key for link in diagram.links_to(combi) if needs_content(scope, link)}
        if not draws_awaited[combi.key]:
            pending.append(combi)
    pending += [queue for queue in diagram.nodes_of(Queue) if not scope.starts_empty(queue)]

    unreached = {node.key: node for node in diagram.nodes}
    while pending:
        node = pending.pop()
        if node.key not in unreached:
            continue
        del unreached[node.key]
        for link in diagram.links_from(node):
            if target := diagram.real(link.target):
                awaited = draws_awaited.get(target.key, set())
                awaited.discard(link.key)
                if not awaited:
                    pending.append(target)
    return unreached
