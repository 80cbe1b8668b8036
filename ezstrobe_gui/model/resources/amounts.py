"""Finds the Queues that may not give and get just the amounts that their links say."""

import math
from collections import defaultdict
from fractions import Fraction
from typing import NamedTuple

from ...formula.binding import Step
from ...formula.names import fold
from ..draws import DrawTest, draw_test
from ..elements import Fork, Link, Node, Normal, Queue
from ..fields import Site
from ..scope import Scope

_KEEP_WHOLE = {"add", "subtract", "multiply", "min", "max", "abs"}
"""These operations give a whole number if they are given whole numbers."""
_MAKE_WHOLE = {"int", "floor", "ceil", "uniformint", "poisson"}
"""These operations always give a whole number."""
_MOST_PARAMETERS_DEEP = 4
_LARGEST_DENOMINATOR = 10**6
_FRACTION_TOLERANCE = 1e-14
_AMOUNT_TOLERANCE = 1e-12
_MOST_GRAINS = 1e15
_DECIMALS_OF_A_GRAIN = 9


class Doubt(NamedTuple):
    """The link that keeps a Queue's units from being counted, and the activity at its other end."""

    activity: Node
    link: Link
    least: float | None = None
    """The least that a draw may find in the Queue. It is None if the trouble is that the amount is not fixed."""


def fixed_amount(scope: Scope, link: Link) -> float | None:
    """Gives a link's amount, or None unless that is a fixed number of 0 or more."""
    amount = scope.constant(Site(link, "amount"))
    return amount if amount is not None and amount >= 0 else None


def doubts(scope: Scope) -> dict[int, Doubt]:
    """Finds the Queues whose units cannot be counted, and gives the reason by the key of each."""
    diagram = scope.diagram
    found = {}
    amounts: dict[int, set[float]] = defaultdict(set)
    for source, link, target in diagram.flows():
        if isinstance(source, Fork) or isinstance(target, Normal):
            continue  # Such a link has no amount.
        amount = fixed_amount(scope, link)
        is_draw = isinstance(source, Queue)
        activity = target if is_draw else source
        affected = [source] if is_draw else diagram.beyond_forks(link)
        for node in affected:
            if amount is not None:
                amounts[node.key].add(amount)
            elif isinstance(node, Queue):
                found[node.key] = Doubt(activity, link)
    for key in diagram.repair_crews:
        amounts[key].add(1.0)
    for queue in diagram.nodes_of(Queue):
        if queue.key in found:
            continue
        if doubt := _short_draw(scope, queue, amounts[queue.key]):
            found[queue.key] = doubt
    return found


def _short_draw(scope: Scope, queue: Queue, amounts: set[float]) -> Doubt | None:
    """Finds a Combi that may start when the Queue holds less than it draws. `amounts` are all that enter or leave."""
    draws_by_combi: dict[str, list[Link]] = defaultdict(list)
    for link in scope.diagram.links_from(queue):
        draws_by_combi[fold(link.target)].append(link)
    if not draws_by_combi:
        return None
    grain = _grain(scope, queue, amounts)
    for name, links in draws_by_combi.items():
        least = max(_least_admitted(draw_test(scope, link), grain) for link in links)
        drawn = sum(fixed_amount(scope, link) or 0 for link in links)
        combi = scope.diagram.node(name)
        if combi and drawn > least * (1 + _AMOUNT_TOLERANCE):
            return Doubt(combi, links[0], least)
    return None


def _grain(scope: Scope, queue: Queue, amounts: set[float]) -> float:
    """Gives the greatest amount of which the Queue's content is always a multiple, or 0 if there is none."""
    site = Site(queue, "initial")
    initial = scope.constant(site)
    if initial is not None:
        return _greatest_common_divisor([*amounts, initial])
    if _is_always_whole(scope, site):
        return _greatest_common_divisor([*amounts, 1.0])
    return 0


def _greatest_common_divisor(amounts: list[float]) -> float:
    """Gives the greatest amount of which all these are multiples, or 0 if one of them is no simple fraction."""
    if all(amount % 1 == 0 for amount in amounts):
        return math.gcd(*map(int, amounts))
    fractions = [Fraction(amount).limit_denominator(_LARGEST_DENOMINATOR) for amount in amounts]
    for amount, fraction in zip(amounts, fractions, strict=True):
        if not math.isclose(amount, fraction, rel_tol=_FRACTION_TOLERANCE):
            return 0
    numerator = math.gcd(*(fraction.numerator for fraction in fractions))
    denominator = math.lcm(*(fraction.denominator for fraction in fractions))
    return numerator / denominator


def _is_always_whole(scope: Scope, site: Site, depth: int = 0) -> bool:
    """Tells whether a formula that differs between replications is sure to give a whole number."""
    bound = scope.sound(site)
    if bound is None:
        return True  # It has an error of its own, and a warning on top of that would only mislead.
    if bound.distribution:
        function, arguments = bound.distribution
        if function.name == "Empirical":
            return all(value % 1 == 0 for value in arguments)
        if function.name == "Discrete":  # Each of its values is followed by a weight.
            return all(value % 1 == 0 for value in arguments[::2])
    has_branches = any(step.operation == "jump" for step in bound.steps)
    if bound.steps[-1].operation in _MAKE_WHOLE and not has_branches:
        return True
    return all(_keeps_whole(scope, step, depth) for step in bound.steps)


def _keeps_whole(scope: Scope, step: Step, depth: int) -> bool:
    """Tells whether one step of a formula brings in no fraction."""
    if step.operation == "number":
        return step.argument % 1 == 0
    if step.operation == "parameter":
        parameter = scope.diagram.element(step.argument)
        if parameter is None or depth >= _MOST_PARAMETERS_DEEP:
            return False
        return _is_always_whole(scope, Site(parameter, "value"), depth + 1)
    return step.operation in _KEEP_WHOLE or step.operation in _MAKE_WHOLE


def _least_admitted(test: DrawTest | None, grain: float) -> float:
    """Gives the least content that passes a draw link's test, if the content is always a multiple of the grain."""
    if test is None:
        return 0
    comparison, threshold = test
    sets_a_minimum = comparison in (">", ">=", "==") or test == DrawTest("!=", 0)
    if not sets_a_minimum:
        return 0
    if not grain or abs(threshold) > _MOST_GRAINS * grain:
        return max(threshold, 0)
    grains = round(threshold / grain, _DECIMALS_OF_A_GRAIN)
    fewest_grains = math.ceil(grains) if comparison in (">=", "==") else math.floor(grains) + 1
    return max(grain * fewest_grains, 0)
