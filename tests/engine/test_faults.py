"""A run that cannot go on says where, in which formula and when."""

import pickle

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.engine.faults import FaultCode, RunFault
from ezstrobe_gui.formula.functions import DIVIDE
from tests.builders import chain, combi, cycle, diagram, fork, link, normal, queue, run


def fault_of(model, **options):
    with pytest.raises(ez.RunError) as caught:
        ez.simulate(model, seed=1, **options)
    return str(caught.value)


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("1/0", "divides by zero"),
        ("1/(SimTime-3)", "divides by zero"),
        ("Uniform[SimTime,1]", "Uniform[3, 1]"),
        ("Normal[1,-1]", "Normal[1, -1]"),
        ("Choose[SimTime,1,2]", "Choose[3]"),
        ("Exp[1000*SimTime]", "too large"),
        ("Broken", "Sqrt[-3]"),
    ],
)
def test_a_fault_names_the_element_the_formula_and_the_clock(formula, words):
    duration = f"SimTime < 3 ? 1 : {formula}"
    message = fault_of(cycle(duration, results={"Broken": "Sqrt[-SimTime]"}))
    for part in ("Combi Work", duration, "at time 3:", words):
        assert part in message


@pytest.mark.parametrize(
    ("keys", "parts"),
    [
        ({"release": {"amount": "2.5-SimTime"}}, ["Work → Crew", "2.5-SimTime", "time 3:", "negative"]),
        ({"draw": {"amount": "1-2*SimTime"}}, ["Crew → Work", "time 1:", "negative"]),
        ({"draw": {"amount": -1}}, ["Crew → Work", "time 0:", "negative"]),
        ({"crew": "Uniform[-2,-1]"}, ["Queue Crew", "time 0:", "negative"]),
        ({"draw": {"condition": ">0/(2-SimTime)"}}, ["Crew → Work", "time 2:", "divides by zero"]),
        ({"duration": "Work.AveDur"}, ["Combi Work", "time 0:", "no data"]),
        ({"release": {"amount": "Work.SDDur"}}, ["Work → Crew", "time 1:", "no data"]),
        ({"run": {"stop_when": "1/(4-SimTime) < 0"}}, ["stop condition", "time 4:", "divides by zero"]),
        ({"parameters": {"P": "Ln[-Rnd[]]"}}, ["Parameter P", "time 0:", "above 0"]),
        ({"parameters": {"P": "Uniform[-1e308,1e308]"}}, ["Parameter P", "time 0:", "too large"]),
        ({"duration": 1e308, "run": {"time_limit": None}}, ["Combi Work", "too large"]),
    ],
)
def test_faults_in_every_place(keys, parts):
    message = fault_of(cycle(**keys))
    assert [part for part in parts if part not in message] == []


def test_the_earliest_failing_replication_is_reported_whatever_the_threads():
    draws = ez.simulate(diagram(parameters={"U": "Rnd[]"}), seed=1, replications=900).samples["U"]
    first = 1 + int((draws < 0.01).argmax())
    model = diagram(parameters={"U": "Rnd[]", "Root": "Sqrt[U-0.01]"})
    for jobs in (1, 4):
        assert f"of replication {first}:" in fault_of(model, replications=900, jobs=jobs)


def test_a_result_that_cannot_be_computed_is_undefined_with_a_warning():
    outcome = run(results={"Rate": "1/SimTime", "Sound": "2+SimTime"})
    assert outcome.results == {"Rate": None, "Sound": 2}
    assert ["Result Rate" in warning for warning in outcome.warnings] == [True]


def test_a_fork_whose_weights_are_all_zero():
    nodes = [queue("Jobs", 1), combi("Work", 2), fork("Pick")]
    message = fault_of(diagram(nodes, [*chain("Jobs", "Work", "Pick"), link("Pick", "Jobs", weight=0)]))
    assert message.startswith("Fork Pick, at time 2:")


def test_a_frozen_clock_names_only_the_cycle_to_blame():
    nodes = [queue("Go", 1), combi("Begin", 5), normal("Ping", 0), normal("Pong", 0)]
    message = fault_of(diagram(nodes, chain("Go", "Begin", "Ping", "Pong", "Ping")))
    assert all(part in message for part in ("frozen at time 5", "Ping", "Pong", "10,000,000"))
    assert "Begin" not in message


@pytest.mark.parametrize("keys", [{"draw": {"amount": 0}}, {"release": {"amount": 2}}, {"crew": 1_000_001}])
def test_too_many_instances(keys):
    message = fault_of(cycle(**keys))
    assert "Work" in message
    assert "1,000,000 are running" in message


def test_a_million_instances_are_allowed():
    assert ez.simulate(cycle(crew=10**6), time_limit=0.5).activities["Work"]["CurInst"] == 10**6


def test_a_fault_is_a_value_with_its_place_and_its_figures():
    with pytest.raises(RunFault) as raised:
        ez.simulate(cycle("2 + 1/(3-Work.TotInst)"), seed=1)
    fault = raised.value.fault
    # The fourth start divides by zero, after durations of 2 + 1/3, 2 + 1/2 and 2 + 1.
    assert (fault.code, fault.function, fault.arguments) == (FaultCode.ARGUMENTS, DIVIDE, (1, 0))
    assert (fault.site.element.name, fault.site.path, fault.replication) == ("Work", "duration", 0)
    assert fault.time == pytest.approx(6 + 11 / 6)
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value) == fault.message
