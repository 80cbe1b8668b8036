"""The two usual events: a Combi starts, and an instance ends."""

import math

from . import flows, heap, units
from .codes import MOST_STARTS_AT_ONCE, NODE_BITS, NUMBER_BITS, Fault, Happening, Target
from .interpreter import amount_of, duration_of, fail, reject
from .interruptions import breakdowns, jobs
from .jit import called, inlined, signed
from .randomness.streams import uniform
from .readiness import admits, block, mark, recheck
from .records import Machine, Record
from .statistics import tallies
from .tracing import trace


@inlined
def start_combi(m: Machine, index: int, is_plain: bool) -> None:
    combi = m.activities[index]
    held_back = False
    for number in range(combi.draws, combi.outputs):
        link = m.links[number]
        amount = link.amount if link.amount >= 0 else amount_of(m, link.amount_formula)
        queue = m.queues[link.target]
        if amount > 0:
            amount = flows.draw(m, queue, amount, is_plain)
        trace(m, Happening.DRAW, queue.node, link.number, queue.content, amount)
        # Mostly a draw leaves too little for another start, and seeing that here saves a whole check.
        if not held_back and not link.threshold and not admits(link, queue):
            held_back = True
            block(m, number)
    if not held_back:
        mark(m, combi)
    _start(m, index, is_plain)


@inlined
def _start(m: Machine, index: int, is_plain: bool) -> None:
    state = m.state[0]
    activity = m.activities[index]
    duration = duration_of(m, activity.duration)
    if duration < 0:
        activity.negatives += 1
        duration = 0.0
    end = state.now + duration
    if not end < math.inf:
        reject(state, activity.duration, end)
        return
    tallies.count_start(activity, state.now, duration)
    if activity.twin:
        tallies.count_start(m.activities[activity.twin], state.now, duration)
    order, number = (state.starts << NODE_BITS) | index, activity.started
    state.starts += 1
    activity.started += 1
    activity.running += 1
    if not is_plain and activity.is_special:
        _start_special(m, index, order, number, duration)
        return
    heap.rise(m.heap, state.running, end if end > state.due else state.now, order, state.now, number)
    state.running += 1
    recheck(m, activity.watchers, activity.watchers_end)
    trace(m, Happening.START, activity.node, 0, duration, float(activity.started))


@inlined
def _start_special(m: Machine, index: int, order: int, number: int, duration: float) -> None:
    state, activity = m.state[0], m.activities[index]
    recheck(m, activity.watchers, activity.watchers_end)
    trace(m, Happening.START, activity.node, 0, duration, float(activity.started))
    if activity.has_job:
        jobs.begin(m, index, order, number, duration)
    else:
        end, number = state.now + duration, number | units.board(m, activity) << NUMBER_BITS
        heap.rise(m.heap, state.running, end if end > state.due else state.now, order, state.now, number)
        state.running += 1


@inlined
def end_first(m: Machine, is_plain: bool) -> None:
    state = m.state[0]
    first = m.heap[0]
    activity = m.activities[first.order & ((1 << NODE_BITS) - 1)]
    number, start = first.number, first.start
    activity.finished += state.now - start
    activity.last_end = state.now
    state.running -= 1
    heap.remove_first(m.heap, state.running)
    if not is_plain and activity.is_special:
        state.in_hand = number >> NUMBER_BITS
        number &= (1 << NUMBER_BITS) - 1
        if activity.has_job and not _leave_job(m, activity, start):
            return
    trace(m, Happening.END, activity.node, 0, state.now - start, number + 1.0)
    activity.running -= 1
    recheck(m, activity.watchers, activity.watchers_end)
    for index in range(activity.outputs, activity.outputs_end):
        link = m.links[index]
        amount = link.amount if link.amount >= 0 else amount_of(m, link.amount_formula)
        if link.target_kind == Target.FORK:
            chosen = _through_forks(m, index, amount)
            if not chosen:
                return
            link = m.links[chosen]
        if link.target_kind == Target.QUEUE:
            flows.release(m, m.queues[link.target], amount, link.number, is_plain)
        else:
            trace(m, Happening.FOLLOW, m.activities[link.target].node, link.number, 0.0, 1.0)
            _start(m, link.target, is_plain)


@called
def _leave_job(m: Machine, activity: Record, start: float) -> bool:
    """For the job in hand. False if it was a repair, or has only come to a worn unit: then no link is followed."""
    index = m.state[0].in_hand
    m.state[0].in_hand = 0
    if not jobs.end(m, index, start):
        return False
    if activity.repairs:
        breakdowns.end_repair(m, activity, m.jobs[index].patient)
    return not activity.repairs


@called
def _through_forks(m: Machine, entering: int, amount: float) -> int:
    """The branch that leads out of the Forks, or 0 after a fault."""
    state = m.state[0]
    chosen, passed = signed(entering), 0
    while m.links[chosen].target_kind == Target.FORK:
        fork = m.forks[m.links[chosen].target]
        passed += 1
        if passed <= len(m.forks):  # A long stay in a loop of Forks must not flood the trace.
            trace(m, Happening.FOLLOW, fork.node, m.links[chosen].number, 0.0, amount)
        total = 0.0
        for index in range(fork.branches, fork.branches_end):
            branch = m.links[index]
            branch.weight = branch.amount if branch.amount >= 0 else amount_of(m, branch.amount_formula)
            total += branch.weight
        if total == 0:
            fail(state, Fault.NO_WEIGHT.value, 0, float(fork.node))
        elif passed > MOST_STARTS_AT_ONCE:
            fail(state, Fault.FORK_LOOP.value, 0, float(fork.node))
        if state.fault:
            return 0
        left = uniform(m.streams[fork.stream]) * total
        for index in range(fork.branches, fork.branches_end):
            if left >= 0 and m.links[index].weight > 0:
                chosen = signed(index)
                left -= m.links[index].weight
    return chosen
