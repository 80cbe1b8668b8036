"""Counts time as the site does, without its hours off."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ...datatypes import Array
from ..diagram import Diagram
from ..elements import Calendar
from ..time_units import DAY, HOUR, minutes_in
from .spans import Timetable, merged, next_working_time

_SHORTEST_NIGHT = 4 * HOUR


class WorkingTime:
    """For a diagram whose calendars have no error. Without site hours, all time is working time."""

    def __init__(self, diagram: Diagram) -> None:
        self._calendar = diagram.calendar(diagram.run.hours) or Calendar()
        self._minutes_in_a_unit = minutes_in(diagram.time_unit)
        off = np.reshape(merged(self._calendar.off), (-1, 2))
        self._edges = np.r_[0.0, off.ravel()]
        off_so_far = np.r_[0.0, np.cumsum(off[:, 1] - off[:, 0])]
        self._off_at_edges = np.repeat(off_so_far, 2)[:-1]

    def until(self, times: ArrayLike) -> Array:
        """Gives the working time that has passed from time 0 to each of these times."""
        times = np.asarray(times, float)
        periods, within = np.divmod(times, self._calendar.period or math.inf)
        return times - periods * self._off_at_edges[-1] - np.interp(within, self._edges, self._off_at_edges)

    def is_after_hours(self, time: float) -> bool:
        """Tells whether the site has been closed for a minute or more at this time."""
        minute_before = max(time - 1 / (self._minutes_in_a_unit or 1), 0)
        return time > 0 and bool(np.ptp(self.until([minute_before, time])) < 1e-9)

    @property
    def day(self) -> float | None:
        """Gives the working time of the site's first full day, or None if the model has no days."""
        start = next_working_time([Timetable(self._calendar)], 0)
        if self._minutes_in_a_unit is None or start is None:
            return None
        before, after = self.until([start, start + DAY / self._minutes_in_a_unit])
        return float(f"{after - before:.12g}")

    @property
    def has_nights(self) -> bool:
        """Tells whether the site closes again and again for long, so that people count its time in working days."""
        if self._minutes_in_a_unit is None or not self._calendar.period:
            return False
        return bool(self._off_at_edges[-1] * self._minutes_in_a_unit >= _SHORTEST_NIGHT)
