"""Finds the stocks of material or orders, and the Queues that only look like one."""

import math
from typing import NamedTuple

from ..draws import never_reached, uses_up
from ..elements import Activity, Combi, Link, Queue
from ..fields import Site
from ..resources.circling import loops_among
from ..resources.routes import resources_of
from ..scope import Scope
from .reaching import Ways

_FEW = 10
"""A Queue that lasts for no more starts than this may hold a resource."""
_FAR_LONGER = 5


class NeverReturned(NamedTuple):
    """A Queue of a few units that a Combi uses up beside a much larger stock."""

    queue: Queue
    combi: Combi
    stock: Queue


def filled_once(scope: Scope, ways: Ways, not_stocks: set[int]) -> list[Queue]:
    """Lists the Queues that start with something which is then used up."""
    on_routes = {key for route in resources_of(scope).in_use for key in route.weights}
    used = {queue.key for queues in ways.needs.values() for queue in queues} - on_routes - not_stocks
    return [queue for queue in scope.diagram.nodes_of(Queue) if queue.key in used and not scope.starts_empty(queue)]


def starts_fed(scope: Scope, queue: Queue) -> float | None:
    """Gives how many starts its initial content is enough for, if that is known before the run."""
    amounts = [scope.constant(Site(link, "amount")) for link in _draws(scope, queue)]
    initial = scope.constant(Site(queue, "initial"))
    if initial is None or not amounts or None in amounts:
        return None
    return initial / min(amount or math.inf for amount in amounts)


def _draws(scope: Scope, queue: Queue) -> list[Link]:
    return [link for link in scope.diagram.links_from(queue) if uses_up(scope, link)]


def never_returned(scope: Scope, ways: Ways, stocks: list[Queue], homes: set[int]) -> list[NeverReturned]:
    lasting = {stock.key: starts_fed(scope, stock) for stock in stocks}
    found: dict[int, NeverReturned] = {}
    for combi in scope.diagram.nodes_of(Combi):
        drawn = [(queue, starts) for queue in ways.needs[combi.key] if (starts := lasting.get(queue.key))]
        if len(drawn) < 2:
            continue
        stock, most = max(drawn, key=lambda each: each[1])
        for queue, starts in drawn:
            is_few = starts <= _FEW and starts * _FAR_LONGER <= most and not ways.before[queue.key]
            if (
                is_few
                and _is_counted_in_units(scope, queue)
                and not _becomes_the_product(scope, ways, queue, stock, homes)
            ):
                found.setdefault(queue.key, NeverReturned(queue, combi, stock))
    return list(found.values())


def _amount_drawn(scope: Scope, queue: Queue) -> float:
    return scope.constant(Site(_draws(scope, queue)[0], "amount")) or 0.0


def _is_counted_in_units(scope: Scope, queue: Queue) -> bool:
    """Tells whether it could hold machines or people. Nobody takes 50 of those at a time, or 2.5."""
    amount = _amount_drawn(scope, queue)
    return amount.is_integer() and amount <= 4


def _becomes_the_product(scope: Scope, ways: Ways, queue: Queue, stock: Queue, homes: set[int]) -> bool:
    """Tells whether the output counts what this Queue gives, and not what the stock does, as it does for orders."""
    diagram = scope.diagram
    following = ways.onward([queue], homes)
    ends = {key for key, node in following.items() if isinstance(node, Queue) and not ways.after[key]}
    delivered = {
        scope.constant(Site(link, "amount"))
        for source, link, _ in diagram.flows()
        if source.key in following and isinstance(source, Activity)
        if any(node.key in ends for node in diagram.beyond_forks(link))
    }
    return _amount_drawn(scope, queue) in delivered and _amount_drawn(scope, stock) not in delivered


def never_filled(scope: Scope) -> set[int]:
    """Gives the keys of the Queues that stay empty by their own fault, such as a crew of nobody."""
    diagram = scope.diagram
    idle = never_reached(scope)
    in_loops = {key for loop in loops_among(diagram, idle) for key in loop}
    queues = (node for node in idle.values() if isinstance(node, Queue))
    return {queue.key for queue in queues if queue.key in in_loops or not diagram.links_to(queue)}
