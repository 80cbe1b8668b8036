"""Which statistics a run of a diagram is asked for. It pays for no others."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from ...formula.names import fold
from ...formula.parser import names_in
from .. import statistics
from ..elements import Node, Queue
from ..fields import sites
from ..scope import Reading, Scope, work_days_fault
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
        for bound in filter(None, (scope.sound(name) for text in texts for name in names_in(text))):
            readings += [use for use in bound.uses if isinstance(use, Reading)]
        for reading in readings:
            self._named[reading.node].add(reading.statistic)
        self._counts_nights = diagram.calendar(diagram.run.hours) is not None and not diagram.run.working_clock

    def _names(self, queue: Queue, *tables: tuple[Statistic, ...]) -> bool:
        return queue.key in self._named and not self._named[queue.key].isdisjoint(statistics.names(*tables))

    @property
    def drawn(self) -> list[int]:
        """The keys of the Queues whose Drawn is read."""
        return [key for key, names in self._named.items() if statistics.DRAWN.name in names]

    def upkeep(self, queue: Queue) -> bool:
        """With its cycles."""
        tables = statistics.UPKEEP, statistics.OF_CYCLES
        return queue.key in self.routes and bool(queue.resource or self._names(queue, *tables))

    def waits(self, queue: Queue) -> bool:
        return bool(queue.waits or self._names(queue, statistics.OF_WAITS))

    def output(self, queue: Queue) -> bool:
        return bool(queue.output or self._names(queue, statistics.OUTPUT))

    @property
    def total_cost(self) -> bool:
        return statistics.TOTAL_COST in self.of_the_run

    @cached_property
    def of_the_run(self) -> list[str]:
        """Lists the measures that belong to no node, but for those whose names the user has given to something else."""
        diagram = self._diagram
        queues = diagram.nodes_of(Queue)
        wanted = {statistics.FINISHED, statistics.WORK_TIME, *self._named.get(diagram.key, ())}
        if diagram.overhead or any(queue.resource or self.output(queue) for queue in queues):
            wanted.add(statistics.TOTAL_COST)
        if any(queue.target for queue in queues):
            wanted.add(statistics.FINISH_TIME)
        if work_days_fault(diagram) is None:
            wanted.add(statistics.WORK_DAYS)
        # A node has no measure of its bare name, so a Queue called Finished is in nobody's way.
        taken = {fold(element.name) for element in (*diagram.parameters, *diagram.results)}
        if any(fold(node.name) == fold(statistics.TOTAL_COST) for node in diagram.nodes):
            wanted.discard(statistics.TOTAL_COST)
        return [name for name in statistics.OF_THE_RUN if name in wanted and fold(name) not in taken]

    def beyond_the_usual(self, queue: Node, usual: tuple[Statistic, ...]) -> tuple[Statistic, ...]:
        if usual is not statistics.QUEUE or not isinstance(queue, Queue):
            return ()
        more: list[Statistic] = []
        if queue.key in self.routes:
            more += statistics.SHARES
        if self.upkeep(queue):
            more += statistics.UPKEEP + statistics.CYCLES + self._without_nights(queue, statistics.WORK_CYCLE)
        if self.waits(queue):
            more += statistics.WAITS + self._without_nights(queue, statistics.WORK_WAIT)
        if self.output(queue):
            more += statistics.OUTPUT
        return tuple(more)

    def _without_nights(self, queue: Queue, statistic: Statistic) -> tuple[Statistic, ...]:
        """Gives this statistic where it can differ from the usual one, or where a formula names it."""
        return (statistic,) if self._counts_nights or self._names(queue, (statistic,)) else ()

    def measures(self) -> list[str]:
        """The statistics of a run, in the order of its summary."""
        names = list(self.of_the_run)
        for name, node, table in statistics.kept_by(self._diagram):
            names += [f"{name}.{statistic.name}" for statistic in (*table, *self.beyond_the_usual(node, table))]
        return names
