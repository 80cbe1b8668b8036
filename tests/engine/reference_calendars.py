"""The reference simulator's calendars, in exact fractions."""

import math
from fractions import Fraction
from itertools import count


class Calendar:
    def __init__(self, keys):
        self.spans = [(Fraction(str(start)), Fraction(str(end))) for start, end in keys["off"]]
        self.period = Fraction(str(keys["period"])) if "period" in keys else None
        self.pauses = keys.get("rule") == "pause"
        self.edges = sorted({self.wrapped(edge) for span in self.spans for edge in span})
        self.off = self.is_off_at(0)
        self.coming = self.changes()
        self.next_change = next(self.coming, math.inf)

    def wrapped(self, time):
        return time % self.period if self.period else time

    def is_off_at(self, time):
        return any(start <= self.wrapped(time) < end for start, end in self.spans)

    def changes(self):
        if self.period and len({self.is_off_at(edge) for edge in self.edges}) < 2:
            return
        for offset in count(0, self.period) if self.period else [0]:
            yield from (float(offset + edge) for edge in self.edges if self.is_off_at(offset + edge) != self.off)

    def turn(self):
        self.off = not self.off
        self.next_change = next(self.coming, math.inf)


def leave_working_time(calendars):
    """Those that do not repeat are on in the end."""
    repeating = [calendar for calendar in calendars if calendar.period]
    scale = math.lcm(*(calendar.period.denominator for calendar in repeating))
    common = Fraction(math.lcm(*(int(calendar.period * scale) for calendar in repeating)), scale)
    times = [turn * c.period + edge for c in repeating for turn in range(common // c.period) for edge in c.edges]
    return any(not any(calendar.is_off_at(time) for calendar in repeating) for time in [0, *times])
