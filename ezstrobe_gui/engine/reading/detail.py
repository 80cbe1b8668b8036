"""Reads the report of one replication."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...datatypes import Json
from ...model import statistics
from ...model.elements import Combi, Node
from ...model.hours.clock import moment
from ...words import plain
from ..detail import Detail, Standstill, Statistics
from ..kernel.codes import Stop
from ..kernel.records.machine import Machine
from ..kernel.records.network import QueueRow
from ..program import Program
from .instances import future_events
from .needs import failing_draws, is_forbidden, needs_of, standstills
from .resources import logged_cycles, logged_moves, place_shares
from .samples import sample_bars

Values = dict[str, float | None]
"""Each measure by its name. One that is undefined is None."""


def read_detail(program: Program, machine: Machine) -> Detail:
    """Reads a machine that `Simulation.reported_now` has given."""
    state = machine.state[0]
    diagram = program.diagram
    numbering = program.sealed.numbering
    table = np.reshape(np.asarray(machine.table), (-1, program.columns))
    row = table[state.replication - state.first_replication - 1].tolist()
    values = {name: _defined(row[column]) for name, column in program.sealed.measure_columns.items()}
    stop = Stop(int(row[0]))
    now = float(state.now)
    standing = standstills(program, machine)
    combis = diagram.nodes_of(Combi)
    lacking = {combi.name: failing_draws(program, machine, combi) for combi in combis}
    needs = {combi.name: needs_of(program, machine, combi, lacking[combi.name]) for combi in combis}
    tables = _statistics(program, machine, values)
    has_costs = program.asked is not None and program.asked.total_cost
    return Detail(
        time=now,
        observed_time=float(state.now - state.observed_from),
        stop_reason=stop.name.lower(),
        stop_message=f"The run stopped at {moment(diagram, now)} because {_cause_of(program, stop, standing)}.",
        standing=standing,
        lacking={name: links for name, links in lacking.items() if links},
        forbidden={combi.name for combi in combis if is_forbidden(program, machine, combi)},
        waiting={name: each for name, each in needs.items() if each},
        starts=int(state.starts),
        queues=tables[statistics.QUEUE],
        activities=tables[statistics.ACTIVITY],
        integrals=tables[statistics.INTEGRAL],
        parameters={parameter.name: values[parameter.name] for parameter in diagram.parameters},
        results={result.name: values[result.name] for result in diagram.results},
        future_events=future_events(program, machine),
        running=int(state.running + state.standing),
        places=place_shares(program, machine),
        total_cost=values[statistics.TOTAL_COST] if has_costs else None,
        waits=sample_bars(program, machine, numbering.waits),
        charted_waits=sample_bars(program, machine, numbering.waits, without_nights=True),
        cycles=sample_bars(program, machine, numbering.cycles, without_nights=True),
        moves=logged_moves(program, machine),
        each_cycle=logged_cycles(program, machine),
    )


def _defined(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _statistics(program: Program, machine: Machine, values: Values) -> dict[object, Statistics]:
    """Gives the figures of the Queues, the activities and the integrals, each under its table of statistics."""
    tables: dict[object, Statistics] = defaultdict(dict)
    for name, node, usual in statistics.kept_by(program.diagram):
        more = program.asked.beyond_the_usual(node, usual) if program.asked else ()
        figures: Json = {each.name: values.get(f"{name}.{each.name}") for each in usual + more}
        if usual is statistics.ACTIVITY:
            for count in ("CurInst", "TotInst"):
                figures[count] = int(figures[count] or 0)
        else:
            row = _queue_row(program, node, usual is statistics.INTEGRAL)
            if machine.queues["bins"][row]:
                figures["histogram"] = _histogram(machine, machine.queues[row])
        tables[usual][name] = figures
    return tables


def _queue_row(program: Program, queue: Node, is_integral: bool) -> int:
    numbering = program.sealed.numbering
    return numbering.integrals[queue.key] if is_integral else numbering.queues[queue.key]


def _histogram(machine: Machine, queue: QueueRow) -> list[Values]:
    """Gives the time for which the content lay below each edge."""
    state = machine.state[0]
    observed = float(state.now - state.observed_from)
    bins = machine.bins[queue.first_bin :][: queue.bins + 1]
    low = float(queue.bins_from)
    width = float(queue.bin_width)
    rows: list[Values] = []
    for position, time in enumerate(np.cumsum(np.asarray(bins)).tolist()):
        edge = float(f"{low + position * width:.14g}")
        percent = min(100 * time / observed, 100.0) if observed else None
        rows.append({"below": edge, "time": min(time, observed), "percent": percent})
    return rows


def _cause_of(program: Program, stop: Stop, standing: Sequence[Standstill]) -> str:
    """Completes the sentence "The run stopped because …"."""
    run = program.diagram.run
    fixed = program.sealed.blueprint.fixed
    if stop is Stop.NO_ACTIVITY and standing:
        return f"a repair could never begin: {standing[0].instance} needs {standing[0].need}"
    if stop is Stop.NO_ACTIVITY:
        return "nothing was running and no Combi could start"
    if stop is Stop.TIME_LIMIT:
        return f"it reached the time limit of {plain(program.time_limit or 0)}"
    if stop is Stop.ACTIVITY_STARTS and run.stop_activity:
        return f"{run.stop_activity.name} had started {plain(fixed(run, 'stop_activity.starts'))} times"
    if stop is Stop.QUEUE_CONTENT and run.stop_queue:
        return f"the content of {run.stop_queue.name} reached {plain(fixed(run, 'stop_queue.content'))}"
    if stop is Stop.CONDITION:
        return f"{run.stop_when.strip()} became true"
    return "it was interrupted"
