"""Warns of the usual slips in typing and drawing, each with what was probably meant."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from ...formula.guesses import fraction_of_a_unit, three_estimates
from ...words import plain
from ..diagram import Diagram
from ..draws import needs_content, only_tests
from ..elements import Activity, Fork, Link, Node, Normal, Queue
from ..fields import REPAIR, Site
from ..resources.routes import resources_of
from ..scope import Scope
from ..work import work_of
from .problem import Offer, Problem, warning

_MOST_STEPS_BACK = 200
_MOST_LINKS_COMPARED = 20
_LEAST_PERCENTAGES = 2
_NEARLY_100 = 10
"""Percentages that miss a total of 100 by no more than this were probably meant to reach it."""
_ROUNDING = 1e-6


class Slip(NamedTuple):
    """A formula that is legal but was probably meant otherwise: the warning's code and message, and the mend."""

    code: str
    message: str
    offer: Offer


def slips(scope: Scope) -> Iterator[Problem]:
    diagram = scope.diagram
    durations = [Site(activity, "duration") for activity in diagram.nodes_of(Activity)]
    durations += [Site(queue, REPAIR) for queue in diagram.nodes_of(Queue) if queue.breakdowns]
    for site in durations:
        if slip := slip_in_a_duration(scope, site.text):
            yield replace(warning(slip.code, site, slip.message), offers=(slip.offer,))
    for fork in diagram.nodes_of(Fork):
        yield from _mixed_weights(scope, fork)
    for normal in diagram.nodes_of(Normal):
        yield from _drawn_as_a_join(scope, normal)
    for queue in diagram.nodes_of(Queue):
        yield from _left_empty(scope, queue)


def missing_returns(scope: Scope) -> Iterator[Problem]:
    """Warns where the link that takes a resource home seems to be missing, or to begin too early."""
    resources = resources_of(scope)
    for normal in scope.diagram.nodes_of(Normal):
        yield from _left_out_of_its_loop(scope, normal)
    for queue, combi, stock in work_of(scope).never_returned:
        if queue.resource and queue.key not in resources.routes:
            continue  # It has an error that says the same.
        message = (
            f"{combi.name} takes from it and nothing gives back, so it is empty long before {stock.name} is. "
            f"A return link may be missing: if its units are used again, draw a link back to {queue.name}."
        )
        yield warning("no-return-link", queue, message)


def _left_out_of_its_loop(scope: Scope, normal: Normal) -> Iterator[Problem]:
    """Warns of a return trip that leads nowhere, while the trucks go straight home from the Normal before it."""
    diagram = scope.diagram
    links = diagram.links_to(normal)
    if len(links) != 1 or diagram.links_from(normal):
        return
    before = diagram.real(links[0].source)
    if not isinstance(before, Normal) or scope.constant(Site(normal, "duration")) == 0:
        return
    targets = [diagram.real(link.target) for link in diagram.links_from(before)]
    for route in resources_of(scope).in_use:
        if route.home in targets and before in route.places:
            message = (
                f"No link leaves it, so nothing waits for it to end: {before.name} sends its units straight back to "
                f"{route.name}. If they spend this time on their way, let that link begin at {normal.name} instead."
            )
            yield warning("dead-end", normal, message)
            return


def slip_in_a_duration(scope: Scope, text: str) -> Slip | None:
    """Finds a division that was meant as something else."""
    if "/" not in text:
        return None
    value = scope.constant(text)
    if value is None:
        return None
    if meant := three_estimates(text):
        message = f"It is a division, which comes to {value:.3g}. For three estimates, write {meant}."
        return Slip("estimates-divided", message, Offer(f"Use {meant}", meant))
    if meant := fraction_of_a_unit(text):
        message = f"The unit belongs to the divisor alone, so it comes to {value:.3g}. Did you mean {meant}?"
        return Slip("divided-by-a-time", message, Offer(f"Use {meant}", meant))
    return None


def _mixed_weights(scope: Scope, fork: Fork) -> Iterator[Problem]:
    """Warns of a Fork with weights such as 95 and 0.05, of which some are percentages and some are fractions."""
    weights = scope.weights(fork)
    if weights is None or not _mixes_percentages_and_fractions(weights):
        return
    for link, weight in zip(scope.diagram.links_from(fork), weights, strict=True):
        if not 0 < weight < 1:
            continue
        meant = plain(100 * weight)
        message = (
            f"The weights of {fork.name} mix percentages and fractions, so {link.target} is chosen "
            f"{weight / sum(weights):.2%} of the time. For {meant}%, make this weight {meant}."
        )
        problem = warning("mixed-weights", Site(link, "weight"), message)
        yield replace(problem, offers=(Offer(f"Use {meant}", meant),))


def _mixes_percentages_and_fractions(weights: list[float]) -> bool:
    fractions = sum(weight for weight in weights if 0 < weight < 1)
    percentages = sum(weight for weight in weights if weight >= 1)
    if percentages < _LEAST_PERCENTAGES:
        return False  # Weights of 1 and 0.9 are odds.
    if abs(sum(weights) - 100) < _ROUNDING:
        return False  # Weights of 99.5 and 0.5 are percentages already.
    total_as_meant = percentages + 100 * fractions
    return fractions > 0 and abs(total_as_meant - 100) <= _NEARLY_100


def _drawn_as_a_join(scope: Scope, normal: Normal) -> Iterator[Problem]:
    """Warns of a Normal that seems meant to wait for two activities, but starts after each of them."""
    diagram = scope.diagram
    entering = diagram.links_to(normal)[:_MOST_LINKS_COMPARED]
    if len(entering) < 2:
        return
    ways = {link.key: _links_behind(scope, link) for link in entering}
    for one, other in combinations(entering, 2):
        split = _split_between(diagram, ways[one.key], ways[other.key])
        if split and split is not normal:  # Another check warns of a Normal that multiplies itself.
            message = (
                f"It follows both {one.source} and {other.source}, which {split.name} sets going together, so it "
                "starts twice: once after each. To wait for both, put a Queue after each and make it a Combi."
            )
            yield warning("normal-as-join", normal, message)
            return


def _links_behind(scope: Scope, last: Link) -> dict[int, Link]:
    """Gives the links by which work may come to this one. It goes no further back than a Queue that starts full."""
    diagram = scope.diagram
    found: dict[int, Link] = {}
    behind = [last]
    while behind and len(found) < _MOST_STEPS_BACK:
        link = behind.pop()
        source = diagram.real(link.source)
        if link.key in found or source is None:
            continue
        found[link.key] = link
        is_filled = isinstance(source, Queue) and not scope.starts_empty(source)
        is_only_tested = isinstance(source, Queue) and only_tests(scope, link)
        if not is_filled and not is_only_tested and source is not diagram.real(last.target):
            behind += diagram.links_to(source)
    return found


def _split_between(diagram: Diagram, one: dict[int, Link], other: dict[int, Link]) -> Node | None:
    """Finds an activity that has one link into the first way alone, and another into the second."""
    of_one = {diagram.real(link.source) for key, link in one.items() if key not in other}
    of_other = (diagram.real(link.source) for key, link in other.items() if key not in one)
    for node in of_other:
        if isinstance(node, Activity) and node in of_one:
            return node
    return None


def _left_empty(scope: Scope, queue: Queue) -> Iterator[Problem]:
    """Warns of a Queue that a Combi needs, but that never holds anything."""
    diagram = scope.diagram
    if diagram.links_to(queue) or not scope.starts_empty(queue):
        return
    for link in diagram.links_from(queue):
        if needs_content(scope, link):
            message = (
                f"It starts empty and nothing fills it, so {link.target} can never start. "
                "Give it an initial content, or draw a link into it."
            )
            yield warning("empty-stock", queue, message)
            return
