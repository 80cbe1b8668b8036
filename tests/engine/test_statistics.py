"""Undefined statistics, spreads that must not cancel, and the warm-up."""

import pytest

import ezstrobe_gui as ez
from tests.builders import chain, combi, cycle, link, queue, run, waiting_line


def undefined(row):
    return {name for name, value in row.items() if value is None}


def test_a_statistic_with_no_data_is_undefined():
    outcome = run([queue("Empty"), combi("Work")], [link("Empty", "Work")])
    assert undefined(outcome.queues["Empty"]) == {"AveWait", "AveCount", "SDCount"}
    assert set(outcome.activities["Work"]) - undefined(outcome.activities["Work"]) == {"CurInst", "TotInst"}


@pytest.mark.parametrize(
    ("jobs", "expected"), [(1, "SDDur AveInter SDInter MinInter MaxInter"), (2, "SDInter"), (3, "")]
)
def test_spreads_need_two_values(jobs, expected):
    outcome = run([queue("Jobs", jobs), combi("Work")], [link("Jobs", "Work")])
    assert undefined(outcome.activities["Work"]) == set(expected.split())


@pytest.mark.parametrize("test", ["Work.AveDur > 0", "Work.AveDur <= 0", "Work.AveDur != 1", "!Work.AveDur"])
def test_an_undefined_statistic_makes_a_test_false(test):
    outcome = run([queue("Jobs", 1), combi("Work", semaphore=test)], [link("Jobs", "Work")])
    assert outcome.activities["Work"]["TotInst"] == 0


def test_large_constants_have_no_spread():
    nodes = [queue("Stock", 1000000.1), queue("Crew", 1), combi("Work", 1000000.1)]
    outcome = run(nodes, [*chain("Crew", "Work", "Crew"), link("Work", "Stock", amount=0)], time_limit=1e9)
    assert outcome.activities["Work"]["SDDur"] == outcome.queues["Stock"]["SDCount"] == 0


def test_statistics_restart_before_the_events_at_the_warm_up():
    nodes = [queue("Crew", 1), queue("Done"), combi("Work", 2)]
    links = [*chain("Crew", "Work", "Crew"), link("Work", "Done")]
    outcome = run(nodes, links, results={"Rate": "Work.TotInst / ObservedTime"}, warm_up=4, time_limit=10)
    # Done rises to 2 at time 4, to 3 at 6, to 4 at 8 and to 5 at 10.
    expected = {"CurCount": 5, "TotCount": 5, "AveWait": 18 / 5, "AveCount": 3, "MinCount": 1, "MaxCount": 5}
    assert outcome.queues["Done"] == pytest.approx(expected | {"SDCount": (2 / 3) ** 0.5})
    assert (outcome.activities["Work"]["FirstStart"], outcome.results["Rate"]) == (4, 0.5)


def test_a_warm_up_never_changes_what_happens():
    stops = {"stop_activity": {"name": "Serve", "starts": 200}}
    model = waiting_line(1, "0.5 + Line.AveCount / 10 + ObservedTime / 1000", run=stops)
    cold, warm = (ez.simulate(model, seed=1, warm_up=time) for time in (0, 50))
    assert cold.time == warm.time
    assert cold.activities["Serve"]["TotInst"] == 200 > warm.activities["Serve"]["TotInst"]


def test_a_run_that_stops_before_the_warm_up_observes_nothing():
    outcome = ez.simulate(cycle(run={"stop_activity": {"name": "Work", "starts": 3}}), warm_up=10)
    assert (outcome.time, outcome.activities["Work"]["TotInst"]) == (2, 0)
    assert outcome.queues["Crew"]["AveCount"] is None
    assert "before the warm-up" in outcome.warnings[0]


def test_a_parameter_is_sampled_once_and_a_result_at_each_use():
    definitions = {"parameters": {"Once": "Uniform[1,2]"}, "results": {"Each": "Uniform[1,2]"}}
    once, each = (ez.simulate(cycle(name, **definitions), seed=1).activities["Work"] for name in ("Once", "Each"))
    assert once["SDDur"] == 0
    assert each["SDDur"] == pytest.approx(12**-0.5, rel=0.01)
