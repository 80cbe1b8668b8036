"""Intervals and sample sizes, against Alvanchi's lecture and against theory."""

import math
import statistics

import numpy as np
import pytest
from scipy import stats

import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.engine.family import DiagramFamily
from ezstrobe_gui.kinds.diagram.running import run_diagram
from ezstrobe_gui.kinds.run import RunOptions
from ezstrobe_gui.studies.precision import Tolerance, runs_needed
from ezstrobe_gui.studies.summary import chance_of_at_most, empirical_interval, running_mean, summarise
from tests.builders import chain, combi, cycle, diagram, queue

CYCLE_TIMES = [29.13, 31.10, 31.37, 30.61, 31.12, 31.71, 30.82, 31.40]
PILOT = [31.12, 30.90, 31.19, 32.07, 31.56, 31.15, 31.37, 31.78, 31.29, 31.24]


def test_the_lectures_intervals():
    s = summarise(CYCLE_TIMES)
    figures = s.mean, s.sd, s.half_width, s.prediction_half_width
    assert figures == pytest.approx((30.9075, 0.7963, 0.6657, 1.9971), abs=5e-5)


@pytest.mark.parametrize(("pilot", "error", "runs"), [(CYCLE_TIMES, "0.1", 355), (PILOT, "0.01", 6150)])
def test_the_lectures_sample_sizes(pilot, error, runs):
    assert runs_needed(summarise(pilot), Tolerance.parse(error), 0.95) == runs


def test_an_error_in_percent_is_of_the_mean():
    # t(0.005, 7) is 3.4995, so it takes (3.4995 × 0.7963 / 0.309075)² = 81.3 runs.
    assert runs_needed(summarise(CYCLE_TIMES), Tolerance.parse("1%"), 0.99) == 82
    assert runs_needed(summarise([-1, 1]), Tolerance.parse("1%"), 0.95) is None


@pytest.mark.parametrize(("tails", "ends"), [(2, (26, 475)), (1, (1, 450))])
def test_the_lectures_empirical_intervals(tails, ends):
    assert empirical_interval(np.random.default_rng(1).permutation(500) + 1, 0.9, tails) == ends


def test_95_percent_intervals_cover_95_percent_of_1000_experiments():
    """Ten jobs in a row, each of mean 5, take 50 on average."""
    nodes = [queue("Jobs", 10), queue("Crew", 1), combi("Work", "Triangular[2,4,9]")]
    model = diagram(nodes, chain("Jobs", "Work", "Crew", "Work"))
    # Checking and building the model would take longer than its runs do, so that is done once.
    family = DiagramFamily(model, {}, (), 1)

    def times_with(seed):
        return family.run({}, seed, 11, Control()).samples["SimTime"]

    assert list(times_with(1)) == list(ez.simulate(model, seed=1, replications=11).samples["SimTime"])
    means = next_runs = 0
    for seed in range(1, 1001):
        *times, one_more = times_with(seed)
        s = summarise(times)
        means += abs(s.mean - 50) <= s.half_width
        next_runs += abs(s.mean - one_more) <= s.prediction_half_width
    assert 930 <= means <= 970
    assert 930 <= next_runs <= 970


def test_a_measure_that_is_sometimes_undefined_has_its_own_n():
    model = cycle(parameters={"u": "Uniform[-1,1]"}, results={"Root": "Sqrt[u]"}, run={"time_limit": 1})
    outcome = ez.simulate(model, seed=1, replications=60)
    roots = [math.sqrt(u) for u in outcome.samples["u"] if u >= 0]
    assert outcome.summary["Root"].n == len(roots) < outcome.summary["u"].n == 60
    assert outcome.summary["Root"].half_width == pytest.approx(stats.t.ppf(0.975, len(roots) - 1) * stats.sem(roots))


def test_the_running_mean_is_the_interval_of_each_beginning():
    counts, means, margins = running_mean(np.add(PILOT, 1e8), 0.9)
    assert list(counts) == list(range(2, 11))
    assert means - 1e8 == pytest.approx([statistics.mean(PILOT[:n]) for n in counts])
    assert margins == pytest.approx([stats.t.ppf(0.95, n - 1) * stats.sem(PILOT[:n]) for n in counts], rel=1e-6)


def test_the_chance_of_at_most_includes_the_limit():
    assert chance_of_at_most([1, 2, 2, 3, math.nan], 2) == 0.75


def test_huge_values_do_not_overflow():
    assert summarise([1e300, 2e300, 3e300]).sd == pytest.approx(1e300)
    assert summarise([-1.7e308, 1.7e308]).half_width is None


def test_stop_keeps_the_replications_that_are_finished():
    model = cycle("Exponential[1]", run={"time_limit": 1000, "seed": 1, "replications": 10**6})
    control = Control(lambda progress: control.stop() if progress.done >= 5 else None)
    run = run_diagram(model, control, RunOptions(jobs=2))
    kept = run.samples["Work.TotInst"]
    assert 5 <= len(kept) < 10**6
    assert list(kept) == list(ez.simulate(model, replications=len(kept)).samples["Work.TotInst"])
    assert f"stopped after {len(kept):,} of 1,000,000" in run.warnings[-1]
