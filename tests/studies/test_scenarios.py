"""Studies, on models whose best scenario is known."""

from dataclasses import replace

import pytest
from scipy import stats

import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.kinds.deciding import judged
from ezstrobe_gui.kinds.registry import run_model
from ezstrobe_gui.model.base import Study, Variation
from ezstrobe_gui.model.study_grid import values_of
from ezstrobe_gui.studies.scenarios import run_study
from tests.builders import cycle, waiting_line

BOWL = cycle(
    "1/x",
    parameters={"x": 1, "noise": "Normal[0,1]"},
    results={"Cost": "(x-3)*(x-3)+x*noise", "Twice": "2*x"},
    run={"time_limit": 1, "seed": 1, "replications": 400},
)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("2:8:2", [2, 4, 6, 8]),
        ("0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("3:1, 7; 3", [3, 2, 1, 7]),
        ("Pert[1,2,3], 2.5", ["Pert[1,2,3]", 2.5]),
    ],
)
def test_lists_and_ranges(text, values):
    assert values_of(text) == values


@pytest.mark.parametrize("text", ["", "1:5:0", "5:1:1", "1:1e9", "a:b", "1:2:3:4", "nan:1", "1:inf", "1:2:inf"])
def test_a_bad_range_is_refused(text):
    with pytest.raises(ez.ModelError, match="2:8:2"):
        values_of(text)


def test_the_goal_and_the_constraint_choose_the_best():
    assert ez.sweep(BOWL, {"x": "1:4"}, minimize="cost").best.set == {"x": 3}
    assert ez.sweep(BOWL, {"x": "1:4"}, maximize="Cost").best.set == {"x": 1}
    sweep = ez.sweep(BOWL, {"x": "1:4"}, minimize="Cost", subject_to="Twice <= 4")
    assert sweep.best.set == {"x": 2}
    assert [s.feasible for s in sweep.scenarios] == [True, True, False, False]


def test_no_scenario_is_best_if_none_meets_the_constraint():
    sweep = ez.sweep(BOWL, {"x": [1, 2]}, minimize="Cost", subject_to="Twice > 4")
    assert sweep.best is None and "None meets Twice > 4" in sweep.warnings[-1]


@pytest.mark.parametrize(
    ("constraint", "words"), [("Twise < 3", "Twice"), ("Twice", "compare"), ("Twice <", "character")]
)
def test_a_bad_constraint_is_explained(constraint, words):
    with pytest.raises(ez.ModelError, match=words):
        ez.sweep(BOWL, {"x": [1, 2]}, minimize="Cost", subject_to=constraint)


def test_ties_are_those_of_paired_t_tests_with_bonferronis_correction():
    sweep = ez.sweep(BOWL, {"x": [1, 2.9, 3, 3.1, 6]}, minimize="Cost", replications=20)
    others = [s for s in sweep.scenarios if s is not sweep.best]
    for scenario in others:
        test = stats.ttest_rel(scenario.samples["Cost"], sweep.best.samples["Cost"])
        low, high = test.confidence_interval(1 - 0.05 / 4)
        assert (scenario.difference, scenario.difference_half_width) == pytest.approx(
            ((low + high) / 2, (high - low) / 2)
        )
        assert scenario.tied_with_best == (test.pvalue >= 0.05 / 4)
    assert [s.tied_with_best for s in others] == [False, True, True, False]


def test_common_random_numbers_narrow_the_interval_of_a_difference():
    model = waiting_line(1, "service", parameters={"service": 0.7}, run={"time_limit": 500, "replications": 60})
    fast, slow = ez.sweep(model, {"service": [0.7, 0.75]}, minimize="Line.AveWait", seed=1).scenarios
    apart = ez.simulate(model, seed=2, set={"service": 0.75}).samples["Line.AveWait"]
    independent = stats.t.ppf(0.975, 59) * stats.sem(apart - fast.samples["Line.AveWait"])
    assert 0 < slow.difference_half_width < independent / 2


def test_scenarios_share_their_random_numbers_even_without_a_seed():
    unseeded = replace(BOWL, run=replace(BOWL.run, seed=None))
    first, second = ez.sweep(unseeded, {"x": [1, 2]}, replications=5).scenarios
    assert list(first.samples["noise"]) == list(second.samples["noise"])


def test_a_failing_scenario_is_reported_and_the_others_finish():
    sweep = ez.sweep(BOWL, {"x": [0, 3, 5]}, minimize="Cost")
    assert [bool(s.error) for s in sweep.scenarios] == [True, False, False]
    assert sweep.best.set == {"x": 3}
    assert any(warning.startswith("x = 0 failed") and "Work" in warning for warning in sweep.warnings)
    with pytest.raises(ez.RunError, match="Every scenario failed"):
        ez.sweep(BOWL, {"x": [0]})


@pytest.mark.parametrize("finished", [0, 2])
def test_stop_keeps_the_scenarios_that_are_finished(finished):
    control, study = Control(), Study(vary=(Variation(name="x", values="1:5"),), measure="Twice", replications=3)

    def sampler(model, part):
        if model.parameters[0].value == str(finished + 1):
            control.stop()
        return run_model(model).for_studies

    sweep = judged(run_study(BOWL, study, sampler, control, 0.95, vet=len), BOWL, study)
    assert [s.summary["Twice"].mean for s in sweep.scenarios] == [2, 4][:finished]
    assert f"stopped after {finished} of 5" in sweep.warnings[0]


def test_a_study_is_saved_in_the_file_and_run_from_it(tmp_path):
    study = Study(
        vary=(Variation(name="x", values="1:4"),), measure="Twice", goal="maximize", constraint="x<4", replications=7
    )
    ez.save(replace(BOWL, study=study), tmp_path / "bowl.ezs")
    sweep = ez.sweep(ez.load(tmp_path / "bowl.ezs"))
    assert (sweep.best.set, sweep.best.summary["Cost"].n) == ({"x": 3}, 7)
