"""Plots the shape of a distribution."""

import numpy as np

from ..formula.laws import Law, is_discrete
from .plots import Band, Boxes, Curve, Mark, Plot, Rule
from .tables import readable

_JUST_BELOW_ZERO = -1e-12
_LEAST_SHARE_WORTH_TELLING = 0.0005
_POINTS_ON_A_DENSITY = 162
_QUANTILES_TRIED = 400
_HALF_A_BAR = 0.35
"""Half the width of a bar, as a share of the distance to the next one."""


def law_plot(law: Law) -> tuple[Plot, str]:
    """Gives a plot of a distribution, and a sentence on its mean and spread."""
    with np.errstate(all="ignore"):
        mean = float(law.mean())
        sd = float(law.std())
        shape = _mass_bars(law) if is_discrete(law) else _density_curve(law)
        negative_share = float(law.cdf(_JUST_BELOW_ZERO))
    plot = Plot("", "", "", [*shape, Rule(mean)])
    mean_text = readable(mean, 4)
    sd_text = readable(sd, 3)
    if negative_share >= _LEAST_SHARE_WORTH_TELLING:
        return plot, f"Mean {mean_text}, SD {sd_text}; below 0 in {negative_share:.1%} of draws"
    return plot, f"Mean {mean_text}, SD {sd_text}"


def _density_curve(law: Law) -> list[Mark]:
    """Draws a continuous distribution as a filled curve. An endless tail is cut off where it is thin."""
    low, high = law.support()
    if not np.isfinite(low):
        low = float(law.ppf(0.001))
    if not np.isfinite(high):
        high = float(law.ppf(0.998))
    # The density may be infinite at either end, so the curve drops to 0 there.
    inner_x = np.linspace(low, high, _POINTS_ON_A_DENSITY)[1:-1]
    inner_y = np.nan_to_num(law.pdf(inner_x), posinf=0)
    x = np.r_[low, inner_x, high]
    y = np.r_[0, inner_y, 0]
    return [Band(x, 0 * y, y), Curve(x, y)]


def _mass_bars(law: Law) -> list[Mark]:
    """Draws a discrete distribution as a bar for each value that is not very rare."""
    chances = np.linspace(0.0005, 0.9995, _QUANTILES_TRIED)
    values = np.unique(law.ppf(chances))
    smallest_gap = np.diff(values).min() if len(values) > 1 else 1
    # Values that lie very close would give bars too thin to see.
    spacing = max(smallest_gap, np.ptp(values) / 100)
    half_width = _HALF_A_BAR * spacing
    return [Boxes(values - half_width, values + half_width, 0 * values, law.pmf(values))]
