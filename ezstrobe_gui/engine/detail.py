"""Everything that is known of one replication at one moment, read out of a machine."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..datatypes import Json
from ..formula.parser import split_condition
from ..model import statistics
from ..model.elements import Combi, Link
from ..words import plain
from .fault_messages import stop_message
from .history import Bars
from .kernel.codes import NODE_BITS, NUMBER_BITS, Stop
from .kernel.records import Machine, Record
from .program import Program
from .resource_detail import Moves, logged_moves, place_shares, sample_bars

Statistics = dict[str, Json]

MOST_FUTURE_EVENTS = 1000


class FutureEvent(NamedTuple):
    activity: str
    instance: int
    """Counted from 0, as in the original."""
    start: float
    end: float


@dataclass(frozen=True)
class Detail:
    time: float
    observed_time: float
    stop_reason: str
    stop_message: str
    waiting: dict[str, list[str]]
    """For each Combi that cannot start, what it lacks."""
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
    cycles: dict[str, Bars] = field(compare=False)
    moves: dict[str, Moves] = field(compare=False)

    @property
    def waiting_sentences(self) -> list[str]:
        return [f"{combi} needs {need}." for combi, needs in self.waiting.items() for need in needs]


def defined(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def read_detail(program: Program, machine: Machine) -> Detail:
    """The machine comes from `Simulation.reported_now`."""
    state, diagram = machine.state[0], program.diagram
    row = machine.table.reshape(-1, program.columns)[state["replication"] - state["first_replication"] - 1]
    values = dict(zip(program.measure_names, map(defined, row[1:].tolist()), strict=True))
    now, observed = float(state["now"]), float(state["now"] - state["observed_from"])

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
    needs = {combi.name: _needs(program, machine, combi) for combi in diagram.nodes_of(Combi)}
    return Detail(
        time=now,
        observed_time=observed,
        stop_reason=stop.name.lower(),
        stop_message=stop_message(program, stop, now),
        waiting={name: lacking for name, lacking in needs.items() if lacking},
        queues=tables[statistics.QUEUE],
        activities=tables[statistics.ACTIVITY],
        integrals=tables[statistics.INTEGRAL],
        parameters={parameter.name: values[parameter.name] for parameter in diagram.parameters},
        results={result.name: values[result.name] for result in diagram.results},
        future_events=_future_events(program, machine),
        running=int(state["running"]),
        places=place_shares(program, machine),
        total_cost=values[statistics.TOTAL_COST] if program.asked and program.asked.total_cost else None,
        waits=sample_bars(program, machine, program.resources.waits),
        cycles=sample_bars(program, machine, program.resources.cycles),
        moves=logged_moves(program, machine),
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


def _needs(program: Program, machine: Machine, combi: Combi) -> list[str]:
    draws = [(link, machine.links[program.index[link.key]]) for link in program.diagram.links_to(combi)]
    needs = [_need(program, machine, link, row) for link, row in draws if not row["holds"]]
    if not machine.activities[program.index[combi.key]]["permitted"]:
        needs.append(f"its semaphore {combi.semaphore.strip()} to be true")
    return needs


def _need(program: Program, machine: Machine, link: Link, row: Record) -> str:
    queue = machine.queues[row["target"]]
    comparison, formula = split_condition(link.condition)
    threshold = defined((row["low"] + row["high"]) / 2)
    wanted = comparison + (formula.strip() if threshold is None else plain(threshold))
    return f"{wanted} in {program.diagram.nodes[queue['node']].name}, which holds {plain(queue['content'])}"


def _future_events(program: Program, machine: Machine) -> list[FutureEvent]:
    running = machine.heap[: machine.state[0]["running"]]
    earliest = running[np.lexsort((running["order"], running["end"]))[:MOST_FUTURE_EVENTS]]
    nodes = machine.activities["node"][earliest["order"] & ((1 << NODE_BITS) - 1)]
    return [
        FutureEvent(
            program.diagram.nodes[node].name,
            int(row["number"] % (1 << NUMBER_BITS)),
            float(row["start"]),
            float(row["end"]),
        )
        for node, row in zip(nodes, earliest, strict=True)
    ]
