"""Each sentence of a plan's results is on a list, and is true of random plans."""

from dataclasses import replace

import pytest

from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.exhibits.tables import Table
from ezstrobe_gui.kinds.design.run import with_ranking
from ezstrobe_gui.kinds.registry import kind_of
from tests.kinds.plan.claims import CLAIMS
from tests.kinds.plan.random_plans import DesignTrial, RepetitiveTrial, ScheduleTrial

PLANS = 50


def paragraphs_of(run):
    for section in kind_of(run.model).sections(run):
        for exhibit in section.exhibits():
            if isinstance(exhibit, str):
                yield exhibit
            elif isinstance(exhibit, Table) and exhibit.columns[0].heading == "Advice":
                yield from (row[0] for row in exhibit.rows)


def checks_made(trial, speaker="The plan"):
    return CLAIMS.check_all(paragraphs_of(trial.run), trial, speaker)


def test_every_claim_about_a_random_plan_is_true():
    made = set()
    for kind in (ScheduleTrial, RepetitiveTrial, DesignTrial):
        for seed in range(PLANS):
            made |= checks_made(kind(seed), f"{kind.__name__}({seed})")
    assert CLAIMS.names - made == {"of_the_first", "ranking_stopped"}


def test_a_project_too_large_to_keep_says_which_runs_it_used():
    trial = next(trial for trial in map(RepetitiveTrial, range(PLANS)) if trial.replications > 100)
    trial.run = replace(trial.run, kept=trial.run.kept[:300])
    assert "of_the_first" in checks_made(trial)


def test_a_ranking_that_is_stopped_at_once_claims_nothing():
    trial = next(trial for trial in map(DesignTrial, range(PLANS)) if trial.run.ranking)
    control = Control()
    control.stop()
    trial.run = with_ranking(trial.run, control)
    assert "ranking_stopped" in checks_made(trial)


def test_the_checks_notice_a_wrong_figure():
    trial = ScheduleTrial(1)
    with pytest.raises(AssertionError, match="says what is false"):
        CLAIMS.check_all([f"In this one run, the project takes {trial.truth.max() * 3} days."], trial, "The plan")
