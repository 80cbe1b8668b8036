"""The words and charts about many replications."""

import numpy as np
import pytest

from ezstrobe_gui.studies.precision import Tolerance
from ezstrobe_gui.studies.reports import sample_plots, samples
from tests.studies.test_intervals import CYCLE_TIMES


def test_one_sentence_for_each_interval():
    confidence, prediction, empirical = samples.interval_sentences("Cycle", CYCLE_TIMES, 0.95)
    assert "mean of Cycle is between 30.242 and 31.573" in confidence
    assert "between 28.91 and 32.905" in prediction
    assert "between 29.13 and 31.71" in empirical
    assert "at most 31.4." in samples.interval_sentences("Cycle", CYCLE_TIMES, 0.8, tails=1)[2]


def test_a_percentage_of_a_zero_mean_is_not_blamed_on_the_pilot():
    assert "absolute error" in samples.sample_size_sentence("Gap", [-1, 1] * 20, Tolerance(1, True), 0.95)


@pytest.mark.parametrize("values", [[7.0], [0.3, 0.3], [1e20, 1e20], [1, 2, 2, 500], [-1.5, 0.1, 2.2], range(1000)])
def test_a_histogram_leaves_no_observation_out(values):
    assert sample_plots.histogram_plot("x", values).marks[0].top.sum() == pytest.approx(100)


def test_truckloads_leave_no_gaps_between_the_bars():
    assert list(sample_plots.histogram_plot("Tonnes", [660, 670, 680, 690] * 25).marks[0].top) == [25] * 4


def test_the_cumulative_curve_marks_the_chance():
    curve, rule = sample_plots.cumulative_plot("x", [4, 1, 3, 2], 3).marks
    assert (list(curve.x), list(curve.y), rule.label) == ([1, 1, 2, 3, 4], [0, 25, 50, 75, 100], "75.0%")


def test_the_table_of_replications_leaves_undefined_cells_empty():
    rows = samples.replications_table({"x": np.array([2.5, np.nan])}).rows
    assert list(map(list, rows)) == [[1, 2.5], [2, None]]
