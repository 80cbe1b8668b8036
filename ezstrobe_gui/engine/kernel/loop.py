"""The event loop. `docs/event-order.md` gives its rules in words."""

import math

import numpy as np

from . import events, heap, readiness, replication
from .codes import (
    MOST_INSTANCES,
    MOST_STARTS_AT_ONCE,
    MOST_WAITING,
    ROUNDING,
    SAME_INSTANT,
    Fault,
    Loop,
    Phase,
    Status,
    Stop,
)
from .interpreter import fail, is_true
from .interruptions import breakdowns, hours
from .records import Array, Machine, Record
from .toolchain.handle import machine_at
from .toolchain.jit import called, compact, entry, inlined, rare
from .toolchain.primitives import signed

_MARK = MOST_STARTS_AT_ONCE // 2
_OTHER_EVENT = -1
"""In the place of a Combi: a failure or a repair has begun."""


@entry
def advance(addresses: Array, budget: int) -> int:
    """Runs the batch of replications for about `budget` events, and gives a Status."""
    m = machine_at(addresses)
    state = m.state[0]
    while True:
        if state.phase > Phase.ENDING:
            if state.phase == Phase.EXPLAINING:
                replication.explain(m)
                return Status.DONE.value
            if state.phase == Phase.STOPPED:
                replication.report(m)
                state.replication += 1
                state.phase = Phase.FRESH.value
            if state.replication == state.last_replication:
                return Status.DONE.value
            replication.begin(m)
            budget -= len(m.formulas)
        if state.fault:
            return Status.FAULT.value
        if budget <= 0:
            return Status.BUDGET_SPENT.value
        if _instances(state) + state.most_starts >= len(m.heap) or not _has_room_to_trace(m):
            return Status.NEEDS_ROOM.value
        if state.has_waits and state.waiting + state.most_starts >= len(m.entries):
            return Status.NEEDS_ROOM.value

        before = state.events
        state.last_event = before + min(budget, _safe_events(m))
        if state.loop == Loop.WITH_ALL or state.tracing or len(m.moves):
            time_reached = _run_with_all(m)
        else:
            time_reached = _run_plainly(m) if state.loop == Loop.PLAIN else _run_with_units(m)
        budget -= state.events - before
        if state.events > before:
            _watch_limits(m)
        if state.fault:
            return Status.FAULT.value
        if state.events > before and state.pause_when and _breakpoint_turned_true(m):
            return Status.BREAKPOINT.value
        if time_reached:
            return Status.TIME_REACHED.value


@inlined
def _instances(state: Record) -> int:
    return state.running + state.standing


@inlined
def _has_room_to_trace(m: Machine) -> bool:
    """For the next event, though it should pause or resume every instance."""
    state = m.state[0]
    return not state.tracing or state.traced + state.most_rows + _instances(state) * state.has_jobs <= len(m.trace)


@inlined
def _safe_events(m: Machine) -> int:
    """How many can surely pass before a buffer, a limit or a breakpoint needs a look. At least one."""
    state = m.state[0]
    at_once = state.starts - state.starts_before_now
    starts = min(len(m.heap) - 1, MOST_INSTANCES) - _instances(state)
    starts = min(starts, (_MARK if at_once < _MARK else MOST_STARTS_AT_ONCE) - at_once)
    if state.has_waits:
        starts = min(starts, len(m.entries) - 1 - state.waiting)
    count = starts // signed(state.most_starts)
    if state.tracing:
        count = min(count, (len(m.trace) - state.traced) // signed(state.most_rows))
    return 1 if state.pause_when else max(count, 1)


@compact
def _run_plainly(m: Machine) -> bool:
    return _run_events(m, Loop.PLAIN)


@compact
def _run_with_units(m: Machine) -> bool:
    return _run_events(m, Loop.WITH_UNITS)


@compact
def _run_with_all(m: Machine) -> bool:
    return _run_events(m, Loop.WITH_ALL)


@inlined
def _run_events(m: Machine, loop: Loop) -> bool:
    """Up to `last_event`, which a stop or a fault sets back. True if it paused before the next instant."""
    state = m.state[0]
    is_ending, horizon = state.phase == Phase.ENDING, _horizon(state)
    while True:
        while not is_ending:
            combi = _next_with_care(m) if loop == Loop.WITH_ALL and state.is_careful else readiness.first_ready(m)
            if state.fault:
                return False
            if combi:
                if loop != Loop.WITH_ALL or combi != _OTHER_EVENT:
                    events.start_combi(m, combi, loop)
                if state.has_stops:
                    _test_stops(m)
                if _count_last_event(state):
                    return False
                continue
            if state.running == 0 or (loop == Loop.WITH_ALL and m.heap[0].end >= state.near_edge):
                return _pass_an_edge(m)
            if m.heap[0].end < horizon:
                _open_instant(m, m.heap[0].end, m.heap[0].end)
            elif _move_clock(m, m.heap[0].end):
                horizon = _horizon(state)
            else:
                return state.phase == Phase.STARTING
            _gather(m)
            is_ending = True
        events.end_first(m, loop)
        is_ending = state.running != 0 and m.heap[0].end <= state.due
        if not is_ending:
            _finish_instant(m)
        if _count_last_event(state):
            return False


@inlined
def _count_last_event(state: Record) -> bool:
    """Counts an event, and tells if it was the last."""
    state.events += 1
    return state.events >= state.last_event


@inlined
def _horizon(state: Record) -> float:
    """Before this time, no limit, pause or warm-up is near."""
    limit = min(state.time_limit, state.warm_up) if state.warming else state.time_limit
    return min(limit * (1 - SAME_INSTANT), state.pause_time)


@inlined
def _next_with_care(m: Machine) -> int:
    """Where units fail, amounts are carried or priorities change."""
    state = m.state[0]
    for slot in range(state.drawn_width):
        m.drawn[slot] = 0.0
    if (state.worn_jobs and breakdowns.fail_next(m)) or (state.first_broken and breakdowns.repair_next(m)):
        return _OTHER_EVENT
    return readiness.winner(m) if state.has_contests else readiness.first_ready(m)


@rare
def _pass_an_edge(m: Machine) -> bool:
    """The next thing to happen, if any does, is that a calendar turns. Gives what `_run_events` does."""
    state = m.state[0]
    if state.running == 0 and not (state.next_edge < math.inf and hours.could_help(m)):
        _stop(state, Stop.NO_ACTIVITY)
        return False
    if not _has_room_to_trace(m):
        return False
    if not _move_clock(m, state.next_edge):
        return state.phase == Phase.STARTING
    hours.turn(m)
    if state.running and m.heap[0].end <= state.due:
        _gather(m)
    else:
        _finish_instant(m)
    state.events += 1
    return False


@inlined
def _stop(state: Record, reason: Stop) -> None:
    state.phase, state.stop = Phase.STOPPED.value, reason.value
    state.last_event = 0


@rare
def _move_clock(m: Machine, earliest: float) -> bool:
    """False if the run stops first, or is to pause."""
    state, time, beyond = m.state[0], earliest, False
    if time >= state.time_limit * (1 - SAME_INSTANT):
        if time <= state.time_limit * (1 + SAME_INSTANT):
            time = state.time_limit
        elif not state.classic:
            time, beyond = state.time_limit, True
    if time * (1 - SAME_INSTANT) > state.pause_time:
        return False
    if time > state.now and state.warming and time >= state.warm_up * (1 - SAME_INSTANT):
        replication.end_warm_up(m, min(time, state.warm_up))
    _open_instant(m, time, time if beyond else max(time, earliest))
    if beyond:
        _stop(state, Stop.TIME_LIMIT)
    return not beyond


@inlined
def _open_instant(m: Machine, time: float, latest: float) -> None:
    """The instances that end up to `latest` end now."""
    state = m.state[0]
    if time > state.now:
        state.now, state.starts_before_now = time, state.starts
        readiness.recheck(m, 0, state.timed_watchers)
    state.due, state.phase = latest * (1 + SAME_INSTANT), Phase.ENDING.value


@inlined
def _gather(m: Machine) -> None:
    state = m.state[0]
    if (state.running > 1 and m.heap[1].end <= state.due) or (state.running > 2 and m.heap[2].end <= state.due):
        heap.gather(m.heap, state.running, state.now, state.due)


@inlined
def _finish_instant(m: Machine) -> None:
    state = m.state[0]
    state.phase = Phase.STARTING.value
    if state.has_stops:
        _test_stops(m)
    if state.now >= state.time_limit and state.phase != Phase.STOPPED:
        _stop(state, Stop.TIME_LIMIT)


@inlined
def _test_stops(m: Machine) -> None:
    state = m.state[0]
    if state.stop_activity and m.activities[state.stop_activity].started >= state.stop_starts:
        _stop(state, Stop.ACTIVITY_STARTS)
    elif state.stop_queue and _content_reached(state, m.queues[state.stop_queue]):
        _stop(state, Stop.QUEUE_CONTENT)
    elif state.stop_when and is_true(m, state.stop_when):
        _stop(state, Stop.CONDITION)


@called
def _content_reached(state: Record, queue: Record) -> bool:
    short = state.stop_content - queue.content
    if state.stop_side == 0:  # It began at the amount, so its side is where the first test finds it.
        state.stop_side = np.sign(short)
    return short * state.stop_side <= queue.slack + state.stop_content * ROUNDING


@inlined
def _watch_limits(m: Machine) -> None:
    state, activities = m.state[0], m.activities
    at_once = state.starts - state.starts_before_now
    if _instances(state) > MOST_INSTANCES:
        fail(state, Fault.MULTIPLYING.value, 0, math.nan)
    elif state.waiting > MOST_WAITING:
        fail(state, Fault.ENDLESS_LINE.value, 0, math.nan)
    elif at_once > MOST_STARTS_AT_ONCE:
        fail(state, Fault.FROZEN_CLOCK.value, 0, math.nan)
    elif _MARK <= at_once < _MARK + state.most_starts:
        # Those that still start after this mark are the ones to blame.
        for index in range(len(activities)):
            activities[index].started_at_mark = activities[index].started


@inlined
def _breakpoint_turned_true(m: Machine) -> bool:
    state = m.state[0]
    was_armed, holds = state.pause_armed, is_true(m, state.pause_when)
    state.fault = Fault.NONE.value  # Watching must never change the run.
    state.pause_armed = not holds
    return holds and was_armed != 0
