"""Remembers when each amount entered a queue, so that its wait is known when it is drawn."""

from . import working_clock
from .records.machine import Machine
from .records.network import QueueRow
from .statistics.observations import observe, observe_working_time
from .toolchain.jit import called, inlined

_SLIVER = 1e-9
"""Rounding may leave this share of an amount over."""


@called
def enter(m: Machine, queue: QueueRow, amount: float) -> None:
    """Notes that an amount begins to wait in a queue."""
    state = m.state[0]
    if queue.first_entry and m.entries[queue.last_entry].time == state.now:
        m.entries[queue.last_entry].amount += amount
        return
    index = _new_entry(m)
    entry = m.entries[index]
    entry.time = state.now
    entry.worked = working_clock.worked(state)
    entry.amount = amount
    entry.next = 0
    if queue.first_entry:
        m.entries[queue.last_entry].next = index
    else:
        queue.first_entry = index
    queue.last_entry = index


@called
def serve(m: Machine, queue: QueueRow, amount: float) -> None:
    """Observes the waits of an amount that has just been drawn. What came first leaves first."""
    state = m.state[0]
    left = amount
    sliver = amount * _SLIVER
    is_emptied = queue.content == 0
    while queue.first_entry and (left > sliver or is_emptied):
        entry = m.entries[queue.first_entry]
        part = min(left, entry.amount)
        if part > sliver:
            observe(m, queue.waits, working_clock.waited(state, entry), part, True)
            observe_working_time(m, queue.waits, part * working_clock.worked_since(state, entry))
        left -= part
        entry.amount -= part
        if entry.amount <= sliver or is_emptied:
            _free_first_entry(m, queue)


@inlined
def _new_entry(m: Machine) -> int:
    state = m.state[0]
    state.waiting += 1
    index = state.free_entry
    if index:
        state.free_entry = m.entries[index].next
        return index
    state.made_entries += 1
    return state.made_entries


@inlined
def _free_first_entry(m: Machine, queue: QueueRow) -> None:
    state = m.state[0]
    index = queue.first_entry
    queue.first_entry = m.entries[index].next
    m.entries[index].next = state.free_entry
    state.free_entry = index
    state.waiting -= 1
