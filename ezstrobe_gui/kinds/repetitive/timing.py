"""Works out when each crew works in each unit, from an array of durations: replications × activities × units.

The engine runs the algorithm itself. This serves what lies around it: hindsight, other confidence levels, the charts.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ...datatypes import Array
from ..plan.ordering import in_order


def lead_time(idle: Array, confidence: float, interval: float) -> float:
    """Gives the delay that would spare a crew its idle time in the share `confidence` of the replications.

    If there is an interval, it gives the next multiple of the interval above that.
    """
    idle = np.sort(np.round(idle, 9))  # Whole days must not count as a hair more or less.
    runs_covered = max(math.ceil(confidence * len(idle) - 1e-9), 1)
    exact = float(idle[runs_covered - 1])
    if not interval:
        return exact
    whole_intervals = math.floor(exact / interval + 1e-12)
    return round((whole_intervals + 1) * interval, 9)


class Timing(NamedTuple):
    """When the crews work. The starts and the ends are arrays of replications × activities × units."""

    starts: Array
    ends: Array
    leads: Array
    """When each crew arrives, as replications × activities."""

    @property
    def duration(self) -> Array:
        """Gives the project's duration in each replication."""
        ends_of_last_unit = self.ends[:, :, -1]
        return ends_of_last_unit.max(axis=1)

    @property
    def lags(self) -> Array:
        """Gives each crew's idle time between units, as replications × activities."""
        next_starts = self.starts[:, :, 1:]
        previous_ends = self.ends[:, :, :-1]
        return (next_starts - previous_ends).sum(axis=2)

    @property
    def idle(self) -> Array:
        """Gives each crew's idle time on site, which is its lags and its wait for the first unit."""
        return self.lags + self.starts[:, :, 0] - self.leads


def timing(durations: Array, sources: Sequence[Sequence[int]], lead: Callable[[int, Array], Array | float]) -> Timing:
    """Schedules each crew after those that it follows, which `sources` lists.

    `lead` says when a crew arrives. It is given the crew's row, and the idle time that it would have from time 0.
    """
    ends = np.empty_like(durations)
    leads = np.empty(durations.shape[:2])
    for row in in_order(sources):
        # These arrays are replications × units. The first two are the times of a crew that never waits.
        unhindered_ends = np.cumsum(durations[:, row], axis=1)
        unhindered_starts = unhindered_ends - durations[:, row]
        ready = ends[:, sources[row]].max(axis=1) if sources[row] else 0
        lateness = np.maximum(ready - unhindered_starts, 0)
        delay = np.maximum.accumulate(lateness, axis=1)  # A crew never makes up the time that it has lost.
        leads[:, row] = lead(row, delay[:, -1])
        ends[:, row] = unhindered_ends + np.maximum(delay, leads[:, row, None])
    return Timing(ends - durations, ends, leads)


def with_leads(durations: Array, sources: Sequence[Sequence[int]], leads: Sequence[float]) -> Timing:
    """Schedules the crews to arrive at these lead times."""
    return timing(durations, sources, lambda row, _: leads[row])


def with_hindsight(durations: Array, sources: Sequence[Sequence[int]]) -> Timing:
    """Schedules each crew to come just late enough never to wait. This is the repetitive scheduling method (RSM)."""
    return timing(durations, sources, lambda _, idle: idle)
