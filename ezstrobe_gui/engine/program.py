"""Compiles a checked diagram into the arrays that the kernel interprets."""

import copy
import math
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from ..formula.binding import Bound, Step
from ..formula.names import fold
from ..formula.parser import split_condition
from ..model import statistics
from ..model.checks import check, require_no_errors
from ..model.checks.settings import time_limit
from ..model.diagram import Diagram
from ..model.elements import Activity, Combi, Element, Fork, Link, Node, Parameter, Queue
from ..model.fields import TARGET, Site
from ..model.hours.working_time import WorkingTime
from ..model.linking import LinkKind
from ..model.resources.asked import Asked
from ..model.scope import Reading, Scope, definition_site
from ..model.work import work_of
from .building.assembler import Assembler
from .building.interruptions import InterruptionRows
from .building.resources import READ_HERE, ResourceRows
from .building.rows import Row, array_of
from .building.simple_links import mark_simple_links
from .building.watching import Watching
from .building.ways import mark_draws, way_rows
from .correlation import Correlated
from .kernel import records
from .kernel.codes import ABOVE, BELOW, EQUAL, ROUNDING, Loop, Op, Stat, Target
from .kernel.records import Machine

_MASKS = {"<": BELOW, "<=": BELOW | EQUAL, ">": ABOVE, ">=": ABOVE | EQUAL, "==": EQUAL, "!=": BELOW | ABOVE}
_INSTANCES = 512
"""There is room for so many at first."""
_MOST_PRODUCTS = 20
_FROM_TIME_0 = 1
_OF_INTEGRALS = {statistic.name for statistic in statistics.INTEGRAL}


class Program:
    """Raises ModelError for a diagram that cannot run.

    `pause_when` is a breakpoint. A replication reports the clock, the Results, the Parameters and every statistic that
    the diagram or the texts in `wanted` ask for. A generated diagram names the few that it needs in `measured`, and
    has no resources. `batching` says that the caller will restart the statistics again and again.
    """

    def __init__(
        self,
        diagram: Diagram,
        *,
        pause_when: str = "",
        wanted: Collection[str] = (),
        measured: Collection[str] | None = None,
        batching: bool = False,
    ) -> None:
        self.diagram = diagram
        self.pause_when = pause_when
        self.scope = Scope(diagram)
        self.problems = check(diagram, self.scope, with_resources=measured is None)
        self.warnings = require_no_errors(self.problems)
        self.time_limit = time_limit(self.scope)
        self.warm_up = self.fixed(diagram.run, "warm_up")
        self._restarts = batching or self.warm_up > 0
        self.asked = Asked(self.scope, [*wanted, pause_when]) if measured is None else None
        self.work = work_of(self.scope) if measured is None else None
        self.products = self._products()
        """The Queues whose deliveries the ledger counts."""
        self.correlated = Correlated.of(self.scope)
        self.warnings += self.correlated.warnings
        self.index: dict[int, int] = {}
        """By an element's key, its row among the queues, activities, forks or links."""
        self.integral_index: dict[int, int] = {}
        self.measure_names: list[str] = []

        self._assembler = Assembler(self.scope, self._locate)
        self._queues: list[Row] = [{}]
        self._activities: list[Row] = [{}]
        self._forks: list[Row] = []
        self._links: list[Row] = [{}]
        self._link_numbers = {link.key: number for number, link in enumerate(diagram.links)}
        self._twins: dict[tuple[bool, int], int] = {}
        self._bins = 0

        parameters = self._parameters()
        self._declare_nodes()
        nodes = {q.key: self._queues[self.index[q.key]] for q in diagram.nodes_of(Queue)}
        nodes |= {a.key: self._activities[self.index[a.key]] for a in diagram.nodes_of(Activity)}
        self.resources = ResourceRows(self.scope, self.asked, self.index, nodes)
        self.interruptions = InterruptionRows(self.scope, self.index, self._activities, self.resources.routes)
        self._drawn = self.asked.drawn if self.asked else []
        for slot, key in enumerate(self._drawn, start=1):
            nodes[key]["drawn_slot"] = slot
        self._define_nodes()
        measures = self._measures(measured) + self._ledger()
        state = self._settings(pause_when) | {"batching": batching}
        watchers = self._watchers(state)
        self.blank = self._machine(state, parameters, measures, watchers)
        """A machine before its first replication. Copy it to run it."""
        self.sites = self._assembler.sites
        self.columns = len(measures) + 1
        self._slots = self._assembler.slots
        # It points back at this program, and that circle would keep every run in memory until a full collection.
        del self._assembler

    def fixed(self, element: Element, path: str) -> float:
        value = self.scope.at(Site(element, path)).constant
        assert value is not None
        return value

    def with_parameters(self, values: Mapping[str, float]) -> "Program":
        """A copy in which these Parameters, as far as they are sampled, have these values."""
        program = copy.copy(self)
        formulas = self.blank.formulas.copy()
        for parameter in self.diagram.parameters:
            if parameter.name in values and (slot := self._slots.get(parameter.key)) is not None:
                formula = formulas[self.blank.parameters["formula"][slot]]
                formula["op"] = Op.NUMBER
                formula["value"] = values[parameter.name]
        program.blank = self.blank._replace(formulas=formulas)
        return program

    def with_more(self, amounts: Mapping[Queue, float]) -> "Program":
        """Gives a copy in which these Queues start with so much more."""
        queues = self.blank.queues.copy()
        for queue, amount in amounts.items():
            queues["extra"][self.index[queue.key]] = amount
        # A unit is followed once for each resource whose route passes through its Queue.
        room = len(self.blank.units) + math.ceil(sum(amounts.values())) * len(self.resources.cycles)
        program = copy.copy(self)
        program.blank = self.blank._replace(queues=queues, units=np.zeros(room, records.UNIT))
        return program

    def with_span(self, warm_up: float, time_limit: float | None) -> "Program":
        """Gives a copy that runs for another time. Its warm-up must be the program's own, or 0."""
        state = self.blank.state.copy()
        state["warm_up"] = warm_up
        state["time_limit"] = math.inf if time_limit is None else time_limit
        program = copy.copy(self)
        program.blank = self.blank._replace(state=state)
        program.warm_up = warm_up
        program.time_limit = time_limit
        return program

    def _products(self) -> list[Queue]:
        if self.work is None or self.asked is None:
            return []
        outputs = filter(self.asked.output, self.diagram.nodes_of(Queue))
        return list({queue.key: queue for queue in (*outputs, *self.work.products[:_MOST_PRODUCTS])}.values())

    def _row_of(self, name: str) -> int:
        node = self.diagram.real(name)
        assert node is not None
        return self.index[node.key]

    def _parameters(self) -> list[Row]:
        rows: list[Row] = []
        presets = {fold(name): column for column, name in enumerate(self.correlated.names, start=1)}
        for parameter in self.scope.definitions:
            site = definition_site(parameter)
            if isinstance(parameter, Parameter) and self.scope.constant(site) is None:
                self._assembler.slots[parameter.key] = len(rows)
                formula = self._assembler.formula(site, parameter)
                rows.append({"formula": formula, "preset": presets.get(fold(parameter.name), 0)})
        return rows

    def _declare_nodes(self) -> None:
        for number, node in enumerate(self.diagram.nodes):
            for kind, rows in ((Queue, self._queues), (Activity, self._activities), (Fork, self._forks)):
                if isinstance(node, kind):
                    self.index[node.key] = len(rows)
                    rows.append({"node": number})
        for queue in self.diagram.nodes_of(Queue):
            if queue.histogram:
                self._queues[self.index[queue.key]] |= self._histogram(queue, "histogram")
            if queue.integral:
                gauge = self._histogram(queue, "integral.histogram") if queue.integral.histogram else {}
                gauge["divisor"] = self.fixed(queue, "integral.divisor")
                self.integral_index[queue.key] = self._follow(self.index[queue.key], gauge)

    def _histogram(self, queue: Queue, path: str) -> Row:
        bins, low, high = (self.fixed(queue, f"{path}.{field}") for field in ("bins", "low", "high"))
        row = {"first_bin": self._bins, "bins": int(bins), "bins_from": low, "bin_width": (high - low) / bins}
        self._bins += int(bins) + 2
        return row

    def _follow(self, queue: int, gauge: Row) -> int:
        self._queues.append(gauge | {"follower": self._queues[queue].get("follower", 0)})
        self._queues[queue]["follower"] = len(self._queues) - 1
        return len(self._queues) - 1

    def _locate(self, reading: Reading, final: bool) -> int:
        """The row to read. During a run with a warm-up, that is a twin which keeps the whole history."""
        if reading.statistic == statistics.DRAWN.name:
            return self._drawn.index(reading.node)
        if reading.statistic in READ_HERE:
            return self.resources.locate(reading, self._restarts and not final)
        rows = self.integral_index if reading.statistic in _OF_INTEGRALS else self.index
        index = rows[reading.node]
        if final or not self._restarts or reading.statistic in statistics.PRESENT:
            return index
        of_queue = not Stat.CurInst <= Stat[reading.statistic] < Stat.Rate
        if (of_queue, index) not in self._twins:
            if of_queue:
                gauge = {"keeps_history": True, "divisor": self._queues[index].get("divisor", 0)}
                twin = self._follow(self.index[reading.node], gauge)
            else:
                twin = self._activities[index]["twin"] = len(self._activities)
                self._activities.append({"keeps_history": True})
            self._twins[of_queue, index] = twin
        return self._twins[of_queue, index]

    def _define_nodes(self) -> None:
        formula = self._assembler.formula
        for node in self.diagram.nodes:
            if isinstance(node, Queue):
                self._queues[self.index[node.key]]["initial"] = formula(Site(node, "initial"), node)
                if node.target:
                    self._queues[self.index[node.key]]["target"] = formula(Site(node, TARGET), node)
            elif isinstance(node, Fork):
                first, end = self._add_links(node, self.diagram.links_from(node))
                row = {"stream": self._assembler.stream(node), "branches": first, "branches_end": end}
                self._forks[self.index[node.key]] |= row
            elif isinstance(node, Activity):
                row = {"duration": formula(Site(node, "duration"), node), "draws": len(self._links)}
                row |= {"works": node.work, "has_job": bool(self._drawn)}
                if isinstance(node, Combi):
                    self._add_links(node, self.diagram.links_to(node))
                    priority = Site(node, "priority")
                    row["live_priority" if self.scope.is_live(priority) else "priority_formula"] = formula(
                        priority, node
                    )
                    row["semaphore"] = formula(Site(node, "semaphore")) if node.semaphore.strip() else 0
                    row["is_gated"] = bool(row["semaphore"])
                row["outputs"], row["outputs_end"] = self._add_links(node, self.diagram.links_from(node))
                self._activities[self.index[node.key]] |= row

    def _add_links(self, owner: Node, links: Sequence[Link]) -> tuple[int, int]:
        first = len(self._links)
        for link in links:
            self.index[link.key] = len(self._links)
            self._links.append(self._link(owner, link))
        return first, len(self._links)

    def _link(self, owner: Node, link: Link) -> Row:
        kind = self.diagram.kind_of(link)
        far_end = link.source if kind is LinkKind.DRAW else link.target
        target = self.diagram.real(far_end)
        target_kind = Target.QUEUE if isinstance(target, Queue) else Target.ACTIVITY
        row: Row = {
            "number": self._link_numbers[link.key],
            "target": self._row_of(far_end),
            "target_kind": Target.FORK if isinstance(target, Fork) else target_kind,
        }
        if kind is not LinkKind.PRECEDENCE:
            site = Site(link, "weight" if kind is LinkKind.BRANCH else "amount")
            row["amount"] = self.scope.constant(site)
            if row["amount"] is None or row["amount"] < 0:
                row |= {"amount": -1, "amount_formula": self._assembler.formula(site, owner)}
        if kind is LinkKind.DRAW:
            site = Site(link, "condition")
            row["combi"] = self.index[owner.key]
            row["mask"] = _MASKS[split_condition(link.condition)[0]]
            if (value := self.scope.constant(site)) is None:
                row["threshold"] = self._assembler.formula(site)
            else:
                row |= {"low": value - abs(value) * ROUNDING, "high": value + abs(value) * ROUNDING}
        return row

    def _measures(self, measured: Collection[str] | None) -> list[Row]:
        def of_formula(index: int) -> Row:
            return {"op": Op.CALL, "index": index}

        def of_statistic(element: Element, name: str) -> Row:
            return {
                "op": Op.STATISTIC,
                "statistic": Stat[name],
                "index": self._locate(Reading(element.key, name), True),
            }

        add = self._assembler.add
        rows = {"SimTime": of_formula(add(Bound([Step("simtime")]), None))}
        for result in self.diagram.results:
            rows[result.name] = of_formula(self._assembler.formula(definition_site(result), result, final=True))
        for parameter in self.diagram.parameters:
            rows[parameter.name] = of_formula(add(self.scope.bind(parameter.name), None))
        for name in self.asked.of_the_run if self.asked else ():
            rows[name] = of_statistic(self.diagram, name)
        for name, node, table in statistics.kept_by(self.diagram):
            more = self.asked.beyond_the_usual(node, table) if self.asked else ()
            for statistic in (each for each in (*table, *more) if measured is None or each.name in measured):
                rows[f"{name}.{statistic.name}"] = of_statistic(node, statistic.name)
        self.measure_names = list(rows)
        return list(rows.values())

    def _ledger(self) -> list[Row]:
        """Lists the figures that follow the measures, in the order in which `ledger.py` reads them."""
        if self.work is None:
            return []
        figures = [(Stat.Ending, 0), (Stat.FinishTime, 0), (Stat.LastStepTime, 0), (Stat.SpentTime, 0)]
        figures += [(Stat.WorkTime, 0), (Stat.SimCost, 0), (Stat.SimCost, _FROM_TIME_0)]
        for queue in self.products:
            figures += [(Stat.Delivered, self.index[queue.key]), (Stat.DeliveredInAll, self.index[queue.key])]
        return [{"op": Op.STATISTIC, "statistic": statistic, "index": index} for statistic, index in figures]

    def _settings(self, pause_when: str) -> Row:
        run = self.diagram.run
        state: Row = {
            "time_limit": math.inf if self.time_limit is None else self.time_limit,
            "pause_time": math.inf,
            "warm_up": self.warm_up,
            "classic": run.classic,
            "presets": len(self.correlated.names),
            "has_stops": bool(run.stop_activity or run.stop_queue or run.stop_when.strip()),
            "most_starts": max([1, *(a["outputs_end"] - a["outputs"] for a in self._activities if "outputs" in a)]),
        }
        if self.diagram.calendar(run.hours):
            state["has_site_hours"] = True
            state["working_clock"] = run.working_clock
            state["working_day"] = WorkingTime(self.diagram).day or math.nan
        if self.work:
            state["has_stock"] = bool(self.work.stocks)
            state["has_target"] = bool(self.work.targets)
            state["is_fixed"] = self.work.is_fixed
        if run.stop_activity:
            state["stop_activity"] = self._row_of(run.stop_activity.name)
            state["stop_starts"] = self.fixed(run, "stop_activity.starts")
        if run.stop_queue:
            state["stop_queue"] = self._row_of(run.stop_queue.name)
            state["stop_content"] = self.fixed(run, "stop_queue.content")
        if run.stop_when.strip():
            state["stop_when"] = self._assembler.formula(Site(run, "stop_when"))
        if pause_when:
            state["pause_when"] = self._assembler.add(self.scope.bind(pause_when), None)
        return state

    def _watchers(self, state: Row) -> list[int]:
        """Lists for each node the Combis to check again when it changes, and those that follow the clock."""
        watching = Watching(self.scope, self.index)
        watchers = sorted(watching.clock)
        state["timed_watchers"] = len(watchers)
        for node in self.diagram.nodes:
            if isinstance(node, Queue | Activity):
                record = (self._queues if isinstance(node, Queue) else self._activities)[self.index[node.key]]
                record["watchers"] = len(watchers)
                watchers += sorted(watching.any_change[node.key])
                record["watchers_end"] = len(watchers)
        return watchers

    def _machine(self, state: Row, parameters: list[Row], measures: list[Row], watchers: list[int]) -> Machine:
        assembler = self._assembler
        resources = self.resources.prices(assembler, state)
        self.interruptions.define_repairs(assembler, resources)
        of_resources = self.resources.arrays(resources, state, self._activities) | self.interruptions.arrays()
        has_jobs, has_contests = (any(a.get(key) for a in self._activities) for key in ("has_job", "live_priority"))
        is_careful = bool(has_contests or self._drawn or self.interruptions.repairs)
        state |= {"has_jobs": has_jobs, "has_contests": has_contests, "is_careful": is_careful}
        state["drawn_width"] = len(self._drawn)
        needs_all = is_careful or has_jobs or self.interruptions.calendars or self.resources.waits
        state["loop"] = Loop.WITH_ALL if needs_all else Loop.WITH_UNITS if len(of_resources["stops"]) else Loop.PLAIN
        mark_simple_links(self._links, self._queues, self._forks, assembler.formulas)
        ways: list[Row] = []
        if self.work:
            mark_draws(self.scope, self.work, self.index, self._activities, self._links)
            ways = way_rows(self.scope, self.work, self.index)
        combis = self.diagram.nodes_of(Combi)
        combis.sort(key=lambda combi: -(self.scope.constant(Site(combi, "priority")) or 0))
        return Machine(
            state=array_of([state], records.STATE),
            code=array_of(assembler.code, records.STEP),
            stack=np.zeros(len(assembler.code) + 2),
            parameters=array_of(parameters, records.PARAMETER),
            queues=array_of(self._queues, records.QUEUE),
            activities=array_of(self._activities, records.ACTIVITY),
            forks=array_of(self._forks, records.FORK),
            links=array_of(self._links, records.LINK),
            formulas=array_of(assembler.formulas, records.FORMULA),
            numbers=np.array(assembler.numbers, float),
            streams=array_of(assembler.streams, records.STREAM),
            watchers=array_of([{"combi": combi} for combi in watchers], records.WATCHER),
            by_rank=np.array([self.index[combi.key] for combi in combis], np.uint32),
            unchecked=np.zeros(len(combis) // 64 + 1, np.uint64),
            contenders=np.zeros(len(combis) * has_contests, np.uint32),
            heap=np.zeros(_INSTANCES, records.INSTANCE),
            jobs=np.zeros(_INSTANCES * has_jobs, records.JOB),
            standing=np.zeros(_INSTANCES * has_jobs, np.uint32),
            drawn=np.zeros(_INSTANCES * len(self._drawn)),
            bins=np.zeros(self._bins),
            trace=np.zeros(0, records.TRACE),
            measures=array_of(measures, records.MEASURE),
            ways=array_of(ways, records.WAY),
            presets=np.zeros(0),
            table=np.zeros(0),
            **of_resources,
        )
