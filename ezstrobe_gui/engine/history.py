"""What the charts show of one replication. Its size does not depend on the length of the run."""

from typing import NamedTuple

import numpy as np

from ..datatypes import Array, Records
from ..formula.names import fold
from ..model.diagram import Diagram
from ..model.elements import Queue
from .kernel import records
from .kernel.codes import BINS, Happening
from .kernel.entries import fold_trace

_POINTS_IN_ALL = 2_000_000
_MOST_BARS = 30


class Bars(NamedTuple):
    edges: Array
    shares: Array
    """Percent of the time for a queue, and of the instances for an activity."""
    exact: bool
    """Each bar is the one value at its middle, not a range."""
    beyond: float = 0.0
    """The percent that lie far to the right, and are left out."""


class History:
    def __init__(self, diagram: Diagram) -> None:
        count = len(diagram.nodes)
        points = int(np.clip(_POINTS_IN_ALL // max(count, 1), 40, 4000))
        self._numbers = {fold(node.name): number for number, node in enumerate(diagram.nodes)}
        self._queues = [number for number, node in enumerate(diagram.nodes) if isinstance(node, Queue)]
        self._gauges = np.zeros(count, records.GAUGE)
        self._curves = np.zeros((count, 2, points, 2))
        self._bins = np.zeros((count, BINS))
        self._spare = np.zeros(BINS)
        self.end = 0.0
        self.trips = np.zeros(len(diagram.links), np.int64)
        """How often each link was used."""

    def absorb(self, trace: Records) -> None:
        fold_trace(trace, self._gauges, self._curves, self._bins, self._spare, self.trips)

    def close(self, end: float) -> None:
        """Counts the time for which each queue's last content stood."""
        rows = np.zeros(len(self._queues), records.TRACE)
        rows["happening"] = Happening.FILL
        rows["time"] = end
        rows["node"] = self._queues
        rows["value"] = self._gauges["content"][self._queues]
        self.absorb(rows)
        self.end = end

    def content(self, queue: str) -> tuple[Array, Array]:
        """Times, and the content from each of them on."""
        number = self._numbers[fold(queue)]
        points = self._curves[number, 0, : self._gauges["levels"][number]]
        return points[:, 0], points[:, 1]

    def production(self, node: str) -> tuple[Array, Array]:
        """Times, and the completions of an activity or the deliveries to a queue by each."""
        number = self._numbers[fold(node)]
        gauge = self._gauges[number]
        points = np.vstack([[0, 0], self._curves[number, 1, : gauge["totals"]], [self.end, gauge["total"]]])
        return points[:, 0], points[:, 1]

    def histogram(self, node: str) -> Bars | None:
        """Of a queue's content or an activity's durations. None without data."""
        number = self._numbers[fold(node)]
        gauge = self._gauges[number]
        width = gauge["width"]
        if not width:
            return None
        if gauge["least"] == gauge["most"]:
            return Bars(gauge["least"] + np.array([-0.5, 0.5]), np.array([100.0]), True)
        first = int(np.floor(gauge["least"] / width + 1e-6))
        fine = first + np.arange(BINS)
        weights = self._bins[number, fine % BINS]
        span = np.flatnonzero(weights)[-1] + 1
        whole = not gauge["fractional"]
        merged = next(
            count
            for count in (1, 2, 5, 10, 20, 50, 100, 1000)
            if span <= _MOST_BARS * count and (not whole or count * width > 0.999)
        )
        shares = np.bincount(fine[:span] // merged - first // merged, weights[:span]) * 100 / weights.sum()
        edges = (first // merged + np.arange(len(shares) + 1)) * merged * width
        exact = whole and merged * width < 1.001
        return Bars(edges - 0.5 if exact else edges, shares, exact)
