"""Finds the Combi that starts next.

A Combi is *marked* while its conditions may have changed, and only marked Combis are tried. One that fails on a draw
link leaves that link *blocked* on its queue, and the next release into the queue marks the Combi again.
"""

import math

from .codes import ABOVE, BELOW, EQUAL, ROUNDING, WORD_BITS
from .interpreter import is_true, reject, value_of
from .records.machine import Machine
from .records.network import ActivityRow, LinkRow, QueueRow, WatcherRow
from .toolchain.jit import called, inlined
from .toolchain.primitives import rows, signed, trailing_zeros, unsigned

_PAST_EVERY_WORD = 2**32 - 1


@inlined
def recheck(m: Machine, first: int, end: int) -> None:
    """Marks the Combis in a run of the watchers."""
    for index in rows(first, end):
        mark(m, m.watchers[index])


@inlined
def mark(m: Machine, watcher: WatcherRow | LinkRow | ActivityRow) -> None:
    """Marks the Combi whose `word` and `bit` this row has."""
    state = m.state[0]
    word = watcher.word
    m.unchecked[word] |= watcher.bit
    if word:
        state.lowest_word = min(state.lowest_word, word)
        state.highest_word = max(state.highest_word, word)


@inlined
def block(m: Machine, index: int, queue: QueueRow) -> None:
    """Makes the next release into the queue mark the Combi of this draw link."""
    link = m.links[index]
    if not link.blocked:
        link.blocked = True
        link.next_blocked = queue.first_blocked
        queue.first_blocked = index


@inlined
def unblock(m: Machine, queue: QueueRow) -> None:
    """Marks only the Combis that this queue held back, so that a pool which hundreds share costs no more."""
    index = queue.first_blocked
    queue.first_blocked = 0
    while index:
        link = m.links[index]
        link.blocked = False
        index = link.next_blocked
        mark(m, link)


@inlined
def link_holds(m: Machine, link: LinkRow) -> bool:
    """Tells whether the condition of a draw link is true."""
    if link.is_simple:
        return m.queues[link.target].content >= link.enough
    return _any_link_holds(m, link)


@called
def _any_link_holds(m: Machine, link: LinkRow) -> bool:
    if link.threshold:
        value = value_of(m, link.threshold)
        error = abs(value) * ROUNDING
        link.low = value - error
        link.high = value + error
        if math.isnan(value):
            return False
    return admits(link, m.queues[link.target])


@inlined
def admits(link: LinkRow, queue: QueueRow) -> bool:
    """Compares the queue's content with the threshold that the link has now."""
    if queue.content - queue.slack > link.high:
        return link.mask & ABOVE != 0
    if queue.content + queue.slack < link.low:
        return link.mask & BELOW != 0
    return link.mask & EQUAL != 0


@inlined
def is_permitted(m: Machine, combi: ActivityRow) -> bool:
    """Tells whether the Combi has no semaphore, or one that is true."""
    return not combi.semaphore or is_true(m, combi.semaphore)


@inlined
def _can_start(m: Machine, combi: ActivityRow) -> bool:
    for index in rows(combi.draws, combi.outputs):
        link = m.links[index]
        if not link_holds(m, link):
            block(m, index, m.queues[link.target])
            return False
    if not combi.is_gated:
        return True
    return not combi.off and is_permitted(m, combi)


@inlined
def first_ready(m: Machine) -> int:
    """Gives the Combi of the highest rank that can start, or 0. It and all that were tried lose their marks."""
    combi = _first_in_word(m, unsigned(0))
    if not combi and m.state[0].highest_word:
        return _first_in_later_words(m)
    return combi


@inlined
def _first_in_word(m: Machine, word: int) -> int:
    bits = m.unchecked[word]
    while bits:
        rank = word * unsigned(WORD_BITS) + trailing_zeros(bits)
        bits &= bits - unsigned(1)  # This clears the lowest bit.
        m.unchecked[word] = bits
        combi = m.by_rank[rank]
        if _can_start(m, m.activities[combi]):
            return signed(combi)
    return 0


@called
def _first_in_later_words(m: Machine) -> int:
    state = m.state[0]
    for word in rows(state.lowest_word, state.highest_word + 1):
        state.lowest_word = word
        combi = _first_in_word(m, unsigned(word))
        if combi:
            return combi
    state.lowest_word = _PAST_EVERY_WORD
    state.highest_word = 0
    return 0


@called
def winner(m: Machine) -> int:
    """Gives the Combi that starts next, or 0, in a model where some priorities are evaluated each time."""
    count = _list_contenders(m)
    best = signed(0)
    highest = -math.inf
    for position in range(count):
        combi = m.contenders[position]
        rival = m.activities[combi]
        priority = rival.priority
        if rival.live_priority and count > 1:
            priority = value_of(m, rival.live_priority)
        if math.isnan(priority):
            reject(m.state[0], rival.live_priority, priority)
        if priority > highest:
            best = signed(combi)
            highest = priority
        mark(m, rival)
    return best


@inlined
def _list_contenders(m: Machine) -> int:
    """Lists all the Combis that can start, in the order of the drawing, and gives their count."""
    count = 0
    while True:
        combi = first_ready(m)
        if not combi:
            return count
        position = count
        while position and m.contenders[position - 1] > combi:
            m.contenders[position] = m.contenders[position - 1]
            position -= 1
        m.contenders[position] = combi
        count += 1


@called
def lacks_only_hours(m: Machine, combi: ActivityRow) -> bool:
    """Tells whether the Combi could start if it were within its working hours."""
    for index in rows(combi.draws, combi.outputs):
        if not link_holds(m, m.links[index]):
            return False
    return is_permitted(m, combi)


@called
def rank_combis(m: Machine) -> None:
    """Orders the Combis by their priorities in this replication, and marks them all."""
    state = m.state[0]
    for row in range(len(m.activities)):
        activity = m.activities[row]
        activity.priority = value_of(m, activity.priority_formula)
        if math.isnan(activity.priority):
            reject(state, activity.priority_formula, activity.priority)
    _sort_by_priority(m)
    for rank in range(len(m.by_rank)):
        combi = m.activities[m.by_rank[rank]]
        combi.word = rank // WORD_BITS
        combi.bit = unsigned(1) << unsigned(rank % WORD_BITS)
        m.unchecked[combi.word] |= combi.bit
    for row in range(len(m.watchers)):
        _aim(m, m.watchers[row])
    for row in range(len(m.links)):
        _aim(m, m.links[row])
    state.lowest_word = 1
    state.highest_word = len(m.unchecked) - 1


@inlined
def _sort_by_priority(m: Machine) -> None:
    """Sorts by insertion, which has nothing to move unless a priority is a sampled Parameter."""
    for rank in range(1, len(m.by_rank)):
        combi = m.by_rank[rank]
        position = rank
        while position > 0:
            other = m.by_rank[position - 1]
            lead = m.activities[other].priority - m.activities[combi].priority
            if lead > 0 or (lead == 0 and other < combi):
                break
            m.by_rank[position] = other
            position -= 1
        m.by_rank[position] = combi


@inlined
def _aim(m: Machine, watcher: WatcherRow | LinkRow) -> None:
    """Tells a row where the bit of its Combi lies."""
    combi = m.activities[watcher.combi]
    watcher.word = combi.word
    watcher.bit = combi.bit
