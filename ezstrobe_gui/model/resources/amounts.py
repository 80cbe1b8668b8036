"""Which Queues always give and get just the amounts that their links say."""

import math
from collections import defaultdict
from fractions import Fraction
from typing import NamedTuple

from ...formula.binding import Step
from ...formula.names import fold
from ...formula.parser import split_condition
from ..elements import Fork, Link, Node, Normal, Queue
from ..fields import Site
from ..scope import Scope

_KEEP_WHOLE = {"add", "subtract", "multiply", "min", "max", "abs"}
_MAKE_WHOLE = {"int", "floor", "ceil", "uniformint", "poisson"}
_FINEST = 10**6


class Doubt(NamedTuple):
    """Why a Queue's units cannot be counted."""

    activity: Node
    link: Link
    least: float | None = None
    """The least that a draw may find. None if the link's amount is not fixed."""


def fixed_amount(scope: Scope, link: Link) -> float | None:
    amount = scope.constant(Site(link, "amount"))
    return amount if amount is not None and amount >= 0 else None


def doubts(scope: Scope) -> dict[int, Doubt]:
    """By the key of each Queue that has one."""
    diagram = scope.diagram
    found = {}
    amounts: dict[int, set[float]] = defaultdict(set)
    for source, link, target in diagram.flows():
        if isinstance(source, Fork) or isinstance(target, Normal):
            continue
        amount = fixed_amount(scope, link)
        drawn = isinstance(source, Queue)
        for node in [source] if drawn else diagram.beyond_forks(link):
            if amount is not None:
                amounts[node.key].add(amount)
            elif isinstance(node, Queue):
                found[node.key] = Doubt(target if drawn else source, link)
    for key in diagram.repair_crews:
        amounts[key].add(1.0)
    for queue in diagram.nodes_of(Queue):
        if queue.key not in found and (doubt := _short_draw(scope, queue, amounts[queue.key])):
            found[queue.key] = doubt
    return found


def _short_draw(scope: Scope, queue: Queue, amounts: set[float]) -> Doubt | None:
    takers: dict[str, list[Link]] = defaultdict(list)
    for link in scope.diagram.links_from(queue):
        takers[fold(link.target)].append(link)
    grain = _grain([*amounts, _grain_of_initial(scope, queue)]) if takers else 0
    for name, links in takers.items():
        least = max(_least_admitted(scope, link, grain) for link in links)
        combi = scope.diagram.node(name)
        if combi and sum(fixed_amount(scope, link) or 0 for link in links) > least * (1 + 1e-12):
            return Doubt(combi, links[0], least)
    return None


def _grain(amounts: list[float | None]) -> float:
    """The greatest amount of which all are multiples, or 0 if there is none."""
    if None in amounts:
        return 0
    known = [amount or 0.0 for amount in amounts]
    if all(amount % 1 == 0 for amount in known):
        return math.gcd(*map(int, known))
    exact = [Fraction(amount).limit_denominator(_FINEST) for amount in known]
    if not all(math.isclose(a, b, rel_tol=1e-14) for a, b in zip(known, exact, strict=True)):
        return 0
    return math.gcd(*(each.numerator for each in exact)) / math.lcm(*(each.denominator for each in exact))


def _grain_of_initial(scope: Scope, queue: Queue) -> float | None:
    initial = scope.constant(Site(queue, "initial"))
    return 1.0 if initial is None and _is_whole(scope, Site(queue, "initial")) else initial


def _is_whole(scope: Scope, site: Site, depth: int = 0) -> bool:
    """Of a formula that differs between replications."""
    if (bound := scope.sound(site)) is None:
        return True  # It has an error of its own, and a warning on top of that would only mislead.
    if bound.distribution and bound.distribution[0].name in ("Discrete", "Empirical"):
        function, arguments = bound.distribution
        return all(value % 1 == 0 for value in arguments[:: 2 if function.name == "Discrete" else 1])

    def keeps_whole(step: Step) -> bool:
        if step.operation == "parameter" and depth < 4 and (parameter := scope.diagram.element(step.argument)):
            return _is_whole(scope, Site(parameter, "value"), depth + 1)
        return step.argument % 1 == 0 if step.operation == "number" else step.operation in _KEEP_WHOLE | _MAKE_WHOLE

    branches = any(step.operation == "jump" for step in bound.steps)
    return (bound.steps[-1].operation in _MAKE_WHOLE and not branches) or all(map(keeps_whole, bound.steps))


def _least_admitted(scope: Scope, link: Link, grain: float) -> float:
    threshold = scope.constant(Site(link, "condition"))
    comparison = "" if threshold is None else split_condition(link.condition)[0]
    if threshold is None or not (comparison in (">", ">=", "==") or (comparison, threshold) == ("!=", 0)):
        return 0
    if not grain or abs(threshold) > 1e15 * grain:
        return max(threshold, 0)
    steps = round(threshold / grain, 9)
    return max(grain * (math.ceil(steps) if comparison in (">=", "==") else math.floor(steps) + 1), 0)
