"""Advice and comparisons, against runs worked by hand."""

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.formula.scaling import scaled
from ezstrobe_gui.kinds.deciding import advise_on
from ezstrobe_gui.studies.sampling import Goal
from tests.builders import chain, combi, diagram, link, queue, waiting_line
from tests.cli.calling import answer, call, example
from tests.kinds.diagram.test_resources import haulage


def differences(advice):
    return {(change.element, change.change): change.difference.mean for change in advice.changes}


def test_each_change_of_a_run_worked_by_hand():
    """Two trucks end at 20. One takes 36, and three keep the loader busy to 12 and end at 16. Two loaders save 2."""
    advice = ez.advise(haulage(), minimize="SimTime")
    assert differences(advice) == pytest.approx(
        {
            ("Trucks", "+1"): -4,
            ("Trucks", "-1"): 16,
            ("Loader", "+1"): -2,
            ("Trip", "faster"): -1.2,
            ("Load", "faster"): -0.8,
        }
    )
    assert advice.base.mean == 20 and [change.difference.mean for change in advice.changes] == sorted(
        differences(advice).values()
    )


def test_a_parameter_is_changed_so_that_the_users_own_formulas_follow():
    model = diagram(
        [queue("Crew", "Size*n"), queue("Jobs", 1000), combi("Work", 1)],
        [
            link("Crew", "Work", condition=">=Size", amount="Size"),
            link("Jobs", "Work"),
            link("Work", "Crew", amount="Size"),
        ],
        parameters={"Size": 15, "n": 2},
        results={"Hire": "100*n"},
        run={"time_limit": 5},
    )
    assert differences(ez.advise(model, maximize="Hire")) == {
        ("Crew", "+1"): 100,
        ("Crew", "-1"): -100,
        ("Work", "faster"): 0,
    }


def test_a_change_that_stalls_the_work_is_no_gain():
    links = [link("Crew", "Lift", condition=">=2", amount=2), link("Lift", "Crew", amount=2), *chain("Beams", "Lift")]
    advice = ez.advise(diagram([queue("Crew", 2), queue("Beams", 5), combi("Lift")], links), minimize="SimTime")
    assert ("Crew", "-1") not in differences(advice)
    assert advice.warnings == ["One fewer in Crew was skipped. The work is then left unfinished, because a run stalls."]


def test_shared_random_numbers_make_a_shortening_exact():
    """The only activity takes all the time, so each run is just a tenth shorter."""
    model = diagram(
        [queue("Jobs", 20), queue("Crew", 1), combi("Work", "Pert[1,2,6]")], chain("Jobs", "Work", "Crew", "Work")
    )
    advice = ez.advise(model, minimize="SimTime", seed=1)
    (shorter,) = (change.difference for change in advice.changes if change.change == "faster")
    assert (shorter.mean, shorter.half_width) == pytest.approx((-0.1 * advice.base.mean, 0.1 * advice.base.half_width))


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("10", "9"),
        ("Pert[4, 5, x]", "Pert[3.6,4.5,0.9*x]"),
        ("Gamma[2,10]", "Gamma[2,9]"),
        ("Discrete[10,1,20,3]", "Discrete[9,1,18,3]"),
        ("Normal[1,2]+Normal[3,4]", "0.9*(Normal[1,2]+Normal[3,4])"),
        ("UniformInt[1,6]", "0.9*UniformInt[1,6]"),
    ],
)
def test_a_shorter_duration_is_still_easy_to_read(formula, expected):
    assert scaled(formula, 0.9) == expected


def test_a_plan_gains_only_on_its_critical_path(tmp_path):
    (tmp_path / "plan.csv").write_text("ID,Duration,Predecessors\nA,10,\nB,30,A\nC,5,A\n")
    call("import", tmp_path / "plan.csv", tmp_path / "plan.ezs")
    changes = answer("advise", tmp_path / "plan.ezs", "--minimize", "Duration", "--replications", 2)["changes"]
    assert [(each["element"], each["difference"]["mean"]) for each in changes] == [("B", -3), ("A", -1), ("C", 0)]


def test_stopping_keeps_the_changes_that_were_tried():
    control = Control(lambda progress: control.stop() if progress.done > 0.5 * progress.total else None)
    advice = advise_on(haulage(), Goal("SimTime"), control)
    assert 0 < len(advice.changes) < 5 and "stopped" in advice.warnings[-1]


@pytest.mark.parametrize(
    ("goal", "words"), [((), "names nothing"), (("--minimize", "Tyme"), 'No measure is called "Tyme"')]
)
def test_a_goal_that_names_nothing_says_so(goal, words):
    status, _, errors = call("advise", example("earthmoving"), *goal)
    assert status == 1 and words in errors


def test_two_models_differ_by_b_minus_a(tmp_path):
    ez.save(haulage(2), tmp_path / "a.ezs")
    ez.save(haulage(3), tmp_path / "b.ezs")
    assert answer("compare", tmp_path / "a.ezs", tmp_path / "b.ezs")["differences"]["SimTime"] == {
        "mean": -4,
        "half_width": 0,
    }


def test_pairing_narrows_the_interval():
    """M/M/1 waits 0.8²/0.2 = 3.2, and 0.75²/0.25 = 2.25."""
    found = ez.compare(waiting_line(1, 0.8), waiting_line(1, 0.75), seed=1, replications=40, time_limit=20_000)
    difference = found.differences["Line.AveWait"]
    assert difference.mean == pytest.approx(-0.95, abs=2 * difference.half_width)
    assert difference.half_width < 0.6 * found.a["Line.AveWait"].half_width
