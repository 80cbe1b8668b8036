"""Puts the kernel's faults and stops into words."""

from collections.abc import Sequence

import numpy as np

from ..datatypes import Array, Records
from ..formula.binding import TOO_LARGE
from ..formula.functions import FUNCTIONS, OPERATORS
from ..model.diagram import describe
from ..model.elements import MOST_UNITS
from ..model.hours.clock import moment
from ..words import listed, plain
from .kernel.codes import MOST_INSTANCES, MOST_STARTS_AT_ONCE, MOST_WAITING, Fault, Op, Stop
from .kernel.records import Machine
from .program import Program

_BY_NAME = FUNCTIONS | {operator.name: operator for operator in OPERATORS.values()}


def fault_message(program: Program, machine: Machine) -> str:
    state = machine.state[0]
    activities = machine.activities
    when = f"at time {plain(state['now'])}"
    if state["replication"]:
        when += f" of replication {state['replication'] + 1}"
    match Fault(state["fault"]):
        case Fault.FROZEN_CLOCK:
            names = _busiest(program, activities, activities["started"] - activities["started_at_mark"])
            return (
                f"The clock is frozen {when}: {names} started over {MOST_STARTS_AT_ONCE:,} times with no "
                "time passing. Give an activity in that cycle a duration above 0."
            )
        case Fault.MULTIPLYING:
            return (
                f"Instances of {_busiest(program, activities, activities['running'])} multiply {when}: over "
                f"{MOST_INSTANCES:,} are running at once. Check that each Combi takes an amount above 0 from a "
                "Queue that can run out, and that no cycle returns more than it took."
            )
        case Fault.ENDLESS_LINE:
            longest = max(machine.queues[machine.queues["waits"] > 0], key=lambda queue: queue["content"])
            return (
                f"{describe(program.diagram.nodes[longest['node']])}, {when}: Over {MOST_WAITING:,} arrivals are "
                "waiting, too many to time. Serve it faster, shorten the run, or untick Waits on it."
            )
        case Fault.NO_WEIGHT:
            fork = describe(program.diagram.nodes[int(state["fault_value"])])
            return f"{fork}, {when}: The weights of its branches add up to 0. Give one a weight above 0."
        case Fault.FORK_LOOP:
            fork = describe(program.diagram.nodes[int(state["fault_value"])])
            return f"{fork}, {when}: It passes a resource among Forks without end. Give the way out more weight."
    return f"{program.sites[state['fault_formula']]}, {when}: {_formula_fault(machine)}"


def _formula_fault(machine: Machine) -> str:
    state = machine.state[0]
    match Fault(state["fault"]):
        case Fault.ARGUMENTS:
            arguments = machine.stack[state["fault_at"] :][: state["fault_count"]]
            return _BY_NAME[Op(state["fault_op"]).name.lower()].refusal(arguments.tolist())
        case Fault.NO_SINGLE_UNITS:
            return (
                f"Breakdowns happen to single units, and the resource has {plain(state['fault_value'])}. "
                f"Give it a whole number of them, at most {MOST_UNITS:,}."
            )
        case Fault.NEGATIVE:
            return f"It is negative ({plain(state['fault_value'])}). Keep it at 0 or more, as in Max[0, …]."
        case Fault.UNDEFINED:
            return "It uses a statistic that has no data yet. Guard it, as in Load.TotInst > 0 ? Load.AveDur : 1."
    return TOO_LARGE


def _busiest(program: Program, activities: Records, counts: Array) -> str:
    chosen = [row for row in np.argsort(-counts, kind="stable") if counts[row] * 100 >= counts.max()]
    return listed((program.diagram.nodes[activities["node"][row]].name for row in chosen), 12)


def stop_message(program: Program, stop: Stop, now: float, standing: Sequence[tuple[str, str]]) -> str:
    run = program.diagram.run
    if stop is Stop.NO_ACTIVITY and standing:
        why = f"a repair could never begin: {standing[0][0]} needs {standing[0][1]}"
    elif stop is Stop.NO_ACTIVITY:
        why = "nothing was running and no Combi could start"
    elif stop is Stop.TIME_LIMIT:
        why = f"it reached the time limit of {plain(program.time_limit or 0)}"
    elif stop is Stop.ACTIVITY_STARTS and run.stop_activity:
        why = f"{run.stop_activity.name} had started {plain(program.fixed(run, 'stop_activity.starts'))} times"
    elif stop is Stop.QUEUE_CONTENT and run.stop_queue:
        why = f"the content of {run.stop_queue.name} reached {plain(program.fixed(run, 'stop_queue.content'))}"
    elif stop is Stop.CONDITION:
        why = f"{run.stop_when.strip()} became true"
    else:
        why = "it was interrupted"
    return f"The run stopped at {moment(program.diagram, now)} because {why}."
