"""The shape of a distribution."""

import numpy as np

from ..formula.laws import Law, is_discrete
from .plots import Band, Boxes, Curve, Mark, Plot, Rule
from .tables import readable


def law_plot(law: Law) -> tuple[Plot, str]:
    """With a sentence on its mean and spread."""
    with np.errstate(all="ignore"):
        mean = float(law.mean())
        sd = float(law.std())
        marks = [*(_masses(law) if is_discrete(law) else _density(law)), Rule(mean)]
        negative = float(law.cdf(-1e-12))
    sentence = f"Mean {readable(mean, 4)}, SD {readable(sd, 3)}"
    if negative >= 0.0005:
        sentence += f"; below 0 in {negative:.1%} of draws"
    return Plot("", "", "", marks), sentence


def _density(law: Law) -> list[Mark]:
    low, high = (
        edge if np.isfinite(edge) else law.ppf(tail) for edge, tail in zip(law.support(), (0.001, 0.998), strict=True)
    )
    x = np.linspace(low, high, 162)[1:-1]
    y = np.nan_to_num(law.pdf(x), posinf=0)
    x = np.r_[low, x, high]
    y = np.r_[0, y, 0]
    return [Band(x, 0 * y, y), Curve(x, y)]


def _masses(law: Law) -> list[Mark]:
    values = np.unique(law.ppf(np.linspace(0.0005, 0.9995, 400)))
    half = 0.35 * max(np.diff(values).min(initial=np.inf) if len(values) > 1 else 1, np.ptp(values) / 100)
    return [Boxes(values - half, values + half, 0 * values, law.pmf(values))]
