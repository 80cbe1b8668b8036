"""Takes from a Queue or gives to it, and tells all that watches it."""

from . import contents, endings, units, waits
from .codes import Happening, Loop
from .readiness import recheck, unblock
from .records import Machine, Record
from .statistics import tallies
from .toolchain.jit import called, inlined
from .tracing import trace


@inlined
def draw_simply(m: Machine, queue: Record, amount: float, link: int, loop: Loop) -> None:
    """For a link that `is_simple`."""
    tallies.hold(queue, m.bins, m.state[0].now)
    amount = min(amount, queue.content)
    queue.content -= amount
    queue.least = min(queue.least, queue.content)
    _pass_on(m, queue, amount, link, loop)


@inlined
def draw(m: Machine, queue: Record, amount: float, link: int) -> None:
    if amount == 0:
        trace(m, Happening.DRAW, queue.node, link, queue.content, amount)
        return
    tallies.hold(queue, m.bins, m.state[0].now)
    amount = contents.take(queue, amount)
    if queue.follower:
        contents.update_followers(queue, m.queues, m.bins, m.state[0].now, 0.0)
    recheck(m, queue.watchers, queue.watchers_end)
    _pass_on(m, queue, amount, link, Loop.WITH_ALL)


@inlined
def _pass_on(m: Machine, queue: Record, amount: float, link: int, loop: Loop) -> None:
    if loop == Loop.WITH_ALL:
        if queue.waits:
            waits.serve(m, queue, amount)
        if queue.drawn_slot:
            m.drawn[queue.drawn_slot - 1] += amount
        trace(m, Happening.DRAW, queue.node, link, queue.content, amount)
    if loop != Loop.PLAIN:
        units.draw(m, queue, amount, loop)


@inlined
def release_simply(m: Machine, queue: Record, amount: float, link: int, loop: Loop) -> None:
    tallies.hold(queue, m.bins, m.state[0].now)
    queue.content += amount
    queue.total += amount
    queue.most = max(queue.most, queue.content)
    _take_in(m, queue, amount, link, loop)


@called
def release(m: Machine, queue: Record, amount: float, link: int) -> None:
    tallies.hold(queue, m.bins, m.state[0].now)
    contents.add(queue, amount)
    if queue.follower:
        contents.update_followers(queue, m.queues, m.bins, m.state[0].now, amount)
    recheck(m, queue.watchers, queue.watchers_end)
    _take_in(m, queue, amount, link, Loop.WITH_ALL)


@inlined
def _take_in(m: Machine, queue: Record, amount: float, link: int, loop: Loop) -> None:
    unblock(m, queue)
    endings.note_delivery(queue, m.state[0].now)
    if loop == Loop.WITH_ALL:
        if queue.waits and amount > 0:
            waits.enter(m, queue, amount)
        trace(m, Happening.RELEASE, queue.node, link, queue.content, amount)
    if loop != Loop.PLAIN:
        units.release(m, queue, amount, loop)
