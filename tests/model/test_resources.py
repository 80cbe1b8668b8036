"""The resources that are found in a drawing, and what is said when its units leak."""

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.model.checks import check
from ezstrobe_gui.model.edits import with_field
from ezstrobe_gui.model.elements import Resource
from ezstrobe_gui.model.resources import routes
from ezstrobe_gui.model.resources.invariants import Invariants
from ezstrobe_gui.model.resources.routes import resources_of
from ezstrobe_gui.model.scope import Scope
from tests.builders import chain, combi, cycle, diagram, fork, link, normal, queue
from tests.cli.calling import example

LOADER, TRUCKS = ["WhlLdrIdle", "Load"], ["TrkWtLd", "Load", "Haul", "Dump", "Return"]


def found(model):
    return {route.name: route for route in resources_of(Scope(model)).routes.values()}


def places(model):
    return {name: [place.name for place in route.places] for name, route in found(model).items()}


def problems(model):
    return [(problem.severity, problem.element.name, problem.message) for problem in check(model)]


def test_figure_2_has_a_loader_and_trucks_but_no_soil():
    assert places(ez.load(example("earthmoving"))) == {"WhlLdrIdle": LOADER, "TrkWtLd": TRUCKS}


def test_figure_3_counts_its_trucks_as_space():
    model = ez.load(example("loader-passes"))
    trucks = found(model)["SpcInTrks"]
    weights = {place.name: trucks.weights[place.key] for place in trucks.places}
    assert (weights["LoadPass"], weights["Haul"], trucks.is_whole) == (2.5, 15, False)
    assert set(found(model)) == {"SpcInTrks", "WhlLdrIdle"}


def test_the_precast_plant_has_eight():
    names = {"Mixer", "BedsFree", "Crane", "Trucks", "CrewIdle", "TunnelRoom", "CleanForms", "Orders"}
    assert set(found(ez.load(example("precast-plant")))) == names


def test_a_source_of_arrivals_is_no_resource():
    assert places(ez.load(example("single-server"))) == {"ServerIdle": ["ServerIdle", "Serve"]}


def test_a_route_goes_through_every_branch_of_a_fork():
    assert set(places(ez.load(example("breakdowns")))["TrkWtLd"]) == {*TRUCKS, "Repair"}


def test_a_linear_program_finds_what_elimination_leaves(monkeypatch):
    model = ez.load(example("precast-plant"))
    expected = {name: set(route) for name, route in places(model).items()}
    monkeypatch.setattr(routes, "Invariants", lambda unknowns, equations, _: Invariants(unknowns, equations, 0))
    assert {name: set(route) for name, route in places(model).items()} == expected


def test_past_the_stated_size_only_those_with_the_key_are_found(monkeypatch):
    monkeypatch.setattr(routes, "MOST_NODES_SEARCHED", 5)
    assert set(found(ez.load(example("precast-plant")))) == {"CrewIdle", "CleanForms"}


LEAKS = {
    "returns too few": cycle(crew=4, draw={"condition": ">=2", "amount": 2}),
    "may find too few": cycle(crew=3, draw={"amount": 2}, release={"amount": 2}),
    "a branch goes nowhere": diagram(
        [queue("Crew", 1), combi("Start"), fork("F"), normal("Work")],
        [*chain("Crew", "Start", "F"), link("F", "Crew", weight=9), link("F", "Work")],
    ),
}


@pytest.mark.parametrize("leak", LEAKS)
def test_a_leak_is_a_warning_at_its_activity(leak):
    ((severity, name, message),) = problems(LEAKS[leak])
    assert (severity, name) == ("warning", "Work") and "Work" in message and "Crew" in message


@pytest.mark.parametrize("leak", LEAKS)
def test_with_the_key_a_leak_is_an_error_that_names_its_activity(leak):
    model = LEAKS[leak]
    ((severity, name, message),) = problems(with_field(model, model.node("Crew").key, "resource", Resource()))
    assert (severity, name) == ("error", "Crew") and "Work" in message


def test_a_draw_is_safe_while_the_content_is_a_multiple_of_it():
    assert problems(cycle(crew=4, draw={"amount": 2}, release={"amount": 2})) == []


def digging(soil=None, crew=None, done=None, **keys):
    nodes = [queue("Soil", 9, **soil or {}), queue("Crew", 1, **crew or {}), combi("Dig"), queue("Done", **done or {})]
    return diagram(nodes, chain("Soil", "Dig", "Done") + chain("Crew", "Dig", "Crew"), **keys)


@pytest.mark.parametrize(
    ("model", "name", "words"),
    [
        (digging(soil={"resource": {}}), "Soil", "Dig and never come back"),
        (digging(crew={"resource": {"cost": -1}}), "Crew", "negative"),
        (digging(crew={"resource": {"cost": 1, "per": 0}}), "Crew", "above 0"),
        (digging(crew={"resource": {"cost": "SimTime"}}), "Crew", "before the run"),
        (digging(crew={"waits": {"limit": -1}}), "Crew", "negative"),
        (digging(results={"R": "Soil.Utilization"}), "R", "not the home of a resource"),
        (digging(results={"R": "Done.Wait90"}), "R", "Nothing draws"),
        (digging(results={"R": "Soil.OverLimit"}), "R", "no limit"),
    ],
)
def test_bad_input_is_an_error_at_its_element(model, name, words):
    ((severity, element, message),) = problems(model)
    assert (severity, element) == ("error", name) and words in message
