"""Weighted observations in fixed room: their moments, and percentiles from buckets on a logarithmic scale."""

import math

import numpy as np

from ..codes import BUCKETS, FINE_BITS, SAME_INSTANT, SMALLEST_POWER, Stat
from ..records import Array, Machine, Record
from ..toolchain.jit import called, inlined
from ..toolchain.primitives import rows, signed

_BEFORE_FIRST = ((1023 + SMALLEST_POWER) << FINE_BITS) - 1


@called
def restart(sample: Record, buckets: Array) -> None:
    sample.weight = sample.total = sample.squares = sample.over = sample.worked = 0.0
    sample.least, sample.most = math.inf, -math.inf
    buckets[sample.buckets].weight = buckets[sample.buckets].total = 0.0
    for index in range(sample.buckets + sample.lowest, sample.buckets + sample.highest + 1):
        buckets[index].weight = buckets[index].total = 0.0
    sample.lowest, sample.highest = BUCKETS - 1, 0


@inlined
def observe(m: Machine, index: int, value: float, weight: float, in_buckets: bool) -> None:
    for row in rows(index, index + m.samples[index].twin + 1):
        sample = m.samples[row]
        sample.first = sample.first if sample.weight else value
        difference = value - sample.first
        sample.weight += weight
        sample.total += weight * difference
        sample.squares += weight * difference * difference
        sample.least, sample.most = min(sample.least, value), max(sample.most, value)
        if not in_buckets:
            continue
        if value > sample.limit + m.state[0].now * SAME_INSTANT:
            sample.over += weight
        # A float's exponent and first digits are its logarithm, near enough. Bucket 0 is for next to nothing.
        place = signed(np.float64(value).view(np.uint64) >> np.uint64(52 - FINE_BITS)) - _BEFORE_FIRST
        place = min(max(place, 0), BUCKETS - 1)
        if place:
            sample.lowest, sample.highest = min(sample.lowest, place), max(sample.highest, place)
        bucket = m.buckets[sample.buckets + place]
        bucket.weight += weight
        bucket.total += weight * value


@inlined
def observe_working_time(m: Machine, index: int, weighted_time: float) -> None:
    """Adds the length that an observation has without the site's hours off."""
    for row in rows(index, index + m.samples[index].twin + 1):
        m.samples[row].worked += weighted_time


@called
def read(statistic: int, sample: Record, buckets: Array) -> float:
    if sample.weight == 0:
        return math.nan
    if statistic == Stat.ServedWait:
        return min(max(sample.first + sample.total / sample.weight, sample.least), sample.most)
    if statistic == Stat.WorkWait:
        return sample.worked / sample.weight
    if statistic == Stat.SDCycle:
        squares = sample.squares - sample.total * sample.total / sample.weight
        return math.sqrt(max(squares, 0.0) / (sample.weight - 1)) if sample.weight > 1 else math.nan
    if statistic == Stat.MinCycle:
        return sample.least
    if statistic == Stat.MaxWait:
        return sample.most
    if statistic == Stat.OverLimit:
        return sample.over / sample.weight if sample.limit < math.inf else math.nan
    share = 0.5 if statistic == Stat.Wait50 else 0.9 if statistic == Stat.Wait90 else 0.95
    place, left = signed(0), share * sample.weight * (1 - 1e-11) - buckets[sample.buckets].weight
    while left > 0 and place < sample.highest:
        place = max(place + 1, signed(sample.lowest))
        left -= buckets[sample.buckets + place].weight
    bucket = buckets[sample.buckets + place]
    return min(max(bucket.total / bucket.weight, sample.least), sample.most)
