"""Finds what a plot says of the place under the mouse."""

import numpy as np

from ....exhibits.plots import Boxes, Curve, Plot
from ....exhibits.tables import readable

_PIXELS_FROM_A_POINT = 24
_PIXELS_FROM_A_BOX = 6


def reading(plot: Plot, x: float, y: float, pixel: tuple[float, float]) -> str:
    """Describes the nearest point of a curve or, failing that, the box at this place.

    `pixel` is the width and height of one pixel, in the plot's units.
    """
    pixel_width, pixel_height = pixel
    words = ""
    least_distance = float(_PIXELS_FROM_A_POINT)
    for mark in plot.marks:
        if isinstance(mark, Curve) and len(mark.x):
            pixels_across = (np.asarray(mark.x) - x) / pixel_width
            pixels_up = (np.asarray(mark.y) - y) / pixel_height
            distances = np.hypot(pixels_across, pixels_up)
            nearest = int(np.argmin(np.nan_to_num(distances, nan=np.inf)))
            if distances[nearest] < least_distance:
                words = _point_in_words(plot, mark, nearest)
                least_distance = distances[nearest]
        elif isinstance(mark, Boxes) and mark.tips and not words:
            words = _tip_of_box_at(mark, x, y, _PIXELS_FROM_A_BOX * pixel_height)
    return words


def _point_in_words(plot: Plot, curve: Curve, index: int) -> str:
    if curve.tips:
        return curve.tips[index]
    x = curve.x[index]
    y = curve.y[index]
    x_line = f"{plot.x_label}: {readable(x)}"
    if plot.calendar_axis:
        x_line += f" ({plot.calendar_axis.reading(x)})"
    y_line = f"{plot.y_label}: {readable(y)}"
    return f"{curve.name}\n{x_line}\n{y_line}".strip()


def _tip_of_box_at(boxes: Boxes, x: float, y: float, reach: float) -> str:
    """Gives the tip of the first box at this place, if any. A box also counts within `reach` above and below it."""
    bottoms = np.asarray(boxes.bottom) - reach
    tops = np.asarray(boxes.top) + reach
    spans_x = (np.asarray(boxes.left) <= x) & (x <= np.asarray(boxes.right))
    spans_y = (bottoms <= y) & (y <= tops)
    found = np.flatnonzero(spans_x & spans_y)
    return boxes.tips[int(found[0])] if len(found) else ""
