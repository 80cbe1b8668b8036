"""Which Combis must be checked again when something changes."""

from collections import defaultdict
from collections.abc import Mapping

from ...formula.parser import split_condition
from ...model import statistics
from ...model.elements import Combi
from ...model.fields import Site
from ...model.scope import Reading, Scope


class Watching:
    """Each holds rows of Combis, by the key of the node that they watch."""

    def __init__(self, scope: Scope, rows: Mapping[int, int]) -> None:
        self.any_change: dict[int, set[int]] = defaultdict(set)
        self.clock: set[int] = set()
        for combi in scope.diagram.nodes_of(Combi):
            self._add(scope, combi, rows[combi.key])

    def _add(self, scope: Scope, combi: Combi, row: int) -> None:
        tests = [Site(combi, "semaphore")] if combi.semaphore.strip() else []
        for link in scope.diagram.links_to(combi):
            tests.append(Site(link, "condition"))
            # Where only a greater content can help, the kernel notes which Combis are waiting for one.
            only_more_helps = split_condition(link.condition)[0] in (">", ">=")
            if not only_more_helps and (queue := scope.diagram.real(link.source)):
                self.any_change[queue.key].add(row)
        for use in (use for test in tests for use in scope.at(test).uses):
            if isinstance(use, Reading):
                self.any_change[use.node].add(row)
            if use == "clock" or (isinstance(use, Reading) and use.statistic in statistics.DRIFTING):
                self.clock.add(row)
