"""Reads the fault that has stopped a machine."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ...formula.functions import EVERY_FUNCTION
from ...model.elements import Node
from ..faults import Fault
from ..kernel.codes import FaultCode
from ..kernel.records.machine import Machine
from ..program import Program

_BLAMED_PERCENT = 1
"""An activity shares the blame if its count is at least this percent of the greatest."""


def read_fault(program: Program, machine: Machine) -> Fault:
    state = machine.state[0]
    activities = machine.activities
    nodes = program.diagram.nodes
    fault = Fault(FaultCode(state.fault), float(state.now), int(state.replication))
    match fault.code:
        case FaultCode.FROZEN_CLOCK:
            late_starts = activities["started"] - activities["started_at_mark"]
            return replace(fault, nodes=_busiest(program, machine, late_starts))
        case FaultCode.MULTIPLYING:
            return replace(fault, nodes=_busiest(program, machine, activities["running"]))
        case FaultCode.ENDLESS_LINE:
            timed = machine.queues[machine.queues["waits"] > 0]
            longest = max(timed, key=lambda queue: queue.content)
            return replace(fault, nodes=(nodes[longest.node],))
        case FaultCode.NO_WEIGHT | FaultCode.FORK_LOOP:
            return replace(fault, nodes=(nodes[state.fault_node],))
    fault = replace(fault, site=program.sealed.sites[state.fault_formula], value=float(state.fault_value))
    if fault.code is FaultCode.ARGUMENTS:
        arguments = machine.stack[state.fault_at : state.fault_at + state.fault_count]
        return replace(fault, function=EVERY_FUNCTION[state.fault_function], arguments=tuple(map(float, arguments)))
    return fault


def _busiest(program: Program, machine: Machine, counts: NDArray[np.int_]) -> tuple[Node, ...]:
    """Gives the activities with the greatest counts, from the greatest down."""
    rows = np.argsort(-counts, kind="stable")
    blamed = rows[100 * counts[rows] >= _BLAMED_PERCENT * counts.max()]
    return tuple(program.diagram.nodes[node] for node in machine.activities["node"][blamed])
