"""The running instances, in a binary heap by their end and then by the order of their starts."""

import numpy as np

from .records import Array, Record
from .toolchain.jit import called, inlined
from .toolchain.primitives import is_earlier

_ONE = np.uint64(1)


@inlined
def _precedes(entry: Record, end: float, order: int) -> bool:
    return is_earlier(entry.end, entry.order, end, order)


@inlined
def _write(entry: Record, end: float, order: int, start: float, number: int) -> None:
    entry.end, entry.order, entry.start, entry.number = end, order, start, number


@inlined
def rise(heap: Array, place: int, end: float, order: int, start: float, number: int) -> None:
    """Puts an instance at a free place, or as far above it as it belongs."""
    hole = np.uint64(place)
    while hole:
        above = (hole - _ONE) >> _ONE
        parent = heap[above]
        if _precedes(parent, end, order):
            break
        _write(heap[hole], parent.end, parent.order, parent.start, parent.number)
        hole = above
    _write(heap[hole], end, order, start, number)


@inlined
def remove_first(heap: Array, left: int) -> None:
    """`left` is the number of instances that remain."""
    size = np.uint64(left)
    last = heap[size]
    end, order = last.end, last.order
    hole, below = np.uint64(0), _ONE
    while below < size:
        # Reading one past the end is harmless: that is `last` itself, which never precedes itself.
        below += np.uint64(_precedes(heap[below + _ONE], heap[below].end, heap[below].order))
        child = heap[below]
        if not _precedes(child, end, order):
            break
        _write(heap[hole], child.end, child.order, child.start, child.number)
        hole, below = below, below + below + _ONE
    _write(heap[hole], end, order, last.start, last.number)


@called
def gather(heap: Array, size: int, now: float, due: float) -> None:
    """Makes every end up to `due` exactly `now`, so that those instances leave oldest first."""
    place = 0
    while True:
        if place < size and heap[place].end <= due:
            entry = heap[place]
            rise(heap, place, now, entry.order, entry.start, entry.number)
            place = 2 * place + 1
            continue
        while place % 2 == 0:
            if place == 0:
                return
            place = (place - 1) // 2
        place += 1
