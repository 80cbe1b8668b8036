"""What a lab report says."""

from pathlib import Path

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.exhibits.blocks import Heading, Picture
from ezstrobe_gui.exhibits.plots import Plot
from ezstrobe_gui.exhibits.tables import Table
from ezstrobe_gui.kinds.lab_report import Evidence, lab_report
from ezstrobe_gui.kinds.registry import run_model
from ezstrobe_gui.kinds.run import RunOptions
from ezstrobe_gui.model.overrides import with_overrides
from tests.builders import cycle
from tests.cli.calling import example


def report(model):
    run = run_model(with_overrides(model, seed=5, replications=20), Control(), options=RunOptions(with_history=True))
    return lab_report(Evidence(run)).blocks()


def tables(blocks):
    return {block.title.partition(". ")[2]: block for block in reversed(blocks) if isinstance(block, Table)}


@pytest.mark.parametrize("name", ["earthmoving-shift", "highway", "seven-crews", "small-design"])
def test_each_kind_has_its_drawing_inputs_seed_intervals_and_charts(name):
    model = ez.load(example(name))
    blocks = report(model)
    assert blocks[0] == Heading(model.title, 1)
    figures = [block.title.partition(".")[0] for block in blocks if isinstance(block, Picture | Plot)]
    assert figures == [f"Figure {number + 1}" for number in range(len(figures))]
    assert len(tables(blocks)["Activities"].rows) >= 5
    assert tables(blocks)["Settings"].rows[:2] == [["Seed", "5"], ["Replications", "20"]]
    assert {"Intervals", "Summary"} & set(tables(blocks))
    plots = [block for block in blocks if isinstance(block, Plot)]
    assert len(plots) >= 4
    assert [plot.title for plot in plots if not (plot.x_label and (plot.y_label or plot.y_ticks))] == []


def test_it_gives_the_author_why_the_run_stopped_and_the_warnings():
    blocks = report(cycle("Normal[1,3]", author="Lab group 3", run={"time_limit": 50}))
    sentences = [block for block in blocks if isinstance(block, str)]
    assert sentences[0] == "Lab group 3"
    assert any("time limit of 50" in sentence for sentence in sentences)
    assert any(sentence.startswith("Warning:") and "negative" in sentence for sentence in sentences)


def test_an_input_that_nothing_uses_gets_no_column():
    activities = tables(report(cycle(run={"time_limit": 5})))["Activities"]
    assert [column.heading for column in activities.columns] == ["Name", "Kind", "Duration", "Priority"]


def test_the_chapter_on_a_search_counts_every_failure_that_it_leaves_out():
    model = cycle("1+Sqrt[a-11]", parameters={"a": 12}, run={"time_limit": 10})
    found = ez.optimize(model, {"a": "1:12"}, maximize="Work.TotInst", seed=1)
    assert "… and 5 more failures." in found.warnings
    other_warnings = len(found.warnings) - 6
    blocks = lab_report(Evidence(run_model(model), optimum=found)).blocks()
    assert f"… and {7 + other_warnings} more warnings." in blocks


def test_the_ending_of_one_run_is_not_said_of_them_all():
    """Half of these runs stall, so with some seed the first one finishes and others do not."""
    model = ez.load(Path(__file__).parents[1] / "cases" / "answers" / "deadlock-sometimes.ezs")
    runs = (run_model(with_overrides(model, seed=seed, replications=20), Control()) for seed in range(1, 30))
    run = next(run for run in runs if run.samples["Finished"][0] and not run.samples["Finished"].all())
    words = [block for block in lab_report(Evidence(run)).blocks() if isinstance(block, str)]
    start = words.index("This is how run 1 of 20 ended.")
    assert words[start + 1] == "In that run all the work was done."
    assert "All the work was done." not in words


def test_the_longest_wait_of_many_runs_is_called_a_mean():
    waits = tables(report(ez.load(example("concrete-pour"))))["Waits"]
    assert "Longest is the mean of each run's own longest wait." in waits.note
