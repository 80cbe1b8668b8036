"""Moves the clock from one instant to the next."""

import math

from . import heap, limits, readiness, replication, stopping
from .codes import SAME_INSTANT, Phase, Stop
from .interruptions import hours
from .records.machine import Machine
from .records.state import State
from .toolchain.jit import inlined, rare


@inlined
def find_horizon(state: State) -> None:
    """Notes how far the clock can move without a look at the time limit, the warm-up or a pause."""
    limit = min(state.time_limit, state.warm_up) if state.warming else state.time_limit
    state.horizon = min(limit * (1 - SAME_INSTANT), state.pause_time)


@inlined
def move_to_first_end(m: Machine) -> bool:
    """Opens the instant at which the next instance ends. It gives False if the run stops or pauses before that."""
    end = m.heap[0].end
    if end < m.state[0].horizon:
        _open_instant(m, end, end)
    elif not _move_with_care(m, end):
        return False
    _gather_ends(m)
    return True


@rare
def pass_an_edge(m: Machine) -> bool:
    """Moves on to the next turn of a calendar, or stops the run if nothing more can happen.

    It tells whether it paused, because that turn lies beyond `pause_time`.
    """
    state = m.state[0]
    if state.running == 0:
        waits_for_hours = state.next_edge < math.inf and hours.could_help(m)
        if not waits_for_hours:
            stopping.stop(state, Stop.NO_ACTIVITY)
            return False
    if not limits.has_room_to_trace(m):
        return False
    if not _move_with_care(m, state.next_edge):
        return state.phase == Phase.STARTING
    hours.turn(m)
    if is_an_end_due(m):
        _gather_ends(m)
    else:
        finish_instant(m)
    state.events += 1
    return False


@inlined
def is_an_end_due(m: Machine) -> bool:
    """Tells whether an instance has yet to end at the present instant."""
    state = m.state[0]
    return state.running != 0 and m.heap[0].end <= state.due


@inlined
def finish_instant(m: Machine) -> None:
    """Lets Combis start again, now that all the ends of this instant are over, unless the run must stop."""
    state = m.state[0]
    state.phase = Phase.STARTING.value
    if state.has_stops:
        stopping.test_stops(m)
    if state.now >= state.time_limit and state.phase != Phase.STOPPED:
        stopping.stop(state, Stop.TIME_LIMIT)


@rare
def _move_with_care(m: Machine, earliest: float) -> bool:
    """Opens the instant at this time, minding the time limit, the warm-up and a pause.

    It gives False if the run stops or pauses before that time.
    """
    state = m.state[0]
    time = earliest
    is_beyond_the_limit = False
    if time > state.time_limit * (1 + SAME_INSTANT):
        if not state.classic:
            time = state.time_limit
            is_beyond_the_limit = True
    elif time >= state.time_limit * (1 - SAME_INSTANT):
        time = state.time_limit
    if time * (1 - SAME_INSTANT) > state.pause_time:
        return False
    if state.warming and time > state.now and time >= state.warm_up * (1 - SAME_INSTANT):
        replication.end_warm_up(m, min(time, state.warm_up))
        find_horizon(state)
    if is_beyond_the_limit:
        _open_instant(m, time, time)
        stopping.stop(state, Stop.TIME_LIMIT)
        return False
    _open_instant(m, time, max(time, earliest))
    return True


@inlined
def _open_instant(m: Machine, time: float, latest: float) -> None:
    """Sets the clock to this time. Every instance that ends up to `latest` will end at it."""
    state = m.state[0]
    if time > state.now:
        state.now = time
        state.starts_before_now = state.starts
        readiness.recheck(m, 0, state.timed_watchers)
    state.due = latest * (1 + SAME_INSTANT)
    state.phase = Phase.ENDING.value


@inlined
def _gather_ends(m: Machine) -> None:
    """Makes the instances that end at this instant leave in the order of their starts, if there are several."""
    state = m.state[0]
    is_second_due = state.running > 1 and m.heap[1].end <= state.due
    if is_second_due or (state.running > 2 and m.heap[2].end <= state.due):
        heap.gather(m.heap, state.running, state.now, state.due)
