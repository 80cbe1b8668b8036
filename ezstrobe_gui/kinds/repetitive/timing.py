"""When each crew works in each unit, given the durations: an array of replications × activities × units.

The engine runs the algorithm. This answers what lies around it: hindsight, other confidence levels, the charts.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ...datatypes import Array
from ..plan.ordering import in_order


def lead_time(idle: Array, confidence: float, interval: float) -> float:
    idle = np.sort(np.round(idle, 9))  # Whole days must not count as a hair more or less.
    exact = float(idle[max(math.ceil(confidence * len(idle) - 1e-9), 1) - 1])
    return round((math.floor(exact / interval + 1e-12) + 1) * interval, 9) if interval else exact


class Timing(NamedTuple):
    starts: Array
    ends: Array
    leads: Array
    """Replications × activities."""

    @property
    def duration(self) -> Array:
        return self.ends[:, :, -1].max(axis=1)

    @property
    def lags(self) -> Array:
        return (self.starts[:, :, 1:] - self.ends[:, :, :-1]).sum(axis=2)

    @property
    def idle(self) -> Array:
        return self.lags + self.starts[:, :, 0] - self.leads


def timing(durations: Array, sources: Sequence[Sequence[int]], lead: Callable[[int, Array], Array | float]) -> Timing:
    """`lead` is given an activity and the idle time that its crew would have if it came at time 0."""
    ends = np.empty_like(durations)
    leads = np.empty(durations.shape[:2])
    for row in in_order(sources):
        worked = np.cumsum(durations[:, row], axis=1)
        ready = ends[:, sources[row]].max(axis=1) if sources[row] else np.zeros_like(worked)
        # How far behind a crew that never waited it has fallen by each unit.
        delay = np.maximum.accumulate(np.maximum(ready - (worked - durations[:, row]), 0), axis=1)
        leads[:, row] = lead(row, delay[:, -1])
        ends[:, row] = worked + np.maximum(delay, leads[:, row, None])
    return Timing(ends - durations, ends, leads)


def with_leads(durations: Array, sources: Sequence[Sequence[int]], leads: Sequence[float]) -> Timing:
    return timing(durations, sources, lambda row, _: leads[row])


def with_hindsight(durations: Array, sources: Sequence[Sequence[int]]) -> Timing:
    """The repetitive scheduling method: each crew comes just late enough never to wait."""
    return timing(durations, sources, lambda _, idle: idle)
