"""Judges how a replication has ended: finished, stalled, cut off or open."""

import math

from .codes import ABOVE, EQUAL, Ending, FaultCode, Stop, Target
from .interpreter import amount_of
from .readiness import is_permitted, link_holds
from .records.machine import Machine
from .records.network import ActivityRow, LinkRow, QueueRow, WayRow
from .toolchain.jit import called, inlined

_NEAR_ENOUGH = 1 - 1e-9
"""A total that misses its target only by rounding has met it."""


@inlined
def set_goal(m: Machine, queue: QueueRow) -> None:
    """Readies a queue that has just been filled to notice when it meets its target."""
    queue.earlier = 0.0
    queue.reached_at = math.nan
    queue.goal = amount_of(m, queue.target) * _NEAR_ENOUGH if queue.target else math.inf
    note_delivery(queue, 0.0)


@inlined
def note_delivery(queue: QueueRow, now: float) -> None:
    """Notes the time if the queue has just met its target."""
    if queue.total >= queue.goal:
        queue.goal = math.inf
        queue.reached_at = now


@called
def judge(m: Machine) -> None:
    """Sets the ending, and the time at which the work was done. That time is undefined if it was not."""
    state = m.state[0]
    state.last_step_time = _latest_last_step(m)
    met_a_stop_condition = Stop.ACTIVITY_STARTS <= state.stop <= Stop.CONDITION
    if met_a_stop_condition or len(m.ways) == 0:
        state.ending = Ending.FINISHED.value
        state.finish_time = state.now
        state.spent_time = state.now
        return
    state.spent_time = _work_ran_out_at(m)
    done_at = _target_met_at(m) if state.has_target else state.spent_time
    state.ending = _ending(m, not math.isnan(done_at))
    state.finish_time = done_at if state.ending == Ending.FINISHED else math.nan
    state.fault = FaultCode.NONE.value  # A condition that cannot be tested now has not harmed the run.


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
    """Gives the time at which the last of the targets was met, or NaN if one of them was not."""
    latest = 0.0
    for row in range(len(m.queues)):
        queue = m.queues[row]
        if queue.target:
            if math.isnan(queue.reached_at):
                return math.nan
            latest = max(latest, queue.reached_at)
    return latest


@inlined
def _latest_last_step(m: Machine) -> float:
    """Gives the time at which a piece of work was last completed, or NaN if no last step has begun."""
    latest = -1.0
    for row in range(len(m.ways)):
        way = m.ways[row]
        activity = m.activities[way.activity]
        if way.target_kind == Target.END and activity.started:
            latest = max(latest, activity.last_end)
    return latest if latest >= 0 else math.nan


@inlined
def _work_ran_out_at(m: Machine) -> float:
    """Gives the time at which the work ran out, or NaN if some is left.

    Work is left if none has come to its last step, or if more could with enough resources.
    """
    if _may_reach_the_end(m, False):
        return math.nan
    return m.state[0].last_step_time


@called
def _may_reach_the_end(m: Machine, needs_resources: bool) -> bool:
    """Tells whether any work could still be completed. Where it is unsure, it says yes.

    It spreads out from the running instances along the ways, until nothing new can be reached.
    """
    for row in range(len(m.queues)):
        m.queues[row].may_fill = False
    for row in range(len(m.activities)):
        m.activities[row].may_act = m.activities[row].running > 0
    has_news = True
    while has_news:
        has_news = False
        blocked = -1  # The ways of one activity stand together, so it is tested once.
        for row in range(len(m.ways)):
            way = m.ways[row]
            if way.activity == blocked:
                continue
            activity = m.activities[way.activity]
            if not activity.may_act and not _may_start(m, activity, needs_resources):
                blocked = way.activity
                continue
            activity.may_act = True
            if way.target_kind == Target.END:
                return True
            if _reach(m, way):
                has_news = True
    return False


@inlined
def _reach(m: Machine, way: WayRow) -> bool:
    """Notes that the end of a way can be reached, and tells whether that is news."""
    if way.target_kind == Target.QUEUE:
        queue = m.queues[way.target]
        is_news = not queue.may_fill
        queue.may_fill = True
    else:
        normal = m.activities[way.target]
        is_news = not normal.may_act
        normal.may_act = True
    return is_news


@inlined
def _may_start(m: Machine, activity: ActivityRow, needs_resources: bool) -> bool:
    """Tells whether the activity is a Combi whose inputs hold now, or may yet be filled."""
    is_combi = activity.outputs > activity.draws
    if not is_combi or not (needs_resources or activity.takes_work):
        return False
    # Without a stock to use up, a semaphore or a gate that shuts is the way in which the author ends the work.
    heeds_gates = not needs_resources and not m.state[0].has_stock
    if heeds_gates and not is_permitted(m, activity):
        return False
    for row in range(activity.draws, activity.outputs):
        link = m.links[row]
        if heeds_gates and link.is_gate and not link_holds(m, link):
            return False
        matters = _wants_more(link) if needs_resources else link.takes_work
        if matters and not m.queues[link.target].may_fill and not link_holds(m, link):
            return False
    return True


@inlined
def _wants_more(link: LinkRow) -> bool:
    """Tells whether only a greater content can make this draw link hold."""
    return not link.threshold and (link.mask == ABOVE or link.mask == ABOVE | EQUAL)
