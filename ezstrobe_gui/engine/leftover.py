"""What was still going on when a run was cut short: real work, or only a clock that was drawn by hand."""

from collections.abc import Iterator
from typing import NamedTuple

from ..formula.parser import split_condition
from ..model.elements import Activity, Combi, Link, Node, Queue
from ..model.fields import Site
from ..model.statistics import DRIFTING
from .kernel.records import Machine
from .program import Program


class Leftover(NamedTuple):
    has_work: bool = False
    """A stock was still being drawn from."""
    clock: tuple[str, ...] = ()
    """If the real work was over, the activities that kept the run alive."""
    work_ended: float = 0.0


def leftover(program: Program, machine: Machine) -> Leftover:
    diagram, future = program.diagram, _Future(program, machine)
    on_routes = {key for route in program.resources.routes for key in route.weights}
    activities = {each: machine.activities[program.index[each.key]] for each in diagram.nodes_of(Activity)}
    alive = [each for each in activities if each.key in future.changing]
    over = [each for each, record in activities.items() if each.key not in future.changing and record["started"]]

    def is_stock(link: Link) -> bool:
        queue, row = diagram.real(link.source), machine.links[program.index[link.key]]
        is_finite = queue is not None and queue.key not in on_routes and queue.key not in future.fed
        return is_finite and row["amount"] != 0 and machine.queues["content"][row["target"]] > 0

    def products(makers: list[Activity]) -> list[Queue]:
        targets = (
            node for maker in makers for link in diagram.links_from(maker) for node in diagram.beyond_forks(link)
        )
        return [node for node in targets if isinstance(node, Queue) and (node.output or not diagram.links_from(node))]

    has_work = any(is_stock(link) for each in alive if isinstance(each, Combi) for link in diagram.links_to(each))
    still_produces = any(queue.output for queue in products(alive)) or (products(alive) and not products(over))
    if has_work or still_produces or not alive or not any(each.key in on_routes for each in over):
        return Leftover(has_work)
    return Leftover(
        False, tuple(each.name for each in alive), max(float(activities[each]["last_end"]) for each in over)
    )


class _Future:
    """The nodes that may still change, erring on the side of too many."""

    def __init__(self, program: Program, machine: Machine) -> None:
        self._program, self._machine, diagram = program, machine, program.diagram
        self.changing: set[int] = set()
        self.fed: set[int] = set()
        ahead: list[Node] = [
            a for a in diagram.nodes_of(Activity) if machine.activities["running"][program.index[a.key]]
        ]
        while ahead := ahead or [combi for combi in diagram.nodes_of(Combi) if self._may_start(combi)]:
            if (activity := ahead.pop()).key not in self.changing:
                self.changing |= {activity.key, *(q.key for q in self._queues_before(activity))}
                for node in (node for link in diagram.links_from(activity) for node in diagram.beyond_forks(link)):
                    ahead += self._after_feeding(node) if isinstance(node, Queue) else [node]

    def _queues_before(self, activity: Node) -> Iterator[Node]:
        diagram = self._program.diagram
        return (node for link in diagram.links_to(activity) if isinstance(node := diagram.real(link.source), Queue))

    def _after_feeding(self, queue: Queue) -> list[Node]:
        diagram, is_news = self._program.diagram, queue.key not in self.fed
        self.fed.add(queue.key)
        self.changing.add(queue.key)
        takers = (diagram.real(link.target) for link in diagram.links_from(queue) if is_news)
        return [combi for combi in takers if isinstance(combi, Combi) and self._may_start(combi)]

    def _may_start(self, combi: Combi) -> bool:
        program, machine = self._program, self._machine

        def may_turn(site: Site) -> bool:
            readings = program.scope.readings(site)
            drifts = "clock" in program.scope.at(site).uses or any(r.statistic in DRIFTING for r in readings)
            return drifts or any(reading.node in self.changing for reading in readings)

        def may_hold(link: Link, queue: Node) -> bool:
            needs_more = split_condition(link.condition)[0] in (">", ">=")
            helped = queue.key in (self.fed if needs_more else self.changing)
            return helped or machine.links["holds"][program.index[link.key]] or may_turn(Site(link, "condition"))

        if combi.key in self.changing:
            return False
        is_permitted = machine.activities["permitted"][program.index[combi.key]] or may_turn(Site(combi, "semaphore"))
        return is_permitted and all(map(may_hold, program.diagram.links_to(combi), self._queues_before(combi)))
