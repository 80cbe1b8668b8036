"""The order of events, and when a run stops. Each answer is worked by hand."""

import pytest

import ezstrobe_gui as ez
from tests.builders import chain, combi, cycle, link, normal, queue, run


def starts(outcome):
    return {name: row["TotInst"] for name, row in outcome.activities.items()}


@pytest.mark.parametrize(("priority", "winner"), [(0, "C0"), (1, "C99")])
def test_the_highest_priority_starts_first_and_ties_go_by_the_file(priority, winner):
    combis = [combi(f"C{n}", priority=priority * (n == 99)) for n in range(150)]
    outcome = run([queue("One", 1), *combis], [link("One", c["name"]) for c in reversed(combis)])
    assert [name for name, count in starts(outcome).items() if count] == [winner]


@pytest.mark.parametrize(("other", "winner"), [(0.3, "Urgent"), (0.2999999999, "Idle")])
def test_ends_a_rounding_apart_are_one_instant(other, winner):
    nodes = [queue("A", 1), queue("B", 1), queue("Job"), queue("Crew"), combi("First", 0.1)]
    nodes += [normal("Second", 0.2), combi("Other", other), combi("Idle"), combi("Urgent", priority=1)]
    links = chain("A", "First", "Second", "Job", "Urgent") + chain("B", "Other", "Crew", "Idle")
    assert starts(run(nodes, [*links, link("Crew", "Urgent")]))[winner] == 1


def test_at_the_limit_instances_end_but_no_combi_starts():
    outcome = ez.simulate(cycle(0.1), time_limit=0.3)
    assert (outcome.time, outcome.stop_reason, starts(outcome)) == (0.3, "time_limit", {"Work": 3})
    assert outcome.queues["Crew"]["CurCount"] == 1


@pytest.mark.parametrize(("classic", "time", "running"), [(False, 10, 1), (True, 12, 0)])
def test_an_end_beyond_the_limit(classic, time, running):
    outcome = ez.simulate(cycle(4, run={"classic": classic}), time_limit=10)
    assert (outcome.time, outcome.activities["Work"]["CurInst"]) == (time, running)


@pytest.mark.parametrize(
    ("stop", "reason", "time"),
    [
        ({"stop_activity": {"name": "Work", "starts": 3}}, "activity_starts", 2),
        ({"stop_queue": {"name": "Crew", "content": 0}}, "queue_content", 0),
        ({"stop_when": "SimTime >= 2.5"}, "condition", 3),
        ({"stop_when": "SimTime >= 5"}, "condition", 5),
        ({"stop_when": "Work.SDDur == 0"}, "condition", 1),
    ],
)
def test_other_stops(stop, reason, time):
    outcome = ez.simulate(cycle(run=stop), time_limit=5)
    assert (outcome.stop_reason, outcome.time) == (reason, time)


def test_a_queue_that_begins_at_its_stop_runs_until_it_is_back():
    outcome = ez.simulate(cycle(3, run={"stop_queue": {"name": "Crew", "content": 1}}))
    assert (outcome.stop_reason, outcome.time) == ("queue_content", 3)


def test_a_negative_duration_counts_as_zero_with_a_warning():
    outcome = run([queue("Jobs", 7), combi("Work", "Uniform[-2,-1]")], [link("Jobs", "Work")])
    assert (outcome.time, outcome.activities["Work"]["MinDur"]) == (0, 0)
    assert "Work was negative 7 times" in outcome.warnings[0]


def test_only_the_default_time_limit_warns_when_reached():
    by_default = ez.simulate(cycle(7))
    assert by_default.time == 100_000
    assert "default time limit" in by_default.warnings[0]
    assert ez.simulate(cycle(7), time_limit=100_000).warnings == []
    assert run([queue("Jobs", 1), combi("Work")], [link("Jobs", "Work")]).warnings == []


def test_a_stalled_run_says_what_each_combi_lacks():
    nodes = [queue("Soil", 40), queue("Crew", 1), combi("Load"), combi("Rest", semaphore="Load.TotInst > 5")]
    links = [link("Soil", "Load", condition=">=15", amount=15), link("Crew", "Rest")]
    outcome = run(nodes, links)
    assert outcome.stop_reason == "no_activity"
    assert outcome.waiting == [
        "Load needs >=15 in Soil, which holds 10.",
        "Rest needs its semaphore Load.TotInst > 5 to be true.",
    ]
