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
_NO_TIME = 1e-9


class WorkingTime:
    """Turns times into the site's working time. Without site hours, all time is working time.

    The diagram's calendars must have no error.
    """

    def __init__(self, diagram: Diagram) -> None:
        self._calendar = diagram.calendar(diagram.run.hours) or Calendar()
        self._minutes_in_a_unit = minutes_in(diagram.time_unit)
        off = np.reshape(merged(self._calendar.off), (-1, 2))
        starts, ends = off.T
        self._edges = np.append(0.0, off.ravel())
        """Time 0, and then the start and the end of each span of time off in the first period."""
        off_so_far = np.append(0.0, np.cumsum(ends - starts))
        # The total is the same at the end of one span as at the start of the next.
        self._off_at_edges = np.repeat(off_so_far, 2)[:-1]
        """The time off that has passed by each of those edges."""
        self._off_in_a_period = off_so_far[-1]

    def until(self, times: ArrayLike) -> Array:
        """Gives the working time that has passed from time 0 to each of these times."""
        times = np.asarray(times, float)
        whole_periods, rest = np.divmod(times, self._calendar.period or math.inf)
        off_in_the_rest = np.interp(rest, self._edges, self._off_at_edges)
        return times - whole_periods * self._off_in_a_period - off_in_the_rest

    def is_after_hours(self, time: float) -> bool:
        """Tells whether the site has been closed for a minute or more at this time."""
        one_minute = 1 / self._minutes_in_a_unit if self._minutes_in_a_unit else 1
        before, after = self.until([max(time - one_minute, 0), time])
        return time > 0 and bool(abs(after - before) < _NO_TIME)

    @property
    def day(self) -> float | None:
        """Gives the working time of the site's first full day, or None if the model has no days."""
        start = next_working_time([Timetable(self._calendar)], 0)
        if self._minutes_in_a_unit is None or start is None:
            return None
        before, after = self.until([start, start + DAY / self._minutes_in_a_unit])
        return float(f"{after - before:.12g}")  # Twelve digits leave out the rounding error.

    @property
    def has_nights(self) -> bool:
        """Tells whether the site closes again and again for long, so that people count its time in working days."""
        if self._minutes_in_a_unit is None or not self._calendar.period:
            return False
        return bool(self._off_in_a_period * self._minutes_in_a_unit >= _SHORTEST_NIGHT)
