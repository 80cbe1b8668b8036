"""Working hours and breakdowns, against runs worked by hand and against theory."""

import csv
import math

import numpy as np
import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.kinds.registry import run_model
from tests.builders import chain, combi, diagram, link, normal, queue, waiting_line
from tests.cli.calling import call, example

WEAR = {"between": 25, "repair": 5}


def jobs(rule=None, breakdowns=None, *, off=((25, 40),), period=None, more=(), job=None, **run):
    """One machine, and a Job of 10 for each of six orders."""
    calendars = [{"name": "Break", "off": off, "rule": rule, "period": period}] if rule else []
    machine = queue("Machine", 1, resource={"breakdowns": breakdowns})
    nodes = [queue("Orders", 6), machine, combi("Job", 10, **job or {}), *more]
    links = chain("Orders", "Job", "Machine", "Job")
    return diagram(nodes, links, calendars=calendars, run={"hours": "Break" if rule else "", **run}, version=2)


def traced(model, folder):
    outcome = ez.simulate(model, trace=folder / "events.csv")
    with (folder / "events.csv").open(encoding="utf-8") as file:
        return outcome, list(csv.DictReader(file))


def times(rows, event):
    return [float(row["time"]) for row in rows if row["event"] == event]


@pytest.mark.parametrize(
    ("model", "ends", "figures"),
    [
        (jobs("finish"), [10, 20, 30, 50, 60, 70], {"Working": 60 / 70, "Off": 10 / 70, "Utilization": 1}),
        (jobs("pause"), [10, 20, 45, 55, 65, 75], {"Off": 15 / 75, "Waiting": 0}),
        (jobs(None, WEAR), [10, 20, 35, 45, 55, 70], {"Failures": 2, "Down": 10 / 70}),
        (jobs("pause", WEAR), [10, 20, 50, 60, 70, 85], {"Off": 15 / 85, "Down": 10 / 85}),
        (jobs("pause", job={"hours": "always"}), [10, 20, 30, 40, 50, 60], {"Off": 0}),
    ],
)
def test_the_known_answers(model, ends, figures, tmp_path):
    outcome, rows = traced(model, tmp_path)
    assert times(rows, "end") == ends
    assert {name: outcome.queues["Machine"][name] for name in figures} == pytest.approx(figures)
    assert (outcome.stop_reason, outcome.activities["Job"]["MaxDur"]) == ("no_activity", 10)


def test_the_event_table_is_the_one_made_by_hand(tmp_path):
    rows = traced(jobs("pause", WEAR), tmp_path)[1]
    assert list(rows[0])[:4] == ["time", "event", "element", "instance"]
    assert [" ".join(row.values()).split() for row in rows[4:10]] == [
        line.split()
        for line in (
            "20 start Job 2 10 3 0 Job(2) at 30",
            "25 pause Job 2 5 3 0",
            "25 fail Machine 1 3 0",
            "45 repaired Machine 1 3 0 Job(2) at 50",
            "45 resume Job 2 5 3 0 Job(2) at 50",
            "50 end Job 2 3 1",
        )
    ]


def test_a_long_trace_misses_no_event(tmp_path):
    """More instances pause at once than the trace has rows at first."""
    calendars = [{"name": "C", "off": [[1, 2]], "rule": "pause"}]
    model = diagram([queue("Q", 40_000), combi("A", 3, hours="C")], chain("Q", "A"), calendars=calendars)
    rows = traced(model, tmp_path)[1]
    assert [len(times(rows, event)) for event in ("start", "pause", "resume", "end")] == [40_000] * 4


def test_five_machines_and_one_mechanic():
    """The machine-repair queue: the chance of n down is in proportion to 5!/(5-n)! × 0.2^n."""
    chances = np.array([math.perm(5, n) * 0.2**n for n in range(6)])
    chances /= chances.sum()
    wear = {"between": "Exponential[10]", "repair": "Exponential[2]", "needs": "Mechanic"}
    nodes = [queue("Machines", 5, resource={"breakdowns": wear}), queue("Mechanic", 1), combi("Run", 7)]
    outcome = ez.simulate(diagram(nodes, chain("Machines", "Run", "Machines")), seed=1, replications=20)
    assert outcome.summary["Mechanic.Utilization"].mean == pytest.approx(1 - chances[0], abs=0.003)
    assert outcome.summary["Machines.Down"].mean == pytest.approx(chances @ np.arange(6) / 5, abs=0.003)


def test_a_unit_fails_alike_in_a_fleet_of_any_size(tmp_path):
    wear = {"between": "Exponential[10]", "repair": "Uniform[1,3]"}

    def failures_of_the_first(count):
        nodes = [queue("Machines", count, resource={"breakdowns": wear}), combi("Run", 1000)]
        rows = traced(
            diagram(nodes, chain("Machines", "Run", "Machines"), run={"seed": 1, "time_limit": 200}), tmp_path
        )[1]
        return times([row for row in rows if row["instance"] == "1"], "fail")

    assert failures_of_the_first(1) == failures_of_the_first(3) != []


def test_a_repair_crew_of_none_stops_the_run_and_says_so():
    outcome = ez.simulate(jobs("pause", WEAR | {"needs": "Mechanic"}, period=50, more=[queue("Mechanic")]))
    assert (outcome.stop_reason, outcome.time) == ("no_activity", 25)
    assert "Mechanic" in outcome.stop_message and "unfinished" in outcome.warnings[-2]
    assert outcome.endings["stalled"] == 1 and "waits for Mechanic" in outcome.warnings[-1]


def test_what_waits_for_hours_says_until_when():
    assert ez.simulate(jobs("finish", time_limit=35)).waiting == ["Job needs working hours (Break), from time 40."]


def test_hours_are_not_blamed_when_the_work_is_done():
    assert ez.simulate(jobs("finish", off=((55, 90),))).waiting == ["Job needs >0 in Orders, which holds 0."]


def test_a_tiny_period_can_be_stopped():
    control = Control(lambda progress: control.stop() if progress.clock else None)
    run = run_model(jobs("pause", off=[[0, 1e-13]], period=1e-12), control)
    assert run.stop_reason == "interrupted" and 0 < run.detail.time < 10


@pytest.mark.parametrize(
    ("model", "place", "words"),
    [
        (jobs(job={"hours": "Nights"}), "Combi Job", 'No calendar is called "Nights"'),
        (jobs("finish", off=[[40, 25]]), "Calendar Break", "ends before it starts"),
        (jobs("finish", period=30), "Calendar Break", "outside the period"),
        (jobs("finish", off=[[0, 20], [20, 30]], period=30), "Combi Job", "no working time"),
        (jobs(None, WEAR | {"between": 0}), "Queue Machine", "above 0"),
        (jobs(None, WEAR | {"needs": "Nobody"}), "Queue Machine", "no Queue is called that"),
        (jobs(job={"semaphore": "Orders.Drawn > 0"}), "Combi Job", "one instance"),
    ],
)
def test_bad_input_is_an_error_at_its_element(model, place, words):
    with pytest.raises(ez.ModelError, match=f"^{place}.*{words}"):
        ez.simulate(model)


def with_a_lunch_loop(orders):
    nodes = [queue("Orders", orders), queue("Pump", 1), combi("Pour", 10), queue("Done")]
    nodes += [queue("Day", 1), combi("Morning", 25), queue("Hungry"), combi("Lunch", 5, priority=1)]
    links = chain("Orders", "Pour", "Done") + chain("Pump", "Pour", "Pump", "Lunch", "Pump")
    return diagram(nodes, links + chain("Day", "Morning", "Hungry", "Lunch", "Day"))


def test_a_hand_drawn_clock_is_noticed():
    """Lunch is from 30 to 35, so the fourth pour ends at 45."""
    (warning,) = ez.simulate(with_a_lunch_loop(4)).warnings
    assert warning.startswith("The real work ended at time 45. Only Morning, Lunch") and "raise" not in warning


def test_raising_the_time_limit_is_advised_only_when_work_is_left():
    assert "raise the time limit" in ez.simulate(with_a_lunch_loop(1_000_000)).warnings[0]
    assert "raise" not in ez.simulate(waiting_line(1, 0.5)).warnings[0]


def test_the_parade_of_trades_keeps_its_hundred():
    samples = ez.simulate(ez.load(example("parade-of-trades")), seed=1).samples
    assert set(samples["Finished.CurCount"]) == {100} and samples["SimTime"].mean() > 24
    assert ez.simulate(ez.load(example("parade-of-trades")), set={"Spread": 0}).time == 100 / 5 + 4


def test_what_was_drawn_travels_on():
    nodes = [queue("Soil", 7), combi("Dig", "Soil.Drawn"), normal("Haul", "2*Soil.Drawn"), queue("Fill")]
    links = [link("Soil", "Dig", amount=5), link("Dig", "Haul"), link("Haul", "Fill", amount="Soil.Drawn")]
    outcome = ez.simulate(diagram(nodes, links))
    assert (outcome.time, outcome.queues["Fill"]["CurCount"], outcome.activities["Haul"]["MinDur"]) == (15, 7, 4)


def rivals(first, second):
    nodes = [queue("Crew", 1), combi("A", "Uniform[0.5,1.5]", priority=first), combi("B", priority=second)]
    return ez.simulate(diagram(nodes, chain("Crew", "A", "Crew", "B", "Crew")), seed=1, time_limit=10_000).activities


def test_random_priorities_share_the_starts():
    assert rivals("Rnd[]", "Rnd[]")["A"]["TotInst"] == pytest.approx(5000, abs=4 * 50)


def test_a_priority_follows_the_run():
    starts = rivals("-A.TotInst", "-B.TotInst/3")
    assert starts["B"]["TotInst"] == pytest.approx(3 * starts["A"]["TotInst"], abs=3)


def test_a_random_priority_leaves_the_durations_alone():
    assert rivals("1+Rnd[]", "0") == rivals("1", "0")


def test_the_text_report_ends_with_the_future_events(tmp_path):
    ez.save(jobs("finish", time_limit=15, replications=2), tmp_path / "jobs.ezs")
    title, _, heading, _, row = call("run", tmp_path / "jobs.ezs")[1].splitlines()[-5:]
    assert title == "Contents of the Future Events List at simulation time 15.00"
    assert (heading.split(), row.split()) == (["Instance", "Start", "End"], ["Job(1)", "10.00", "20.00"])


def test_five_trucks_give_the_cheapest_pour():
    assert ez.sweep(ez.load(example("concrete-pour")), seed=1).best.set == {"nTrucks": 5}
