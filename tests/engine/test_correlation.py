"""Correlated Parameters."""

import math

import numpy as np
import pytest
from scipy import stats

import ezstrobe_gui as ez
from tests.builders import diagram

COUNT = 20_000


def sampled(parameters, pairs, method="matched", count=COUNT, **options):
    correlations = [{"a": pair[0], "b": pair[1], "rho": rho} for pair, rho in pairs.items()]
    model = diagram(parameters=parameters, correlations=correlations, correlation_method=method)
    return ez.simulate(model, seed=1, replications=count, **options)


def achieved(outcome, a="A", b="B"):
    return np.corrcoef(outcome.samples[a], outcome.samples[b])[0, 1]


@pytest.mark.parametrize(("method", "expected"), [("matched", 0.5), ("direct", 6 / math.pi * math.asin(0.25))])
def test_uniforms_reach_the_correlation_that_theory_gives(method, expected):
    count = 200_000
    outcome = sampled({"A": "Uniform[0,1]", "B": "Uniform[5,9]"}, {"AB": 0.5}, method, count)
    assert achieved(outcome) == pytest.approx(expected, abs=4 / math.sqrt(count))


def test_matched_lognormals_have_the_normal_correlation_of_the_closed_form():
    outcome = sampled({"A": "Lognormal[1,1]", "B": "Lognormal[3,3]"}, {"AB": -0.3})
    logs = np.log([outcome.samples["A"], outcome.samples["B"]])
    assert np.corrcoef(logs)[0, 1] == pytest.approx(math.log(0.7) / math.log(2), abs=4 / math.sqrt(COUNT))


def test_each_parameter_keeps_its_distribution():
    outcome = sampled({"A": "Pert[4,5.5,6]", "B": "Discrete[1.5,1,4,3]", "C": "Rnd[]"}, {"AB": 0.6})
    assert stats.kstest(outcome.samples["A"], stats.beta(4, 2, 4, 2).cdf).pvalue > 0.001
    assert set(outcome.samples["B"]) == {1.5, 4}
    assert stats.binomtest(int((outcome.samples["B"] == 4).sum()), COUNT, 0.75).pvalue > 0.001
    assert (achieved(outcome), achieved(outcome, "A", "C")) == pytest.approx((0.6, 0), abs=4 / COUNT**0.5)


@pytest.mark.parametrize("method", ["matched", "direct"])
@pytest.mark.parametrize("rho", [1, -1])
def test_perfect_correlation(rho, method):
    outcome = sampled({"A": "Normal[5,1]", "B": "Normal[9,2]"}, {"AB": rho}, method, 200)
    np.testing.assert_allclose(outcome.samples["B"], 9 + rho * 2 * (outcome.samples["A"] - 5), atol=1e-5)
    assert outcome.warnings == []


def test_an_unreachable_correlation_warns_with_the_range():
    outcome = sampled({"A": "Exponential[1]", "B": "Exponential[2]"}, {"AB": -0.9})
    least = 1 - math.pi**2 / 6
    assert f"{least:.3f}"[:5] in " ".join(outcome.warnings)
    assert achieved(outcome) == pytest.approx(least, abs=4 / math.sqrt(COUNT))


def test_an_impossible_matrix_is_replaced_by_the_nearest():
    outcome = sampled(dict.fromkeys("XYZ", "Normal[0,1]"), dict.fromkeys(("XY", "XZ", "YZ"), -0.9))
    for a, b in ("XY", "XZ", "YZ"):
        assert achieved(outcome, a, b) == pytest.approx(-0.5, abs=4 / math.sqrt(COUNT))
        assert f"({a}, {b})" in " ".join(outcome.warnings)


def test_threads_and_batches_change_nothing_and_later_parameters_see_the_values():
    parameters = {"Sum": "A+B", "A": "Pert[1,2,5]", "B": "Gamma[2,1]"}
    few, many = (sampled(parameters, {"AB": 0.4}, count=n, jobs=j).samples for n, j in ((30, 1), (300, 3)))
    np.testing.assert_array_equal(few["Sum"], many["Sum"][:30])
    np.testing.assert_array_equal(many["Sum"], many["A"] + many["B"])
