"""Lays bell curves over data of any shape, by transforming the values or by ranking them."""

import math
from typing import NamedTuple

import numpy as np

from ...datatypes import Array


class SkewedBell(NamedTuple):
    """A normal curve for Box and Cox's transform of the distance from an origin."""

    origin: float
    unit: float
    power: float
    mean: float
    deviation: float
    deviance: float

    def score(self, value: float) -> float:
        """Says how many standard deviations a value lies above the mean."""
        from scipy.special import boxcox

        transformed = boxcox((value - self.origin) / self.unit, self.power)
        return float(transformed - self.mean) / self.deviation


def skewed_bells(ordered: Array) -> list[SkewedBell]:
    """Fits curves to sorted values, from one with a very long tail on the right to one that is almost normal."""
    from scipy.special import boxcox

    unit = float(max(np.median(ordered) - ordered[0], 1e-6 * np.ptp(ordered)))
    bells = []
    for origin in ordered[0] - unit * np.geomspace(0.01, 200, 20):
        distances = (ordered - origin) / unit
        # The power 0 gives a lognormal curve, and 1/3 gives nearly a gamma curve.
        for power in (0, 1 / 3):
            transformed = boxcox(distances, power)
            deviation = float(transformed.std())
            deviance = len(ordered) * math.log(2 * math.pi * math.e * (deviation * unit) ** 2)
            deviance += 2 * (1 - power) * float(np.log(distances).sum())
            bells.append(SkewedBell(origin, unit, power, float(transformed.mean()), deviation, deviance))
    return bells


def normal_scores(values: Array) -> Array:
    """Puts the ranks of the values on a bell curve, so that one set of limits serves data of every shape."""
    from scipy import special, stats

    scores: Array = special.ndtri(stats.rankdata(values) / (len(values) + 1))
    return scores
