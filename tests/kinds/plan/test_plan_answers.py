"""What a plan's answer says is true, also of one run and of a plan in which nothing varies."""

import re

import numpy as np
import pytest
from scipy import stats

import ezstrobe_gui as ez
from ezstrobe_gui.kinds.lab_report import Evidence, lab_report
from ezstrobe_gui.kinds.registry import kind_of, run_model
from ezstrobe_gui.model.overrides import with_overrides
from ezstrobe_gui.studies.precision import Tolerance
from ezstrobe_gui.studies.reports.samples import sample_size_sentence
from ezstrobe_gui.words import shorten_prose
from tests.kinds.plans import example, schedule


def tornado(plan, **settings):
    run = run_model(with_overrides(plan, replications=1000, **settings))
    return next(each for each in kind_of(plan).sections(run) if each.title == "Tornado").exhibits(), run


@pytest.mark.parametrize("seed", range(1, 6))
def test_the_tornado_ranks_no_activity_that_has_float(seed):
    slack = [(f"S{number}", "Uniform[1,9]", "") for number in range(300)]
    plan = schedule(("A", "Uniform[40,60]", ""), ("B", "Uniform[20,50]", "A"), *slack)
    (words, _), run = tornado(plan, seed=seed)
    assert run.tally.drivers(0.95) == [1, 0] and "leaves out 300 activities" in words


def test_the_tornado_ranks_no_critical_activity_whose_effect_is_lost_in_the_noise():
    small = [(f"S{number}", "Uniform[1,1.01]", f"S{number - 1}") for number in range(1, 200)]
    plan = schedule(("S0", "Uniform[10,90]", ""), *small)
    assert sum(tornado(plan, seed=seed)[1].tally.drivers(0.95) == [0] for seed in range(1, 11)) >= 9


def test_one_run_and_a_fixed_plan_promise_no_chances():
    fixed = with_overrides(schedule(("A", "7")), replications=50)
    assert ez.simulate(fixed).answer == ["The project takes 7 units of time in every run."]
    assert run_model(fixed).basis_sentence == "All 50 runs give the same figures."
    (answer,) = ez.simulate(schedule(("A", "Uniform[5,9]", "")), replications=1).answer
    assert re.fullmatch(r"In this one run, the project takes [\d.]+ units of time\.", answer)


def test_a_repetitive_answer_shows_the_intervals_that_it_speaks_of():
    outcome = ez.simulate(example("seven-crews"), seed=1, replications=400)
    durations = outcome.samples["Duration"]
    figures = re.findall(r"([\d.]+) ± ([\d.]+) days", outcome.answer[0])
    truth = durations.mean(), stats.t.ppf(0.975, 399) * stats.sem(durations)
    assert len(figures) == 5 and tuple(map(float, figures[0])) == pytest.approx(truth, abs=0.006)


def test_the_highways_first_page_has_its_warning_whole_and_in_plain_words():
    run = run_model(with_overrides(example("highway"), replications=100))
    (warning,) = (block for block in lab_report(Evidence(run)).opening if str(block).startswith("Warning"))
    assert warning == f"Warning: {run.warnings[0]}" and "eigenvalue" not in warning and "need do nothing" in warning


@pytest.mark.parametrize(
    ("longest", "short"), [(99, "One is here. Two too."), (20, "One is here."), (12, "One is here."), (9, "One is…")]
)
def test_prose_is_never_cut_in_a_word(longest, short):
    assert shorten_prose("One is here. Two too.", longest) == short


@pytest.mark.parametrize(("count", "advice"), [(200, "so no more are needed."), (4, "so run at least 10.")])
def test_an_error_that_is_already_met_never_needs_one_run(count, advice):
    values = np.linspace(99.9, 100.1, count)
    assert sample_size_sentence("X", values, Tolerance.parse("1%"), 0.95).endswith(advice)
