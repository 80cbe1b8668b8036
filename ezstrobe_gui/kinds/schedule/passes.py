"""The critical-path passes, for many replications at once: a row for each activity, a column for each replication."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...datatypes import Array
from ..plan.ordering import in_order
from ..plan.precedence import Tie, sources_of


class Pert(NamedTuple):
    mean: float
    variance: float
    path: tuple[int, ...]


class Network:
    def __init__(self, ties: Sequence[Sequence[Tie]]) -> None:
        self.ties = ties
        self.order = in_order(sources_of(ties))

    def starts(self, durations: Array) -> Array:
        """The earliest, and none before 0."""
        starts = np.zeros_like(durations)
        for row in self.order:
            for source, kind, lag in self.ties[row]:
                bound = starts[source] + lag + (durations[source] if kind[0] == "F" else 0)
                np.maximum(starts[row], bound - durations[row] if kind[1] == "F" else bound, out=starts[row])
        return starts

    def late_starts(self, durations: Array, ends: Array) -> Array:
        latest = ends - durations
        for row in reversed(self.order):
            for source, kind, lag in self.ties[row]:
                bound = latest[row] - lag + (durations[row] if kind[1] == "F" else 0)
                np.minimum(latest[source], bound - durations[source] if kind[0] == "F" else bound, out=latest[source])
        return latest

    def pert(self, means: Sequence[float], variances: Sequence[float]) -> Pert:
        """The longest path by mean durations. Of equally long ones, the most uncertain."""
        events: dict[tuple[int, str], Pert] = {}

        def rank(event: Pert) -> tuple[float, float]:
            return round(event.mean, 9), event.variance

        for row in self.order:
            mean = means[row]
            variance = variances[row]
            options = [(Pert(0, 0, (row,)), Pert(mean, variance, (row,)))]
            for source, kind, lag in self.ties[row]:
                before = events[source, kind[0]]
                held = Pert(before.mean + lag, before.variance, (*before.path, row))
                other = Pert(held.mean + (mean if kind[1] == "S" else -mean), held.variance + variance, held.path)
                options.append((held, other) if kind[1] == "S" else (other, held))
            events[row, "S"], events[row, "F"] = max(options, key=lambda pair: (*rank(pair[1]), len(pair[1].path)))
        return max((events[row, "F"] for row in self.order), key=lambda event: (*rank(event), len(event.path)))
