"""What the charts show of one replication. Its size does not depend on the length of the run."""

import numpy as np

from ..datatypes import Array
from ..formula.names import fold
from ..model.diagram import Diagram
from ..model.elements import Queue
from .detail import Bars
from .kernel.codes import BINS, CONTENT_CURVE, TOTAL_CURVE, Happening
from .kernel.entries import fold_trace
from .kernel.records.fields import Rows, zeros
from .kernel.records.traces import CurveRow, TraceRow
from .trace import Trace

_POINTS_IN_ALL = 2_000_000
_FEWEST_POINTS = 40
_MOST_POINTS = 4000
_MOST_BARS = 30
_BINS_IN_A_BAR = (1, 2, 5, 10, 20, 50, 100, 1000)


class History:
    """Keeps thinned curves and a histogram for each node. Give `absorb` to a run as its listener, and then `close`."""

    def __init__(self, diagram: Diagram) -> None:
        count = len(diagram.nodes)
        points = int(np.clip(_POINTS_IN_ALL // max(count, 1), _FEWEST_POINTS, _MOST_POINTS))
        self._positions = {fold(node.name): position for position, node in enumerate(diagram.nodes)}
        self._queues = [position for position, node in enumerate(diagram.nodes) if isinstance(node, Queue)]
        self._curves = zeros(CurveRow, count)
        self._points = np.zeros((count, 2, points, 2))
        self._bins = np.zeros((count, BINS))
        self._spare = np.zeros(BINS)
        self.end = 0.0
        self.trips = np.zeros(len(diagram.links), np.int64)
        """How often each link of the diagram was used."""

    def absorb(self, trace: Trace) -> None:
        self._fold(trace.sealed)

    def close(self, end: float) -> None:
        """Counts the time for which the last content of each Queue stood."""
        rows = zeros(TraceRow, len(self._queues))
        rows["happening"] = Happening.FILL
        rows["time"] = end
        rows["subject"] = self._queues
        rows["value"] = self._curves["content"][self._queues]
        self._fold(rows)
        self.end = end

    def _fold(self, rows: Rows[TraceRow]) -> None:
        fold_trace(rows, self._curves, self._points, self._bins, self._spare, self.trips)

    def content(self, queue: str) -> tuple[Array, Array]:
        """Gives some times, and the content of a Queue from each of them on."""
        position = self._positions[fold(queue)]
        points = self._points[position, CONTENT_CURVE, : self._curves[position].content_points]
        return points[:, 0], points[:, 1]

    def production(self, node: str) -> tuple[Array, Array]:
        """Gives some times, and the completions of an activity or the deliveries to a Queue up to each of them."""
        position = self._positions[fold(node)]
        curve = self._curves[position]
        kept = self._points[position, TOTAL_CURVE, : curve.total_points]
        points = np.vstack([[0, 0], kept, [self.end, curve.total]])
        return points[:, 0], points[:, 1]

    def histogram(self, node: str) -> Bars | None:
        """Gives the histogram of a Queue's content or of an activity's durations, or None if there are no data."""
        position = self._positions[fold(node)]
        curve = self._curves[position]
        if not curve.width:
            return None
        if curve.least == curve.most:
            return Bars.of_one_value(curve.least)
        return _merged_into_bars(curve, self._bins[position])


def _merged_into_bars(curve: CurveRow, bins: Array) -> Bars:
    """Merges the fine bins into few enough bars. Whole numbers get bars that are at least 1 wide."""
    first_bin = int(np.floor(curve.least / curve.width + 1e-6))
    numbers = first_bin + np.arange(BINS)
    weights = bins[numbers % BINS]
    used = np.flatnonzero(weights)[-1] + 1
    is_whole = not curve.fractional

    def suits(count: int) -> bool:
        is_wide_enough = not is_whole or count * curve.width > 0.999
        return used <= _MOST_BARS * count and is_wide_enough

    merged = min(filter(suits, _BINS_IN_A_BAR))
    first_bar = first_bin // merged
    bar_of_each_bin = numbers[:used] // merged - first_bar
    shares = np.bincount(bar_of_each_bin, weights[:used]) * 100 / weights.sum()
    edges = (first_bar + np.arange(len(shares) + 1, dtype=np.float64)) * merged * curve.width
    is_exact = is_whole and merged * curve.width < 1.001
    return Bars(edges - 0.5 if is_exact else edges, shares, is_exact)
