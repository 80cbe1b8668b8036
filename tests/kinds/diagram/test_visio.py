"""What a drawing of the original becomes."""

import ezstrobe_gui as ez
from ezstrobe_gui.model.elements import Fusion
from tests.kinds.diagram.drawings import cycle, imported, link, shape


def test_a_drawing_runs_in_classic_mode_with_its_options(tmp_path):
    model, notes = imported(tmp_path, cycle(), TimeLimit=9, Seed=77, nRepls=3)
    outcome = ez.simulate(model)
    assert (model.title, model.run.classic, len(notes)) == ("lab", True, 1)
    assert (outcome.seed, outcome.replications, outcome.time) == (77, 3, 9)
    assert outcome.activities["Work"]["AveDur"] == 3


def test_a_missing_row_or_cell_comes_from_the_shapes_own_master(tmp_path):
    queues = [shape(1, "Queue", Name="A"), shape(2, "Queue.7", Name="B", InitAmt=None)]
    others = [shape(3, "Queue.7", Name="C", InitAmt=5), shape(4, "NormalAct.24", Name="D")]
    model, _ = imported(tmp_path, queues + others)
    assert [model.node(name).initial for name in "ABC"] + [model.node("D").duration] == ["0", "9", "5", "4"]


def test_each_kind_of_link_keeps_its_values(tmp_path):
    nodes = [shape(1, "Queue", Name="Q"), shape(2, "CombiAct", Name="C", Priority=5), shape(3, "Fork", Name="F____0")]
    links = [link(4, 1, 2, "Link.9"), link(5, 2, 1, DrawRelAmount=7), link(6, 2, 3), link(7, 3, 1, DrawRelAmount=0.25)]
    model, _ = imported(tmp_path, nodes + links)
    draw, release, _, branch = model.links
    assert (draw.source, draw.target, draw.condition, draw.amount) == ("Q", "C", ">=2", "2")
    assert (release.amount, branch.weight, model.node("C").priority) == ("7", "0.25", "5")


def test_order_and_positions_are_kept_with_y_turned_over(tmp_path):
    places = {"Z": (1, 9), "A": (5, 9), "M": (1, 7)}
    model, _ = imported(tmp_path, [shape(9 - n, "Queue", at, Name=name) for n, (name, at) in enumerate(places.items())])
    z, a, m = model.nodes
    assert [z.name, a.name, m.name] == ["Z", "A", "M"]
    assert (a.y, m.x) == (z.y, z.x)
    assert a.x - z.x == 2 * (m.y - z.y) > 0


def test_pages_number_their_shapes_apart(tmp_path):
    second = [shape(1, "FusionQueue", Name="Crew"), shape(2, "CombiAct", Name="Rest", Duration=1), link(3, 1, 2)]
    model, notes = imported(tmp_path, cycle(), second, TimeLimit=5)
    (fusion,) = model.nodes_of(Fusion)
    assert [node.page for node in model.nodes] == ["Page-1", "Page-1", "Page-2", "Page-2"]
    assert (fusion.queue, model.links[-1].source, model.links[-1].target) == ("Crew", fusion.name, "Rest")
    assert "fusion queue" in notes[-1]


def test_the_other_ways_to_stop(tmp_path):
    model, _ = imported(tmp_path, cycle(), FlaggedAct="Work", Limit=6, CntrlQ="Crew", CntrlQLimit=50)
    assert (model.run.time_limit, model.run.stop_queue.content) == (None, "50")
    assert ez.simulate(model).activities["Work"]["TotInst"] == 6


def test_histograms_and_integral_statistics(tmp_path):
    values = {"BinnedStats": 1, "nBins": 4, "TopOfFirst": 1, "BotOfLast": 3, "KeepIntegralStats": "TRUE"}
    model, _ = imported(tmp_path, [shape(1, "Queue", Name="Soil", TruncationInteger=15, **values)])
    histogram, integral = model.node("Soil").histogram, model.node("Soil").integral
    assert (histogram.bins, histogram.low, histogram.high) == ("4", "1", "3")
    assert (integral.name, integral.divisor, integral.histogram) == ("SoilStats", "15", None)


def test_what_is_left_out_is_listed(tmp_path):
    model, notes = imported(tmp_path, [*cycle(), link(5, 1, None), shape(6, "Cloud")], Seed="soon")
    assert (len(model.nodes), len(model.links), model.run.seed) == (2, 2, None)
    left_out = [note for note in notes if "left out" in note]
    assert [word in note for word, note in zip(("Cloud", "at Crew", "soon"), left_out, strict=True)] == [True] * 3


def test_what_is_guessed_is_listed(tmp_path):
    guessed = [
        shape(5, "Parameter", Name="n", Value=3, Description="Crews"),
        shape(6, "Result", Name="Twice", Formula="2*n"),
        shape(7, "CombiAct", Name="Dig", DurDist="uniform", DurPar1=1, DurPar2=2, DurPar3=9),
        shape(8, "Queue", Name="crew"),
        shape(9, None, text="Group 4"),
    ]
    model, notes = imported(tmp_path, cycle() + guessed)
    assert (model.parameters[0].value, model.parameters[0].description, model.results[0].formula) == (
        "3",
        "Crews",
        "2*n",
    )
    assert (model.node("Dig").duration, model.nodes[-1].name, model.notes[0].text) == (
        "Uniform[1,2]",
        "crew2",
        "Group 4",
    )
    for word, note in zip(("Parameter n", "Twice", "Uniform[1,2]", "crew2", "Group 4"), notes[1:], strict=True):
        assert word in note
