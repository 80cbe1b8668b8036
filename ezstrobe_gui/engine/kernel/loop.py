"""The event loop. `docs/event-order.md` gives its rules in words.

The loop is compiled twice. Where `is_plain` is true, the compiler drops every test for followed units, waits, hours,
breakdowns, live priorities and the trace, so that a model without them pays nothing for them.
"""

from . import clock, events, limits, readiness, replication, stopping
from .codes import FaultCode, Phase, Status
from .interpreter import is_true
from .interruptions import breakdowns
from .records.fields import Array
from .records.machine import Machine
from .toolchain.handle import machine_at
from .toolchain.jit import compact, entry, inlined


@entry
def advance(addresses: Array, budget: int) -> int:
    """Runs the batch of replications for about `budget` events, and gives a Status."""
    m = machine_at(addresses)
    state = m.state[0]
    if state.phase == Phase.EXPLAINING:
        replication.explain(m)
        return Status.DONE.value
    while True:
        if state.phase == Phase.STOPPED:
            replication.report(m)
            state.replication += 1
            state.phase = Phase.FRESH.value
        if state.phase == Phase.FRESH:
            if state.replication == state.last_replication:
                return Status.DONE.value
            replication.begin(m)
            budget -= len(m.formulas)
        if state.fault:
            return Status.FAULT.value
        if budget <= 0:
            return Status.BUDGET_SPENT.value
        if not limits.has_room(m):
            return Status.NEEDS_ROOM.value

        before = state.events
        state.last_event = before + min(budget, limits.safe_events(m))
        is_plain = state.is_plain and not state.tracing
        is_time_reached = _run_plainly(m) if is_plain else _run_in_full(m)
        passed = state.events - before
        budget -= passed
        if passed:
            limits.watch(m)
        if state.fault:
            return Status.FAULT.value
        if passed and state.pause_when and _breakpoint_turned_true(m):
            return Status.BREAKPOINT.value
        if is_time_reached:
            return Status.TIME_REACHED.value


@compact
def _run_plainly(m: Machine) -> bool:
    return _run_events(m, True)


@compact
def _run_in_full(m: Machine) -> bool:
    return _run_events(m, False)


@inlined
def _run_events(m: Machine, is_plain: bool) -> bool:
    """Runs up to `last_event`, and tells whether it paused because the next instant lies beyond `pause_time`."""
    state = m.state[0]
    clock.find_horizon(state)
    while state.events < state.last_event:
        if state.phase == Phase.STARTING:
            if _start_next(m, is_plain):
                continue
            if state.running == 0 or (not is_plain and m.heap[0].end >= state.near_edge):
                return clock.pass_an_edge(m)
            if not clock.move_to_first_end(m):
                return state.phase == Phase.STARTING
        events.end_first(m, is_plain)
        if not clock.is_an_end_due(m):
            clock.finish_instant(m)
        state.events += 1
    return False


@inlined
def _start_next(m: Machine, is_plain: bool) -> bool:
    """Starts a Combi, a failure or a repair. It gives False once the present instant has nothing left to start."""
    state = m.state[0]
    is_careful = not is_plain and state.is_careful
    if is_careful:
        events.forget_drawn(m)
        if breakdowns.begin_next(m):
            if not state.fault:
                _count_start(m)
            return True
    combi = readiness.winner(m) if is_careful and state.has_contests else readiness.first_ready(m)
    if state.fault:
        return True  # The fault has set `last_event` back, which ends the loop.
    if not combi:
        return False
    events.start_combi(m, combi, is_plain)
    _count_start(m)
    return True


@inlined
def _count_start(m: Machine) -> None:
    state = m.state[0]
    if state.has_stops:
        stopping.test_stops(m)
    state.events += 1


@inlined
def _breakpoint_turned_true(m: Machine) -> bool:
    state = m.state[0]
    was_armed = state.pause_armed
    holds = is_true(m, state.pause_when)
    state.fault = FaultCode.NONE.value  # Watching must never change the run.
    state.pause_armed = not holds
    return holds and was_armed
