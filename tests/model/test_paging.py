"""Moving to a page, and cutting and pasting, lose no link and change no result."""

import random

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.model import edits
from ezstrobe_gui.model.checks import check
from ezstrobe_gui.model.edits import paging
from ezstrobe_gui.model.edits.cutting import Cutting
from ezstrobe_gui.model.elements import Fusion, Queue
from ezstrobe_gui.model.layout import place_missing
from tests.builders import chain, combi, diagram, fusion, queue
from tests.kinds.plans import example

NAMES = ["earthmoving", "breakdowns", "narrow-road", "parade-of-trades", "precast-plant", "shift-breakdowns"]


def keys(model, *names):
    return frozenset(model.node(name).key for name in names)


def fusions(model):
    return sorted((each.queue, each.page) for each in model.nodes_of(Fusion))


def flows(model):
    return [(source.name, target.name) for source, _, target in model.flows()]


def answers(model):
    samples = ez.simulate(model, seed=3, replications=2).samples
    return {name: repr(list(values)) for name, values in samples.items()}


def cut(model, *names):
    chosen = keys(model, *names)
    return Cutting(model, edits.remove(model, chosen), chosen)


def test_each_queue_that_is_cut_off_gets_one_stand_in():
    model = example("precast-plant")
    moved = paging.move_to_page(model, keys(model, "CleanForm", "DirtyForms"), "Yard")
    assert fusions(moved.diagram) == [("CleanForms", "Yard"), ("CrewIdle", "Yard"), ("DirtyForms", "")]
    assert moved.taken_along == [] and moved.diagram.page_names == ("", "Yard")


def test_activities_that_follow_each_other_directly_move_together():
    model = example("breakdowns")
    moved = paging.move_to_page(model, keys(model, "Repair"), "Yard")
    assert {node.name for node in moved.taken_along} == {"Load", "Haul", "Dump", "Breaks", "Return"}


def test_moving_back_restores_the_drawing():
    model = example("precast-plant")
    chosen = keys(model, "CleanForm", "DirtyForms")
    back = paging.move_to_page(paging.move_to_page(model, chosen, "Yard").diagram, chosen, "").diagram
    assert (back.nodes, back.links) == (model.nodes, model.links)


def test_what_arrives_lies_clear_of_what_is_there():
    model = diagram([queue("A", x=0, y=0), queue("B", x=0, y=0, page="Two")])
    assert paging.move_to_page(model, keys(model, "A"), "Two").diagram.node("A").y >= 84


def test_a_formula_that_names_a_spent_fusion_queue_names_its_queue():
    nodes = [queue("Crew", 1), fusion("Twin", "Crew", page="Two"), combi("Work", page="Two")]
    model = place_missing(diagram(nodes, chain("Twin", "Work", "Twin"), results={"Idle": "Twin.AveCount"}))
    moved = paging.move_to_page(model, keys(model, "Work"), "").diagram
    assert fusions(moved) == [] and moved.results[0].formula == "Crew.AveCount"


@pytest.mark.parametrize("name", NAMES)
def test_any_moves_leave_every_link_drawn_and_the_results_as_they_were(name):
    model, generator = example(name), random.Random(name)
    moved = model
    for _ in range(8):
        chosen = {node.key for node in generator.sample(moved.nodes, 3)}
        moved = paging.move_to_page(moved, chosen, generator.choice(["", "A", "B"])).diagram
        assert flows(moved) == flows(model) and paging.undrawn_links(moved) == []
    assert len(check(moved)) == len(check(model))
    assert answers(moved) == answers(model)


@pytest.mark.parametrize("page", ["", "Yard"])
def test_cut_and_paste_keeps_the_links_and_the_order(page):
    model = example("precast-plant")
    cutting = cut(model, "Strip", "CrewIdle")
    assert len(cutting.severed) == 7  # Three more of Strip's, and two each for Pour and CleanForm.
    restored = cutting.restore(cutting.after, page, (0, 900))
    assert (restored.lost, restored.undrawn) == ([], [])
    assert flows(restored.diagram) == flows(model) and bool(fusions(restored.diagram)) == bool(page)
    assert answers(restored.diagram) == answers(model)


def test_paste_follows_a_rename_and_names_the_link_whose_end_was_deleted():
    cutting = cut(example("earthmoving"), "Dump")
    since = edits.set_field(cutting.after, cutting.after.node("Haul").key, "name", "Carry")
    restored = cutting.restore(edits.remove(since, keys(since, "DumpdSoil")), "Tip", (0, 0))
    assert [(link.source, link.target) for link in restored.lost] == [("Dump", "DumpdSoil")]
    assert [(link.source, link.target) for link in restored.undrawn] == [("Carry", "Dump"), ("Dump", "Return")]


def test_a_cut_goes_back_only_once_and_only_where_it_came_from():
    cutting = cut(example("earthmoving"), "Dump")
    assert cutting.belongs_in(cutting.after)
    assert not cutting.belongs_in(cutting.before)
    assert not cutting.belongs_in(edits.add(cutting.after, Queue(name="dump")))
    assert not cutting.belongs_in(cut(example("earthmoving"), "Dump").after)
