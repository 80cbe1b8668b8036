"""Models that invite a false sentence. The figures are from `answers/`, found by separate experiments."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.files import examples
from ezstrobe_gui.kinds.registry import run_model
from ezstrobe_gui.model import edits
from tests.cli.calling import answer, call, example

CASES = Path(__file__).parent / "answers"


def ask(command, name, *options):
    return answer(command, CASES / f"{name}.ezs", *options, "--seed", 1)


def said(report):
    return " ".join(report["answer"])


def figure(pattern, text):
    return float(re.search(pattern, text)[1])


def test_a_deadlock_never_finishes_and_a_second_crane_cures_it():
    report = ask("run", "deadlock")
    assert report["endings"] == {"finished": 0, "stalled": 100, "cut_off": 0, "open": 0}
    assert report["answer"][0].startswith("None of the 100 runs finishes") and "takes" not in said(report)
    assert "14 ± 3 pours done" in said(report) and report["bottleneck"] is None
    (stall,) = report["warnings"]
    assert "AHas holds Crane and CrewA, and waits because PourA needs Pump, which is held in BHas" in stall
    assert ask("run", "deadlock", "--set", "nCrane=2")["summary"]["Finished"]["min"] == 1


def test_a_job_that_sometimes_deadlocks_gives_the_time_of_those_that_finish():
    report = ask("run", "deadlock-sometimes")
    assert said(report).startswith("Only 52 of 100 runs finish") and "finish take 838 ± 44 minutes" in said(report)
    assert report["summary"]["Finished"]["mean"] == 0.52


def test_a_job_that_is_cut_off_has_no_duration():
    report = ask("run", "risky-haul", "--time-limit", 720)
    assert (report["endings"]["finished"], report["endings"]["cut_off"]) == (82, 118)
    assert "The work takes" not in said(report) and "raise the time limit" in said(report)
    assert "OnTime" not in said(report)  # It is true in every run, only because the limit stops the clock.


def test_the_rate_agrees_with_the_duration_beside_it():
    words = said(ask("run", "risky-haul", "--replications", 5000))
    assert "takes 888 ± 9 minutes" in words and "67.6 ± 0.7 m3 per hour" in words


def test_a_truck_that_is_driving_home_is_no_loop_to_delete():
    outcome = ez.simulate(ez.load(CASES / "haul.ezs"), seed=1, time_limit=1840)
    is_delivered = outcome.samples["Dumped.CurCount"] == 3000
    assert (outcome.samples["Return.CurInst"] > 0)[is_delivered].any()
    assert (outcome.samples["Finished"] == is_delivered).all()
    assert outcome.warnings == []


def test_with_a_warm_up_each_total_says_what_it_covers():
    words = said(ask("run", "haul", "--warm-up", 500))
    assert "The whole job costs 16832 ± 19, of which 12249 falls after the warm-up at time 500." in words


def test_no_trucks_are_not_the_best_fleet():
    sweep = ask("sweep", "haul", "--vary", "nTrucks=0:8", "--minimize", "SimTime")
    none = sweep["scenarios"][0]
    assert (none["feasible"], none["endings"]["stalled"]) == (False, 100)
    assert sweep["best"]["set"]["nTrucks"] in (7, 8)


def test_a_fleet_that_is_cut_off_does_not_win_the_search():
    ranges = "--vary", "nTrucks=1:10", "--vary", "nLoad=1:3", "--time-limit", 2400
    found = ask("optimize", "haul", *ranges, "--minimize", "SimCost", "--subject-to", "SimTime <= 2400")
    assert found["best"]["summary"]["Dumped.CurCount"]["min"] == 3000
    assert found["best"]["summary"]["SimCost"]["mean"] == pytest.approx(16832, rel=0.005)


def test_one_rigger_cannot_lift():
    sweep = ask("sweep", "too-few-riggers", "--vary", "nRiggers=1:4", "--minimize", "SimTime")
    assert sweep["best"]["set"] == {"nRiggers": 4}
    assert sweep["best"]["summary"]["SimTime"]["mean"] == pytest.approx(12.1, abs=0.1)


def test_advice_puts_the_cure_of_a_deadlock_first():
    advice = ask("advise", "deadlock", "--minimize", "SimTime")
    assert {(each["element"], each["change"]) for each in advice["changes"]} == {("Crane", "+1"), ("Pump", "+1")}
    assert "cures the stall" in advice["answer"][1] and "harms" not in said(advice)


def test_a_haul_in_shifts_is_told_in_working_time():
    report = ask("run", "haul-in-shifts")
    words, summary = said(report), report["summary"]
    assert figure(r"([\d.]+) ± [\d.]+ m3 per working hour", words) == pytest.approx(98.4, rel=0.01)
    assert re.search(r"takes 3 days 6 h \d+ min of working time .* on Thursday at 13:\d\d", words)
    assert "Loader waits 13% of its time on site" in words
    assert summary["Trucks.AveCycle"]["mean"] == pytest.approx(78.8, abs=0.1)
    assert summary["Trucks.WorkCycle"]["mean"] == pytest.approx(30, abs=0.5)
    assert "Times include the hours off" in call("run", CASES / "haul-in-shifts.ezs")[1]


@pytest.mark.parametrize(
    ("name", "bottleneck", "gain", "other", "its_gain"),
    [
        ("dozer", "Dozer", 37.5, "Trucks", 0),
        ("mechanic", "Mech", 53, "Trucks", 3.7),
        ("forms", "Forms", 14.8, "Crew", 1.1),
    ],
)
def test_the_bottleneck_is_what_gains_most(name, bottleneck, gain, other, its_gain):
    report = ask("run", name)
    assert report["bottleneck"] == bottleneck
    for home, expected in ((bottleneck, gain), (other, its_gain)):
        found = report["gains"][home]
        assert abs(found["mean"] - expected) <= 2 * found["half_width"] + 0.1


def test_arrivals_set_the_pace_of_a_line_that_keeps_up():
    report = ask("run", "stable-line")
    assert report["bottleneck"] is None and "The arrivals from Arrive set the pace." in said(report)
    assert said(report).count("on average") == 1 and "Wait =" not in said(report)
    assert report["warnings"] == []


def test_a_line_that_grows_has_no_average_wait():
    report = ask("run", "unstable-line")
    assert "has no average wait" in said(report) and "427" not in said(report) and "on average" not in said(report)
    assert "grows without bound" in report["warnings"][0]


def test_joints_that_are_welded_again_are_work():
    assert "Joints" not in {each["element"] for each in ask("advise", "rework", "--minimize", "SimTime")["changes"]}
    report = ask("run", "rework")
    assert set(report["resources"]) == set(report["gains"]) == {"Welders", "Inspector"}


def test_lines_that_share_a_bay_can_be_served_in_order_of_arrival():
    model = ez.load(CASES / "three-lines-one-bay.ezs")
    (finding,) = run_model(model).findings
    assert "Load8 always goes first" in finding.problem.message and "Wait8.HeadWait" in finding.problem.message
    mended = run_model(finding.remedy.edit(model))
    assert [mended.summary[f"Stay{size}"].mean for size in (8, 10, 12)] == pytest.approx([30, 32, 34], abs=1.5)
    assert mended.findings == []


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("no-return-link", "A return link may be missing"),
        ("no-soil", "Queue Soil: It starts empty and nothing fills it"),
        ("normal-as-join", "it starts twice"),
        ("fork-weights", "For 20%, make this weight 20."),
    ],
)
def test_each_slip_is_named_by_a_run_and_by_a_check(name, words):
    assert any(words in warning for warning in ask("run", name)["warnings"])
    assert words in call("check", CASES / f"{name}.ezs")[1]


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_no_example_gets_a_warning_or_leaves_work_undone(seed):
    for path in examples.paths():
        if (model := ez.load(path)).kind == "diagram":
            outcome = ez.simulate(model, seed=seed)
            assert (path.name, outcome.warnings) == (path.name, [])
            assert outcome.endings["stalled"] == outcome.endings["cut_off"] == 0


def test_on_the_narrow_road_a_second_loader_gains_more_than_a_sixth_truck():
    """Two loaders send the trucks off in pairs, so the light changes less often."""
    model = ez.load(example("narrow-road"))

    def time_with(queue, initial):
        changed = edits.update(model, replace(model.node(queue), initial=initial))
        return ez.simulate(changed, seed=2, replications=100).summary["SimTime"].mean

    assert time_with("WhlLdrIdle", "2") < time_with("TrkWtLd", "6") < time_with("TrkWtLd", "5")
    outcome = ez.simulate(model, seed=1)
    assert list(outcome.gains) == ["WhlLdrIdle", "TrkWtLd"] and outcome.bottleneck == "WhlLdrIdle"


def test_means_of_some_runs_are_not_called_means_of_all():
    some_stall = run_model(ez.load(CASES / "deadlock-sometimes.ezs"))
    all_stall = run_model(ez.load(CASES / "deadlock.ezs"))
    assert "mean of the runs that it describes" in some_stall.basis_sentence
    assert "means of 100 runs" in all_stall.basis_sentence
