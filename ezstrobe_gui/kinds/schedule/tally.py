"""Gathers what a schedule's replications say of each activity, in room that does not grow with their number."""

from collections.abc import Sequence

import numpy as np

from ...datatypes import Array, Samples
from ...studies.summary import student_t

TAIL = 20
"""The tornado compares the replications in which an activity is in its shortest and its longest so many percent."""


class Tally:
    """The first batch is kept whole, for percentiles and scatter plots."""

    def __init__(self, durations: Array, starts: Array, ends: Array, pairs: Sequence[tuple[int, int]]) -> None:
        self.first_durations = durations
        self.first_starts = starts
        self._pairs = pairs
        # Sums are taken about the first batch's means, so that their squares do not cancel.
        self._centre = durations.mean(axis=1, keepdims=True)
        self._end_centre = ends.mean()
        self._short, self._long = np.percentile(durations, (TAIL, 100 - TAIL), axis=1, keepdims=True)
        self._sums: Samples = {}
        self._count = 0

    def add(self, durations: Array, starts: Array, floats: Array, ends: Array) -> None:
        x = durations - self._centre
        y = ends - self._end_centre
        short = durations <= self._short
        long = durations >= self._long
        sums = {
            "critical": (floats <= 1e-9 * np.maximum(ends, 1)).sum(axis=1),
            "float": floats.sum(axis=1),
            "start": starts.sum(axis=1),
            "x": x.sum(axis=1),
            "xx": np.einsum("ij,ij->i", x, x),
            "xy": np.einsum("ij,j->i", x, y),
            "y": y.sum(),
            "yy": (y * y).sum(),
            "pairs": np.array([(x[a] * x[b]).sum() for a, b in self._pairs]),
            "short": short.sum(axis=1),
            "long": long.sum(axis=1),
            "when short": (short * ends).sum(axis=1),
            "when long": (long * ends).sum(axis=1),
        }
        self._sums = {name: self._sums.get(name, 0) + value for name, value in sums.items()}
        self._count += len(ends)

    def mean(self, name: str) -> Array:
        return self._sums[name] / self._count

    @property
    def durations(self) -> Array:
        return self._centre[:, 0] + self.mean("x")

    @property
    def spreads(self) -> Array:
        variances = self.mean("xx") - self.mean("x") ** 2
        return np.sqrt(np.where(variances > 1e-20 * self.durations**2, variances, 0))

    def swing(self) -> tuple[Array, Array]:
        """The project's mean duration when each activity is short, and when it is long."""
        return self._sums["when short"] / self._sums["short"], self._sums["when long"] / self._sums["long"]

    def drivers(self, level: float) -> list[int]:
        """Lists the activities that are sometimes critical, and whose swing is more than chance, widest first."""
        candidates = np.flatnonzero((self.spreads > 0) & (self._sums["critical"] > 0))
        if not len(candidates) or self._count < 2:
            return []
        short, long = self.swing()
        swings = np.abs(long - short)
        errors = self._spread_of_ends * np.sqrt(1 / self._sums["short"] + 1 / self._sums["long"])
        # Bonferroni: among hundreds of activities, some would pass an ordinary test by luck.
        margins = student_t(1 - (1 - level) / len(candidates), self._count - 1) * errors
        clear = (int(row) for row in candidates if swings[row] > margins[row] > 0)
        return sorted(clear, key=lambda row: -swings[row])

    @property
    def _spread_of_ends(self) -> float:
        return float(np.sqrt(np.maximum(self.mean("yy") - self.mean("y") ** 2, 0)))

    def sensitivities(self) -> list[float | None]:
        """The correlation of each duration with the project's."""
        covariances = self.mean("xy") - self.mean("x") * self.mean("y")
        return list(map(_correlation, covariances, self.spreads * self._spread_of_ends))

    def achieved(self) -> list[float | None]:
        means = self.mean("x")
        spreads = self.spreads
        return [
            _correlation(product - means[a] * means[b], spreads[a] * spreads[b])
            for product, (a, b) in zip(self.mean("pairs"), self._pairs, strict=True)
        ]


def _correlation(covariance: float, scale: float) -> float | None:
    return float(np.clip(covariance / scale, -1, 1)) if scale > 0 else None
