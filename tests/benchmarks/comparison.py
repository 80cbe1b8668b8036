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


class Ratio(NamedTuple):
    """Two figures from each round, whose ratio or difference has a goal."""

    title: str
    unit: str
    goal: float
    pairs: list[tuple[float, float]]
    at_most: bool = True
    as_difference: bool = False

    def __str__(self):
        first, second = map(statistics.median, zip(*self.pairs, strict=True))
        figures = [a - b if self.as_difference else a / b for a, b in self.pairs]
        figure = statistics.median(figures)
        met = figure <= self.goal if self.at_most else figure >= self.goal
        return (
            f"{self.title}\n  {first:,.4g} against {second:,.4g} {self.unit}\n"
            f"  {'Difference' if self.as_difference else 'Ratio'} {figure:.2f} (median of {len(figures)} rounds, "
            f"{min(figures):.2f} to {max(figures):.2f}). "
            f"The goal of {'at most' if self.at_most else 'at least'} {self.goal:g} is {'met' if met else 'MISSED'}."
        )


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def in_turn(first, second, rounds=ROUNDS):
    """Each function gives its own figure. A first round is thrown away."""
    return [(first(), second()) for _ in range(rounds + 1)][1:]
