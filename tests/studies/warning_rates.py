"""Measures how often the warnings about field data and about batches appear.

`python -m tests.studies.warning_rates clean`, `flawed` or `batches` prints the figures of docs/output-analysis.md.
"""

import itertools
import sys
from typing import NamedTuple

import numpy as np
from scipy.signal import lfilter

from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.studies.batching import batch_means
from ezstrobe_gui.studies.flaws import Dependence, Humps, Outliers, Trend, find_flaws
from ezstrobe_gui.studies.reports.steady_state import batch_warnings
from ezstrobe_gui.studies.summary import summarise
from tests.builders import waiting_line


def wandering(draw, n, correlation):
    """Standard normal values, each of which has this correlation with the one before."""
    settling = 200
    return lfilter([np.sqrt(1 - correlation**2)], [1, -correlation], draw.normal(size=settling + n))[settling:]


def two_kinds(draw, n, distance, share=0.5):
    return draw.normal(10, 1, n) + distance * (draw.random(n) < share)


def mistyped(values, factor):
    values[len(values) // 3] *= factor
    return values


def with_one(values, value):
    values[len(values) // 3] = value
    return values


CLEAN = {
    "normal": lambda draw, n: draw.normal(10, 2, n),
    "uniform": lambda draw, n: draw.uniform(3, 7, n),
    "triangular": lambda draw, n: draw.triangular(2, 3, 8, n),
    "exponential": lambda draw, n: draw.exponential(5, n),
    "shifted exponential": lambda draw, n: 10 + draw.exponential(1, n),
    "gamma 0.5": lambda draw, n: draw.gamma(0.5, 2, n),
    "gamma 3": lambda draw, n: draw.gamma(3, 2, n),
    "lognormal 0.5": lambda draw, n: draw.lognormal(1, 0.5, n),
    "lognormal 1": lambda draw, n: draw.lognormal(1, 1, n),
    "Weibull 0.8": lambda draw, n: draw.weibull(0.8, n),
    "Weibull 2": lambda draw, n: draw.weibull(2, n),
    "Weibull 8": lambda draw, n: draw.weibull(8, n),
    "rounded normal": lambda draw, n: draw.normal(10, 1, n).round(),
    "rounded uniform": lambda draw, n: draw.uniform(3, 7, n).round(1),
    "rounded exponential": lambda draw, n: draw.exponential(3, n).round(),
    "lognormal in fives": lambda draw, n: 5 * (draw.lognormal(3, 0.6, n) / 5).round(),
    "Poisson 3": lambda draw, n: draw.poisson(3, n),
    "Poisson 0.3": lambda draw, n: draw.poisson(0.3, n),
    "die": lambda draw, n: draw.integers(1, 7, n),
    "geometric": lambda draw, n: draw.geometric(0.3, n),
}

FLAWED = {
    "drift of 2 SD": (Trend, lambda draw, n: draw.normal(10, 1, n) + np.linspace(0, 2, n)),
    "drift of 4 SD": (Trend, lambda draw, n: draw.normal(10, 1, n) + np.linspace(0, 4, n)),
    "learning": (Trend, lambda draw, n: 30 * np.arange(1, n + 1) ** np.log2(0.9) * draw.lognormal(0, 0.05, n)),
    "correlation 0.5": (Dependence, lambda draw, n: 20 + wandering(draw, n, 0.5)),
    "correlation 0.8": (Dependence, lambda draw, n: 20 + wandering(draw, n, 0.8)),
    "skewed and correlated": (Dependence, lambda draw, n: np.exp(0.6 * wandering(draw, n, 0.7))),
    "humps 4 SD apart": (Humps, lambda draw, n: two_kinds(draw, n, 4)),
    "humps 6 SD apart": (Humps, lambda draw, n: two_kinds(draw, n, 6)),
    "unequal rounded humps": (Humps, lambda draw, n: two_kinds(draw, n, 6, share=0.25).round()),
    "ten times too large": (Outliers, lambda draw, n: mistyped(draw.normal(10, 1, n), 10)),
    "ten times too small": (Outliers, lambda draw, n: mistyped(draw.normal(10, 1, n), 0.1)),
    "8 SD above": (Outliers, lambda draw, n: with_one(draw.normal(10, 1, n), 18)),
    "30 means in an exponential": (Outliers, lambda draw, n: with_one(draw.exponential(1, n), 30)),
}


def kinds_found(sample, n, count):
    """For each of `count` samples of n values, the classes of its flaws."""
    draw = np.random.default_rng(n)
    return [[type(flaw) for flaw in find_flaws(sample(draw, n))] for _ in range(count)]


class Trial(NamedTuple):
    is_warned: bool
    covers_content: bool
    covers_wait: bool


def batch_trial(load, time_limit, batches, warm_up, seed):
    """One arrives in each unit of time, so the mean content and the mean wait are both load² / (1 - load)."""
    model = waiting_line(1, load, run={"seed": seed, "time_limit": time_limit, "warm_up": warm_up})
    found = batch_means(model, batches, Control(), end=time_limit)
    truth = load**2 / (1 - load)
    content, wait = summarise(found.samples["Line.AveCount"]), summarise(found.samples["Line.AveWait"])
    return Trial(
        bool(batch_warnings(found)),
        abs(content.mean - truth) < content.half_width,
        abs(wait.mean - truth) < wait.half_width,
    )


def print_clean():
    for name, sample in CLEAN.items():
        shares = {n: np.mean([bool(kinds) for kinds in kinds_found(sample, n, 1000)]) for n in (20, 30, 60, 200, 2000)}
        print(name, *(f"n={n}: {share:.1%}" for n, share in shares.items()), sep="\t", flush=True)


def print_flawed():
    """The share that is told of the real flaw, and the share that is told of another."""
    for name, (kind, sample) in FLAWED.items():
        cells = []
        for n in (20, 30, 60, 200, 2000):
            found = kinds_found(sample, n, 300)
            right = np.mean([kind in kinds for kinds in found])
            wrong = np.mean([bool(set(kinds) - {kind}) for kinds in found])
            cells.append(f"n={n}: {right:.0%} ({wrong:.0%})")
        print(name, *cells, sep="\t", flush=True)


def print_batches():
    seeds = itertools.count(1)
    for load, time_limit in itertools.product((0.8, 0.95), (500, 5000, 20_000, 50_000, 200_000, 500_000, 1_000_000)):
        settings = itertools.product((5, 10, 20, 40), (0, time_limit / 10), range(40))
        trials = [batch_trial(load, time_limit, batches, warm_up, next(seeds)) for batches, warm_up, _ in settings]
        passed = [trial for trial in trials if not trial.is_warned]
        print(
            f"load {load}, time {time_limit}: of {len(trials)} runs, {sum(t.covers_content for t in trials)} cover;",
            f"of {len(passed)} with no warning, {sum(t.covers_content for t in passed)} cover the content",
            f"and {sum(t.covers_wait for t in passed)} the wait",
            flush=True,
        )


if __name__ == "__main__":
    {"clean": print_clean, "flawed": print_flawed, "batches": print_batches}[sys.argv[1]]()
