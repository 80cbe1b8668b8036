"""Goals and constraints that describe all the runs, conditions, and doubts about the ranges."""

import json

import numpy as np
import pytest
from scipy import stats

import ezstrobe_gui as ez
from ezstrobe_gui.engine.ledger import Ending
from ezstrobe_gui.exhibits.plots import Caption, Curve, Rule
from ezstrobe_gui.studies.figures import goal_figure
from ezstrobe_gui.studies.reports.sweep import scenarios_table, verdict
from ezstrobe_gui.studies.reports.sweep_plots import sweep_plot
from ezstrobe_gui.studies.sampling import Runs
from ezstrobe_gui.studies.subject import Subject
from tests.builders import chain, combi, content, from_content, queue
from tests.cli.calling import answer, call


def job(duration="Uniform[0,100]/speed", jobs=1, **keys):
    nodes = [queue("Jobs", jobs), queue("Crew", 1), combi("Work", duration), queue("Done", output={})]
    links = chain("Jobs", "Work", "Done") + chain("Crew", "Work", "Crew")
    keys = {"parameters": {"speed": 1}, "results": {"Price": "speed"}, "time_unit": "minutes"} | keys
    return content(nodes, links, **keys)


JOB = from_content(job(run={"seed": 1, "replications": 30}))
"""Its time is at most t with a chance of t × speed / 100."""


def runs_of(values):
    return Runs({"x": np.asarray(values, float)}, np.full(len(values), Ending.FINISHED))


def test_a_chance_has_the_exact_one_sided_limits():
    chance = goal_figure("Chance[x < 27]", ["x"], Subject())
    least, most = chance.bounds(runs_of(range(30)), 0.95)
    assert (stats.binom.sf(26, 30, least), stats.binom.cdf(27, 30, most)) == pytest.approx((0.05, 0.05))


def test_a_percentile_is_numpys_and_its_intervals_cover_the_truth():
    p90, random, truth = goal_figure("p90[x]", ["x"], Subject()), np.random.default_rng(1), stats.expon.ppf(0.9)
    samples = [runs_of(random.exponential(size=200)) for _ in range(400)]
    summaries = [p90.summary(runs, 0.95) for runs in samples]
    assert summaries[0].mean == pytest.approx(np.percentile(samples[0].samples["x"], 90))
    assert np.mean([abs(each.mean - truth) <= each.half_width for each in summaries]) > 0.9
    least, most = np.transpose([p90.bounds(runs, 0.95) for runs in samples])
    assert np.mean(least <= truth) > 0.93 and np.mean(most >= truth) > 0.93


@pytest.mark.parametrize("constraint", ["Chance[SimTime <= 20] >= 90%", "P90[SimTime] <= 20", "p90(SimTime) <= 1200 s"])
def test_the_cheapest_that_is_on_time_nine_times_in_ten(constraint):
    """The chances are 80%, 86%, 94% and 100%."""
    sweep = ez.sweep(JOB, {"speed": [4, 4.3, 4.7, 5]}, minimize="Price", subject_to=constraint)
    assert sweep.best.set == {"speed": 4.7}
    assert [scenario.feasible for scenario in sweep.scenarios][:3] == [False, False, True]
    assert sweep.best.summary["SimTime"].n > 30 == sweep.scenarios[3].summary["SimTime"].n


def test_a_scenario_on_the_very_limit_stays_undecided_and_is_not_best():
    sweep = ez.sweep(JOB, {"speed": [4.5, 5]}, minimize="Price", subject_to="Chance[SimTime <= 20] >= 90%")
    on_the_limit = sweep.scenarios[0]
    assert (on_the_limit.feasible, on_the_limit.undecided, on_the_limit.summary["SimTime"].n) == (False, True, 2000)
    assert sweep.best.set == {"speed": 5} and scenarios_table(sweep).rows[0][-1] == "undecided"


def test_a_mean_is_tested_as_it_is_and_marked_if_its_interval_straddles_the_limit():
    limit = ez.simulate(JOB, set={"speed": 2}).summary["SimTime"].mean + 0.1
    sweep = ez.sweep(JOB, {"speed": [1, 2, 9]}, minimize="Price", subject_to=f"SimTime <= {limit}")
    assert [(each.feasible, each.undecided) for each in sweep.scenarios] == [
        (False, False),
        (True, True),
        (True, False),
    ]


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_search_proves_its_winner(seed):
    limit = "Chance[SimTime <= 10] >= 90%"
    found = ez.optimize(JOB, {"speed": "0.5:30:1"}, minimize="Price", subject_to=limit, seed=seed)
    assert found.best.set == {"speed": 9.5} and found.best.feasible


def test_a_percentile_and_a_chance_serve_as_goals():
    """A steady 60 is slower on average than anything from 0 to 100, but safer."""
    model = from_content(job("speed == 1 ? Uniform[0,100] : 60", run={"seed": 1, "replications": 300}))
    goals = [{"minimize": "SimTime"}, {"minimize": "P90[SimTime]"}, {"maximize": "Chance[SimTime <= 70]"}]
    assert [ez.sweep(model, {"speed": [1, 2]}, **goal).best.set["speed"] for goal in goals] == [1, 2, 2]
    assert ez.advise(model, minimize="P90[SimTime]").base.mean == pytest.approx(90, abs=4)


def test_in_a_run_that_is_cut_off_the_time_is_beyond_any_limit():
    options = {"maximize": "Done.Rate", "time_limit": 40, "replications": 400}
    for test, share in (("SimTime <= 50", 0.4), ("SimTime > 50", 0.6)):
        sweep = ez.sweep(JOB, {"speed": [1]}, subject_to=f"Chance[{test}] >= 0", **options)
        assert sweep.scenarios[0].summary[f"Chance[{test}]"].mean == pytest.approx(share, abs=0.06)
    assert ez.sweep(JOB, {"speed": [1]}, subject_to="SimTime <= 40", **options).best is None


CUT = from_content(job("10/speed", jobs=10, results={"Price": "speed", "Hours": "SimTime/60"}, run={"replications": 2}))


@pytest.mark.parametrize(
    ("goal", "limit", "best"),
    [
        ("SimTime", 5, None),
        ("Hours", 5, None),
        ("P90[SimTime]", 5, None),
        ("Price", 5, 1),
        ("Price", 30, 4),
        ("Done.Rate", 30, 1),
    ],
)
def test_which_goals_rule_out_a_scenario_that_is_cut_off(goal, limit, best):
    """The work takes 100 / speed, so only a speed of 4 finishes by 30, and none by 5."""
    sweep = ez.sweep(CUT, {"speed": [1, 2, 4]}, minimize=goal, time_limit=limit)
    assert (sweep.best and sweep.best.set["speed"]) == best


def test_a_comparison_does_not_call_unfinished_work_quicker():
    stalled = from_content(
        job(10, jobs=10) | {"nodes": [*job(jobs=10)["nodes"][:1], queue("Crew", 0), *job()["nodes"][2:]]}
    )
    comparison = ez.compare(CUT, stalled)
    assert comparison.endings["b"]["stalled"] == 2 and "SimTime" in comparison.not_comparable


def test_a_plan_takes_a_chance_too():
    activities = [{"id": "A", "duration": "Uniform[0,100]/speed"}]
    keys = {"kind": "schedule", "time_unit": "days", "parameters": [{"name": "speed", "value": 1}]}
    plan = from_content({"format": "ezs", "version": 1, "activities": activities} | keys)
    sweep = ez.sweep(plan, {"speed": [4, 5]}, maximize="P90[Duration]", subject_to="Chance[Duration <= 4 wks] >= 90%")
    assert sweep.best.set == {"speed": 5} and sweep.best.summary["P90[Duration]"].mean == pytest.approx(18, abs=0.6)
    assert sweep.best.endings["finished"] == 1000


@pytest.mark.parametrize(
    ("goal", "constraint", "words"),
    [
        ("P120[SimTime]", "", r'goal "P120\[SimTime\]", character 1: There is no percentile P120'),
        ("Price", "Price < 9 & P0[SimTime] < 5", "character 13: There is no percentile P0"),
        ("Price", "Chance[SimTime] > 0.5", "needs a test"),
        ("Price", "Chance[P90[SimTime] < 5] > 0.5", "inside another"),
        ("Price", "Chance[WorkDays <= 4] >= 90%", "the site has no hours"),
        ("Price", "Chance[WorkDays <= 4 days] >= 90%", 'Remove "days"'),
        ("Price", "Chance[SimTim <= 4] >= 90%", "Did you mean SimTime"),
        ("Price", "Chance[SimTime <= 4] >= 90", "never above 1"),
        ("2*(Price)", "", "Make a formula a Result"),
    ],
)
def test_bad_input_is_an_error_at_its_place(goal, constraint, words):
    with pytest.raises(ez.ModelError, match=words):
        ez.sweep(JOB, {"speed": [1, 2]}, minimize=goal, subject_to=constraint)


TUNNEL = job("1/trains", jobs="Length", parameters={"Length": 100, "trains": 1}, results={"Cost": "SimTime+175*trains"})
"""Two trains are cheaper than one from a length of 350, and three than two from 1,050."""


def test_each_value_of_a_condition_has_its_own_best():
    sweep = ez.sweep(from_content(TUNNEL), {"trains": "1:3"}, minimize="Cost", for_each={"Length": "100:800:100"})
    assert [best.set["trains"] for best in sweep.best_for_each] == [1, 1, 1, 2, 2, 2, 2, 2] and sweep.best is None
    assert "trains = 1 for Length = 100 to 300; trains = 2 for Length = 400 to 800." in verdict(sweep)[0]
    marks = sweep_plot(sweep).marks
    assert [mark.name for mark in marks if isinstance(mark, Curve)] == ["trains = 1", "trains = 2", "trains = 3"]
    assert [mark.value for mark in marks if isinstance(mark, Rule)] == pytest.approx([350])


def test_a_condition_is_saved_in_version_3_and_works_on_the_command_line(tmp_path):
    study = {"vary": [{"name": "trains", "values": "1:3"}], "measure": "Cost", "goal": "minimize"}
    for_each = {"for_each": {"name": "Length", "values": "300,400"}}
    ez.save(from_content(TUNNEL | {"study": study | for_each}), path := tmp_path / "tunnel.ezs")
    assert json.loads(path.read_bytes())["version"] == 3
    assert [best["set"] for best in answer("sweep", path)["best_for_each"]] == [
        {"Length": 300, "trains": 1},
        {"Length": 400, "trains": 2},
    ]
    assert answer("sweep", path, "--for-each", "Length=2000")["best_for_each"][0]["set"]["trains"] == 3
    assert "Use Scenarios" in call("optimize", path)[2]


def test_a_length_that_is_varied_as_a_choice_is_doubted():
    sweep = ez.sweep(from_content(TUNNEL), {"Length": "100:800:100", "trains": "1:3"}, minimize="Cost")
    assert "--for-each Length=100:800:100" in sweep.warnings[-1]


@pytest.mark.parametrize(
    ("length", "values", "wider"),
    [(2000, "1:2", "trains=1:4"), (100, "2:4", "trains=1:4"), (100, "1:3", None), (500, "1:3", None)],
)
def test_a_best_at_the_end_of_its_range_is_flagged_unless_it_cannot_go_further(length, values, wider):
    for study in (ez.sweep, ez.optimize):
        found = study(from_content(TUNNEL), {"trains": values}, minimize="Cost", set={"Length": length})
        flags = [warning for warning in found.warnings if "end of its range" in warning]
        assert [wider in flag for flag in flags] == ([True] if wider else [])


def test_a_cell_that_is_ruled_out_never_shows_empty_brackets():
    ranges = {"trains": "1:9", "Length": "100:900:100"}
    plot = sweep_plot(ez.sweep(from_content(TUNNEL), ranges, minimize="Cost", subject_to="trains > 2"))
    assert {mark.text for mark in plot.marks if isinstance(mark, Caption)} == {"×", "★"}
