"""Warns of cycles that can never begin, and of cycles that make resources out of nothing."""

import math
import sys
from collections import Counter, defaultdict, deque
from collections.abc import Iterator

from ...words import listed
from .. import graphs
from ..draws import draw_test, needs_content, never_reached
from ..elements import Combi, Fork, Node, Normal, Queue
from ..fields import Site
from ..scope import Scope
from .problem import Problem, warning

_MOST_STEPS_FOLLOWED = 300
_LARGEST_CYCLE_WEIGHED = 2000
_GAIN = 1 + 1e-6


def cycle_problems(scope: Scope) -> Iterator[Problem]:
    yield from _empty_cycles(scope)
    yield from _multiplying_queues(scope)
    yield from _multiplying_normals(scope)


def _listed(nodes: list[Node]) -> str:
    return listed((node.name for node in nodes), 6)


def _empty_cycles(scope: Scope) -> Iterator[Problem]:
    diagram = scope.diagram
    idle = never_reached(scope)
    edges = [(a.key, b.key) for a, link, b in diagram.flows() if a.key in idle and b.key in idle]
    for loop in graphs.loops(edges):
        nodes = [idle[key] for key in loop]
        if queues := [node for node in nodes if isinstance(node, Queue)]:
            message = (
                f"The cycle through {_listed(nodes)} holds no resource, so it can never begin. "
                f"Give {' or '.join(queue.name for queue in queues[:3])} an initial content."
            )
            yield warning("empty-cycle", queues[0], message)
        else:
            message = f"Nothing starts the loop through {_listed(nodes)}. Draw a link into it from a Combi."
            yield warning("never-started", nodes[0], message)


def _multiplying_queues(scope: Scope) -> Iterator[Problem]:
    """Weighs what a Combi takes against what comes back from it, at once or round a longer cycle."""
    diagram = scope.diagram
    gives = {combi.key: _yield_of(scope, combi) for combi in diagram.nodes_of(Combi)}
    takers: dict[int, list[tuple[Node, float]]] = defaultdict(list)
    for queue, link, combi in diagram.flows():
        if not isinstance(queue, Queue):
            continue
        amount = scope.constant(Site(link, "amount"))
        test = draw_test(scope, link)
        returned = gives[combi.key].pop(queue.key, 0.0)
        only_draw = sum(diagram.real(other.source) is queue for other in diagram.links_to(combi)) == 1
        if amount is None or test is None or test[0] not in (">", ">=") or not only_draw:
            takers[queue.key].append((combi, math.inf))
        elif returned > amount * _GAIN and needs_content(scope, link):
            message = (
                f"{combi.name} takes {amount:g} from it but {returned:.4g} come back, so its resources "
                "multiply. Check the amounts, and that only one link returns them."
            )
            yield warning("multiplying-cycle", queue, message)
        elif amount > returned * _GAIN:
            takers[queue.key].append((combi, amount - returned))

    # A Queue with several takers may be drained by another, so only those with one prove anything.
    gains: dict[graphs.Edge, tuple[float, int]] = {}
    for giver, amounts in gives.items():
        for key, amount in amounts.items():
            if len(takers[key]) == 1 and (gain := amount / takers[key][0][1]) > 0:
                edge = giver, takers[key][0][0].key
                gains[edge] = max(gains.get(edge, (0.0, 0)), (min(gain, sys.float_info.max), key))
    for loop in graphs.loops(gains) if any(gain > _GAIN for gain, _ in gains.values()) else ():
        members = set(loop)
        inside = {edge: found for edge, found in gains.items() if members.issuperset(edge)}
        lengths = {edge: math.log(_GAIN) - math.log(gain) for edge, (gain, _) in inside.items()}
        if len(loop) <= _LARGEST_CYCLE_WEIGHED and graphs.has_negative_cycle(lengths):
            culprit = diagram.element(max(inside.values())[1])
            message = (
                f"Each trip round the cycle through {_listed([n for n in diagram.nodes if n.key in members])} "
                "returns more than it took, so its resources multiply. Check the amounts on its links."
            )
            yield warning("multiplying-cycle", culprit or diagram, message)


def _yield_of(scope: Scope, combi: Combi) -> dict[int, float]:
    """The least that each Queue gets on average from one start, through the Normals and Forks after it."""
    diagram = scope.diagram
    received: dict[int, float] = defaultdict(float)
    pending: deque[tuple[Node, float, float]] = deque([(combi, 1.0, 0.0)])
    for _ in range(_MOST_STEPS_FOLLOWED):
        if not pending:
            break
        node, times, carried = pending.popleft()
        links = diagram.links_from(node)
        if isinstance(node, Queue):
            received[node.key] += times * carried
        elif isinstance(node, Fork):
            weights = scope.weights(node) or []
            if (total := sum(weights)) > 0:
                for link, weight in zip(links, weights, strict=True):
                    if target := diagram.real(link.target):
                        pending.append((target, times * weight / total, carried))
        else:
            for link in links:
                if target := diagram.real(link.target):
                    pending.append((target, times, scope.constant(Site(link, "amount")) or 0.0))
    return received


def _multiplying_normals(scope: Scope) -> Iterator[Problem]:
    flows = scope.diagram.flows()
    edges = [(a.key, b.key) for a, _, b in flows if isinstance(a, Normal) and isinstance(b, Normal)]
    loop_of = {key: loop[0] for loop in graphs.loops(edges) for key in loop}
    returning = Counter(a for a, b in edges if a in loop_of and loop_of[a] == loop_of.get(b))
    for normal in scope.diagram.nodes_of(Normal):
        if returning[normal.key] > 1:
            message = (
                f"Each end starts {returning[normal.key]} activities that lead back to it, so its instances "
                "multiply. To choose one of them, put a Fork after it."
            )
            yield warning("multiplying-cycle", normal, message)
