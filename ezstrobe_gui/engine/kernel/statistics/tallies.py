"""The statistics of queues and activities. Spreads are updated about the running mean, so they never cancel."""

import math

import numpy as np

from ..codes import ROUNDING, Stat
from ..records import Array, Record
from ..toolchain.jit import called, inlined


@inlined
def restart_queue(queue: Record, bins: Array, now: float) -> None:
    queue.since = queue.origin = now
    queue.area = queue.mean = queue.squares = queue.total_low = 0.0
    queue.total = queue.opening = queue.least = queue.most = queue.content
    for index in range(queue.bins + 2 if queue.bins else 0):
        bins[queue.first_bin + index] = 0.0


@inlined
def hold(queue: Record, bins: Array, now: float) -> None:
    """Counts the time for which the present content has stood."""
    held = now - queue.since
    if held > 0:
        deviation = queue.content - queue.mean
        shift = deviation * (held / (now - queue.origin))
        queue.squares += deviation * shift * (queue.since - queue.origin)
        queue.mean += shift
        queue.area += queue.content * held
        queue.since = now
        if queue.bins:
            bins[_bin_of(queue)] += held


@inlined
def _bin_of(queue: Record) -> np.uint64:
    # A content that falls short of an edge only by rounding is on it.
    leeway = 1e-9 * min(queue.content, queue.bin_width)
    leeway += ROUNDING * (queue.content + abs(queue.bins_from))
    position = np.floor((queue.content - queue.bins_from + leeway) / queue.bin_width) + 1
    return np.uint64(queue.first_bin + int(max(0.0, min(queue.bins + 1.0, position))))


@inlined
def restart_activity(activity: Record) -> None:
    activity.count = activity.mean = activity.squares = activity.gap_mean = activity.gap_squares = 0.0
    activity.shortest = activity.shortest_gap = math.inf
    activity.longest = activity.longest_gap = -math.inf


@inlined
def count_start(activity: Record, now: float, duration: float) -> None:
    if activity.count == 0:
        activity.first_start = now
    else:
        gap = now - activity.last_start
        deviation = gap - activity.gap_mean
        activity.gap_mean += deviation / activity.count
        activity.gap_squares += deviation * (gap - activity.gap_mean)
        activity.shortest_gap = min(activity.shortest_gap, gap)
        activity.longest_gap = max(activity.longest_gap, gap)
    activity.last_start = now
    activity.count += 1
    deviation = duration - activity.mean
    activity.mean += deviation / activity.count
    activity.squares += deviation * (duration - activity.mean)
    activity.shortest = min(activity.shortest, duration)
    activity.longest = max(activity.longest, duration)


@inlined
def as_typed(value: float, slack: float) -> float:
    """The number of six decimals that the value stands for, if one lies within the slack."""
    decimal = np.rint(value * 1e6) / 1e6
    return decimal if abs(decimal - value) <= slack and value % 1 != 0 else value


@inlined
def delivered(queue: Record) -> float:
    """Since the statistics began."""
    return max(as_typed(queue.total - queue.opening + queue.total_low, queue.total * ROUNDING), 0.0)


@called
def of_queue(statistic: int, queue: Record, state: Record) -> float:
    now = state.now
    if statistic == Stat.CurCount:
        return queue.content
    if statistic == Stat.MinCount:
        return queue.least
    if statistic == Stat.MaxCount:
        return queue.most
    total = as_typed(queue.total + queue.total_low, queue.total * ROUNDING)
    if state.batching and not queue.keeps_history:
        total = delivered(queue)  # What is carried into a batch arrived in another.
    if statistic == Stat.TotCount:
        return total
    held, observed = now - queue.since, now - queue.origin
    area = queue.area + queue.content * held
    if statistic == Stat.AveWait:
        return area / total if total > 0 else math.nan
    if observed <= 0:
        return math.nan
    if statistic == Stat.AveCount:
        return area / observed
    deviation = queue.content - queue.mean
    squares = queue.squares + deviation * deviation * (held / observed) * (queue.since - queue.origin)
    return math.sqrt(squares / observed)


@called
def of_activity(statistic: int, activity: Record) -> float:
    count = activity.count
    if statistic == Stat.CurInst:
        return float(activity.running)
    if statistic == Stat.TotInst:
        return count
    if count < (2 if statistic >= Stat.AveInter else 1):
        return math.nan
    if statistic == Stat.FirstStart:
        return activity.first_start
    if statistic == Stat.LastStart:
        return activity.last_start
    if statistic == Stat.AveDur:
        return activity.mean
    if statistic == Stat.SDDur:
        return math.sqrt(activity.squares / (count - 1)) if count > 1 else math.nan
    if statistic == Stat.MinDur:
        return activity.shortest
    if statistic == Stat.MaxDur:
        return activity.longest
    if statistic == Stat.AveInter:
        return activity.gap_mean
    if statistic == Stat.SDInter:
        return math.sqrt(activity.gap_squares / (count - 2)) if count > 2 else math.nan
    return activity.shortest_gap if statistic == Stat.MinInter else activity.longest_gap
