"""Remembers when each amount entered a queue, so that its wait is known when it is drawn."""

from . import working_clock
from .records import Machine, Record
from .statistics.observations import observe, observe_working_time
from .toolchain.jit import called

_SLIVER = 1e-9
"""The share of an amount that rounding may leave over."""


@called
def enter(m: Machine, queue: Record, amount: float) -> None:
    state = m.state[0]
    if queue.first_entry and m.entries[queue.last_entry].time == state.now:
        m.entries[queue.last_entry].amount += amount
        return
    index = state.free_entry
    if index:
        state.free_entry = m.entries[index].next
    else:
        state.made_entries += 1
        index = state.made_entries
    entry = m.entries[index]
    entry.time, entry.amount, entry.next = state.now, amount, 0
    entry.worked = working_clock.worked(state)
    if queue.first_entry:
        m.entries[queue.last_entry].next = index
    else:
        queue.first_entry = index
    queue.last_entry = index
    state.waiting += 1


@called
def serve(m: Machine, queue: Record, amount: float) -> None:
    """After the queue has given the amount, first in, first out."""
    state, left, sliver = m.state[0], amount, amount * _SLIVER
    while queue.first_entry and (left > sliver or queue.content == 0):
        index = queue.first_entry
        entry = m.entries[index]
        part = min(left, entry.amount)
        if part > sliver:
            observe(m, queue.waits, working_clock.waited(state, entry), part, True)
            observe_working_time(m, queue.waits, part * working_clock.worked_since(state, entry))
        left -= part
        entry.amount -= part
        if entry.amount <= sliver or queue.content == 0:
            queue.first_entry, entry.next, state.free_entry = entry.next, state.free_entry, index
            state.waiting -= 1
