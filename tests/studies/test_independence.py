"""Batches that are too short to be independent."""

import itertools

import numpy as np
import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.engine import slicing
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.engine.program import Program
from ezstrobe_gui.model.overrides import with_overrides
from ezstrobe_gui.studies.batching import batch_means
from ezstrobe_gui.studies.independence import changes_too_slowly, is_dependent, lag_correlation, lag_score
from tests.builders import chain, combi, diagram, queue
from tests.cli.calling import answer, example
from tests.studies.warning_rates import batch_trial, wandering


def test_the_lag_correlation():
    assert lag_correlation(np.array([1.0, 2, 3, 4])) == pytest.approx((0.75 - 0.25 + 0.75) / 5)
    assert lag_correlation(np.full(9, 0.1)) is None


def test_the_score_of_independent_values_is_standard():
    scores = [lag_score(lag_correlation(row), 10) for row in np.random.default_rng(1).normal(size=(4000, 10))]
    assert (np.mean(scores), np.std(scores)) == pytest.approx((0, 1), abs=0.05)


def test_batches_that_climb_are_dependent():
    climbing = np.arange(20.0)
    assert is_dependent(climbing, 20)
    assert not is_dependent(np.random.default_rng(1).permutation(climbing), 20)


def test_a_regular_cycle_has_no_long_memory_but_a_wandering_series_has():
    """In both, each slice has a correlation of about 0.8 with the next."""
    draw = np.random.default_rng(1)
    cycle = np.sin(2 * np.pi * np.arange(1000) / 11) + draw.normal(0, 0.1, 1000)
    assert not changes_too_slowly(cycle.reshape(20, 50))
    assert changes_too_slowly(wandering(draw, 1000, 0.8).reshape(20, 50))


def test_the_meter_reads_across_restarts():
    """The pile holds 0 until time 4, 1 until 8, and then 2. Its statistics restart at 5, between two events."""
    nodes = [queue("Crew", 1), combi("Work", 4), queue("Pile")]
    model = diagram(nodes, chain("Crew", "Work", "Crew") + chain("Work", "Pile"), run={"time_limit": 20})
    program, times = Program(model, batching=True), [2.5, 5, 7.5, 10]
    pauses = slicing.pauses(program, 1, 0, [0, *times], Control())
    meter, averages = slicing.ContentMeter(next(pauses)), []
    for pause in pauses:
        _, of_the_pile = meter.average_until(pause)
        averages.append(of_the_pile)
        if pause.time == 5:
            pause.measures_and_restart()
    assert averages == pytest.approx([0, 1 / 2.5, 1, (0.5 + 2 * 2) / 2.5])


def trials(load, time_limit, repeats):
    """With 5 to 40 batches, and with and without a warm-up. Each has a seed of its own."""
    settings = itertools.product((5, 10, 20, 40), (0, time_limit / 10), range(repeats))
    return [
        batch_trial(load, time_limit, batches, warm_up, seed)
        for seed, (batches, warm_up, _) in enumerate(settings, start=time_limit)
    ]


@pytest.mark.parametrize(("load", "time_limit"), [(0.8, 500), (0.8, 3000), (0.95, 500), (0.95, 5000), (0.95, 50_000)])
def test_a_run_that_is_too_short_always_gets_the_warning(load, time_limit):
    """At these lengths, fewer than 90% of the intervals cover the truth."""
    assert all(trial.is_warned for trial in trials(load, time_limit, 2))


def test_longer_runs_mostly_get_no_warning_and_then_cover_the_truth():
    """Sound 95% intervals fall below 90% in about one such sample of 100."""
    middling = trials(0.8, 30_000, 8)
    long = trials(0.8, 100_000, 8) + trials(0.95, 1_000_000, 4)
    assert np.mean([trial.is_warned for trial in long]) < 0.2
    passed = [trial for trial in middling + long if not trial.is_warned]
    assert np.mean([trial.covers_content for trial in passed]) >= 0.9
    assert np.mean([trial.covers_wait for trial in passed]) >= 0.9


def test_the_shipped_example_is_long_enough():
    model = ez.load(example("single-server"))
    found = [batch_means(with_overrides(model, seed=seed), 20, Control()) for seed in range(1, 21)]
    assert sum(bool(batches.dependent) for batches in found) <= 1


def test_a_short_run_is_told_to_run_longer_even_in_two_batches():
    found = answer("run", example("single-server"), "--seed", 1, "--time-limit", 1000, "--batches", 2)
    (warning,) = [each for each in found["warnings"] if "Run longer" in each]
    assert "Wait, " in warning and "Waiting.AveWait" in warning
