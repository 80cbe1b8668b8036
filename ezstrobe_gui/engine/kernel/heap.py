"""Keeps the running instances in a binary heap, ordered by their ends and then by the order of their starts."""

from .records.fields import Rows
from .records.machine import Machine
from .records.network import InstanceRow
from .toolchain.jit import called, inlined
from .toolchain.primitives import is_earlier, unsigned

_ONE = unsigned(1)


@inlined
def add(m: Machine, end: float, order: int, number: int, activity: int, cargo: int) -> None:
    """Puts an instance into the heap, as running from now on."""
    state = m.state[0]
    instance = m.heap[_make_way(m.heap, state.running, end, order)]
    instance.end = end
    instance.order = order
    instance.start = state.now
    instance.number = number
    instance.activity = activity
    instance.cargo = cargo
    state.running += 1


@inlined
def remove_first(m: Machine) -> None:
    """Takes the top instance out. The last one sinks from there to its place."""
    state = m.state[0]
    heap = m.heap
    state.running -= 1
    size = unsigned(state.running)
    last = heap[size]
    end = last.end
    order = last.order
    hole = unsigned(0)
    below = _ONE
    while below < size:
        # Reading one past the end is harmless: that is `last` itself, which never precedes itself.
        is_right_earlier = _precedes(heap[below + _ONE], heap[below].end, heap[below].order)
        below += unsigned(is_right_earlier)
        if not _precedes(heap[below], end, order):
            break
        _copy(heap[below], heap[hole])
        hole = below
        below = below + below + _ONE
    _copy(last, heap[hole])


@inlined
def move_up(heap: Rows[InstanceRow], source: int, hole: int) -> None:
    """Moves the instance at `source` to a free position, or as far above that as it belongs."""
    instance = heap[source]
    end = instance.end
    order = instance.order
    start = instance.start
    number = instance.number
    activity = instance.activity
    cargo = instance.cargo
    moved = heap[_make_way(heap, hole, end, order)]
    moved.end = end
    moved.order = order
    moved.start = start
    moved.number = number
    moved.activity = activity
    moved.cargo = cargo


@called
def gather(heap: Rows[InstanceRow], size: int, now: float, due: float) -> None:
    """Makes every end up to `due` exactly `now`, so that those instances leave in the order of their starts."""
    position = 0
    while True:
        if position < size and heap[position].end <= due:
            heap[position].end = now
            move_up(heap, position, position)
            position = 2 * position + 1  # Its left child comes next.
            continue
        # Nothing below this is due. Climb out of every right child, and go on with the next right one.
        while position % 2 == 0:
            if position == 0:
                return
            position = (position - 1) // 2
        position += 1


@inlined
def _make_way(heap: Rows[InstanceRow], free: int, end: float, order: int) -> int:
    """Moves down each instance above a free position that ends later than this, and gives the position left free."""
    hole = unsigned(free)
    while hole:
        above = (hole - _ONE) >> _ONE
        if _precedes(heap[above], end, order):
            break
        _copy(heap[above], heap[hole])
        hole = above
    return hole


@inlined
def _copy(source: InstanceRow, target: InstanceRow) -> None:
    """Copies field by field. A processor stalls if it reads as one block what it has just written in parts."""
    target.end = source.end
    target.order = source.order
    target.start = source.start
    target.number = source.number
    target.activity = source.activity
    target.cargo = source.cargo


@inlined
def _precedes(instance: InstanceRow, end: float, order: int) -> bool:
    return is_earlier(instance.end, instance.order, end, order)
