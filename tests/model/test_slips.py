"""The usual slips in typing and drawing, and the drawings that only look like them."""

import json

import pytest

from ezstrobe_gui.kinds.ezs import loads
from ezstrobe_gui.kinds.registry import kind_of
from ezstrobe_gui.model import edits
from ezstrobe_gui.model.checks import check
from tests.builders import chain, combi, cycle, diagram, fork, link, normal, queue


def branching(*weights):
    ends = [queue(f"End{number}") for number in range(len(weights))]
    branches = [link("Choice", end["name"], weight=weight) for end, weight in zip(ends, weights, strict=True)]
    return diagram([queue("Jobs", 9), combi("Work"), fork("Choice"), *ends], chain("Jobs", "Work", "Choice") + branches)


def supplied(few, stock, load=10, delivered=10):
    links = [link("Few", "Work"), link("Stock", "Work", condition=f">={load}", amount=load)]
    nodes = [queue("Few", few), queue("Stock", stock), combi("Work"), queue("Done")]
    return diagram(nodes, [*links, link("Work", "Done", amount=delivered)])


def ending_in_pour(nodes, links):
    return diagram([queue("Start", 5), combi("Begin"), normal("Pour"), *nodes], [link("Start", "Begin"), *links])


THROUGH_CREWS = [queue("ToForm"), queue("ToTie"), combi("Form"), combi("Tie")]
THROUGH_CREWS = THROUGH_CREWS, chain("Begin", "ToForm", "Form", "Pour") + chain("Begin", "ToTie", "Tie", "Pour")
EITHER_WAY = [fork("Choice"), normal("Mend")], chain("Begin", "Choice", "Pour") + chain("Choice", "Mend", "Pour")


def hauling(*last_links):
    nodes = [queue("Trucks", 4, resource={}), queue("Soil", 1200), queue("Dumped"), combi("Load")]
    nodes += [normal("Haul", 18), normal("Dump", 2), normal("Return", 14)]
    links = [*chain("Trucks", "Load", "Haul", "Dump", "Return"), link("Soil", "Load"), link("Dump", "Dumped")]
    return diagram(nodes, [*links, *last_links])


SLIPS = [
    ("dead-end", hauling(link("Dump", "Trucks")), None),
    ("estimates-divided", cycle("8/10/14"), "Triangular[8,10,14]"),
    ("estimates-divided", cycle("1.5 / 2 / 4 h", time_unit="minutes"), "Triangular[1.5,2,4] h"),
    ("divided-by-a-time", cycle("1/2 h", time_unit="minutes"), "(1/2) h"),
    ("mixed-weights", branching(80, 0.2), "20"),
    ("mixed-weights", branching("90%", 10), "90"),
    ("mixed-weights", branching(60, 35, 0.05), "5"),
    ("no-return-link", supplied(1, 3000), None),
    ("no-return-link", supplied(6, 400, load=1, delivered=1), None),
    ("normal-as-join", ending_in_pour(*THROUGH_CREWS), None),
    ("normal-as-join", ending_in_pour([normal("Tie")], [link("Begin", "Pour"), *chain("Begin", "Tie", "Pour")]), None),
    ("empty-stock", diagram([queue("Soil"), combi("Load")], [link("Soil", "Load")]), None),
]
SOUND = [
    hauling(link("Return", "Trucks")),
    cycle("60/4/3"),
    cycle("8/0.6"),
    branching(99.5, 0.5),
    branching(1.5, 0.5),
    branching("80%", "20%"),
    supplied(5, 3000, delivered=1),
    supplied(200, 3000),
    ending_in_pour(*EITHER_WAY),
]


@pytest.mark.parametrize(("code", "model", "meant"), SLIPS)
def test_a_slip_gets_a_warning_that_can_be_mended_or_dismissed(code, model, meant):
    (problem,) = check(model)
    assert (problem.code, problem.is_error) == (code, False)
    assert check(edits.dismiss(model, problem.element.key, code))[0].dismissed
    if meant:
        assert problem.offers[0].text == meant
        assert code not in [
            each.code for each in check(edits.set_field(model, problem.element.key, problem.path, meant))
        ]


@pytest.mark.parametrize("model", SOUND)
def test_a_sound_drawing_gets_none(model):
    assert check(model) == []


def test_three_estimates_with_slashes_are_doubted_in_a_plan_too():
    content = {"format": "ezs", "version": 1, "kind": "schedule", "activities": [{"id": "A", "duration": "8/10/14"}]}
    plan = loads(json.dumps(content))
    (problem,) = kind_of(plan).check(plan)
    assert not problem.is_error and problem.offers[0].text == "Triangular[8,10,14]"


def test_a_missing_return_link_is_told_once_and_at_its_dead_end():
    (problem,) = check(hauling())
    assert problem.is_error and "No link leaves Return. Draw one from there to Trucks" in problem.message
