"""Makes histograms of the waits and the cycle times that a machine has observed."""

import math
from collections.abc import Mapping

import numpy as np

from ...model.hours.spans import merged
from ..detail import Bars
from ..kernel.codes import BUCKETS
from ..kernel.records.fields import Rows
from ..kernel.records.machine import Machine
from ..kernel.records.resources import BucketRow, SampleRow
from ..program import Program

_USUAL_BARS = 20
_MOST_BARS_FROM_ZERO = 200
"""No bar is narrower than the greatest value divided by this, since the buckets are no finer."""
_WIDE_GAP = 4
"""An observation that is so many times the one before lies beyond a wide gap."""
_HALF_A_BUCKET = 400
"""A bucket reaches about its mean divided by this, on either side."""


def sample_bars(
    program: Program, machine: Machine, rows: Mapping[int, int], *, without_nights: bool = False
) -> dict[str, Bars]:
    """Gives a histogram of each sample that has observations. `rows` leads from the key of a Queue to its sample."""
    shortest_off = _shortest_hours_off(program) if without_nights else math.inf
    positions = program.sealed.numbering.nodes
    found = {}
    for key, row in rows.items():
        sample = machine.samples[row]
        buckets = machine.buckets[sample.buckets :][:BUCKETS]
        used = buckets[buckets["weight"] > 0]
        if len(used):
            queue = program.diagram.nodes[positions[key]]
            found[queue.name] = _usual_bars(sample, used, shortest_off)
    return found


def _shortest_hours_off(program: Program) -> float:
    lengths = []
    for calendar in program.calendars:
        lengths += [end - start for start, end in merged(calendar.off)]
    return min(lengths, default=math.inf)


def _usual_bars(sample: SampleRow, buckets: Rows[BucketRow], shortest_off: float) -> Bars:
    """Leaves out the observations beyond a wide gap, if they are few and hours off can explain them."""
    weights = buckets["weight"]
    means = buckets["total"] / weights
    share_below = np.cumsum(weights)[:-1] / weights.sum()
    is_wide = means[1:] > _WIDE_GAP * means[:-1]
    spans_hours_off = means[1:] >= shortest_off / 2
    is_gap = is_wide & spans_hours_off & (share_below >= 0.5)
    if not is_gap.any():
        return _bars(float(sample.least), float(sample.most), buckets)
    last = int(np.argmax(is_gap))
    shown = share_below[last]
    bars = _bars(float(sample.least), float(means[last]), buckets[: last + 1])
    return bars._replace(shares=bars.shares * shown, beyond=100 * float(1 - shown))


def _bars(least: float, most: float, buckets: Rows[BucketRow]) -> Bars:
    """Shares the weights of the buckets out among bars of a round width."""
    if most - least <= 1e-9 * most:
        return Bars.of_one_value(round(least, 9))
    width = _round_width(max((most - least) / _USUAL_BARS, most / _MOST_BARS_FROM_ZERO))
    first_bar = math.floor(least / width + 1e-9)
    last_bar = math.floor(most / width + 1e-9)
    edges = np.arange(first_bar, last_bar + 2, dtype=float) * width

    weights = buckets["weight"]
    means = buckets["total"] / weights
    sliver = 1e-12 * width
    # Where values are dense, a bucket is spread over its width, or bars would differ by how many buckets they catch.
    is_dense = len(buckets) > 2 * _USUAL_BARS
    reach = means / _HALF_A_BUCKET + sliver if is_dense else sliver
    lows = np.maximum(means - reach, least)
    highs = np.minimum(means + reach, most) + sliver

    inner_edges = edges[1:-1, None] - 1e-9 * width
    weight_below = np.clip((inner_edges - lows) / (highs - lows), 0, 1) @ weights
    total = weights.sum()
    return Bars(edges, 100 * np.diff(np.r_[0, weight_below, total]) / total, False)


def _round_width(rough: float) -> float:
    """Rounds a width up to 1, 2 or 5 times a power of ten."""
    size = 10.0 ** math.floor(math.log10(rough))
    return min(size * factor for factor in (1, 2, 5, 10) if size * factor >= rough)
