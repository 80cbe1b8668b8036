"""The two events: a Combi starts, and an instance ends."""

import math

import numpy as np

from . import contents, heap, units, waits
from .codes import (
    ABOVE,
    BELOW,
    EQUAL,
    MOST_STARTS_AT_ONCE,
    NO_WORD,
    NODE_BITS,
    NUMBER_BITS,
    ROUNDING,
    Fault,
    Happening,
    Target,
)
from .interpreter import amount_of, duration_of, fail, is_true, reject, value_of
from .jit import called, inlined, rare, signed, trailing_zeros
from .records import Machine, Record
from .statistics import tallies
from .streams import uniform

_ONE = np.uint64(1)


@inlined
def trace(m: Machine, happening: Happening, node: int, link: int, value: float, amount: float) -> None:
    if m.state[0].tracing:
        _write_row(m, happening, node, link, value, amount)


@rare
def _write_row(m: Machine, happening: Happening, node: int, link: int, value: float, amount: float) -> None:
    state = m.state[0]
    if state.traced < len(m.trace):
        row = m.trace[state.traced]
        row.time, row.event, row.happening = state.now, state.events, happening.value
        row.node, row.link, row.value, row.amount = node, link, value, amount
        state.traced += 1


@inlined
def recheck(m: Machine, first: int, end: int) -> None:
    """Marks a run of the watchers: Combis whose conditions may have changed."""
    index = np.uint64(first)
    while index < np.uint64(end):
        _mark(m, m.watchers[index])
        index += _ONE


@inlined
def _mark(m: Machine, watcher: Record) -> None:
    """Takes any record with a Combi's `word` and `bit`."""
    state, word = m.state[0], watcher.word
    m.unchecked[word] |= watcher.bit
    if word:
        state.lowest_word, state.highest_word = min(state.lowest_word, word), max(state.highest_word, word)


@inlined
def _unblock(m: Machine, queue: Record) -> None:
    """Marks only the Combis that this queue held back, so a pool shared by hundreds costs no more."""
    while queue.first_blocked:
        link = m.links[queue.first_blocked]
        queue.first_blocked, link.blocked = link.next_blocked, False
        _mark(m, link)


@inlined
def link_holds(m: Machine, link: Record) -> bool:
    if link.threshold:
        value = value_of(m, link.threshold)
        link.low, link.high = value - abs(value) * ROUNDING, value + abs(value) * ROUNDING
        if math.isnan(value):
            return False
    return _admits(link, m.queues[link.target])


@inlined
def _admits(link: Record, queue: Record) -> bool:
    if queue.content - queue.slack > link.high:
        return link.mask & ABOVE != 0
    return link.mask & (BELOW if queue.content + queue.slack < link.low else EQUAL) != 0


@inlined
def _block(m: Machine, index: int) -> None:
    """Has the queue of a failed link mark its Combi at the next release."""
    link = m.links[index]
    if not link.blocked:
        queue = m.queues[link.target]
        link.blocked, link.next_blocked, queue.first_blocked = True, queue.first_blocked, index


@inlined
def _can_start(m: Machine, combi: Record) -> bool:
    for index in range(combi.draws, combi.outputs):
        if not link_holds(m, m.links[index]):
            _block(m, index)
            return False
    return not combi.semaphore or is_true(m, combi.semaphore)


@inlined
def first_ready(m: Machine) -> int:
    """The Combi to start next, or 0 if none can. It and all that were tried before it lose their marks."""
    state = m.state[0]
    word = np.uint64(0)
    while True:
        bits = m.unchecked[word]
        while bits:
            combi = m.by_rank[word * np.uint64(64) + trailing_zeros(bits)]
            bits &= bits - _ONE
            if _can_start(m, m.activities[combi]):
                m.unchecked[word] = bits
                return combi
        m.unchecked[word] = 0
        if word >= state.highest_word:
            state.lowest_word, state.highest_word = NO_WORD, 0
            return 0
        word = state.lowest_word = max(word + _ONE, state.lowest_word)


@inlined
def start_combi(m: Machine, index: int) -> None:
    now = m.state[0].now
    combi = m.activities[index]
    held_back = False
    for number in range(combi.draws, combi.outputs):
        link = m.links[number]
        amount = link.amount if link.amount >= 0 else amount_of(m, link.amount_formula)
        queue = m.queues[link.target]
        if amount > 0:
            tallies.hold(queue, m.bins, now)
            amount = contents.take(queue, amount)
            if queue.is_watched:
                _watch_draw(m, queue, amount)
            recheck(m, queue.watchers, queue.watchers_end)
        trace(m, Happening.DRAW, queue.node, link.number, queue.content, amount)
        # Mostly a draw leaves too little for another start, and seeing that here saves a whole check.
        if not held_back and not link.threshold and not _admits(link, queue):
            held_back = True
            _block(m, number)
    if not held_back:
        _mark(m, combi)
    _start(m, index)


@inlined
def _start(m: Machine, index: int) -> None:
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
    order = (state.starts << NODE_BITS) | index
    number = activity.started | (units.board(m, activity) << NUMBER_BITS) if activity.stops_end else activity.started
    heap.rise(m.heap, state.running, end if end > state.due else state.now, order, state.now, number)
    tallies.hold_running(activity, state.now)
    state.starts += 1
    state.running += 1
    activity.started += 1
    activity.running += 1
    recheck(m, activity.watchers, activity.watchers_end)
    trace(m, Happening.START, activity.node, 0, duration, float(activity.started))


@inlined
def end_first(m: Machine) -> None:
    state = m.state[0]
    first = m.heap[0]
    activity = m.activities[first.order & ((1 << NODE_BITS) - 1)]
    state.in_hand = first.number >> NUMBER_BITS
    trace(m, Happening.END, activity.node, 0, state.now - first.start, (first.number & ((1 << NUMBER_BITS) - 1)) + 1.0)
    tallies.hold_running(activity, state.now)
    state.running -= 1
    heap.remove_first(m.heap, state.running)
    activity.running -= 1
    recheck(m, activity.watchers, activity.watchers_end)
    for number in range(activity.outputs, activity.outputs_end):
        link = m.links[number]
        amount = link.amount if link.amount >= 0 else amount_of(m, link.amount_formula)
        if link.target_kind == Target.FORK:
            chosen = _through_forks(m, number, amount)
            if not chosen:
                return
            link = m.links[chosen]
        if link.target_kind == Target.QUEUE:
            _release(m, link, amount)
        else:
            trace(m, Happening.FOLLOW, m.activities[link.target].node, link.number, 0.0, 1.0)
            _start(m, link.target)


@inlined
def _release(m: Machine, link: Record, amount: float) -> None:
    now = m.state[0].now
    queue = m.queues[link.target]
    tallies.hold(queue, m.bins, now)
    contents.add(queue, amount)
    if queue.is_watched:
        _watch_release(m, queue, amount)
    recheck(m, queue.watchers, queue.watchers_end)
    _unblock(m, queue)
    trace(m, Happening.RELEASE, queue.node, link.number, queue.content, amount)


@called
def _watch_draw(m: Machine, queue: Record, amount: float) -> None:
    if queue.follower:
        contents.update_followers(queue, m.queues, m.bins, m.state[0].now, 0.0)
    if queue.waits:
        waits.serve(m, queue, amount)
    units.draw(m, queue, amount)


@called
def _watch_release(m: Machine, queue: Record, amount: float) -> None:
    if queue.follower:
        contents.update_followers(queue, m.queues, m.bins, m.state[0].now, amount)
    if queue.waits and amount > 0:
        waits.enter(m, queue, amount)
    units.release(m, queue, amount)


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
