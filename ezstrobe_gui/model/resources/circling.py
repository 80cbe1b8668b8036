"""Tells a loop that units keep to, as trucks do, from one that they soon leave, as work that is done again does."""

from collections.abc import Collection

from .. import graphs
from ..diagram import Diagram
from ..elements import Fork
from ..scope import Scope

_SELDOM = 0.1
"""Units that leave a loop less often than this are taken for a resource that is sometimes lost."""


def edges_among(diagram: Diagram, keys: Collection[int]) -> list[graphs.Edge]:
    """Lists the keys at the ends of each legal link that joins two of the nodes with these keys."""
    edges = []
    for source, _, target in diagram.flows():
        if source.key in keys and target.key in keys:
            edges.append((source.key, target.key))
    return edges


def loops_among(diagram: Diagram, keys: Collection[int]) -> list[set[int]]:
    """Finds the loops that pass only through the nodes that have these keys."""
    return [set(loop) for loop in graphs.loops(edges_among(diagram, keys))]


def is_left_by_chance(scope: Scope, loop: set[int]) -> bool:
    """Tells whether a Fork in the loop sends a fair share of the units out of it."""
    diagram = scope.diagram
    for fork in diagram.nodes_of(Fork):
        if fork.key not in loop:
            continue
        targets = [diagram.real(link.target) for link in diagram.links_from(fork)]
        weights = scope.weights(fork) or [1.0] * len(targets)
        leaving = sum(weight for node, weight in zip(targets, weights, strict=True) if node and node.key not in loop)
        if leaving > 0 and leaving >= _SELDOM * sum(weights):
            return True
    return False
