"""Chooses the branches of Forks."""

import math

from . import tracing
from .codes import MOST_STARTS_AT_ONCE, FaultCode, Target
from .interpreter import amount_on, fail
from .randomness.streams import uniform
from .records.machine import Machine
from .records.network import ForkRow
from .records.state import State
from .toolchain.jit import inlined
from .toolchain.primitives import rows, signed


@inlined
def way_out(m: Machine, entering: int, amount: float) -> int:
    """Follows a link into a Fork and on through any others. It gives the branch that leads out, or 0 after a fault."""
    state = m.state[0]
    chosen = signed(entering)
    passed = 0
    while m.links[chosen].target_kind == Target.FORK:
        link = m.links[chosen]
        fork = m.forks[link.target]
        passed += 1
        if passed <= len(m.forks):  # A long stay in a loop of Forks must not flood the trace.
            tracing.note_passage(m, fork.node, link.number, amount)
        total = _weigh_branches(m, fork)
        if total == 0:
            _fail_at(state, fork, FaultCode.NO_WEIGHT)
        elif passed > MOST_STARTS_AT_ONCE:
            _fail_at(state, fork, FaultCode.FORK_LOOP)
        if state.fault:
            return 0
        chosen = _branch_at(m, fork, uniform(m.streams[fork.stream]) * total)
    return chosen


@inlined
def _weigh_branches(m: Machine, fork: ForkRow) -> float:
    """Evaluates the weight of each branch, and gives their sum."""
    total = 0.0
    for index in rows(fork.branches, fork.branches_end):
        branch = m.links[index]
        branch.weight = amount_on(m, branch)
        total += branch.weight
    return total


@inlined
def _branch_at(m: Machine, fork: ForkRow, point: float) -> int:
    """Lays the weights end to end, and gives the branch on which this point falls."""
    chosen = signed(fork.branches)
    for index in rows(fork.branches, fork.branches_end):
        weight = m.links[index].weight
        if point >= 0 and weight > 0:
            chosen = signed(index)
            point -= weight
    return chosen


@inlined
def _fail_at(state: State, fork: ForkRow, code: FaultCode) -> None:
    if not state.fault:
        state.fault_node = fork.node
    fail(state, code, 0, math.nan)
