"""Adds to queues and takes from them, so that amounts behave as the numbers that were typed."""

import numpy as np

from .codes import ROUNDING
from .records.machine import Machine
from .records.network import QueueRow
from .statistics.tallies import as_typed, hold
from .toolchain.jit import inlined, rare


@inlined
def add(queue: QueueRow, amount: float) -> None:
    if queue.slack == 0 and _is_whole(amount):
        queue.content += amount
        queue.total += amount
    else:
        _shift_exactly(queue, amount)
    queue.most = max(queue.most, queue.content)


@inlined
def take(queue: QueueRow, wanted: float) -> float:
    """Takes the wanted amount, or all that there is, and gives what was taken."""
    amount = min(wanted, queue.content)
    if queue.slack == 0 and _is_whole(amount):
        queue.content -= amount
    else:
        _shift_exactly(queue, -amount)
    queue.least = min(queue.least, queue.content)
    return amount


@inlined
def _is_whole(amount: float) -> bool:
    return amount == np.floor(amount)


@inlined
def _error_of_sum(a: float, b: float) -> float:
    """Gives what rounding takes from a + b, by Knuth's two-sum."""
    total = a + b
    part_of_b = total - a
    part_of_a = total - part_of_b
    return (a - part_of_a) + (b - part_of_b)


@rare
def _shift_exactly(queue: QueueRow, change: float) -> None:
    """Sums fractions without rounding, and keeps a bound on the error that each of them brought with it."""
    if queue.slack == 0:
        queue.high = queue.content
        queue.low = 0.0
    if not _is_whole(change):
        queue.slack += abs(change) * ROUNDING
    if change > 0:
        _add_to_total(queue, change)
    queue.low += _error_of_sum(queue.high, change)
    queue.high += change
    exact = queue.high + queue.low
    takes_all = 0 < queue.content <= -change
    if exact <= queue.slack or takes_all:
        queue.content = 0.0
        queue.slack = 0.0
    else:
        queue.content = as_typed(exact, queue.slack)


@inlined
def _add_to_total(queue: QueueRow, amount: float) -> None:
    queue.total_low += _error_of_sum(queue.total, amount)
    queue.total += amount


@inlined
def shown_by(gauge: QueueRow, queue: QueueRow) -> float:
    """Gives the content that a gauge shows for its queue."""
    if gauge.divisor == 0:
        return queue.content
    return np.floor((queue.content + queue.slack) / gauge.divisor * (1 + ROUNDING))


@rare
def update_gauges(m: Machine, queue: QueueRow, added: float) -> None:
    """Brings every gauge of a queue in line with its new content."""
    row = queue.follower
    while row:
        gauge = m.queues[row]
        hold(gauge, m.bins, m.state[0].now)
        gauge.content = shown_by(gauge, queue)
        _add_to_total(gauge, added)
        gauge.least = min(gauge.least, gauge.content)
        gauge.most = max(gauge.most, gauge.content)
        row = gauge.follower
