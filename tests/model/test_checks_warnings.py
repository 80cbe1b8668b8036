"""Each warning fires on its mistake, and none on a sound model."""

from pathlib import Path

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.model.checks import check
from tests.builders import chain, combi, cycle, diagram, fork, fusion, link, normal, queue, waiting_line

CASES = Path(__file__).parents[1] / "cases"
SAMPLED = {"parameters": {"Time": "Uniform[1,2]"}}


def crew_and(nodes=(), links=(), work=None, condition=">0", **keys):
    draw = link("Crew", "Work", condition=condition)
    return diagram([queue("Crew", 1), work or combi("Work"), *nodes], [draw, *links], **keys)


def forked(first, second, after=("Crew",)):
    links = [link("Work", "F"), link("F", "Crew", weight=first), link("F", "Repair", weight=second)]
    return crew_and([fork("F"), normal("Repair")], links + [link("Repair", name) for name in after])


def converting(passes, given, taken=1):
    """Work turns a truck into passes, and Haul turns passes into a truck again."""
    links = [link("Work", "Space", amount=given), link("Space", "Haul", condition=f">={passes}", amount=passes)]
    return crew_and([queue("Space"), combi("Haul")], [*links, link("Haul", "Crew", amount=taken)], None, ">=1")


def project(handed_on=1, condition=">0"):
    """Work happens once, then Cure and Strip."""
    nodes = [normal("Cure", "Time"), queue("Cured"), combi("Strip", "Time")]
    links = [link("Work", "Cure"), link("Cure", "Cured", amount=handed_on)]
    return crew_and(nodes, [*links, link("Cured", "Strip", condition=condition)], combi("Work", "Time"), **SAMPLED)


MISTAKES = [
    ("empty-cycle", cycle(crew=0)),
    ("never-started", crew_and([normal("N")])),
    ("never-started", crew_and([normal("A"), normal("B")], chain("A", "B", "A"))),
    ("never-started", crew_and([fork("F")], [link("F", "Crew")])),
    ("multiplying-cycle", cycle(release={"amount": 2})),
    ("multiplying-cycle", crew_and([normal("N")], [*chain("Work", "N", "Crew"), link("Work", "Crew")])),
    ("multiplying-cycle", forked(95, 5, after=("Crew", "Crew"))),
    ("multiplying-cycle", converting(5, 6)),
    ("multiplying-cycle", converting(1e-300, 1e300)),
    ("multiplying-cycle", crew_and([normal("N")], chain("Work", "N", "N", "N"))),
    ("tests-more-than-it-takes", cycle(crew=15, draw={"condition": ">=15"})),
    ("tests-more-than-it-takes", cycle(crew=2, draw={"condition": ">1"})),
    ("sampled-once", cycle("2*Time", **SAMPLED)),
    ("sampled-once", project(handed_on=2)),
    ("sampled-once", project(condition=">=0")),
    ("weights-not-one", forked(0.9, 0.05)),
    ("weights-not-one", forked(1, 0.05)),
    ("negative-duration", cycle(-1)),
    ("sampled-twice", cycle(crew=9, draw={"amount": "UniformInt[1,6]"}, release={"amount": "UniformInt[1, 6]"})),
    ("clock-in-test", crew_and(work=combi("Work", semaphore="SimTime>8"))),
    ("clock-in-test", cycle(draw={"condition": ">Late"}, results={"Late": "ObservedTime>8"})),
    ("shared-stream", crew_and([queue("Q", stream="work")])),
    ("link-between-pages", crew_and(work=combi("Work", page="Two"))),
    ("fault", cycle(results={"R": "1/0"})),
]

SOUND = {
    **{path.stem: ez.load(path) for path in CASES.glob("*.ezs")},
    "waiting line": waiting_line(2, 1),
    "batch": cycle(crew=15, draw={"condition": ">=15", "amount": 15}, release={"amount": 15}),
    "thirds": cycle(draw={"amount": "1-2/3"}, release={"amount": "1/3"}),
    "generator": cycle(crew=0, draw={"condition": "==0", "amount": 0}, release={"amount": 0}),
    "filled from outside": crew_and([queue("Q"), combi("C")], chain("Work", "Q", "C", "Q")),
    "fusion": crew_and([fusion("Again", "Crew")], [link("Work", "Again")]),
    "percentages": forked(95, 5),
    "probabilities": forked(0.95, 0.05),
    "even odds": forked(1, 1),
    "rework": crew_and([normal("N"), fork("F")], [*chain("Work", "N", "F", "N"), link("F", "Crew")]),
    "passes": converting(6, 6),
    "volume": converting(2.5, 15, "1/6"),
    "random initial content": cycle(crew="UniformInt[1,3]"),
    "random mean": cycle("Exponential[Time]", **SAMPLED),
    "each activity once": project(),
}


@pytest.mark.parametrize(("code", "model"), MISTAKES)
def test_warning(code, model):
    assert [(problem.code, problem.is_error) for problem in check(model)] == [(code, False)]


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_model_gets_no_warning(name):
    assert [str(problem) for problem in check(SOUND[name])] == []


def test_a_dismissed_warning_stays_out_of_the_report():
    model = crew_and([normal("Spare", dismissed=["never-started"]), normal("Forgotten")])
    assert [problem.dismissed for problem in check(model)] == [True, False]
    assert [warning.partition(":")[0] for warning in ez.simulate(model).warnings] == ["Normal Forgotten"]
