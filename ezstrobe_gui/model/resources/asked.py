"""Works out which statistics a run of a diagram is asked for. It pays for no others."""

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
    """The statistics that are asked for by a diagram's settings, formulas and study, or by the formulas in `also`."""

    def __init__(self, scope: Scope, also: Iterable[str] = ()) -> None:
        diagram = scope.diagram
        self._diagram = diagram
        self.routes = resources_of(scope).routes
        self._read: dict[int, set[str]] = defaultdict(set)
        """The names of the statistics that formulas read, by the key of their node or of the diagram."""
        for reading in _all_readings(scope, also):
            self._read[reading.node].add(reading.statistic)
        has_site_hours = diagram.calendar(diagram.run.hours) is not None
        self._counts_nights = has_site_hours and not diagram.run.working_clock

    def _reads_any(self, queue: Queue, *tables: tuple[Statistic, ...]) -> bool:
        """Tells whether a formula reads one of this Queue's statistics from these tables."""
        if queue.key not in self._read:
            return False
        return not self._read[queue.key].isdisjoint(statistics.names(*tables))

    @property
    def drawn(self) -> list[int]:
        """Lists the keys of the Queues whose Drawn is read."""
        return [key for key, names in self._read.items() if statistics.DRAWN.name in names]

    def upkeep(self, queue: Queue) -> bool:
        """Tells whether the cost, the failures and the cycles of the resource with this home are asked for."""
        if queue.key not in self.routes:
            return False
        return queue.resource is not None or self._reads_any(queue, statistics.UPKEEP, statistics.OF_CYCLES)

    def waits(self, queue: Queue) -> bool:
        """Tells whether the statistics on the waits in this Queue are asked for."""
        return queue.waits is not None or self._reads_any(queue, statistics.OF_WAITS)

    def output(self, queue: Queue) -> bool:
        """Tells whether the rates and the unit cost of what this Queue collects are asked for."""
        return queue.output is not None or self._reads_any(queue, statistics.OUTPUT)

    @property
    def total_cost(self) -> bool:
        """Tells whether SimCost is asked for."""
        return statistics.TOTAL_COST in self.of_the_run

    @cached_property
    def of_the_run(self) -> list[str]:
        """Lists the measures that belong to no node, but for those whose names the user has given to something else."""
        diagram = self._diagram
        queues = diagram.nodes_of(Queue)
        wanted = {statistics.FINISHED, statistics.WORK_TIME, *self._read.get(diagram.key, ())}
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
        """Gives the statistics that follow a node's usual table. Only a Queue's own table has any."""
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
        is_wanted = self._counts_nights or self._reads_any(queue, (statistic,))
        return (statistic,) if is_wanted else ()

    def measures(self) -> list[str]:
        """Lists the statistics of a run, in the order of its summary."""
        names = list(self.of_the_run)
        for name, node, table in statistics.kept_by(self._diagram):
            kept = table + self.beyond_the_usual(node, table)
            names += [f"{name}.{statistic.name}" for statistic in kept]
        return names


def _all_readings(scope: Scope, also: Iterable[str]) -> list[Reading]:
    """Lists the statistics that are read by the diagram's formulas, by these other texts, and by its study."""
    diagram = scope.diagram
    readings = [reading for site in sites(diagram) for reading in scope.readings(site)]
    texts = list(also)
    if diagram.study:
        texts += [diagram.study.measure, diagram.study.constraint]
    for text in texts:
        # A measure such as P90[SimTime] is no formula for one run, so each name in it is bound by itself.
        for name in names_in(text):
            if bound := scope.sound(name):
                readings += [use for use in bound.uses if isinstance(use, Reading)]
    return readings
