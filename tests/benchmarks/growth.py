"""Shows how the time of a run grows with its size."""

import time
from typing import NamedTuple

import ezstrobe_gui as ez


class Growth(NamedTuple):
    title: str
    unit: str
    cases: list[tuple[str, int, float]]
    """Each with its name, its amount of work and its seconds."""

    def __str__(self):
        lines = [
            f"  {name:40}{amount:12,} {self.unit} in {seconds:6.2f} s, {1e6 * seconds / amount:.2f} µs each"
            for name, amount, seconds in self.cases
        ]
        return "\n".join([self.title, *lines])


def timed(plan, replications):
    """The outcome, and the processor time on one core with checking and generation."""
    start = time.process_time()
    outcome = ez.simulate(plan, seed=1, replications=replications, jobs=1)
    return outcome, time.process_time() - start
