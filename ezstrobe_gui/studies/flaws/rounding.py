"""Undoes the rounding of field data, whose equal values would otherwise look like gaps and humps."""

import numpy as np

from ...datatypes import Array


def rounding_step(values: Array) -> float:
    """Gives the usual gap between neighbouring values that differ."""
    distinct = np.unique(values)
    gaps = np.diff(distinct)
    if len(gaps) == 1:
        # A lone gap may be a mistake and not a step. No step is larger than a value that was rounded to it.
        least_size = np.abs(distinct[distinct != 0]).min()
        return float(np.clip(least_size, 1e-6 * gaps[0], gaps[0]))
    return float(np.quantile(gaps, 0.5, method="lower"))


def unrounded(values: Array, step: float) -> Array:
    """Gives the values in sorted order, with equal ones spread evenly over the step that they were rounded to."""
    distinct, counts = np.unique(values, return_counts=True)
    first_places = np.cumsum(counts) - counts
    place_among_equals = np.arange(len(values)) - np.repeat(first_places, counts)
    offsets = (place_among_equals + 0.5) / np.repeat(counts, counts) - 0.5
    return np.sort(np.repeat(distinct, counts) + step * offsets)
