"""The sequence step algorithm, against its paper and against a direct recursion."""

import random
from dataclasses import replace

import numpy as np
import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.errors import RunError
from ezstrobe_gui.kinds.registry import run_model
from tests.kinds.plans import example, generated, repetitive
from tests.kinds.referees import crew_times

TABLE_4 = [[0, 48, 44, 54, 66, 54, 79], [0, 0, 0, 64, 73, 64, 90], [0, 0, 0, 0, 0, 0, 96], [0] * 7]
TABLE_5 = [[0, 38, 34, 30, 48, 30, 45], [0, 0, 0, 1, 11, 1, 16], [0, 0, 0, 0, 0, 0, 12], [0] * 7]


def seven_crews(**changes):
    plan = example("seven-crews")
    settings = {"confidence": "0.8", "interval": "5", "round_durations": True} | changes
    return run_model(replace(plan, run=replace(plan.run, seed=1, replications=10_000), **settings))


def by_step(run, key):
    return np.array([list(step[key].values()) for step in run.details()["steps"]])


def test_rounded_durations_give_the_papers_tables():
    run = seven_crews()
    assert by_step(run, "lead_times")[-1].tolist() == [0, 55, 50, 70, 80, 70, 100]
    assert by_step(run, "idle") == pytest.approx(np.array(TABLE_4), abs=0.7)
    assert by_step(run, "lags") == pytest.approx(np.array(TABLE_5), abs=0.7)
    assert [step.duration.mean() for step in run.steps] == pytest.approx([101.9, 112.9, 118.9, 122.7], abs=0.25)
    assert by_step(run, "lags").sum(axis=1) == pytest.approx([225.6, 28.4, 12.4, 0.4], abs=0.9)
    below = [np.mean(run.steps[0].idle[:, 1] < limit) for limit in (45, 50, 55)]
    assert below == pytest.approx([0.201, 0.660, 0.936], abs=0.02)
    assert run.trial(0.6).duration.mean() == pytest.approx(117.8, abs=0.25)


def test_other_settings_of_the_papers_project():
    assert seven_crews(confidence="0.6").durations.mean() == pytest.approx(117.8, abs=0.25)
    unrounded = seven_crews(round_durations=False)
    assert unrounded.steps[-1].lead_times == [0, 55, 50, 70, 75, 70, 100]
    assert unrounded.durations.mean() == pytest.approx(122.8, abs=0.25)
    exact = seven_crews(round_durations=False, interval="0")
    assert (exact.durations.mean(), exact.rsm.mean()) == pytest.approx((113.8, 106.6), abs=0.35)
    assert exact.no_idle == pytest.approx([1, *[0.8] * 6], abs=1e-3)


@pytest.mark.parametrize("seed", range(30))
def test_constant_rates_follow_the_recursion_and_end_as_rsm_without_idle_time(seed):
    rng = random.Random(seed)
    crews, units = 1 + seed % 7, 1 + seed % 5
    work = np.array([[rng.choice([0, 0, 10, 25, 40]) for _ in range(units)] for _ in range(crews)])
    rates = np.array([rng.choice([1, 3, 7.5]) for _ in range(crews)])
    sources = [[source for source in range(crew) if rng.random() < 0.4] for crew in range(crews)]
    rows = [(f"C{n}", float(rates[n]), work[n].tolist(), ",".join(f"C{s}" for s in sources[n])) for n in range(crews)]
    plan = repetitive(*rng.sample(rows, crews), replications=2)
    details = ez.simulate(plan).details
    depths, leads = [], np.zeros(crews)
    for before in sources:
        depths.append(max((depths[source] + 1 for source in before), default=0))
    assert len(details["steps"]) == max(depths) + 1
    for number, step in enumerate(details["steps"], start=1):
        idle, lags, end = crew_times(work / rates[:, None], sources, leads)
        for key, expected in (("lead_times", leads), ("idle", idle), ("lags", lags)):
            assert [step[key][row[0]] for row in rows] == pytest.approx(expected, abs=1e-7)
        assert step["duration"] == pytest.approx(end)
        leads = np.where(np.array(depths) == number, idle, leads)
    assert set(details["no_idle"].values()) == {1}
    assert details["rsm"]["mean"] == pytest.approx(end)
    assert ez.simulate(generated(plan), replications=1).results["Duration"] == pytest.approx(end)


@pytest.mark.parametrize("rate", ["Normal[1,2]", "UniformInt[0,3]"])
def test_a_sampled_rate_of_zero_or_less_is_an_error(rate):
    with pytest.raises(RunError, match=r"Activity B, rate .*TruncNormal"):
        ez.simulate(repetitive(("A", 1, [1, 1]), ("B", rate, [1, 2], "A"), replications=50))


def test_the_cheapest_confidence_is_the_newsvendors():
    """B's idle time is A's duration. A day early costs 3 in idling, and a day late costs 1."""
    plan = repetitive(("A", 1, ["Uniform[0,100]"]), ("B", 1, [1], "A"), replications=5000, day_cost=1)
    plan = replace(plan, activities=(plan.activities[0], replace(plan.activities[1], idle_cost="3")))
    assert ez.simulate(plan).details["cheapest_confidence"] == 0.75
