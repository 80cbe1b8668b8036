"""Folds a trace into fixed room for each node: a thinned curve and a fine histogram."""

import math

import numpy as np

from .codes import BINS, NO_LINK, Happening
from .records import Array, Record
from .toolchain.jit import called, entry, inlined
from .toolchain.primitives import signed

FINEST = 1e-9


@entry
def fold_trace(trace: Array, gauges: Array, curves: Array, bins: Array, spare: Array, trips: Array) -> None:
    """Each node has two curves: its content, then its running total of deliveries or completions.

    `trips` counts the uses of each link.
    """
    for index in range(len(trace)):
        row = trace[index]
        is_a_move = row.happening == Happening.DRAW or row.happening == Happening.RELEASE
        if (is_a_move or row.happening == Happening.FOLLOW) and row.link != NO_LINK:
            trips[row.link] += 1
        if row.happening == Happening.WARM_UP:
            _restart(gauges, bins, row.time)
            continue
        if row.happening > Happening.WARM_UP:
            continue
        gauge = gauges[row.node]
        if row.happening == Happening.START:
            _count(gauge, bins[row.node], spare, row.value, 1.0)
        elif row.happening <= Happening.RELEASE:
            if row.time > gauge.since:
                _count(gauge, bins[row.node], spare, gauge.content, row.time - gauge.since)
            gauge.since, gauge.content = row.time, row.value
            gauge.levels = _extend(curves[row.node, 0], gauge.levels, row.time, row.value)
        if row.happening == Happening.END or row.happening == Happening.RELEASE:
            gauge.total += 1.0 if row.happening == Happening.END else row.amount
            gauge.totals = _extend(curves[row.node, 1], gauge.totals, row.time, gauge.total)


@called
def _restart(gauges: Array, bins: Array, time: float) -> None:
    for node in range(len(gauges)):
        gauges[node].since, gauges[node].width = time, 0.0
        for index in range(BINS):
            bins[node, index] = 0.0


@inlined
def _bin(value: float, width: float) -> int:
    return int(np.floor(value / width + 1e-6))


@inlined
def _count(gauge: Record, bins: Array, spare: Array, value: float, weight: float) -> None:
    """Bin k covers k to k + 1 widths and lies at k modulo BINS."""
    if gauge.width == 0 or not gauge.least <= value <= gauge.most:
        _widen(gauge, bins, spare, value)
    gauge.fractional |= value != np.floor(value)
    bins[_bin(value, gauge.width) % BINS] += weight


@called
def _widen(gauge: Record, bins: Array, spare: Array, value: float) -> None:
    """Makes the bins reach a new extreme. Their width grows tenfold as needed."""
    if gauge.width == 0:
        gauge.width, gauge.least, gauge.most, gauge.fractional = FINEST, value, value, False
    least, most = min(gauge.least, value), max(gauge.most, value)
    while most > gauge.width * 1e9 or _bin(most, gauge.width) - _bin(least, gauge.width) >= BINS - 1:
        if gauge.most <= gauge.width * 1e9:
            _coarsen(bins, spare, _bin(gauge.least, gauge.width))
        gauge.width = 10.0 ** np.rint(math.log10(gauge.width) + 1)
    gauge.least, gauge.most = least, most


@called
def _coarsen(bins: Array, spare: Array, first: int) -> None:
    for index in range(BINS):
        spare[index], bins[index] = bins[index], 0.0
    for k in range(first, first + BINS):
        bins[k // 10 % BINS] += spare[k % BINS]


@inlined
def _extend(curve: Array, used: int, time: float, value: float) -> int:
    size = _thin(curve, time) if used == len(curve) else signed(used)
    curve[size, 0], curve[size, 1] = time, value
    return size + 1


@called
def _thin(curve: Array, span: float) -> int:
    """Keeps the first point, and the lowest, highest and last of each slice of time."""
    slice_length = span / (len(curve) // 5)
    kept, first = 1, 1
    while first < len(curve):
        slice_end = (np.floor(curve[first, 0] / slice_length) + 1) * slice_length if span else math.inf
        low = high = last = first
        while last + 1 < len(curve) and curve[last + 1, 0] <= slice_end:
            last += 1
            low = last if curve[last, 1] < curve[low, 1] else low
            high = last if curve[last, 1] > curve[high, 1] else high
        copied = 0
        for index in (min(low, high), max(low, high), last):
            if index > copied:
                curve[kept, 0], curve[kept, 1] = curve[index, 0], curve[index, 1]
                kept, copied = kept + 1, index
        first = last + 1
    return kept
