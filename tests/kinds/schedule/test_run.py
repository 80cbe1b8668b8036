"""The highway project of Yang's paper, and correlated durations."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import ezstrobe_gui as ez
from ezstrobe_gui.errors import ModelError
from ezstrobe_gui.kinds.registry import run_model
from ezstrobe_gui.model.overrides import with_overrides
from tests.kinds.plans import example, generated, peak_bytes_of_running, schedule

LAWS = {
    "Exponential[4]": stats.expon(scale=4),
    "Triangular[1,1,9]": stats.triang(0, 1, 8),
    "Gamma[0.5,3]": stats.gamma(0.5, scale=3),
    "Discrete[2,0.3,4,0.6,11,0.1]": stats.rv_discrete(values=([2, 4, 11], [0.3, 0.6, 0.1])),
    "UniformInt[1,3]": stats.randint(1, 4),
}


def highway(method, replications):
    return with_overrides(replace(example("highway"), correlation_method=method), seed=1, replications=replications)


def test_the_highway_gives_what_the_papers_tables_imply():
    outcome = ez.simulate(highway("direct", 100_000))
    pert, alone, together = outcome.details["pert"], outcome.details["independent"], outcome.summary["Duration"]
    assert (pert["mean"], pert["sd"]) == pytest.approx((71.467, 11.981), abs=0.001)
    assert pert["path"] == ["5", "9", "14", "18", "20", "22", "23", "25", "26"]
    # Four standard errors.
    assert (alone["mean"], alone["sd"]) == pytest.approx((74.11, 9.76), abs=0.14)
    assert (together.mean, together.sd) == pytest.approx((74.66, 11.23), abs=0.16)
    assert (together.p5, together.p95) == pytest.approx((58.9, 95.7), abs=0.4)
    achieved = {frozenset(map(int, (p["a"], p["b"]))): p["achieved"] for p in outcome.details["correlations"]}
    for pair, expected in {(13, 18): 0.690, (22, 25): 0.677, (9, 10): 0.489, (21, 23): 0.297}.items():
        assert achieved[frozenset(pair)] == pytest.approx(expected, abs=0.013)
    assert not outcome.warnings


def test_matching_the_highway_needs_the_repair():
    (warning,) = ez.simulate(highway("matched", 10)).warnings
    assert "cannot all hold at once" in warning and "(22, 25) by" in warning


def test_the_generated_highway_draws_the_same_correlated_durations():
    plan = highway("direct", 200)
    assert ez.simulate(generated(plan)).samples["Duration"] == pytest.approx(ez.simulate(plan).samples["Duration"])


@pytest.mark.parametrize(
    ("a", "b", "rho"),
    [
        ("Exponential[4]", "Gamma[0.5,3]", 0.6),
        ("Exponential[4]", "Triangular[1,1,9]", -0.6),
        ("Discrete[2,0.3,4,0.6,11,0.1]", "Exponential[4]", 0.7),
        ("Discrete[2,0.3,4,0.6,11,0.1]", "UniformInt[1,3]", -0.4),
    ],
)
def test_matched_reaches_the_correlation_and_keeps_the_distributions(a, b, rho):
    run = run_model(schedule(("A", a), ("B", b), correlations=[("A", "B", rho)], replications=120_000))
    assert run.details()["correlations"][0]["achieved"] == pytest.approx(rho, abs=0.01)
    assert np.corrcoef(run.tally.first_durations)[0, 1] == pytest.approx(rho, abs=0.01)
    for formula, values in zip((a, b), run.tally.first_durations, strict=True):
        points = LAWS[formula].ppf(np.linspace(0.02, 0.98, 25))
        assert (values[:, None] <= points).mean(axis=0) == pytest.approx(LAWS[formula].cdf(points), abs=0.007)


def test_a_correlated_duration_must_be_one_distribution():
    with pytest.raises(ModelError, match="one distribution"):
        ez.simulate(schedule(("A", "1+Uniform[1,2]"), ("B", "Uniform[1,2]"), correlations=[("A", "B", 0.5)]))


def test_memory_does_not_grow_with_replications_times_activities():
    def peak(replications):
        plan = schedule(*((str(n), "Uniform[1,2]") for n in range(200)), replications=replications)
        return peak_bytes_of_running(plan)

    # Keeping the 20,000 more replications would take 32 MB.
    assert peak(30_000) - peak(10_000) < 3e6
