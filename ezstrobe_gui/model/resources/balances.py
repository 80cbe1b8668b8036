"""Writes down the equations which say that no start and no end of an activity makes or loses a unit.

The unknowns are weights: the units in one content of each Queue, and in one instance of each activity.
Each link into a Fork has an unknown too, for the units that it carries and that every branch must carry on.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple, cast

from ..diagram import Diagram
from ..elements import Activity, Combi, Fork, Link, Node, Queue
from .invariants import Weights


class Balances(NamedTuple):
    """The equations of a diagram. The terms of each must add up to 0."""

    equations: list[Weights]
    fork_links: list[int]
    """The keys of the links that lead from an activity into a Fork."""


def balances(diagram: Diagram, amounts: Mapping[int, float]) -> Balances:
    """Gives the equations of a diagram, from the amount of each link by its key."""
    equations = []
    fork_links = []

    def arriving(link: Link, node: Node) -> float:
        """Gives what a link brings to a node: its amount to a Queue, or one instance to a Normal."""
        return amounts[link.key] if isinstance(node, Queue) else 1.0

    for activity in diagram.nodes_of(Activity):
        if isinstance(activity, Combi):
            equations.append(_balance_of_a_start(diagram, activity, amounts))
        end = defaultdict(float, {activity.key: 1.0})
        branches = []
        for link in diagram.links_from(activity):
            target = cast(Node, diagram.real(link.target))
            if isinstance(target, Fork):
                fork_links.append(link.key)
                end[link.key] = -1.0
                for node in diagram.beyond_forks(link):
                    branches.append({link.key: 1.0, node.key: -arriving(link, node)})
            else:
                end[target.key] -= arriving(link, target)
        equations += [end, *branches]
    return Balances(equations, fork_links)


def _balance_of_a_start(diagram: Diagram, combi: Combi, amounts: Mapping[int, float]) -> Weights:
    """Gives the equation which says that a new instance holds just what its draw links took."""
    terms = defaultdict(float, {combi.key: -1.0})
    for link in diagram.links_to(combi):
        queue = cast(Node, diagram.real(link.source))
        terms[queue.key] += amounts[link.key]
    return terms
