"""Field data that are not a plain sample."""

from pathlib import Path

import numpy as np
import pytest

from ezstrobe_gui.studies.flaws import Dependence, Humps, Outliers, Trend, find_flaws
from ezstrobe_gui.studies.reports.flaws import flaw_warnings, order_plot
from tests.studies.warning_rates import CLEAN, FLAWED, kinds_found, two_kinds, wandering

CASES = Path(__file__).parents[1] / "cases" / "answers"


def case(name):
    return np.loadtxt(CASES / f"{name}.csv", skiprows=1)


def kinds(values):
    return [type(flaw) for flaw in find_flaws(values)]


@pytest.mark.parametrize(
    ("name", "kind"),
    [("drift", Trend), ("learning", Trend), ("dependent", Dependence), ("two-humps", Humps), ("typo", Outliers)],
)
@pytest.mark.parametrize("unit", [1, 60, 1e-6])
def test_each_case_has_only_its_own_flaw_in_any_unit(name, kind, unit):
    assert kinds(unit * case(name)) == [kind]


@pytest.mark.parametrize("family", CLEAN)
def test_at_most_a_tenth_of_clean_samples_get_a_warning(family):
    found = [each for n in (20, 50, 400) for each in kinds_found(CLEAN[family], n, 50)]
    assert sum(map(bool, found)) <= len(found) / 10


@pytest.mark.parametrize("name", FLAWED)
def test_a_large_sample_is_told_of_its_real_flaw_alone(name):
    kind, sample = FLAWED[name]
    assert kinds_found(sample, 300, 20).count([kind]) >= 16


def test_values_that_wander_far_are_not_told_of_a_trend():
    found = kinds_found(lambda draw, n: wandering(draw, n, 0.9), 100, 50)
    assert found.count([Dependence]) >= 47


def test_a_trend_is_found_among_dependent_values():
    assert kinds(wandering(np.random.default_rng(1), 300, 0.6) + np.linspace(0, 8, 300)) == [Trend]


def test_the_figures_of_a_drift():
    values = np.random.default_rng(1).normal(0, 0.5, 500) + np.linspace(20, 10, 500)
    (trend,) = find_flaws(values)
    assert (trend.count, trend.is_curved) == (100, False)
    assert (trend.first_mean, trend.last_mean) == pytest.approx((19, 11), abs=0.15)
    assert trend.level_at(np.array([1, 500])) == pytest.approx([20, 10], abs=0.15)
    assert "a falling trend" in flaw_warnings("Haul", [trend])[0]


@pytest.mark.parametrize("correlation", [0.7, -0.6])
def test_the_correlation_is_that_of_the_process(correlation):
    (dependence,) = find_flaws(wandering(np.random.default_rng(1), 5000, correlation))
    assert dependence.correlation == pytest.approx(correlation, abs=0.03)
    assert ("take turns" in flaw_warnings("Haul", [dependence])[0]) == (correlation < 0)


def test_the_figures_of_two_humps():
    (humps,) = find_flaws(two_kinds(np.random.default_rng(1), 2000, 8, share=0.25))
    assert (humps.low_median, humps.high_median) == pytest.approx((10, 18), abs=0.2)
    assert (humps.low_count, humps.high_count) == pytest.approx((1500, 500), abs=60)
    assert 12.5 < humps.valley < 15.5


def test_outliers_on_both_sides_do_not_hide_each_other():
    values = np.random.default_rng(1).uniform(9, 11, 40)
    values[[4, 17, 30]] = 101, 0.98, 102
    (outliers,) = find_flaws(values)
    (warning,) = flaw_warnings("Haul", [outliers])
    assert "3 far outliers: observation 5 is 101, observation 18 is 0.98, observation 31 is 102." in warning
    assert 9 <= outliers.others_from < outliers.others_to <= 11


def test_an_outlier_does_not_hide_a_trend():
    values = case("drift")
    values[2] *= 10
    assert kinds(values) == [Outliers, Trend]


def test_an_outlier_among_equal_values_is_found_but_the_next_whole_number_is_none():
    assert find_flaws(np.array([5.0] * 10 + [50] + [5] * 10)) == [Outliers((10,), (50,), 5, 5)]
    assert find_flaws(np.array([5.0] * 10 + [6] + [5] * 10)) == []


def test_sorted_values_are_told_that_their_order_may_be_the_cause():
    flaws = find_flaws(np.sort(np.random.default_rng(1).normal(10, 1, 50)))
    assert ["If you sorted the values" in warning for warning in flaw_warnings("Haul", flaws)] == [True]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("values", [[], [1, 2, 300], [0] * 30, [0.1 + 0.2, 0.3] * 15, [1e308, -1e308] * 15])
def test_values_that_cannot_be_judged_have_no_flaw(values):
    assert find_flaws(np.array(values, float)) == []


@pytest.mark.filterwarnings("error")
def test_two_values_of_very_different_sizes_cause_no_arithmetic_error():
    assert kinds(np.array([1e9] * 10 + [1e-9] + [1e9] * 10)) == [Outliers]


def test_the_chart_of_a_long_sample_still_marks_its_outlier():
    values = np.random.default_rng(1).uniform(9, 11, 20_000)
    values[12_345] = 100
    points, *marks = order_plot("Haul", values, find_flaws(values)).marks
    assert len(points.x) < 2000
    assert [(list(mark.x), list(mark.y)) for mark in marks] == [([12_346], [100])]
