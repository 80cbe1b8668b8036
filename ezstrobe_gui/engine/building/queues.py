"""Makes the rows of the Queues, and of the gauges that mirror them."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from ...model.elements import Queue
from ...model.fields import TARGET
from ..kernel.records.network import QueueRow
from .parts import Parts

_OUTER_BINS = 2
"""A histogram has a bin below its range, and one above."""


class Histogram(NamedTuple):
    """Where the bins of one histogram lie, and what they cover."""

    first_bin: int = 0
    bins: int = 0
    low: float = 0.0
    width: float = 0.0


def histograms(parts: Parts) -> dict[int, Histogram]:
    """Gives each histogram, by the row of its Queue or its integral."""
    blueprint = parts.blueprint
    found: dict[int, Histogram] = {}
    first_bin = 0
    for queue in blueprint.diagram.nodes_of(Queue):
        paths = {}
        if queue.histogram:
            paths[parts.numbering.queues[queue.key]] = "histogram"
        if queue.integral and queue.integral.histogram:
            paths[parts.numbering.integrals[queue.key]] = "integral.histogram"
        for row, path in paths.items():
            bins = blueprint.fixed(queue, f"{path}.bins")
            low = blueprint.fixed(queue, f"{path}.low")
            high = blueprint.fixed(queue, f"{path}.high")
            found[row] = Histogram(first_bin, int(bins), low, (high - low) / bins)
            first_bin += int(bins) + _OUTER_BINS
    return found


def bin_count(parts: Parts) -> int:
    """Gives how many bins all the histograms have together."""
    return sum(histogram.bins + _OUTER_BINS for histogram in histograms(parts).values())


def gauges_of(parts: Parts, queue: Queue) -> list[int]:
    """Lists the rows that mirror a Queue: its integral, its twin, and the twin of its integral."""
    twins = parts.formulas.twins.queues
    row = parts.numbering.queues[queue.key]
    integral = parts.numbering.integrals.get(queue.key, 0)
    gauges = [integral, twins.get(row), twins.get(integral)]
    return [gauge for gauge in gauges if gauge]


def queue_rows(parts: Parts) -> list[QueueRow]:
    """Lists the blank row, the Queues, their integrals, and the twins."""
    charted = histograms(parts)
    rows = {0: QueueRow()}
    for queue in parts.blueprint.diagram.nodes_of(Queue):
        own = parts.numbering.queues[queue.key]
        # Each row of the chain leads to the next gauge, and the last leads to none.
        for row, follower in pairwise([own, *gauges_of(parts, queue), 0]):
            make = _queue_row if row == own else _gauge_row
            rows[row] = make(parts, queue, row, follower, charted)
    return [rows[row] for row in sorted(rows)]


def _queue_row(parts: Parts, queue: Queue, row: int, follower: int, charted: Mapping[int, Histogram]) -> QueueRow:
    numbering = parts.numbering
    histogram = charted.get(row, Histogram())
    watchers = parts.watchers.of(queue)
    followed = parts.places.followed_in_queue(row)
    return QueueRow(
        node=numbering.nodes[queue.key],
        initial=parts.formulas.at(queue, "initial"),
        target=parts.formulas.at(queue, TARGET),
        follower=follower,
        watchers=watchers.first,
        watchers_end=watchers.end,
        followed=followed.first,
        followed_end=followed.end,
        waits=numbering.waits.get(queue.key, 0),
        drawn_slot=numbering.drawn[queue.key] + 1 if queue.key in numbering.drawn else 0,
        first_bin=histogram.first_bin,
        bins=histogram.bins,
        bins_from=histogram.low,
        bin_width=histogram.width,
    )


def _gauge_row(parts: Parts, queue: Queue, row: int, follower: int, charted: Mapping[int, Histogram]) -> QueueRow:
    histogram = charted.get(row, Histogram())
    twin_of_the_queue = parts.formulas.twins.queues.get(parts.numbering.queues[queue.key])
    shows_the_integral = row != twin_of_the_queue
    return QueueRow(
        follower=follower,
        divisor=parts.blueprint.fixed(queue, "integral.divisor") if shows_the_integral else 0.0,
        keeps_history=row >= parts.numbering.queues_end,
        first_bin=histogram.first_bin,
        bins=histogram.bins,
        bins_from=histogram.low,
        bin_width=histogram.width,
    )
