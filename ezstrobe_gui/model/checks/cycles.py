"""Warns of cycles that can never begin, and of cycles that make resources out of nothing."""

import math
import sys
from collections import Counter, defaultdict, deque
from collections.abc import Iterator
from typing import NamedTuple

from ...words import listed
from .. import graphs
from ..draws import draw_test, needs_content, never_reached
from ..elements import Combi, Fork, Link, Node, Normal, Queue
from ..fields import Site
from ..resources.circling import edges_among
from ..scope import Scope
from .problem import Problem, warning

_MOST_STEPS_FOLLOWED = 300
_LARGEST_CYCLE_WEIGHED = 2000
_MOST_NODES_NAMED = 6
_MOST_QUEUES_SUGGESTED = 3
_LEAST_GAIN = 1 + 1e-6
"""A smaller ratio between two amounts is only a rounding error."""


def cycle_problems(scope: Scope) -> Iterator[Problem]:
    yield from _empty_cycles(scope)
    yield from _multiplying_queues(scope)
    yield from _multiplying_normals(scope)


def _names_of(nodes: list[Node]) -> str:
    return listed((node.name for node in nodes), _MOST_NODES_NAMED)


def _empty_cycles(scope: Scope) -> Iterator[Problem]:
    """Warns of each cycle that nothing ever reaches."""
    idle = never_reached(scope)
    for loop in graphs.loops(edges_among(scope.diagram, idle)):
        nodes = [idle[key] for key in loop]
        if queues := [node for node in nodes if isinstance(node, Queue)]:
            choices = " or ".join(queue.name for queue in queues[:_MOST_QUEUES_SUGGESTED])
            message = (
                f"The cycle through {_names_of(nodes)} holds no resource, so it can never begin. "
                f"Give {choices} an initial content."
            )
            yield warning("empty-cycle", queues[0], message)
        else:
            message = f"Nothing starts the loop through {_names_of(nodes)}. Draw a link into it from a Combi."
            yield warning("never-started", nodes[0], message)


class _Taker(NamedTuple):
    """A Combi that drains a Queue, and how much it keeps at each start. That is infinite if it is not known."""

    combi: Node
    kept: float


class _Gain(NamedTuple):
    """How many starts of one Combi each start of another provides for, through the Queue that has this key."""

    factor: float
    queue_key: int


def _multiplying_queues(scope: Scope) -> Iterator[Problem]:
    """Weighs what a Combi takes against what comes back from it, at once or round a longer cycle."""
    diagram = scope.diagram
    deliveries = {combi.key: _deliveries_of(scope, combi) for combi in diagram.nodes_of(Combi)}
    takers: dict[int, list[_Taker]] = defaultdict(list)
    for queue, link, combi in diagram.flows():
        if not isinstance(queue, Queue):
            continue
        # What comes straight back is weighed here, so it is taken out of what the longer cycles count.
        returned = deliveries[combi.key].pop(queue.key, 0.0)
        amount = _plain_amount(scope, queue, link, combi)
        if amount is None:
            takers[queue.key].append(_Taker(combi, math.inf))
        elif returned > amount * _LEAST_GAIN and needs_content(scope, link):
            message = (
                f"{combi.name} takes {amount:g} from it but {returned:.4g} come back, so its resources "
                "multiply. Check the amounts, and that only one link returns them."
            )
            yield warning("multiplying-cycle", queue, message)
        elif amount > returned * _LEAST_GAIN:
            takers[queue.key].append(_Taker(combi, amount - returned))
    yield from _cycles_that_gain(scope, _gains(deliveries, takers))


def _plain_amount(scope: Scope, queue: Queue, link: Link, combi: Node) -> float | None:
    """Gives a draw link's fixed amount, if it waits for a fixed least content and is the Combi's only draw there."""
    test = draw_test(scope, link)
    if test is None or test.comparison not in (">", ">="):
        return None
    draws = sum(source is queue for source in scope.diagram.sources_of(combi))
    return scope.constant(Site(link, "amount")) if draws == 1 else None


def _gains(deliveries: dict[int, dict[int, float]], takers: dict[int, list[_Taker]]) -> dict[graphs.Edge, _Gain]:
    """Gives the greatest gain between each two Combis of which the first supplies the second."""
    gains: dict[graphs.Edge, _Gain] = {}
    for giver_key, amounts in deliveries.items():
        for queue_key, amount in amounts.items():
            # A Queue with several takers may be drained by another, so only those with one prove anything.
            if len(takers[queue_key]) != 1:
                continue
            taker = takers[queue_key][0]
            factor = amount / taker.kept
            if factor > 0:
                edge = (giver_key, taker.combi.key)
                gain = _Gain(min(factor, sys.float_info.max), queue_key)
                gains[edge] = max(gains.get(edge, gain), gain)
    return gains


def _cycles_that_gain(scope: Scope, gains: dict[graphs.Edge, _Gain]) -> Iterator[Problem]:
    """Warns of each cycle of Combis whose gains multiply to more than 1."""
    if not any(gain.factor > _LEAST_GAIN for gain in gains.values()):
        return
    diagram = scope.diagram
    for loop in graphs.loops(gains):
        if len(loop) > _LARGEST_CYCLE_WEIGHED:
            continue
        members = set(loop)
        inside = {edge: gain for edge, gain in gains.items() if members.issuperset(edge)}
        # Logarithms turn a product above 1 into a sum below 0.
        allowance = math.log(_LEAST_GAIN)
        lengths = {edge: allowance - math.log(gain.factor) for edge, gain in inside.items()}
        if graphs.has_negative_cycle(lengths):
            culprit = diagram.element(max(inside.values()).queue_key)
            combis = [node for node in diagram.nodes if node.key in members]
            message = (
                f"Each trip round the cycle through {_names_of(combis)} "
                "returns more than it took, so its resources multiply. Check the amounts on its links."
            )
            yield warning("multiplying-cycle", culprit or diagram, message)


class _Arrival(NamedTuple):
    """Says how often one start of a Combi reaches a node on average, and what amount it carries there."""

    node: Node
    times: float
    amount: float


def _deliveries_of(scope: Scope, combi: Combi) -> dict[int, float]:
    """Gives the least that each Queue gets on average from one start, through the Normals and Forks after it."""
    received: dict[int, float] = defaultdict(float)
    pending = deque([_Arrival(combi, times=1.0, amount=0.0)])
    for _ in range(_MOST_STEPS_FOLLOWED):
        if not pending:
            break
        arrival = pending.popleft()
        if isinstance(arrival.node, Queue):
            received[arrival.node.key] += arrival.times * arrival.amount
        else:
            pending += _next_arrivals(scope, arrival)
    return received


def _next_arrivals(scope: Scope, arrival: _Arrival) -> Iterator[_Arrival]:
    """Follows each link out of an activity or a Fork. A Fork whose weights vary leads nowhere for sure."""
    diagram = scope.diagram
    node, times, amount = arrival
    links = diagram.links_from(node)
    if isinstance(node, Fork):
        weights = scope.weights(node) or []
        total = sum(weights)
        if total > 0:
            for link, weight in zip(links, weights, strict=True):
                if target := diagram.real(link.target):
                    yield _Arrival(target, times * weight / total, amount)
    else:
        for link in links:
            if target := diagram.real(link.target):
                yield _Arrival(target, times, scope.constant_or_zero(Site(link, "amount")))


def _multiplying_normals(scope: Scope) -> Iterator[Problem]:
    """Warns of each Normal that starts several others which all lead back to it."""
    normals = scope.diagram.nodes_of(Normal)
    edges = edges_among(scope.diagram, {normal.key for normal in normals})
    loop_of = {key: number for number, loop in enumerate(graphs.loops(edges)) for key in loop}
    ways_back: Counter[int] = Counter()
    for source, target in edges:
        if source in loop_of and loop_of[source] == loop_of.get(target):
            ways_back[source] += 1
    for normal in normals:
        if ways_back[normal.key] > 1:
            message = (
                f"Each end starts {ways_back[normal.key]} activities that lead back to it, so its instances "
                "multiply. To choose one of them, put a Fork after it."
            )
            yield warning("multiplying-cycle", normal, message)
