"""Judges how a replication has ended: finished, stalled, cut off or open."""

import math

from .codes import ABOVE, EQUAL, Ending, Fault, Stop, Target
from .interpreter import amount_of, is_true
from .readiness import link_holds
from .records import Machine, Record
from .toolchain.jit import called, inlined

_NEAR_ENOUGH = 1 - 1e-9
"""A total that misses its target only by rounding has met it."""


@inlined
def set_goal(m: Machine, queue: Record) -> None:
    """Readies a queue that has just been filled to notice when it meets its target."""
    queue.earlier = 0.0
    queue.reached_at = math.nan
    queue.goal = amount_of(m, queue.target) * _NEAR_ENOUGH if queue.target else math.inf
    note_delivery(queue, 0.0)


@inlined
def note_delivery(queue: Record, now: float) -> None:
    if queue.total >= queue.goal:
        queue.goal = math.inf
        queue.reached_at = now


@called
def judge(m: Machine) -> None:
    """Sets the ending, and the time at which the work was done. That time is undefined if it was not."""
    state = m.state[0]
    state.last_step_time = _latest_last_step(m)
    if len(m.ways) == 0 or Stop.ACTIVITY_STARTS <= state.stop <= Stop.CONDITION:
        state.ending = Ending.FINISHED.value
        state.finish_time = state.now
        state.spent_time = state.now
        return
    state.spent_time = _work_ran_out_at(m)
    done_at = _target_met_at(m) if state.has_target else state.spent_time
    state.ending = _ending(m, not math.isnan(done_at))
    state.finish_time = done_at if state.ending == Ending.FINISHED else math.nan
    state.fault = Fault.NONE.value  # A condition that cannot be tested now has not harmed the run.


@inlined
def _ending(m: Machine, is_done: bool) -> int:
    state = m.state[0]
    if state.stop == Stop.NO_ACTIVITY:
        return Ending.FINISHED.value if is_done else Ending.STALLED.value
    if is_done and (state.has_stock or state.has_target):
        return Ending.FINISHED.value
    if not is_done and not _may_reach_the_end(m, True):
        return Ending.STALLED.value  # Only a clock or the arrivals kept it going.
    return Ending.CUT_OFF.value if state.is_fixed else Ending.OPEN.value


@inlined
def _target_met_at(m: Machine) -> float:
    latest = 0.0
    for index in range(len(m.queues)):
        queue = m.queues[index]
        if queue.target:
            if math.isnan(queue.reached_at):
                return math.nan
            latest = max(latest, queue.reached_at)
    return latest


@inlined
def _latest_last_step(m: Machine) -> float:
    latest = -1.0
    for index in range(len(m.ways)):
        activity = m.activities[m.ways[index].activity]
        if m.ways[index].target_kind == Target.END and activity.started:
            latest = max(latest, activity.last_end)
    return latest if latest >= 0 else math.nan


@inlined
def _work_ran_out_at(m: Machine) -> float:
    """Work is left if it has never come to its last step, or if more of it could with resources enough."""
    return math.nan if _may_reach_the_end(m, False) else m.state[0].last_step_time


@called
def _may_reach_the_end(m: Machine, needs_resources: bool) -> bool:
    """Tells whether any work could still be completed. Where it is unsure, it says yes."""
    for index in range(len(m.queues)):
        m.queues[index].may_fill = False
    for index in range(len(m.activities)):
        m.activities[index].may_act = m.activities[index].running > 0
    has_news = True
    while has_news:
        has_news = False
        blocked = -1  # The ways of one activity stand together, so it is tested once.
        for index in range(len(m.ways)):
            way = m.ways[index]
            if way.activity == blocked:
                continue
            activity = m.activities[way.activity]
            if not activity.may_act and not _may_start(m, activity, needs_resources):
                blocked = way.activity
                continue
            activity.may_act = True
            if way.target_kind == Target.END:
                return True
            if way.target_kind == Target.QUEUE:
                has_news |= not m.queues[way.target].may_fill
                m.queues[way.target].may_fill = True
            else:
                has_news |= not m.activities[way.target].may_act
                m.activities[way.target].may_act = True
    return False


@inlined
def _may_start(m: Machine, activity: Record, needs_resources: bool) -> bool:
    is_combi = activity.outputs > activity.draws
    if not is_combi or not (needs_resources or activity.takes_work):
        return False
    # Without a stock to use up, a semaphore or a gate that shuts is the way in which the author ends the work.
    heeds_gates = not needs_resources and not m.state[0].has_stock
    if heeds_gates and activity.semaphore and not is_true(m, activity.semaphore):
        return False
    for index in range(activity.draws, activity.outputs):
        link = m.links[index]
        if heeds_gates and link.is_gate and not link_holds(m, link):
            return False
        matters = _wants_more(link) if needs_resources else link.takes_work != 0
        if matters and not m.queues[link.target].may_fill and not link_holds(m, link):
            return False
    return True


@inlined
def _wants_more(link: Record) -> bool:
    """Tells whether only a greater content can make this draw link hold."""
    return not link.threshold and (link.mask == ABOVE or link.mask == ABOVE | EQUAL)
