"""Keeps the statistics of queues and activities. Spreads are summed about the running average, so none cancel."""

import math

import numpy as np

from ..codes import ROUNDING, Stat
from ..records.fields import Rows
from ..records.network import ActivityRow, QueueRow
from ..records.state import State
from ..toolchain.jit import called, inlined
from ..toolchain.primitives import unsigned

_SIX_DECIMALS = 1e6


@inlined
def restart_queue(queue: QueueRow, bins: Rows[float], now: float) -> None:
    """Begins the statistics of a queue afresh, from its present content."""
    queue.since = queue.origin = now
    queue.area = queue.average = queue.squares = 0.0
    queue.total = queue.opening = queue.content
    queue.total_low = 0.0
    queue.least = queue.most = queue.content
    if queue.bins:
        for position in range(queue.bins + 2):
            bins[queue.first_bin + position] = 0.0


@inlined
def hold(queue: QueueRow, bins: Rows[float], now: float) -> None:
    """Counts the time for which the present content has stood. This comes before every change of it."""
    held = now - queue.since
    if held > 0:
        deviation = queue.content - queue.average
        shift = deviation * (held / (now - queue.origin))
        queue.squares += deviation * shift * (queue.since - queue.origin)
        queue.average += shift
        queue.area += queue.content * held
        queue.since = now
        if queue.bins:
            bins[_bin_of(queue)] += held


@inlined
def _bin_of(queue: QueueRow) -> int:
    # A content that falls short of an edge only by rounding is on that edge.
    leeway = 1e-9 * min(queue.content, queue.bin_width)
    leeway += ROUNDING * (queue.content + abs(queue.bins_from))
    position = np.floor((queue.content - queue.bins_from + leeway) / queue.bin_width) + 1
    position = max(0.0, min(queue.bins + 1.0, position))
    return unsigned(queue.first_bin + int(position))


@inlined
def restart_activity(activity: ActivityRow) -> None:
    """Begins the statistics of an activity afresh."""
    activity.count = 0.0
    activity.average = activity.squares = 0.0
    activity.gap_average = activity.gap_squares = 0.0
    activity.shortest = activity.shortest_gap = math.inf
    activity.longest = activity.longest_gap = -math.inf


@inlined
def count_start(activity: ActivityRow, now: float, duration: float) -> None:
    """Adds a start to the statistics of an activity, by Welford's method."""
    if activity.count == 0:
        activity.first_start = now
    else:
        gap = now - activity.last_start
        deviation = gap - activity.gap_average
        activity.gap_average += deviation / activity.count
        activity.gap_squares += deviation * (gap - activity.gap_average)
        activity.shortest_gap = min(activity.shortest_gap, gap)
        activity.longest_gap = max(activity.longest_gap, gap)
    activity.last_start = now
    activity.count += 1
    deviation = duration - activity.average
    activity.average += deviation / activity.count
    activity.squares += deviation * (duration - activity.average)
    activity.shortest = min(activity.shortest, duration)
    activity.longest = max(activity.longest, duration)


@inlined
def as_typed(value: float, slack: float) -> float:
    """Rounds a value to six decimals, if that moves it by no more than the slack."""
    decimal = np.rint(value * _SIX_DECIMALS) / _SIX_DECIMALS
    if abs(decimal - value) <= slack and value % 1 != 0:
        return decimal
    return value


@inlined
def delivered(queue: QueueRow) -> float:
    """Gives the amount that was released into a queue since its statistics began."""
    exact = queue.total - queue.opening + queue.total_low
    return max(as_typed(exact, queue.total * ROUNDING), 0.0)


@called
def of_queue(statistic: int, queue: QueueRow, state: State) -> float:
    """Gives a statistic of a queue's content, or NaN if it has no data."""
    if statistic == Stat.CurCount:
        return queue.content
    if statistic == Stat.MinCount:
        return queue.least
    if statistic == Stat.MaxCount:
        return queue.most
    if statistic == Stat.TotCount:
        return _entered(queue, state)
    held = state.now - queue.since
    observed = state.now - queue.origin
    area = queue.area + queue.content * held
    if statistic == Stat.AveWait:
        entered = _entered(queue, state)
        return area / entered if entered > 0 else math.nan
    if observed <= 0:
        return math.nan
    if statistic == Stat.AveCount:
        return area / observed
    if statistic == Stat.SDCount:
        deviation = queue.content - queue.average
        latest = deviation * deviation * (held / observed) * (queue.since - queue.origin)
        return math.sqrt((queue.squares + latest) / observed)
    return math.nan


@inlined
def _entered(queue: QueueRow, state: State) -> float:
    if state.batching and not queue.keeps_history:
        return delivered(queue)  # What is carried into a batch arrived in another.
    return as_typed(queue.total + queue.total_low, queue.total * ROUNDING)


@called
def of_activity(statistic: int, activity: ActivityRow) -> float:
    """Gives a statistic of an activity, or NaN if it has started too seldom."""
    count = activity.count
    if statistic == Stat.CurInst:
        return float(activity.running)
    if statistic == Stat.TotInst:
        return count
    if count < 1:
        return math.nan
    if statistic == Stat.FirstStart:
        return activity.first_start
    if statistic == Stat.LastStart:
        return activity.last_start
    if statistic == Stat.AveDur:
        return activity.average
    if statistic == Stat.MinDur:
        return activity.shortest
    if statistic == Stat.MaxDur:
        return activity.longest
    if count < 2:
        return math.nan
    if statistic == Stat.SDDur:
        return math.sqrt(activity.squares / (count - 1))
    if statistic == Stat.AveInter:
        return activity.gap_average
    if statistic == Stat.MinInter:
        return activity.shortest_gap
    if statistic == Stat.MaxInter:
        return activity.longest_gap
    if statistic == Stat.SDInter and count > 2:
        return math.sqrt(activity.gap_squares / (count - 2))
    return math.nan
