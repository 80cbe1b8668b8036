from dataclasses import replace

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui import folders
from ezstrobe_gui.model import edits
from ezstrobe_gui.model.edits import arranging, converting, copying, start_order
from ezstrobe_gui.model.elements import Combi, Normal
from ezstrobe_gui.model.scope import Scope
from tests.builders import chain, combi, diagram, fusion, link, normal, queue


@pytest.fixture
def model():
    return ez.load(folders.resources() / "examples" / "breakdowns.ezs")


def keys(model, *names):
    return [next(element.key for element in model.named() if element.name == name) for name in names]


def renamed(model, old, new):
    return edits.set_field(model, *keys(model, old), "name", new)


def end_times(model):
    return ez.simulate(model, seed=9, replications=5).samples["SimTime"].tolist()


def test_renaming_keeps_the_random_numbers_even_through_a_file(model, tmp_path):
    changed = model
    for old, new in (("Haul", "Spare"), ("Return", "Haul"), ("Spare", "Return"), ("Breaks", "Luck"), ("Load", "Fill")):
        changed = renamed(changed, old, new)
    ez.save(changed, tmp_path / "renamed.ezs")
    assert end_times(ez.load(tmp_path / "renamed.ezs")) == end_times(model)
    forgetful = replace(changed, nodes=tuple(replace(node, stream="") for node in changed.nodes))
    assert end_times(forgetful) != end_times(model)


def test_renaming_reaches_every_use_and_nothing_else():
    model = diagram(
        [queue("Crew", 1), fusion("Far", "crew"), combi("Work", "crew.CurCount + Crews")],
        chain("Crew", "Work", "Far"),
        parameters={"Crews": 2},
        run={"stop_when": "CREW.TotCount>5"},
    )
    model = renamed(model, "Crew", "Gang")
    assert model.node("Work").duration == "Gang.CurCount + Crews"
    assert (model.node("Far").queue, model.links[0].source, model.run.stop_when) == ("Gang", "Gang", "Gang.TotCount>5")


@pytest.mark.parametrize("name", ["haul", "nTrucks", "2nd", "two words", ""])
def test_a_taken_or_illegal_name_is_refused(model, name):
    with pytest.raises(ez.ModelError):
        renamed(model, "Load", name)


def test_a_queue_takes_its_fusion_queues_and_their_links_with_it():
    model = diagram([queue("Crew", 1), fusion("Far", "Crew"), combi("Work")], chain("Crew", "Work", "Far"))
    left = edits.remove(model, keys(model, "Crew"))
    assert ([node.name for node in left.nodes], left.links) == (["Work"], ())


def test_a_normal_made_a_combi_behaves_the_same_and_can_be_changed_back(model):
    changed = converting.to_combi(model, model.node("Haul"))
    assert isinstance(changed.node("Haul"), Combi) and end_times(changed) == end_times(model)
    assert converting.to_normal(changed, changed.node("Haul")) == model


def test_a_combi_made_a_normal_loses_only_its_draw_links(model):
    changed = converting.to_normal(model, model.node("Load"))
    assert isinstance(changed.node("Load"), Normal)
    assert [each for each in model.links if each not in changed.links] == list(model.links[:3])


def test_a_queue_put_between_goes_to_the_free_corner():
    nodes = [combi("Load", x=0, y=0), normal("Haul", x=190, y=0), normal("Dump", x=190, y=150)]
    model = diagram(nodes)
    assert converting.queue_before(model, model.node("Dump"), model.node("Load")).centre == (0, 150)


def test_the_order_of_combis_breaks_their_tie():
    model = diagram([queue("One", 1), combi("A"), combi("B")], [link("One", "A"), link("One", "B")])
    swapped = start_order.shifted(Scope(model), model.node("B").key, -1)
    assert [ez.simulate(each).activities["A"]["TotInst"] for each in (model, swapped)] == [1, 0]


def test_formulas_in_a_copy_follow_the_copies_and_keep_what_was_left_behind():
    nodes = [queue("Crew", "n"), queue("Stock"), combi("Work", "Crew.CurCount+Stock.CurCount")]
    model = diagram(nodes, chain("Crew", "Work", "Stock"), parameters={"n": 2})
    pasted, _ = copying.paste(model, copying.excerpt(model, keys(model, "Crew", "Work")), "", (0, 300))
    assert pasted.node("Work2").duration == "Crew2.CurCount+Stock.CurCount"
    assert [(each.source, each.target) for each in pasted.links[2:]] == [("Crew2", "Work2")]
    assert pasted.parameters == model.parameters


def test_align_and_distribute():
    model = diagram([queue("A", x=0, y=0), queue("B", x=30, y=50), queue("C", x=200, y=20)])
    sizes = dict(zip(keys(model, "A", "B", "C"), [(80, 80), (160, 160), (40, 40)], strict=True))
    assert [node.y for node in arranging.align(model, sizes, 1, -1).nodes] == [0, 40, -20]
    assert [node.x for node in arranging.distribute(model, sizes, 0).nodes] == [0, 100, 200]


def test_looks_are_no_part_of_behaviour(model):
    haul = keys(model, "Haul")
    assert arranging.rename_page(arranging.move(model, haul, 9, 9), "", "Site").behaviour == model.behaviour
    assert edits.set_field(model, *haul, "duration", "1").behaviour != model.behaviour
