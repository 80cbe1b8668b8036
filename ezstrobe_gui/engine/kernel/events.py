"""The two usual events: a Combi starts, and an instance ends."""

import math

from . import flows, heap, units
from .codes import MOST_STARTS_AT_ONCE, NODE_BITS, NUMBER_BITS, Fault, Happening, Loop, Target
from .interpreter import amount_of, duration_of, fail, reject
from .interruptions import breakdowns, jobs
from .randomness.streams import uniform
from .readiness import admits, block, mark, recheck
from .records import Machine, Record
from .statistics import tallies
from .toolchain.jit import called, inlined
from .toolchain.primitives import rows, signed
from .tracing import trace


@inlined
def start_combi(m: Machine, index: int, loop: Loop) -> None:
    combi = m.activities[index]
    held_back = False
    for number in rows(combi.draws, combi.outputs):
        link = m.links[number]
        queue = m.queues[link.target]
        # Mostly a draw leaves too little for another start, and seeing that here saves a whole check.
        if link.is_simple:
            flows.draw_simply(m, queue, link.amount, link.number, loop)
            fails_now = queue.content < link.enough
        else:
            fails_now = _draw(m, link, queue)
        if fails_now and not held_back:
            held_back = True
            block(m, number, queue)
    if not held_back:
        mark(m, combi)
    _start(m, index, loop, True)


@called
def _draw(m: Machine, link: Record, queue: Record) -> bool:
    """True if the link surely does not hold any more."""
    flows.draw(m, queue, link.amount if link.amount >= 0 else amount_of(m, link.amount_formula), link.number)
    return not link.threshold and not admits(link, queue)


@inlined
def _start(m: Machine, index: int, loop: Loop, takes_all: bool) -> None:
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
    recheck(m, activity.watchers, activity.watchers_end)
    if loop == Loop.WITH_ALL:
        trace(m, Happening.START, activity.node, 0, duration, float(activity.started))
        if activity.has_job:
            jobs.begin(m, index, order, number, duration)
            return
    if loop == Loop.WITH_UNITS and takes_all:
        number, state.in_hand = number | signed(state.in_hand) << NUMBER_BITS, 0
    elif loop != Loop.PLAIN:
        number |= units.board(m, activity, loop) << NUMBER_BITS
    heap.rise(m.heap, state.running, end if end > state.due else state.now, order, state.now, number)
    state.running += 1


@inlined
def end_first(m: Machine, loop: Loop) -> None:
    state = m.state[0]
    first = m.heap[0]
    activity = m.activities[first.order & ((1 << NODE_BITS) - 1)]
    number, start = first.number, first.start
    activity.finished += state.now - start
    activity.last_end = state.now
    state.running -= 1
    heap.remove_first(m.heap, state.running)
    if loop != Loop.PLAIN:
        state.in_hand = number >> NUMBER_BITS
    if loop == Loop.WITH_ALL:
        if activity.has_job and not _leave_job(m, activity, start):
            return
        trace(m, Happening.END, activity.node, 0, state.now - start, (number & ((1 << NUMBER_BITS) - 1)) + 1.0)
    activity.running -= 1
    recheck(m, activity.watchers, activity.watchers_end)
    for index in rows(activity.outputs, activity.outputs_end):
        link = m.links[index]
        if link.is_simple:
            flows.release_simply(m, m.queues[link.target], link.amount, link.number, loop)
            continue
        if link.target_kind != Target.ACTIVITY:
            last = _deliver(m, index)
            if not last:
                return
            link = m.links[last]
        if link.target_kind == Target.ACTIVITY:
            if loop == Loop.WITH_ALL:
                trace(m, Happening.FOLLOW, m.activities[link.target].node, link.number, 0.0, 1.0)
            _start(m, link.target, loop, False)


@called
def _deliver(m: Machine, index: int) -> int:
    """Through any Forks, and into the Queue if it comes to one. Gives the last link, or 0 after a fault."""
    link = m.links[index]
    amount = link.amount if link.amount >= 0 else amount_of(m, link.amount_formula)
    last = _through_forks(m, index, amount) if link.target_kind == Target.FORK else signed(index)
    if last and m.links[last].target_kind == Target.QUEUE:
        flows.release(m, m.queues[m.links[last].target], amount, m.links[last].number)
    return last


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


@inlined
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
        for index in rows(fork.branches, fork.branches_end):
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
        for index in rows(fork.branches, fork.branches_end):
            if left >= 0 and m.links[index].weight > 0:
                chosen = signed(index)
                left -= m.links[index].weight
    return chosen
