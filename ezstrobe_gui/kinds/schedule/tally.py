"""Gathers what a schedule's replications say of each activity, in room that does not grow with their number."""

from collections.abc import Sequence

import numpy as np

from ...datatypes import Array, Samples
from ...studies.summary import student_t

TAIL = 20
"""The tornado compares the replications with an activity's shortest and longest durations: this percentage of each."""


class Tally:
    """Keeps sums over all the replications, and the first batch whole, for percentiles and scatter plots.

    In the names of the sums, x is an activity's duration and y is the project's, each less its mean in the first batch.
    """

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
        is_critical = floats <= 1e-9 * np.maximum(ends, 1)  # Rounding can leave a hair of float.
        products = [(x[a] * x[b]).sum() for a, b in self._pairs]
        sums = {
            "critical": is_critical.sum(axis=1),
            "float": floats.sum(axis=1),
            "start": starts.sum(axis=1),
            "x": x.sum(axis=1),
            "xx": np.einsum("ij,ij->i", x, x),
            "xy": np.einsum("ij,j->i", x, y),
            "y": y.sum(),
            "yy": (y * y).sum(),
            "pairs": np.array(products),
            "short": short.sum(axis=1),
            "long": long.sum(axis=1),
            "when short": (short * ends).sum(axis=1),
            "when long": (long * ends).sum(axis=1),
        }
        self._sums = {name: self._sums.get(name, 0) + value for name, value in sums.items()}
        self._count += len(ends)

    def mean(self, name: str) -> Array:
        """Gives the mean, over the replications, of one of the sums that `add` names."""
        return self._sums[name] / self._count

    @property
    def durations(self) -> Array:
        """Gives the mean duration of each activity."""
        return self._centre[:, 0] + self.mean("x")

    @property
    def spreads(self) -> Array:
        """Gives the standard deviation of each duration. What is only the noise of rounding becomes 0."""
        variances = self.mean("xx") - self.mean("x") ** 2
        return np.sqrt(np.where(variances > 1e-20 * self.durations**2, variances, 0))

    def swing(self) -> tuple[Array, Array]:
        """Gives the project's mean duration when each activity is short, and when it is long."""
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
        clear = (int(row) for row in candidates if 0 < margins[row] < swings[row])
        return sorted(clear, key=lambda row: -swings[row])

    @property
    def _spread_of_ends(self) -> float:
        variance = self.mean("yy") - self.mean("y") ** 2
        return float(np.sqrt(np.maximum(variance, 0)))

    def sensitivities(self) -> list[float | None]:
        """Gives the correlation of each activity's duration with the project's."""
        covariances = self.mean("xy") - self.mean("x") * self.mean("y")
        return list(map(_correlation, covariances, self.spreads * self._spread_of_ends))

    def achieved(self) -> list[float | None]:
        """Gives the correlation between the sampled durations of each correlated pair."""
        means = self.mean("x")
        spreads = self.spreads
        found = []
        for product, (a, b) in zip(self.mean("pairs"), self._pairs, strict=True):
            covariance = product - means[a] * means[b]
            found.append(_correlation(covariance, spreads[a] * spreads[b]))
        return found


def _correlation(covariance: float, scale: float) -> float | None:
    return float(np.clip(covariance / scale, -1, 1)) if scale > 0 else None
