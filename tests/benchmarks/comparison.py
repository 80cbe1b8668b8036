"""Times our program and a rival side by side."""

import statistics
import time
from typing import NamedTuple

ROUNDS = 5


class Comparison(NamedTuple):
    title: str
    unit: str
    rival: str
    goal: float
    rates: list[tuple[float, float]]
    """Ours and the rival's, in each round."""

    def __str__(self):
        ours, theirs = map(statistics.median, zip(*self.rates, strict=True))
        ratios = [a / b for a, b in self.rates]
        ratio = statistics.median(ratios)
        return (
            f"{self.title}\n"
            f"  {'EZStrobe':10}{ours:14,.0f} {self.unit} a second\n"
            f"  {self.rival:10}{theirs:14,.0f} {self.unit} a second\n"
            f"  Ratio {ratio:.1f} (median of {len(ratios)} rounds, {min(ratios):.1f} to {max(ratios):.1f}). "
            f"The goal of {self.goal:g} is {'met' if ratio >= self.goal else 'MISSED'}."
        )


def rates_in_turn(ours, theirs):
    """Each function does some work and gives its amount. A first, untimed call loads and compiles."""
    ours(), theirs()
    return [(_rate(ours), _rate(theirs)) for _ in range(ROUNDS)]


def _rate(work):
    # Processor time counts every thread of ours, and leaves out other programs.
    start = time.process_time()
    amount = work()
    return amount / (time.process_time() - start)
