"""A pool's Utilization was once spelt Utilisation. People see the new name, and programs may use either."""

from dataclasses import replace
from pathlib import Path

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.model.base import Study, Variation
from tests.cli.calling import answer, call, example

PLAN = Path(__file__).parent / "shared-pool.ezs"
NEW = "Civil.Utilization"
OLD = "Civil.Utilisation"
FEW = ("--seed", 1, "--replications", 3)

either_name = pytest.mark.parametrize("name", [NEW, OLD])


def has_both(figures):
    return figures[OLD] == figures[NEW]


@pytest.mark.parametrize("command", [("run", PLAN), ("compare", PLAN, PLAN)])
def test_a_report_has_only_the_new_spelling(command):
    text = call(*command, *FEW)[1]
    assert NEW in text
    assert "utilis" not in text.lower()


def test_the_json_has_both():
    run = answer("run", PLAN, *FEW)
    assert has_both(run["summary"])
    share = run["summary"][NEW]["mean"]
    assert run["pools"]["Civil"] == {"utilization": share, "utilisation": share}
    comparison = answer("compare", PLAN, PLAN, *FEW)
    assert all(has_both(comparison[part]) for part in ("a", "b", "differences"))


def test_python_has_both():
    outcome = ez.simulate(ez.load(PLAN), seed=1, replications=3)
    assert has_both(outcome.summary)
    assert outcome.samples[OLD].tolist() == outcome.samples[NEW].tolist()


@either_name
def test_a_goal_or_a_constraint_may_use_either(name):
    study = ("--vary", "Civil=1,2", "--maximize", name, "--subject-to", f"{name} <= 1", "--seed", 1)
    sweep = answer("sweep", PLAN, *study, "--replications", 3)
    assert sweep["measure"] == name
    assert sweep["best"]["set"] == {"Civil": 1}
    assert has_both(sweep["best"]["summary"])
    assert has_both(answer("optimize", PLAN, *study, "--runs", 100)["best"]["summary"])


@either_name
def test_a_saved_study_and_advice_may_use_either(name):
    study = Study(vary=(Variation(name="Civil", values="1,2"),), measure=name, goal="maximize", replications=3)
    model = replace(ez.load(PLAN), study=study)
    assert ez.sweep(model, seed=1).best.set == {"Civil": 1}
    assert ez.advise(model, seed=1, replications=2).changes


@pytest.mark.parametrize("name", [NEW, OLD, OLD.lower()])
def test_a_precision_may_use_either(name):
    assert has_both(answer("run", PLAN, *FEW, "--until", f"{name}=50%")["summary"])


def test_a_diagram_never_had_the_old_spelling():
    measures = list(answer("run", example("earthmoving"), *FEW)["summary"])
    assert any(name.endswith(".Utilization") for name in measures)
    assert not any(name.endswith(".Utilisation") for name in measures)
