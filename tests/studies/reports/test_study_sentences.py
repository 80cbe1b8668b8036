"""Each sentence of a study's answer is on a list, and is true of random models."""

from dataclasses import replace

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.model.elements import Parameter
from ezstrobe_gui.model.measure_words import constraint_in_words
from ezstrobe_gui.studies.reports.advice import advice_sentences
from tests.studies.reports.claims import CLAIMS
from tests.studies.reports.random_studies import AdviceTrial, ComparisonTrial, ConditionTrial, SearchTrial, SweepTrial

JOBS = {SweepTrial: 16, ConditionTrial: 16, SearchTrial: 16, AdviceTrial: 30, ComparisonTrial: 30}
KINDS = {kind.__name__: kind for kind in JOBS}
CASES = [(kind.__name__, seed) for kind, count in JOBS.items() for seed in range(count)]


def checks_made(kind, seed):
    trial = KINDS[kind](seed)
    return sorted(CLAIMS.check_all(trial.sentences, trial, f"{kind}({seed})"))


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_every_claim_of_a_study_of_a_random_job_is_true(once, kind, seed):
    once(checks_made, kind, seed)


def test_the_random_jobs_make_every_claim(once):
    made = {name for case in reversed(CASES) for name in once(checks_made, *case)}
    assert CLAIMS.names - made <= {"no_cure"}


def test_a_stall_with_two_causes_has_no_one_cure():
    trial = next(trial for trial in map(AdviceTrial, range(30)) if len(trial.counts) > 1 and trial.replications > 1)
    trial.counts = dict.fromkeys(trial.counts, 0)
    trial.model = replace(trial.model, parameters=tuple(Parameter(name=name, value="0") for name in trial.counts))
    trial.forget_runs()
    sentences = advice_sentences(ez.advise(trial.model, **trial.goal))
    assert "no_cure" in CLAIMS.check_all(sentences, trial, "The advice")


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("Chance[WorkDays <= 1.5] >= 90%", "the number of working days is at most 1.5 in at least 90% of the runs"),
        ("Chance[Wait<8 h]>=.95", "Wait is below 8 h in at least 95% of the runs"),
        ("Chance[a > 1] >= 90% & b < 2", "Chance[a > 1] >= 90% & b < 2"),
        ("Chance[a > 1] <= 10%", "Chance[a > 1] <= 10%"),
    ],
)
def test_a_plain_constraint_is_told_in_words(typed, words):
    assert constraint_in_words(typed) == words
