"""The verdict, table and chart of a study."""

import ezstrobe_gui as ez
from ezstrobe_gui.exhibits.plots import Boxes, Caption
from ezstrobe_gui.studies.reports.sweep import scenarios_table, verdict
from ezstrobe_gui.studies.reports.sweep_plots import sweep_plot
from tests.builders import cycle

MODEL = cycle(
    "1/x", parameters={"x": 1, "y": 0}, results={"Cost": "Abs[x-3]+10*y"}, run={"time_limit": 1, "replications": 2}
)


def test_each_scenario_has_its_standing():
    sweep = ez.sweep(MODEL, {"x": [0, 1, 2, 3, 4]}, minimize="Cost", subject_to="Cost > 0")
    assert [row[-1] for row in scenarios_table(sweep).rows] == ["failed", "worse", "best", "ruled out", "as good"]
    assert verdict(sweep)[1] == "At 95% confidence, these cannot be told from it: x = 4."


def test_the_best_is_not_said_to_beat_one_that_was_ruled_out():
    assert len(verdict(ez.sweep(MODEL, {"x": [2, 3]}, minimize="Cost", subject_to="x < 3"))) == 1


def test_one_parameter_gives_a_line_in_order():
    line = sweep_plot(ez.sweep(MODEL, {"x": [5, 1, 3]}, minimize="Cost")).marks[1]
    assert (list(line.x), list(line.y)) == ([1, 3, 5], [2, 0, 2])


def test_two_parameters_give_a_heat_map():
    plot = sweep_plot(ez.sweep(MODEL, {"x": [1, 3], "y": [0, 1]}, minimize="Cost"))
    captions = {(mark.x, mark.y): mark.text for mark in plot.marks if isinstance(mark, Caption)}
    assert isinstance(plot.marks[0], Boxes) and (plot.x_label, plot.y_label) == ("y", "x")
    assert captions == {(0, 0): "2", (1, 0): "12", (0, 1): "★0", (1, 1): "10"}
