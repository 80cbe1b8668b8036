"""Shares, cycles, waits and costs, against theory and against runs worked by hand."""

import json
import math

import openpyxl
import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.exhibits.text import as_text
from ezstrobe_gui.kinds.diagram.resources import balance, closer_look, plots
from ezstrobe_gui.kinds.diagram.resources.each_cycle import each_cycle_table
from ezstrobe_gui.kinds.ezs import dumps, loads
from ezstrobe_gui.kinds.registry import kind_of, run_model
from ezstrobe_gui.kinds.run import RunOptions
from ezstrobe_gui.model.edits import with_field
from ezstrobe_gui.model.elements import Waits
from ezstrobe_gui.model.overrides import with_overrides
from tests.builders import chain, combi, diagram, link, normal, queue, waiting_line
from tests.cli.calling import answer, call, example


def haulage(trucks=2, **keys):
    """Loads take 2 and trips 4. With two trucks, loads start at 0, 2, 6, 8, 12 and 14, and the last trip ends at 20."""
    nodes = [
        *(queue("Soil", 60), combi("Load", 2), normal("Trip", 4), queue("Fill", output={"unit": "m³"})),
        queue("Trucks", "n", resource={"cost": 90, "per": 60}, waits={"limit": 1}),
        queue("Loader", 1, resource={"cost": 3}),
    ]
    links = [link("Soil", "Load", condition=">=10", amount=10), link("Trip", "Fill", amount=10)]
    links += chain("Trucks", "Load", "Trip", "Trucks") + chain("Loader", "Load", "Loader")
    keys = {"overhead": {"cost": 30, "per": 60}, "time_unit": "minutes", "parameters": {"n": trucks}} | keys
    return diagram(nodes, links, **keys)


def test_a_run_worked_by_hand():
    outcome = ez.simulate(haulage())
    expected = {
        **{"Trucks.Working": 36 / 40, "Trucks.Waiting": 4 / 40, "Loader.Utilization": 12 / 20, "Trucks.Units": 2},
        **{"Trucks.AveCycle": 6, "Trucks.SDCycle": 0, "Loader.MinCycle": 2, "Loader.MaxCycle": 4},
        **{"Trucks.ServedWait": 2 / 6, "Trucks.MaxWait": 2, "Trucks.OverLimit": 1 / 6, "Trucks.Wait50": 0},
        **{"Trucks.Cost": 60, "Loader.Cost": 60, "SimCost": 130, "Fill.Rate": 3, "Fill.UnitCost": 130 / 60},
    }
    assert {name: outcome.summary[name].mean for name in expected} == pytest.approx(expected)
    assert outcome.resources["Trucks"]["places"] == pytest.approx({"Trucks": 0.1, "Load": 0.3, "Trip": 0.6})
    assert outcome.resources["Trucks"]["cycles"] == {"1": [6, 6], "2": [6, 6]}


@pytest.mark.parametrize(
    ("trucks", "name", "words"),
    [(2, "Trucks", "Loader spends 40% of the time waiting for Load."), (6, "Loader", "Trucks spends 62% of the time")],
)
def test_the_bottleneck_and_where_the_others_wait(trucks, name, words):
    """Six trucks end at 16, and work 36 of their 96."""
    run = run_model(haulage(trucks))
    assert run.bottleneck.name == name
    assert words in as_text(kind_of(run.model).report(run))


def test_the_waits_of_a_single_server():
    model = waiting_line(1, 0.8, run={"time_limit": 400_000, "warm_up": 1000, "replications": 10, "seed": 1})
    summary = ez.simulate(with_field(model, model.node("Line").key, "waits", Waits(limit="4"))).summary
    theory = {"ServedWait": 3.2, "Wait90": 4 * math.log(8), "Wait95": 4 * math.log(16), "OverLimit": 0.8 / math.e}
    assert {name: summary[f"Line.{name}"].mean for name in theory} == pytest.approx(theory, rel=0.02)
    assert summary["Servers.Utilization"].mean == pytest.approx(0.8, rel=0.003)


def test_the_cycle_time_of_the_lectures_example_3():
    cycle = ez.simulate(ez.load(example("earthmoving-shift")), seed=1, replications=4000).summary["TrucksWait.AveCycle"]
    assert (cycle.mean, cycle.sd) == pytest.approx((31.01, 0.37), abs=0.025)


def test_the_precast_costs_equal_its_own_formula():
    """The formula counts a batch when it sets off for the store, and the output when it is there."""
    outcome = ez.simulate(ez.load(example("precast-plant")), seed=1)
    assert outcome.queues["Elements"]["UnitCost"] == pytest.approx(outcome.results["UnitCost"], rel=0.003)


def test_what_a_study_or_a_goal_names_is_kept():
    model = waiting_line(1, 0.8, servers="n", parameters={"n": 1}, run={"time_limit": 500, "seed": 1})
    study = ez.sweep(model, {"n": [1, 2, 3]}, maximize="Servers.Utilization", subject_to="Line.Wait90 < 2")
    assert study.best.set == {"n": 2}
    assert ez.simulate(model, until=("Line.MaxWait", "20%")).summary["Line.MaxWait"].n >= 30


def test_each_row_of_cycles_is_another_replication():
    model = ez.load(example("earthmoving"))
    run = run_model(with_overrides(model, seed=4, replications=3))
    rows = each_cycle_table(run, "TrkWtLd").rows
    for number, mean in enumerate(run.samples["TrkWtLd.AveCycle"], start=1):
        cycles = [cell for row in rows if row[1] == number for cell in row[3:] if cell is not None]
        assert (len(cycles), sum(cycles) / len(cycles)) == (66 - 5, pytest.approx(mean))


def test_a_closer_look_is_of_the_same_run():
    run = run_model(waiting_line(1, 0.8, run={"time_limit": 300, "replications": 3}))
    timed = closer_look.with_waits_timed(run, run.model.node("Line"), "2", Control())
    assert list(timed.samples["Line.AveCount"]) == list(run.samples["Line.AveCount"])
    assert 0 < timed.summary["Line.OverLimit"].mean < 1


def test_the_charts_of_a_run_worked_by_hand():
    run = run_model(haulage(), None, RunOptions(with_history=True))
    bars = {mark.name: mark for mark in balance.balance_plot(run, ["Trucks"], 0, 9).marks}
    assert sorted(zip(bars["Load"].left, bars["Load"].right, strict=True)) == [(0, 2), (2, 4), (6, 8), (8, 9)]
    assert (list(bars["(waiting)"].left), list(bars["(waiting)"].right)) == ([0], [2])
    (curve,) = plots.rate_plot(run, "Fill").marks
    assert (curve.x[0], curve.y[0], curve.x[-1], curve.y[-1]) == (6, 100, 20, 180)


def test_every_report_has_them(tmp_path):
    ez.save(haulage(), path := tmp_path / "haulage.ezs")
    assert "Fill is 180 m³ per hour, at a cost of 2.167 per m³." in call("run", path)[1]
    assert sum(bar["percent"] for bar in answer("run", path)["waits"]["Trucks"]) == pytest.approx(100)
    call("run", path, "-o", tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert {"Resources", "Costs", "Waits", "Cycle times", "Each cycle of Trucks"} <= set(book.sheetnames)
    assert [cell.value for cell in book["Costs"][5]] == [4, "(total)", 130, 1]


def test_only_a_file_with_a_new_key_is_version_2():
    for model, version in ((haulage(), 2), (waiting_line(1, 1), 1)):
        assert json.loads(dumps(model))["version"] == version
        assert loads(dumps(model)) == model


def test_a_key_that_was_the_users_own_in_version_1_is_kept():
    model = diagram([queue("Crew", 1, resource="two carpenters")])
    assert "two carpenters" in dumps(model) and model.node("Crew").resource is None


def test_the_command_line_advises_a_warm_up_and_runs_batches(tmp_path):
    """A line of 60 drains by 0.25 a minute, so in about 240."""
    model = waiting_line(1, 0.8, run={"time_limit": 3000, "seed": 1})
    ez.save(with_field(model, model.node("Line").key, "initial", "60"), path := tmp_path / "line.ezs")
    assert 150 < answer("warm-up", path, "--replications", 100)["warm_up"] < 900
    wait = answer("run", path, "--batches", 20, "--warm-up", 1000, "--time-limit", 200_000)["summary"]["Line.AveWait"]
    assert wait["n"] == 20 and abs(wait["mean"] - 3.2) < 1.5 * wait["half_width"] < 0.5
    status, _, errors = call("run", example("highway"), "--batches", 5)
    assert status == 1 and "Use replications" in errors
