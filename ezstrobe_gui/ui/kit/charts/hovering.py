"""What a plot says of the place under the mouse."""

import numpy as np

from ....exhibits.plots import Boxes, Curve, Plot
from ....exhibits.tables import readable

_REACH_PIXELS = 24


def reading(plot: Plot, x: float, y: float, pixel: tuple[float, float]) -> str:
    """`pixel` is the width and height of one, in the plot's units."""
    best = ""
    nearest = float(_REACH_PIXELS)
    for mark in plot.marks:
        if isinstance(mark, Curve) and len(mark.x):
            distances = np.hypot((np.asarray(mark.x) - x) / pixel[0], (np.asarray(mark.y) - y) / pixel[1])
            at = int(np.argmin(np.nan_to_num(distances, nan=np.inf)))
            if distances[at] < nearest:
                when = f" ({plot.calendar_axis.reading(mark.x[at])})" if plot.calendar_axis else ""
                place = f"{plot.x_label}: {readable(mark.x[at])}{when}\n{plot.y_label}: {readable(mark.y[at])}"
                best = mark.tips[at] if mark.tips else f"{mark.name}\n{place}".strip()
                nearest = distances[at]
        elif isinstance(mark, Boxes) and mark.tips and not best:
            inside = (np.asarray(mark.left) <= x) & (x <= np.asarray(mark.right))
            inside &= (np.asarray(mark.bottom) - 6 * pixel[1] <= y) & (y <= np.asarray(mark.top) + 6 * pixel[1])
            best = mark.tips[int(np.argmax(inside))] if inside.any() else ""
    return best
