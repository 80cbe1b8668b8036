"""Adds to and takes from queues, so that amounts behave as the numbers typed."""

import numpy as np

from .codes import ROUNDING
from .records import Array, Record
from .statistics.tallies import as_typed, hold
from .toolchain.jit import inlined, rare


@inlined
def add(queue: Record, amount: float) -> None:
    if queue.slack == 0 and amount == np.floor(amount):
        queue.content += amount
        queue.total += amount
    else:
        shift(queue, amount)
    queue.most = max(queue.most, queue.content)


@inlined
def take(queue: Record, amount: float) -> float:
    """Takes the amount, or all that there is, and gives what was taken."""
    amount = min(amount, queue.content)
    if queue.slack == 0 and amount == np.floor(amount):
        queue.content -= amount
    else:
        shift(queue, -amount)
    queue.least = min(queue.least, queue.content)
    return amount


@inlined
def _error_of_sum(a: float, b: float) -> float:
    total = a + b
    part_of_b = total - a
    return (a - (total - part_of_b)) + (b - part_of_b)


@rare
def shift(queue: Record, change: float) -> None:
    """For fractions: sums them without rounding, and bounds the error that each brought with it."""
    if queue.slack == 0:
        queue.high, queue.low = queue.content, 0.0
    if change != np.floor(change):
        queue.slack += abs(change) * ROUNDING
    if change > 0:
        queue.total_low += _error_of_sum(queue.total, change)
        queue.total += change
    queue.low += _error_of_sum(queue.high, change)
    queue.high += change
    exact = queue.high + queue.low
    if exact <= queue.slack or -change >= queue.content > 0:
        queue.content = queue.slack = 0.0
    else:
        queue.content = as_typed(exact, queue.slack)


@inlined
def shown_by(gauge: Record, queue: Record) -> float:
    if gauge.divisor == 0:
        return queue.content
    return np.floor((queue.content + queue.slack) / gauge.divisor * (1 + ROUNDING))


@rare
def update_followers(queue: Record, queues: Array, bins: Array, now: float, added: float) -> None:
    index = queue.follower
    while index:
        gauge = queues[index]
        hold(gauge, bins, now)
        gauge.content = shown_by(gauge, queue)
        gauge.total_low += _error_of_sum(gauge.total, added)
        gauge.total += added
        gauge.least = min(gauge.least, gauge.content)
        gauge.most = max(gauge.most, gauge.content)
        index = gauge.follower
