"""Finds the Combis that must be checked again when something changes."""

from collections import defaultdict
from collections.abc import Iterator

from ...formula.parser import split_condition
from ...model import statistics
from ...model.elements import Combi, Node
from ...model.fields import Site
from ...model.scope import Reading, Scope
from ..kernel.records.network import WatcherRow
from .numbering import NO_ROWS, Numbering, Span


class Watchers:
    """Lists the Combis that watch the clock, and then those that watch each node."""

    def __init__(self, scope: Scope, numbering: Numbering) -> None:
        of_clock: set[int] = set()
        of_nodes: dict[int, set[int]] = defaultdict(set)
        for combi in scope.diagram.nodes_of(Combi):
            row = numbering.activities[combi.key]
            if _follows_the_clock(scope, combi):
                of_clock.add(row)
            for key in _watched_by(scope, combi):
                of_nodes[key].add(row)

        self.rows: list[WatcherRow] = []
        self.of_clock = self._add(of_clock)
        self._spans = {key: self._add(combis) for key, combis in of_nodes.items()}

    def of(self, node: Node) -> Span:
        """Gives the rows of the Combis to check again at any change in this node."""
        return self._spans.get(node.key, NO_ROWS)

    def _add(self, combis: set[int]) -> Span:
        first = len(self.rows)
        self.rows += [WatcherRow(combi=combi) for combi in sorted(combis)]
        return Span(first, len(self.rows))


def _uses_of_tests(scope: Scope, combi: Combi) -> Iterator[object]:
    """Yields whatever the semaphore and the conditions of a Combi read."""
    if combi.semaphore.strip():
        yield from scope.at(Site(combi, "semaphore")).uses
    for link in scope.diagram.links_to(combi):
        yield from scope.at(Site(link, "condition")).uses


def _follows_the_clock(scope: Scope, combi: Combi) -> bool:
    for use in _uses_of_tests(scope, combi):
        if use == "clock" or (isinstance(use, Reading) and use.statistic in statistics.DRIFTING):
            return True
    return False


def _watched_by(scope: Scope, combi: Combi) -> Iterator[int]:
    """Yields the keys of the nodes whose every change may let this Combi start."""
    for use in _uses_of_tests(scope, combi):
        if isinstance(use, Reading):
            yield use.node
    for link in scope.diagram.links_to(combi):
        # Where only a greater content can help, the kernel itself notes which Combis are waiting for one.
        comparison, _ = split_condition(link.condition)
        queue = scope.diagram.real(link.source)
        if queue and comparison not in (">", ">="):
            yield queue.key
