"""Crossings, links behind nodes and overlaps, in every example. docs/editor.md has the same figures."""

from dataclasses import replace
from itertools import pairwise

import pytest

from ezstrobe_gui.files import examples
from ezstrobe_gui.model.diagram import Diagram
from ezstrobe_gui.model.elements import Combi
from ezstrobe_gui.model.layout import annealing
from ezstrobe_gui.model.overrides import with_overrides
from ezstrobe_gui.model.sizes import name_lines
from ezstrobe_gui.ui.diagram.scene.pictures import drawings
from ezstrobe_gui.ui.diagram.scene.shapes import size_of
from ezstrobe_gui.ui.diagram.scene.tidying import tidied
from ezstrobe_gui.ui.kit.drawing.faults import faults_in
from ezstrobe_gui.ui.kit.drawing.geometry import Box
from ezstrobe_gui.ui.plans.network import Network
from tests.builders import diagram, link, normal
from tests.kinds.plans import example, generated

NAMES = [path.stem for path in examples.paths()]
DIAGRAMS = [name for name in NAMES if isinstance(example(name), Diagram)]
CROSSINGS = {"narrow-road": 4}
"""Its lights and their Combis cannot be drawn on a plane."""


@pytest.fixture(scope="module", autouse=True)
def each_graph_is_annealed_once():
    """Annealing is not told where the nodes stand, so an example and its heap ask it the same question."""
    on_grid, known = annealing.on_grid, {}

    def remembering(*question):
        if repr(question) not in known:
            known[repr(question)] = on_grid(*question)
        return known[repr(question)]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(annealing, "on_grid", remembering)
        yield


def faults(model):
    return tuple(map(sum, zip(*(page.faults() for page in drawings(model)), strict=True)))


def least_zoom(model):
    """In a canvas of 1000 by 560, with a margin."""
    return min(min(1000 / box.width, 560 / box.height) for box in (page.bounds.grown(20) for page in drawings(model)))


def after_tidy(model):
    return tidied(model, {node.key for node in model.nodes})


def heaped(model):
    return replace(model, nodes=tuple(replace(node, x=0, y=0) for node in model.nodes))


def test_the_measure_counts_each_kind_of_fault():
    figures = {1: Box(0j, 20, 20), 2: Box(200, 20, 20), 3: Box(50, 20, 20, True), 4: Box(215, 20, 20)}
    lines = {7: (10, 190), 8: (100 - 50j, 100 + 50j), 9: (10, 100 + 80j)}
    ends = {7: (1, 2), 8: (5, 6), 9: (1, 6)}
    assert faults_in(figures, lines, ends, []) == (1, 1, 1)
    # This label is in the corner of the circle's square, and the other on the circle.
    assert faults_in(figures, {}, {}, [Box(60 + 10j, 4, 4), Box(50 - 10j, 4, 4)]) == (0, 0, 2)


@pytest.mark.parametrize("name", DIAGRAMS)
def test_an_example_reads_well_and_tidy_makes_it_no_worse(qapp, name):
    for model in (example(name), after_tidy(example(name))):
        crossings, through, overlaps = faults(model)
        assert crossings <= CROSSINGS.get(name, 0) and (through, overlaps) == (0, 0)
        assert least_zoom(model) >= 0.7


@pytest.mark.parametrize("name", DIAGRAMS)
def test_tidy_untangles_a_heap(qapp, name):
    crossings, through, overlaps = faults(after_tidy(heaped(example(name))))
    assert crossings <= CROSSINGS.get(name, 0) * 1.5 and (through, overlaps) == (0, 0)


@pytest.mark.parametrize(
    ("name", "route"),
    [
        ("earthmoving", "TrkWtLd Load Haul Dump Return"),
        ("concrete-pour", "Trucks Batch Travel AtSite Place Wash Return"),
    ],
)
def test_tidy_draws_a_route_clockwise_round_a_rectangle(qapp, name, route):
    model = after_tidy(heaped(example(name)))
    points = [complex(*model.node(each).centre) for each in route.split()]
    area = sum((a.conjugate() * b).imag for a, b in pairwise([*points, points[0]])) / 2
    assert area == Box.around(points).width * Box.around(points).height > 0


@pytest.mark.parametrize("name", [name for name in NAMES if name not in DIAGRAMS])
def test_every_page_of_a_generated_diagram_reads_well(qapp, name):
    model = generated(with_overrides(example(name), seed=1, replications=20))
    assert faults(model) == (0, 0, 0) and least_zoom(model) >= 0.7


def test_no_link_of_the_highway_network_passes_behind_a_box(qapp):
    network = Network(example("highway"))
    # 2 and 16 both lead to 19 and 22, which costs a drawing in columns one crossing.
    assert faults_in(dict(enumerate(network.boxes)), network.lines, network.ends, []) == (1, 0, 0)


def test_a_link_finds_its_way_through_a_crowd(qapp):
    nodes = [normal(f"N{column}_{row}", x=140 * column, y=95 * row) for column in range(12) for row in range(5)]
    assert faults(diagram(nodes, [link("N0_2", "N11_2"), link("N0_0", "N11_4")]))[1] == 0


def test_a_long_name_makes_a_combi_wider_and_not_taller(qapp):
    short, long = size_of(Combi(name="Load")), size_of(Combi(name="FinishMovingDirtEast"))
    assert long[0] > short[0] and long[1] == short[1]
    assert name_lines("Frame_CrewIdle", 11) == ("Frame_", "CrewIdle")
