"""Folds a trace into a fixed amount of room for each node: two thinned curves and a fine histogram."""

import math

import numpy as np

from .codes import BINS, CONTENT_CURVE, TOTAL_CURVE, Happening
from .records.fields import Array, Rows
from .records.traces import CurveRow, TraceRow
from .toolchain.jit import called, entry, inlined
from .toolchain.primitives import signed

_FINEST_WIDTH = 1e-9
_MOST_WIDTHS = 1e9
"""A value may be at most so many bin widths, or the number of its bin would not be exact."""
_NUDGE = 1e-6
"""A value that falls short of a bin's edge by this share of a width is on that edge."""
_POINTS_FOR_A_SLICE = 5
"""Thinning keeps at most three points of a slice of time, so it frees at least two in five."""

# These are the columns of a curve.
_TIME = 0
_VALUE = 1


@entry
def fold_trace(
    trace: Rows[TraceRow], curves: Rows[CurveRow], points: Array, bins: Array, spare: Array, trips: Array
) -> None:
    """Adds the rows of a trace to what is kept of each node.

    `points` holds the two curves of each node, and `bins` its histogram. `spare` is room for one more histogram.
    `trips` counts the uses of each link.
    """
    for index in range(len(trace)):
        row = trace[index]
        happening = row.happening
        node = row.subject
        is_a_flow = happening == Happening.DRAW or happening == Happening.RELEASE
        if (is_a_flow or happening == Happening.FOLLOW) and not row.is_of_repair:
            trips[row.link] += 1
        if happening == Happening.WARM_UP:
            _restart(curves, bins, row.time)
        elif happening == Happening.START:
            _count(curves[node], bins[node], spare, row.value, 1.0)
        elif happening == Happening.END:
            _add_to_total(curves[node], points[node, TOTAL_CURVE], row.time, 1.0)
        elif is_a_flow or happening == Happening.FILL:
            curve = curves[node]
            if row.time > curve.since:
                _count(curve, bins[node], spare, curve.content, row.time - curve.since)
            _set_content(curve, points[node, CONTENT_CURVE], row.time, row.value)
            if happening == Happening.RELEASE:
                _add_to_total(curve, points[node, TOTAL_CURVE], row.time, row.amount)


@inlined
def _set_content(curve: CurveRow, points: Array, time: float, content: float) -> None:
    curve.since = time
    curve.content = content
    curve.content_points = _extend(points, curve.content_points, time, content)


@inlined
def _add_to_total(curve: CurveRow, points: Array, time: float, amount: float) -> None:
    curve.total += amount
    curve.total_points = _extend(points, curve.total_points, time, curve.total)


@called
def _restart(curves: Rows[CurveRow], bins: Array, time: float) -> None:
    """Empties the histograms at the end of the warm-up. The curves go on."""
    for node in range(len(curves)):
        curves[node].since = time
        curves[node].width = 0.0
        for index in range(BINS):
            bins[node, index] = 0.0


@inlined
def _bin_of(value: float, width: float) -> int:
    """Gives the number k of the bin that covers k to k + 1 widths. That bin is stored at k modulo BINS."""
    return int(np.floor(value / width + _NUDGE))


@inlined
def _count(curve: CurveRow, bins: Array, spare: Array, value: float, weight: float) -> None:
    """Adds a weighted value to a node's histogram."""
    if curve.width == 0 or not curve.least <= value <= curve.most:
        _widen(curve, bins, spare, value)
    if value != np.floor(value):
        curve.fractional = True
    bins[_bin_of(value, curve.width) % BINS] += weight


@called
def _widen(curve: CurveRow, bins: Array, spare: Array, value: float) -> None:
    """Makes the bins reach a new extreme. Their width grows tenfold as often as that needs."""
    if curve.width == 0:
        curve.width = _FINEST_WIDTH
        curve.least = value
        curve.most = value
        curve.fractional = False
    least = min(curve.least, value)
    most = max(curve.most, value)
    while not _fits(least, most, curve.width):
        if curve.most <= curve.width * _MOST_WIDTHS:
            _coarsen(bins, spare, _bin_of(curve.least, curve.width))
        curve.width = 10.0 ** np.rint(math.log10(curve.width) + 1)
    curve.least = least
    curve.most = most


@inlined
def _fits(least: float, most: float, width: float) -> bool:
    if most > width * _MOST_WIDTHS:
        return False
    return _bin_of(most, width) - _bin_of(least, width) < BINS - 1


@called
def _coarsen(bins: Array, spare: Array, first: int) -> None:
    """Merges each ten bins into one. `first` is the number of the lowest bin in use."""
    for index in range(BINS):
        spare[index] = bins[index]
        bins[index] = 0.0
    for number in range(first, first + BINS):
        bins[number // 10 % BINS] += spare[number % BINS]


@inlined
def _extend(points: Array, used: int, time: float, value: float) -> int:
    """Adds a point to a curve, which is thinned first if it is full. It gives the new count of points."""
    size = _thin(points, time) if used == len(points) else signed(used)
    points[size, _TIME] = time
    points[size, _VALUE] = value
    return size + 1


@called
def _thin(points: Array, span: float) -> int:
    """Keeps the first point, and the lowest, the highest and the last of each slice of time. It gives their count."""
    slice_length = span / (len(points) // _POINTS_FOR_A_SLICE)
    kept = 1
    first = 1
    while first < len(points):
        slice_end = math.inf
        if span:
            slice_end = (np.floor(points[first, _TIME] / slice_length) + 1) * slice_length
        low = high = last = first
        while last + 1 < len(points) and points[last + 1, _TIME] <= slice_end:
            last += 1
            if points[last, _VALUE] < points[low, _VALUE]:
                low = last
            if points[last, _VALUE] > points[high, _VALUE]:
                high = last
        copied = 0
        for index in (min(low, high), max(low, high), last):
            if index > copied:
                points[kept, _TIME] = points[index, _TIME]
                points[kept, _VALUE] = points[index, _VALUE]
                kept += 1
                copied = index
        first = last + 1
    return kept
