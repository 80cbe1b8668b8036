"""Each error is found, alone, and at the right element."""

from dataclasses import replace

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.model.checks import check
from tests.builders import chain, combi, diagram, fork, fusion, link, normal, queue


def sound_but_for(nodes=(), links=(), **keys):
    nodes = [queue("Crew", 1), combi("Work"), *nodes]
    return diagram(nodes, [*chain("Crew", "Work", "Crew"), *links], **keys)


def guarded(**keys):
    return {"nodes": [combi("C", priority=1, **keys)], "links": [link("Crew", "C")]}


def counted(**bins):
    return {"nodes": [queue("Q", histogram={"bins": 2, "from": 0, "to": 4} | bins)]}


def correlated(*pairs, b="Rnd[]"):
    correlations = [{"a": first, "b": second, "rho": rho} for first, second, rho in pairs]
    return {"parameters": {"A": "Rnd[]", "B": b}, "correlations": correlations}


ERRORS = [
    *(("name", "Queue", {"nodes": [queue(name)]}) for name in ("", "2a", "a b", "x" * 65, "simtime", "WORK")),
    ("name", "Parameter crew", {"parameters": {"crew": 1}}),
    ("name", "Queue Q, integral", {"nodes": [queue("Q", integral={"name": "Q"})]}),
    ("loose-link", "Link Work → Crow", {"links": [link("Work", "Crow")]}),
    ("illegal-link", "Link Work → Work", {"links": [link("Work", "Work")]}),
    ("illegal-link", "Link Crew → Q", {"nodes": [queue("Q")], "links": [link("Crew", "Q")]}),
    ("illegal-link", "Link Crew → N", {"nodes": [normal("N")], "links": [link("Crew", "N")]}),
    *(("fusion", "Fusion queue F", {"nodes": [fusion("F", name)]}) for name in ("", "Work", "F", "Absent")),
    ("no-draw-link", "Combi C", {"nodes": [combi("C")]}),
    ("no-branch", "Fork F", {"nodes": [fork("F")], "links": [link("Work", "F")]}),
    ("fork-loop", "Fork F", {"nodes": [fork("F")], "links": chain("Work", "F", "F")}),
    ("formula", "Combi C, duration", guarded(duration="1+")),
    ("formula", "Link Crew → Work, condition", {"links": [link("Crew", "Work", condition="5")]}),
    ("formula", "Parameter A", {"parameters": {"A": "A+1", "UsesIt": "A"}}),
    ("formula", "Run settings, time limit", {"run": {"time_limit": "1/0"}}),
    ("fault", "Combi C, duration", guarded(duration="Uniform[2,1]")),
    ("fault", "Queue Q", {"nodes": [queue("Q", -1)]}),
    ("not-fixed", "Run settings", {"parameters": {"A": "Rnd[]"}, "run": {"warm_up": "A"}}),
    ("too-early", "Queue Q", {"nodes": [queue("Q", "Crew.CurCount")]}),
    ("too-early", "Parameter A", {"parameters": {"A": "R"}, "results": {"R": "SimTime"}}),
    ("random-test", "Combi C, semaphore", guarded(semaphore="R") | {"results": {"R": "Rnd[]<0.5"}}),
    ("random-test", "Link Crew → Work", {"links": [link("Crew", "Work", condition=">Rnd[]")]}),
    ("random-test", "Run settings", {"run": {"stop_when": "Rnd[]<0.1"}}),
    *(("range", "Queue Q, histogram bins", counted(bins=bins)) for bins in (0, 2.5, 10_001)),
    ("range", "Queue Q, histogram to", counted(to=0)),
    ("range", "Queue Q", {"nodes": [queue("Q", integral={"name": "I", "divisor": 0})]}),
    *(("range", "Run settings", {"run": {"seed": seed}}) for seed in (0, 2147483647)),
    ("range", "Run settings", {"run": {"replications": 0}}),
    ("range", "Run settings", {"run": {"time_limit": -1}}),
    ("range", "Run settings, warm-up", {"run": {"time_limit": 5, "warm_up": 5}}),
    ("range", "Run settings", {"run": {"stop_activity": {"name": "Work", "starts": 0}}}),
    ("stop", "Run settings", {"run": {"stop_activity": {"name": "Crew", "starts": 1}}}),
    ("stop", "Run settings", {"run": {"stop_queue": {"name": "Work", "content": 1}}}),
    ("correlation", "Correlation", correlated(("A", "a", 0.5))),
    ("correlation", "Correlation", correlated(("A", "B", 1.1))),
    ("correlation", "Correlation", correlated(("A", "Work", 0.5))),
    ("correlation", "Correlation of B and A", correlated(("A", "B", 0.5), ("B", "A", 0.5))),
    ("correlation", "Correlation", correlated(("A", "B", 0.5), b="2+Rnd[]")),
]


@pytest.mark.parametrize(("code", "place", "flaw"), ERRORS)
def test_error(code, place, flaw):
    model = sound_but_for(**flaw)
    (problem,) = [problem for problem in check(model) if problem.is_error]
    assert (problem.code, problem.place[: len(place)]) == (code, place)
    with pytest.raises(ez.RunError if code == "fault" else ez.ModelError, match=place):
        ez.simulate(model)


def test_the_limits_themselves_are_allowed():
    assert check(sound_but_for(**counted(bins=10_000), run={"seed": 2147483646})) == []


def test_too_many_nodes():
    model = sound_but_for()
    assert [problem.code for problem in check(replace(model, nodes=model.nodes[:1] * 50_001))] == ["size"]


def test_a_fault_in_a_condition_is_placed_within_the_whole_text():
    (problem,) = check(sound_but_for(links=[link("Crew", "Work", condition=" >= 2*Oops", amount=0)]))
    assert problem.span == (6, 10)
