"""Which statistics a run of a diagram is asked for. It pays for no others."""

from collections import defaultdict
from collections.abc import Iterable

from ...formula.names import fold
from .. import statistics
from ..elements import Node, Queue
from ..fields import sites
from ..scope import Reading, Scope
from ..statistics import Statistic
from .routes import resources_of


class Asked:
    """By keys, by formulas, and by the measures or conditions in `also`."""

    def __init__(self, scope: Scope, also: Iterable[str] = ()) -> None:
        self._diagram = diagram = scope.diagram
        self.routes = resources_of(scope).routes
        self._named: dict[int, set[str]] = defaultdict(set)
        texts = (*also, diagram.study.measure, diagram.study.constraint) if diagram.study else also
        readings = [reading for site in sites(diagram) for reading in scope.readings(site)]
        for bound in filter(None, map(scope.sound, texts)):
            readings += [use for use in bound.uses if isinstance(use, Reading)]
        for reading in readings:
            self._named[reading.node].add(reading.statistic)

    def _names(self, queue: Queue, *tables: tuple[Statistic, ...]) -> bool:
        return queue.key in self._named and not self._named[queue.key].isdisjoint(statistics.names(*tables))

    @property
    def drawn(self) -> list[int]:
        """The keys of the Queues whose Drawn is read."""
        return [key for key, names in self._named.items() if statistics.DRAWN.name in names]

    def upkeep(self, queue: Queue) -> bool:
        """With its cycles."""
        tables = statistics.UPKEEP, statistics.CYCLES
        return queue.key in self.routes and bool(queue.resource or self._names(queue, *tables))

    def waits(self, queue: Queue) -> bool:
        return bool(queue.waits or self._names(queue, statistics.WAITS))

    def output(self, queue: Queue) -> bool:
        return bool(queue.output or self._names(queue, statistics.OUTPUT))

    @property
    def total_cost(self) -> bool:
        """Never if the user has given its name to something else."""
        diagram = self._diagram
        priced = diagram.overhead or any(queue.resource or self.output(queue) for queue in diagram.nodes_of(Queue))
        taken = any(fold(element.name) == fold(statistics.TOTAL_COST) for element in diagram.named())
        return bool(priced or diagram.key in self._named) and not taken

    def beyond_the_usual(self, queue: Node, usual: tuple[Statistic, ...]) -> tuple[Statistic, ...]:
        if usual is not statistics.QUEUE or not isinstance(queue, Queue):
            return ()
        return (
            statistics.SHARES * (queue.key in self.routes)
            + (statistics.UPKEEP + statistics.CYCLES) * self.upkeep(queue)
            + statistics.WAITS * self.waits(queue)
            + statistics.OUTPUT * self.output(queue)
        )

    def measures(self) -> list[str]:
        """The statistics of a run, in the order of its summary."""
        names = [statistics.TOTAL_COST] * self.total_cost
        for name, node, table in statistics.kept_by(self._diagram):
            names += [f"{name}.{statistic.name}" for statistic in (*table, *self.beyond_the_usual(node, table))]
        return names
