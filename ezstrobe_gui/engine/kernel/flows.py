"""Takes from a Queue or gives to it, and tells all that watches it.

A link that `is_simple` takes a short way, which gives the same digits as the general one.
"""

from . import contents, endings, tracing, units, waits
from .codes import Happening
from .readiness import recheck, unblock
from .records.machine import Machine
from .records.network import LinkRow, QueueRow
from .statistics import tallies
from .toolchain.jit import called, inlined


@inlined
def draw_simply(m: Machine, queue: QueueRow, link: LinkRow, is_plain: bool) -> None:
    """Draws along a link that `is_simple`."""
    tallies.hold(queue, m.bins, m.state[0].now)
    amount = min(link.amount, queue.content)
    queue.content -= amount
    queue.least = min(queue.least, queue.content)
    if not is_plain:
        _follow_draw(m, queue, amount, link.number)


@inlined
def draw(m: Machine, queue: QueueRow, wanted: float, link_number: int) -> None:
    """Draws any amount, or all that there is."""
    if wanted == 0:
        tracing.note_flow(m, Happening.DRAW, queue, link_number, wanted)
        return
    now = m.state[0].now
    tallies.hold(queue, m.bins, now)
    amount = contents.take(queue, wanted)
    if queue.follower:
        contents.update_gauges(m, queue, 0.0)
    recheck(m, queue.watchers, queue.watchers_end)
    _follow_draw(m, queue, amount, link_number)


@inlined
def _follow_draw(m: Machine, queue: QueueRow, amount: float, link_number: int) -> None:
    """Does for a draw all that a plain model has no need of."""
    if queue.waits:
        waits.serve(m, queue, amount)
    if queue.drawn_slot:
        m.drawn[queue.drawn_slot - 1] += amount
    tracing.note_flow(m, Happening.DRAW, queue, link_number, amount)
    units.draw(m, queue, amount)


@inlined
def release_simply(m: Machine, queue: QueueRow, link: LinkRow, is_plain: bool) -> None:
    """Releases along a link that `is_simple`."""
    now = m.state[0].now
    amount = link.amount
    tallies.hold(queue, m.bins, now)
    queue.content += amount
    queue.total += amount
    queue.most = max(queue.most, queue.content)
    endings.note_delivery(queue, now)
    unblock(m, queue)
    if not is_plain:
        _follow_release(m, queue, amount, link.number)


@called
def release(m: Machine, queue: QueueRow, amount: float, link_number: int) -> None:
    """Releases any amount."""
    now = m.state[0].now
    tallies.hold(queue, m.bins, now)
    contents.add(queue, amount)
    if queue.follower:
        contents.update_gauges(m, queue, amount)
    recheck(m, queue.watchers, queue.watchers_end)
    endings.note_delivery(queue, now)
    unblock(m, queue)
    _follow_release(m, queue, amount, link_number)


@inlined
def _follow_release(m: Machine, queue: QueueRow, amount: float, link_number: int) -> None:
    """Does for a release all that a plain model has no need of."""
    if queue.waits and amount > 0:
        waits.enter(m, queue, amount)
    tracing.note_flow(m, Happening.RELEASE, queue, link_number, amount)
    units.release(m, queue, amount)
