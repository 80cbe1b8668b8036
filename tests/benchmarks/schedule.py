"""The highway against a plain Python loop over the paper's steps, and the memory of a large schedule."""

import bisect
import itertools
import json
import math
import random
import statistics
from dataclasses import replace

import numpy as np

import ezstrobe_gui as ez
from tests.benchmarks.comparison import Comparison, rates_in_turn
from tests.kinds.plans import example, peak_bytes_of_running, schedule

HIGHWAY = replace(example("highway"), correlation_method="direct")


def ours():
    return ez.simulate(HIGHWAY, seed=1, replications=100_000, jobs=1).replications


def quantile_function(formula):
    name, bracket, rest = formula.partition("[")
    numbers = json.loads(bracket + rest)
    if name == "Uniform":
        return lambda u: numbers[0] + u * (numbers[1] - numbers[0])
    if name == "Discrete":
        values, edges = numbers[::2], list(itertools.accumulate(numbers[1:-1:2]))
        return lambda u: values[bisect.bisect(edges, u)]
    low, mode, high = numbers
    turn, left, right = (mode - low) / (high - low), (high - low) * (mode - low), (high - low) * (high - mode)
    return lambda u: low + math.sqrt(u * left) if u < turn else high - math.sqrt((1 - u) * right)


def plain_loop(replications=10_000):
    """Steps 1 to 9. Unlike ours, it makes no backward pass and no run without correlations."""
    jobs = HIGHWAY.activities
    quantiles = [quantile_function(job.duration) for job in jobs]
    sources = [[int(text) - 1 for text in job.predecessors.split(",") if text] for job in jobs]
    matrix = np.eye(len(jobs))
    for pair in HIGHWAY.correlations:
        matrix[int(pair.a) - 1, int(pair.b) - 1] = matrix[int(pair.b) - 1, int(pair.a) - 1] = pair.rho
    factor = [row[: number + 1] for number, row in enumerate(np.linalg.cholesky(matrix).tolist())]
    random.seed(1)
    ends = []
    for _ in range(replications):
        normals = [(y**0.135 - (1 - y) ** 0.135) / 0.1975 for y in [random.random() for _ in jobs]]
        finishes = []
        for row, quantile, before in zip(factor, quantiles, sources, strict=True):
            z = sum(c * p for c, p in zip(row, normals, strict=False))
            duration = quantile(math.erfc(-z / math.sqrt(2)) / 2)
            finishes.append(max([finishes[source] for source in before], default=0) + duration)
        ends.append(max(finishes))
    assert abs(statistics.fmean(ends) - 74.66) < 0.5
    return replications


def peak_memory(replications):
    rows = [(str(n), "Triangular[1,2,5]", f"{n - 20}, {n - 7}SS+1" if n >= 20 else "") for n in range(2000)]
    return peak_bytes_of_running(schedule(*rows, replications=replications))


def measure():
    yield Comparison("The highway, 100,000 times", "replications", "Python", 10, rates_in_turn(ours, plain_loop))
    peaks = (f"  {count:6,} replications {peak_memory(count) / 1e6:5.0f} MB" for count in (1000, 5000))
    yield "\n".join(["Peak memory allocated for 2,000 activities", *peaks])
