"""Everything that is known of one replication at one moment, read out of a machine."""

import math
from dataclasses import dataclass, field

import numpy as np

from ..datatypes import Json
from ..formula.parser import split_condition
from ..model import statistics
from ..model.elements import Combi, Link
from ..words import plain
from .fault_messages import stop_message
from .history import Bars
from .instances import FutureEvent, broken_units, future_events, hours_awaited, standstills
from .kernel.codes import Stop
from .kernel.records import Machine, Record
from .program import Program
from .resource_detail import Cycles, Moves, logged_cycles, logged_moves, place_shares, sample_bars

Statistics = dict[str, Json]


@dataclass(frozen=True)
class Detail:
    time: float
    observed_time: float
    stop_reason: str
    stop_message: str
    waiting: dict[str, list[str]]
    """For each Combi that cannot start, what it lacks."""
    standing: list[tuple[str, str]]
    """Each instance that stands still, and what it needs."""
    lacking: dict[str, list[Link]]
    """For each Combi, the draw links that do not hold."""
    starts: int
    """How many instances have started since time 0."""
    queues: Statistics
    activities: Statistics
    integrals: Statistics
    parameters: dict[str, float | None]
    results: dict[str, float | None]
    future_events: list[FutureEvent]
    """The earliest of the instances that are running."""
    running: int
    places: dict[str, dict[str, float | None]]
    """By the home of each resource, the share of its units' time that was spent in each place of its route."""
    total_cost: float | None
    waits: dict[str, Bars] = field(compare=False)
    charted_waits: dict[str, Bars] = field(compare=False)
    """These and the cycles leave out the few that span a night, which would flatten the rest."""
    cycles: dict[str, Bars] = field(compare=False)
    moves: dict[str, Moves] = field(compare=False)
    each_cycle: dict[str, Cycles] = field(compare=False)

    @property
    def waiting_sentences(self) -> list[str]:
        of_combis = [f"{combi} needs {need}." for combi, needs in self.waiting.items() for need in needs]
        return [f"{instance} stands still, and needs {need}." for instance, need in self.standing] + of_combis


def defined(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def read_detail(program: Program, machine: Machine) -> Detail:
    """The machine comes from `Simulation.reported_now`."""
    state = machine.state[0]
    diagram = program.diagram
    row = machine.table.reshape(-1, program.columns)[state["replication"] - state["first_replication"] - 1]
    values = dict(zip(program.measure_names, map(defined, row[1:].tolist()), strict=False))
    now = float(state["now"])
    observed = float(state["now"] - state["observed_from"])

    tables: dict[object, Statistics] = {statistics.QUEUE: {}, statistics.ACTIVITY: {}, statistics.INTEGRAL: {}}
    for name, node, table in statistics.kept_by(diagram):
        index = (program.integral_index if table is statistics.INTEGRAL else program.index)[node.key]
        more = program.asked.beyond_the_usual(node, table) if program.asked else ()
        figures: Json = {s.name: values.get(f"{name}.{s.name}") for s in (*table, *more)}
        if table is statistics.ACTIVITY:
            figures |= {count: int(figures[count] or 0) for count in ("CurInst", "TotInst")}
        elif machine.queues[index]["bins"]:
            figures["histogram"] = _histogram(machine, machine.queues[index], observed)
        tables[table][name] = figures

    stop = Stop(int(row[0]))
    standing = standstills(program, machine)
    combis = diagram.nodes_of(Combi)
    lacking = {combi.name: _failing_draws(program, machine, combi) for combi in combis}
    needs = {combi.name: _needs(program, machine, combi, lacking[combi.name]) for combi in combis}
    return Detail(
        time=now,
        observed_time=observed,
        stop_reason=stop.name.lower(),
        stop_message=stop_message(program, stop, now, standing),
        standing=standing,
        lacking={name: links for name, links in lacking.items() if links},
        starts=int(state["starts"]),
        waiting={name: each for name, each in needs.items() if each},
        queues=tables[statistics.QUEUE],
        activities=tables[statistics.ACTIVITY],
        integrals=tables[statistics.INTEGRAL],
        parameters={parameter.name: values[parameter.name] for parameter in diagram.parameters},
        results={result.name: values[result.name] for result in diagram.results},
        future_events=future_events(program, machine),
        running=int(state["running"] + state["standing"]),
        places=place_shares(program, machine),
        total_cost=values[statistics.TOTAL_COST] if program.asked and program.asked.total_cost else None,
        waits=sample_bars(program, machine, program.resources.waits),
        charted_waits=sample_bars(program, machine, program.resources.waits, without_nights=True),
        cycles=sample_bars(program, machine, program.resources.cycles, without_nights=True),
        moves=logged_moves(program, machine),
        each_cycle=logged_cycles(program, machine),
    )


def _histogram(machine: Machine, queue: Record, observed: float) -> list[dict[str, float | None]]:
    times = np.cumsum(machine.bins[queue["first_bin"] :][: queue["bins"] + 1]).tolist()
    return [
        {
            "below": float(f"{queue['bins_from'] + index * queue['bin_width']:.14g}"),
            "time": min(time, observed),
            "percent": min(100 * time / observed, 100.0) if observed else None,
        }
        for index, time in enumerate(times)
    ]


def _failing_draws(program: Program, machine: Machine, combi: Combi) -> list[Link]:
    return [link for link in program.diagram.links_to(combi) if not machine.links["holds"][program.index[link.key]]]


def _needs(program: Program, machine: Machine, combi: Combi, lacking: list[Link]) -> list[str]:
    needs = [_need(program, machine, link, machine.links[program.index[link.key]]) for link in lacking]
    record = machine.activities[program.index[combi.key]]
    if not record["permitted"]:
        needs.append(f"its semaphore {combi.semaphore.strip()} to be true")
    if record["off"] and not (needs and machine.state[0]["stop"] == Stop.NO_ACTIVITY):  # Hours alone end no run.
        needs.append(hours_awaited(program, machine, program.interruptions.hours.of_activity(combi)))
    return needs


def _need(program: Program, machine: Machine, link: Link, row: Record) -> str:
    queue = machine.queues[row["target"]]
    comparison, formula = split_condition(link.condition)
    threshold = defined((row["low"] + row["high"]) / 2)
    wanted = comparison + (formula.strip() if threshold is None else plain(threshold))
    node = program.diagram.nodes[queue["node"]]
    broken = broken_units(program, machine) if machine.state[0]["standing"] else {}
    down = sum(broken.get(route.name, 0) for route in program.resources.routes if broken and node.key in route.weights)
    return f"{wanted} in {node.name}, which holds {plain(queue['content'])}" + f" ({down} broken down)" * bool(down)
