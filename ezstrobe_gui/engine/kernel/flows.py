"""Takes from a Queue or gives to it, and tells all that watches it."""

from . import contents, units, waits
from .codes import Happening
from .jit import inlined
from .readiness import recheck, unblock
from .records import Machine, Record
from .statistics import tallies
from .tracing import trace


@inlined
def draw(m: Machine, queue: Record, amount: float, is_plain: bool) -> float:
    """Gives what it got."""
    tallies.hold(queue, m.bins, m.state[0].now)
    amount = contents.take(queue, amount)
    if queue.follower:
        contents.update_followers(queue, m.queues, m.bins, m.state[0].now, 0.0)
    if not is_plain:
        if queue.waits:
            waits.serve(m, queue, amount)
        if queue.drawn_slot:
            m.drawn[queue.drawn_slot - 1] += amount
        units.draw(m, queue, amount)
    recheck(m, queue.watchers, queue.watchers_end)
    return amount


@inlined
def release(m: Machine, queue: Record, amount: float, link: int, is_plain: bool) -> None:
    tallies.hold(queue, m.bins, m.state[0].now)
    contents.add(queue, amount)
    if queue.follower:
        contents.update_followers(queue, m.queues, m.bins, m.state[0].now, amount)
    if not is_plain:
        if queue.waits and amount > 0:
            waits.enter(m, queue, amount)
        units.release(m, queue, amount)
    recheck(m, queue.watchers, queue.watchers_end)
    unblock(m, queue)
    trace(m, Happening.RELEASE, queue.node, link, queue.content, amount)
