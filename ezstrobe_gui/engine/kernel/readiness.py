"""Which Combi starts next. Only those are tried whose conditions may have changed."""

import math

import numpy as np

from .codes import ABOVE, BELOW, EQUAL, NO_WORD, ROUNDING
from .interpreter import is_true, reject, value_of
from .records import Machine, Record
from .toolchain.jit import called, inlined
from .toolchain.primitives import rows, signed, trailing_zeros

_ONE = np.uint64(1)


@inlined
def recheck(m: Machine, first: int, end: int) -> None:
    """Marks a run of the watchers: Combis whose conditions may have changed."""
    for index in rows(first, end):
        mark(m, m.watchers[index])


@inlined
def mark(m: Machine, watcher: Record) -> None:
    """Takes any record with a Combi's `word` and `bit`."""
    state, word = m.state[0], watcher.word
    m.unchecked[word] |= watcher.bit
    if word:
        state.lowest_word, state.highest_word = min(state.lowest_word, word), max(state.highest_word, word)


@inlined
def unblock(m: Machine, queue: Record) -> None:
    """Marks only the Combis that this queue held back, so a pool shared by hundreds costs no more."""
    index, queue.first_blocked = queue.first_blocked, 0
    while index:
        link = m.links[index]
        index, link.blocked = link.next_blocked, False
        mark(m, link)


@inlined
def link_holds(m: Machine, link: Record) -> bool:
    return m.queues[link.target].content >= link.enough if link.is_simple else _any_link_holds(m, link)


@called
def _any_link_holds(m: Machine, link: Record) -> bool:
    if link.threshold:
        value = value_of(m, link.threshold)
        link.low, link.high = value - abs(value) * ROUNDING, value + abs(value) * ROUNDING
        if math.isnan(value):
            return False
    return admits(link, m.queues[link.target])


@inlined
def admits(link: Record, queue: Record) -> bool:
    if queue.content - queue.slack > link.high:
        return link.mask & ABOVE != 0
    return link.mask & (BELOW if queue.content + queue.slack < link.low else EQUAL) != 0


@inlined
def block(m: Machine, index: int, queue: Record) -> None:
    """Has the queue of a failed link mark its Combi at the next release."""
    link = m.links[index]
    if not link.blocked:
        link.blocked, link.next_blocked, queue.first_blocked = True, queue.first_blocked, index


@inlined
def _can_start(m: Machine, combi: Record) -> bool:
    for index in rows(combi.draws, combi.outputs):
        if not link_holds(m, m.links[index]):
            block(m, index, m.queues[m.links[index].target])
            return False
    return not combi.is_gated or (not combi.off and (not combi.semaphore or is_true(m, combi.semaphore)))


@inlined
def first_ready(m: Machine) -> int:
    """The Combi to start next, or 0 if none can. It and all that were tried before it lose their marks."""
    combi = _first_in(m, np.uint64(0))
    return _first_beyond(m) if not combi and m.state[0].highest_word else combi


@inlined
def _first_in(m: Machine, word: np.uint64) -> int:
    bits = m.unchecked[word]
    while bits:
        combi = m.by_rank[word * np.uint64(64) + trailing_zeros(bits)]
        bits &= bits - _ONE
        m.unchecked[word] = bits
        if _can_start(m, m.activities[combi]):
            return signed(combi)
    return 0


@called
def _first_beyond(m: Machine) -> int:
    """Among those that the first word has no room for."""
    state = m.state[0]
    for word in rows(state.lowest_word, state.highest_word + 1):
        state.lowest_word, combi = word, _first_in(m, np.uint64(word))
        if combi:
            return combi
    state.lowest_word, state.highest_word = NO_WORD, 0
    return 0


@called
def winner(m: Machine) -> int:
    """As `first_ready`, where some priorities are evaluated each time."""
    count = 0
    while True:
        combi = first_ready(m)
        if not combi:
            break
        place = count
        while place and m.contenders[place - 1] > combi:
            m.contenders[place] = m.contenders[place - 1]
            place -= 1
        m.contenders[place] = combi
        count += 1
    best, highest = signed(0), -math.inf
    for place in range(count):
        rival = m.activities[m.contenders[place]]
        priority = value_of(m, rival.live_priority) if rival.live_priority and count > 1 else rival.priority
        if math.isnan(priority):
            reject(m.state[0], rival.live_priority, priority)
        if priority > highest:
            best, highest = signed(m.contenders[place]), priority
        mark(m, rival)
    return best


@called
def lacks_only_hours(m: Machine, combi: Record) -> bool:
    for index in range(combi.draws, combi.outputs):
        if not link_holds(m, m.links[index]):
            return False
    return not combi.semaphore or is_true(m, combi.semaphore)
