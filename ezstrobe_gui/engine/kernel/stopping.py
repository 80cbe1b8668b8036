"""Tests the conditions at which the user has asked the run to stop."""

import numpy as np

from .codes import ROUNDING, Phase, Stop
from .interpreter import is_true
from .records.machine import Machine
from .records.network import QueueRow
from .records.state import State
from .toolchain.jit import called, inlined


@inlined
def stop(state: State, reason: Stop) -> None:
    """Ends the replication once the present event is over."""
    state.phase = Phase.STOPPED.value
    state.stop = reason.value
    state.last_event = 0


@inlined
def test_stops(m: Machine) -> None:
    state = m.state[0]
    if state.stop_activity and m.activities[state.stop_activity].started >= state.stop_starts:
        stop(state, Stop.ACTIVITY_STARTS)
    elif state.stop_queue and _is_content_reached(state, m.queues[state.stop_queue]):
        stop(state, Stop.QUEUE_CONTENT)
    elif state.stop_when and is_true(m, state.stop_when):
        stop(state, Stop.CONDITION)


@called
def _is_content_reached(state: State, queue: QueueRow) -> bool:
    short = state.stop_content - queue.content
    if state.stop_side == 0:  # The queue began at that content, so the first test finds out its side.
        state.stop_side = np.sign(short)
    return short * state.stop_side <= queue.slack + state.stop_content * ROUNDING
