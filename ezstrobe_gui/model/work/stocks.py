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
"""A stock is much larger than such a Queue if it lasts for this many times as many starts."""
_MOST_UNITS_IN_A_DRAW = 4


class NeverReturned(NamedTuple):
    """A Queue of a few units that a Combi uses up beside a much larger stock."""

    queue: Queue
    combi: Combi
    stock: Queue


def keys_on_routes(scope: Scope) -> set[int]:
    """Gives the keys of the Queues and activities through which a true resource goes."""
    return {key for route in resources_of(scope).in_use for key in route.weights}


def filled_once(scope: Scope, ways: Ways, not_stocks: set[int]) -> list[Queue]:
    """Lists the Queues that start with something which is then used up."""
    used = {queue.key for queues in ways.needs.values() for queue in queues}
    used -= keys_on_routes(scope) | not_stocks
    return [queue for queue in scope.diagram.nodes_of(Queue) if queue.key in used and not scope.starts_empty(queue)]


def starts_fed(scope: Scope, queue: Queue) -> float | None:
    """Gives how many starts its initial content is enough for, if that is known before the run."""
    amounts = [scope.constant(Site(link, "amount")) for link in _draws(scope, queue)]
    initial = scope.constant(Site(queue, "initial"))
    if initial is None or not amounts or None in amounts:
        return None
    smallest_draw = min((amount for amount in amounts if amount), default=math.inf)
    return initial / smallest_draw


def _draws(scope: Scope, queue: Queue) -> list[Link]:
    """Lists the draw links that use up a Queue."""
    return [link for link in scope.diagram.links_from(queue) if uses_up(scope, link)]


def never_returned(scope: Scope, ways: Ways, stocks: list[Queue], homes: set[int]) -> list[NeverReturned]:
    """Finds the stocks that are probably resources whose return link is missing."""
    lasts_for: dict[int, float] = {}
    for stock in stocks:
        if starts := starts_fed(scope, stock):
            lasts_for[stock.key] = starts
    found: dict[int, NeverReturned] = {}
    for combi in scope.diagram.nodes_of(Combi):
        drawn = [queue for queue in ways.needs[combi.key] if queue.key in lasts_for]
        if len(drawn) < 2:
            continue
        largest = max(drawn, key=lambda queue: lasts_for[queue.key])
        for queue in drawn:
            starts = lasts_for[queue.key]
            is_few = starts <= _FEW and starts * _FAR_LONGER <= lasts_for[largest.key]
            is_refilled = bool(ways.before[queue.key])
            if not is_few or is_refilled or not _is_counted_in_units(scope, queue):
                continue
            if not _becomes_the_product(scope, ways, queue, largest, homes):
                found.setdefault(queue.key, NeverReturned(queue, combi, largest))
    return list(found.values())


def _amount_drawn(scope: Scope, queue: Queue) -> float:
    first_draw = _draws(scope, queue)[0]
    return scope.constant_or_zero(Site(first_draw, "amount"))


def _is_counted_in_units(scope: Scope, queue: Queue) -> bool:
    """Tells whether a Queue could hold machines or people. Nobody takes 50 of those at a time, or 2.5."""
    amount = _amount_drawn(scope, queue)
    return amount.is_integer() and amount <= _MOST_UNITS_IN_A_DRAW


def _becomes_the_product(scope: Scope, ways: Ways, queue: Queue, stock: Queue, homes: set[int]) -> bool:
    """Tells whether the output counts what this Queue gives, and not what the stock does, as it does for orders."""
    diagram = scope.diagram
    following = ways.onward([queue], homes)
    ends = {key for key, node in following.items() if isinstance(node, Queue) and not ways.after[key]}
    delivered = set()
    for source, link, _ in diagram.flows():
        leaves_an_activity = source.key in following and isinstance(source, Activity)
        if leaves_an_activity and any(node.key in ends for node in diagram.beyond_forks(link)):
            delivered.add(scope.constant(Site(link, "amount")))
    return _amount_drawn(scope, queue) in delivered and _amount_drawn(scope, stock) not in delivered


def never_filled(scope: Scope) -> set[int]:
    """Gives the keys of the Queues that stay empty by their own fault, such as a crew of nobody."""
    diagram = scope.diagram
    idle = never_reached(scope)
    in_loops = {key for loop in loops_among(diagram, idle) for key in loop}
    queues = (node for node in idle.values() if isinstance(node, Queue))
    return {queue.key for queue in queues if queue.key in in_loops or not diagram.links_to(queue)}
