"""Keeps a run within its buffers, and notices one that has run away.

The loop itself tests for none of this. It is given a count of events that are surely safe.
"""

import math

from .codes import MOST_INSTANCES, MOST_STARTS_AT_ONCE, MOST_WAITING, FaultCode
from .interpreter import fail
from .records.machine import Machine
from .records.state import State
from .toolchain.jit import inlined
from .toolchain.primitives import signed

_MARK = MOST_STARTS_AT_ONCE // 2
"""The activities that still start after so many starts at one instant are blamed for a frozen clock."""


@inlined
def has_room(m: Machine) -> bool:
    """Tells whether every buffer has room for the next event."""
    state = m.state[0]
    if _instances(state) + state.most_starts >= len(m.heap):
        return False
    if state.has_waits and state.waiting + state.most_starts >= len(m.entries):
        return False
    return has_room_to_trace(m)


@inlined
def has_room_to_trace(m: Machine) -> bool:
    """Tells whether the trace has room for the next event, even if that pauses or resumes every instance."""
    state = m.state[0]
    if not state.tracing:
        return True
    pauses = _instances(state) if state.has_jobs else 0
    return state.traced + state.most_rows + pauses <= len(m.trace)


@inlined
def safe_events(m: Machine) -> int:
    """Gives how many events can surely pass before a buffer, a limit or a breakpoint needs a look."""
    state = m.state[0]
    if state.pause_when:
        return 1
    at_once = state.starts - state.starts_before_now
    next_look = _MARK if at_once < _MARK else MOST_STARTS_AT_ONCE
    starts = min(len(m.heap) - 1, MOST_INSTANCES) - _instances(state)
    starts = min(starts, next_look - at_once)
    if state.has_waits:
        starts = min(starts, len(m.entries) - 1 - state.waiting)
    count = starts // signed(state.most_starts)
    if state.tracing:
        free_rows = len(m.trace) - state.traced
        count = min(count, free_rows // signed(state.most_rows))
    return max(count, 1)


@inlined
def watch(m: Machine) -> None:
    """Records a fault if the run has passed one of its limits."""
    state = m.state[0]
    at_once = state.starts - state.starts_before_now
    if _instances(state) > MOST_INSTANCES:
        fail(state, FaultCode.MULTIPLYING, 0, math.nan)
    elif state.waiting > MOST_WAITING:
        fail(state, FaultCode.ENDLESS_LINE, 0, math.nan)
    elif at_once > MOST_STARTS_AT_ONCE:
        fail(state, FaultCode.FROZEN_CLOCK, 0, math.nan)
    elif _MARK <= at_once < _MARK + state.most_starts:
        for row in range(len(m.activities)):
            activity = m.activities[row]
            activity.started_at_mark = activity.started


@inlined
def _instances(state: State) -> int:
    return state.running + state.standing
