"""Keeps weighted observations in fixed room: their moments, and buckets on a logarithmic scale for percentiles."""

import math

import numpy as np

from ..codes import BUCKETS, FINE_BITS, SAME_INSTANT, SMALLEST_POWER, Stat
from ..records.fields import Rows
from ..records.machine import Machine
from ..records.resources import BucketRow, SampleRow
from ..toolchain.jit import called, inlined
from ..toolchain.primitives import signed, unsigned

_MANTISSA_BITS = 52
_EXPONENT_OF_ONE = 1023
_BEFORE_FIRST_BUCKET = ((_EXPONENT_OF_ONE + SMALLEST_POWER) << FINE_BITS) - 1
_NEAR_ENOUGH = 1 - 1e-11
"""Weights that miss a percentile only by rounding have reached it."""


@called
def restart(sample: SampleRow, buckets: Rows[BucketRow]) -> None:
    """Forgets all the observations of a sample."""
    sample.weight = sample.total = sample.squares = 0.0
    sample.over = sample.worked = 0.0
    sample.least = math.inf
    sample.most = -math.inf
    _empty(buckets[sample.buckets])
    for position in range(sample.lowest, sample.highest + 1):
        _empty(buckets[sample.buckets + position])
    sample.lowest = BUCKETS - 1
    sample.highest = 0


@inlined
def _empty(bucket: BucketRow) -> None:
    bucket.weight = 0.0
    bucket.total = 0.0


@inlined
def observe(m: Machine, row: int, value: float, weight: float, in_buckets: bool) -> None:
    """Adds an observation to a sample and to its twin. Only those `in_buckets` count for percentiles."""
    while row:
        sample = m.samples[row]
        if not sample.weight:
            sample.first = value
        difference = value - sample.first
        sample.weight += weight
        sample.total += weight * difference
        sample.squares += weight * difference * difference
        sample.least = min(sample.least, value)
        sample.most = max(sample.most, value)
        if in_buckets:
            _put_in_bucket(m, sample, value, weight)
        row = sample.twin


@inlined
def _put_in_bucket(m: Machine, sample: SampleRow, value: float, weight: float) -> None:
    if value > sample.limit + m.state[0].now * SAME_INSTANT:
        sample.over += weight
    position = _bucket_of(value)
    if position:
        sample.lowest = min(sample.lowest, position)
        sample.highest = max(sample.highest, position)
    bucket = m.buckets[sample.buckets + position]
    bucket.weight += weight
    bucket.total += weight * value


@inlined
def _bucket_of(value: float) -> int:
    """Gives a value's bucket from its exponent and first digits, which are near enough to its logarithm."""
    bits = np.float64(value).view(np.uint64)
    logarithm = signed(bits >> unsigned(_MANTISSA_BITS - FINE_BITS))
    return min(max(logarithm - _BEFORE_FIRST_BUCKET, 0), BUCKETS - 1)


@inlined
def observe_working_time(m: Machine, row: int, weighted_time: float) -> None:
    """Adds the length that an observation has without the site's hours off."""
    while row:
        sample = m.samples[row]
        sample.worked += weighted_time
        row = sample.twin


@called
def read(m: Machine, statistic: int, sample: SampleRow) -> float:
    """Gives a statistic of a sample, or NaN if it has too few observations."""
    if sample.weight == 0:
        return math.nan
    if statistic == Stat.WorkWait and m.state[0].has_site_hours:
        return sample.worked / sample.weight
    if statistic == Stat.ServedWait or statistic == Stat.WorkWait:
        return _within_range(sample, sample.first + sample.total / sample.weight)
    if statistic == Stat.SDCycle:
        return _standard_deviation(sample)
    if statistic == Stat.MinCycle:
        return sample.least
    if statistic == Stat.MaxWait:
        return sample.most
    if statistic == Stat.OverLimit:
        return sample.over / sample.weight if sample.limit < math.inf else math.nan
    if statistic == Stat.Wait50:
        return _percentile(sample, m.buckets, 0.5)
    if statistic == Stat.Wait90:
        return _percentile(sample, m.buckets, 0.9)
    if statistic == Stat.Wait95:
        return _percentile(sample, m.buckets, 0.95)
    return math.nan


@inlined
def _standard_deviation(sample: SampleRow) -> float:
    if sample.weight <= 1:
        return math.nan
    squares = sample.squares - sample.total * sample.total / sample.weight
    return math.sqrt(max(squares, 0.0) / (sample.weight - 1))


@called
def _percentile(sample: SampleRow, buckets: Rows[BucketRow], share: float) -> float:
    """Gives the mean of the bucket in which this share of the weight is reached."""
    position = signed(0)
    left = share * sample.weight * _NEAR_ENOUGH - buckets[sample.buckets].weight
    while left > 0 and position < sample.highest:
        position = max(position + 1, signed(sample.lowest))
        left -= buckets[sample.buckets + position].weight
    bucket = buckets[sample.buckets + position]
    return _within_range(sample, bucket.total / bucket.weight)


@inlined
def _within_range(sample: SampleRow, mean: float) -> float:
    """Keeps rounding from carrying a mean past the least or the greatest observation."""
    return min(max(mean, sample.least), sample.most)
