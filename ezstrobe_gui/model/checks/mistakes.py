"""Warns of things that are legal, but that students seldom mean."""

import math
from collections.abc import Iterator

from ...formula.names import fold
from ..draws import acting_at_most_once, draw_test
from ..elements import Activity, Fork, Link, Parameter
from ..fields import Site
from ..linking import LinkKind
from ..scope import Sampled, Scope
from .problem import Problem, warning

_NEARLY_1 = 0.005
"""Chances that miss a total of 1 by no more than this, such as three of 0.333, were only rounded."""


def mistakes(scope: Scope) -> Iterator[Problem]:
    diagram = scope.diagram
    for link in diagram.links:
        if diagram.kind_of(link) is LinkKind.DRAW:
            yield from _takes_less_than_it_tests(scope, link)
    yield from _durations_sampled_once(scope)
    for fork in diagram.nodes_of(Fork):
        yield from _chances_that_do_not_add_up(scope, fork)


def _takes_less_than_it_tests(scope: Scope, link: Link) -> Iterator[Problem]:
    test = draw_test(scope, link)
    amount = scope.constant(Site(link, "amount"))
    if test is None or not amount or test.comparison not in (">", ">=", "=="):
        return
    needed = test.threshold
    if test.comparison == ">" and amount == 1:
        needed = math.floor(test.threshold) + 1  # Units that go one at a time are whole.
    if needed > amount > 0:
        message = (
            f"It waits for {needed:g} in {link.source} but takes only {amount:g}, so the rest stay behind. "
            f"To take them all, make the amount {needed:g}."
        )
        yield warning("tests-more-than-it-takes", link, message)


def _durations_sampled_once(scope: Scope) -> list[Problem]:
    """Warns of each activity that may start many times, but whose duration is sampled only once for a run."""
    problems: list[Problem] = []
    for activity in scope.diagram.nodes_of(Activity):
        problems += _duration_sampled_once(scope, activity)
    if not problems:
        return []
    acting_once = acting_at_most_once(scope)
    return [problem for problem in problems if problem.element.key not in acting_once]


def _duration_sampled_once(scope: Scope, activity: Activity) -> Iterator[Problem]:
    site = Site(activity, "duration")
    bound = scope.sound(site)
    if bound is None or bound.random:
        return
    # Only a Parameter can be correlated, so a correlated one is there on purpose.
    correlated = {fold(name) for pair in scope.diagram.correlations for name in (pair.a, pair.b)}
    for key in sorted(use.parameter for use in bound.uses if isinstance(use, Sampled)):
        parameter = scope.diagram.element(key)
        if isinstance(parameter, Parameter) and fold(parameter.name) not in correlated:
            message = (
                f"The Parameter {parameter.name} is sampled once for a whole run, so every instance lasts "
                "equally long. To sample each time, write the distribution in the duration itself."
            )
            yield warning("sampled-once", site, message)
            return


def _chances_that_do_not_add_up(scope: Scope, fork: Fork) -> Iterator[Problem]:
    branches = scope.diagram.links_from(fork)
    weights = scope.weights(fork)
    if weights is None or not all(0 <= weight <= 1 for weight in weights):
        return
    total = sum(weights)
    fractions = [(link, weight) for link, weight in zip(branches, weights, strict=True) if 0 < weight < 1]
    if fractions and abs(total - 1) > _NEARLY_1:
        link, weight = fractions[0]
        message = (
            f"Its weights look like probabilities but add up to {total:.6g}, so {link.target} is chosen "
            f"{weight / total:.1%} of the time, not {weight:.1%}. Make them add up to 1."
        )
        yield warning("weights-not-one", fork, message)
