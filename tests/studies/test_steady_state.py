"""Warm-up, Welch's averages, batch means and steady starts."""

import itertools
import statistics

import numpy as np
import pytest

import ezstrobe_gui as ez
from ezstrobe_gui import folders
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.model.elements import Queue
from ezstrobe_gui.model.overrides import with_overrides
from ezstrobe_gui.studies import batching, steady_start, warm_up
from ezstrobe_gui.studies.reports.steady_state import batches_table
from ezstrobe_gui.studies.summary import summarise
from tests.builders import chain, combi, cycle, diagram, queue, waiting_line


def crowded_line(**run):
    """M/M/1, busy 80% of the time, so 0.8² / 0.2 = 3.2 wait on average. The 200 take about 800 to clear."""
    model = waiting_line(1, 0.8, run={"seed": 1} | run)
    return steady_start.with_initials(model, {model.node("Line").key: "200"})


def started_steady(name, time):
    model = with_overrides(ez.load(folders.resources() / "examples" / f"{name}.ezs"), seed=1)
    return steady_start.with_initials(model, steady_start.steady_contents(model, time, Control()))


def contents(model):
    return {
        queue.name: eval(queue.initial, {p.name: float(p.value) for p in model.parameters})
        for queue in model.nodes_of(Queue)
    }


def test_the_suggested_warm_up_brings_a_crowded_line_to_its_theoretical_mean():
    model = crowded_line(time_limit=8000, replications=100)
    cut = warm_up.transient(model, 20, Control()).cut("Line")
    cold, warm = (ez.simulate(model, seed=2, warm_up=time).summary["Line.AveCount"] for time in (0, cut))
    assert 800 < cut < 2000
    assert cold.mean > 10
    assert abs(warm.mean - 3.2) < warm.half_width < 0.15


@pytest.mark.parametrize("seed", range(5))
def test_mser5_is_the_textbooks(seed):
    series = np.random.default_rng(seed).normal(size=303) + 8 * np.exp(-np.arange(303) / 20)
    batches = [statistics.fmean(series[i : i + 5]) for i in range(0, 300, 5)]

    def mser(d):
        return sum((z - statistics.fmean(batches[d:])) ** 2 for z in batches[d:]) / (60 - d) ** 2

    assert warm_up.mser5(series) == 5 * min(range(31), key=mser)


def test_mser5_cuts_nothing_from_a_constant_and_gives_up_on_a_trend():
    assert warm_up.mser5(np.full(100, 0.1)) == 0
    assert warm_up.mser5(np.arange(100.0)) is None


def test_welchs_moving_average_narrows_at_the_ends():
    assert warm_up.moving_average(np.array([1, 2, 6, 3, 8, 1]), 2) == pytest.approx([1, 3, 4, 4, 4, 1])


@pytest.mark.parametrize("number", [0, 137, 499])
def test_a_slice_of_welchs_plot_is_the_mean_of_runs_that_observe_only_it(number):
    model = crowded_line(time_limit=2000, warm_up=300)
    series = warm_up.transient(model, 4, Control()).series
    alone = ez.simulate(model, replications=4, warm_up=4 * number, time_limit=4 * number + 4).summary
    assert series["Line"][number] == pytest.approx(alone["Line.AveCount"].mean)
    assert series["Serve"][number] == pytest.approx(alone["Serve.TotInst"].mean / 4)


def test_a_plot_that_is_stopped_averages_the_finished_replications():
    model = crowded_line(time_limit=1000)
    control = Control(lambda progress: control.stop() if progress.done == 2 else None)
    stopped = warm_up.transient(model, 50, control)
    assert stopped.replications == 2
    assert stopped.series["Line"].mean() == pytest.approx(
        ez.simulate(model, replications=2).summary["Line.AveCount"].mean
    )


def test_each_batch_is_a_run_that_observes_only_it():
    model = crowded_line(time_limit=5000, warm_up=1000, replications=1)
    batches = batching.batch_means(model, 4, Control())
    runs = [ez.simulate(model, warm_up=a, time_limit=b).summary for a, b in itertools.pairwise(range(1000, 5001, 1000))]
    for name in ("Line.AveCount", "Serve.TotInst", "Serve.AveDur", "Servers.Utilization"):
        assert batches.samples[name] == pytest.approx([run[name].mean for run in runs]), name


def test_what_is_carried_into_a_batch_is_no_arrival():
    """Two wait at every moment, and one arrives every 2, so by Little's law each waits 4."""
    nodes = [queue("Line", 3), queue("Server", 1), combi("Serve", 2)]
    model = diagram(nodes, chain("Line", "Serve", "Line") + chain("Server", "Serve", "Server"), run={"time_limit": 101})
    outcome = ez.simulate(model, warm_up=1, batches=10)
    assert outcome.samples["Line.AveWait"] == pytest.approx([4] * 10)
    assert (outcome.replications, outcome.batches, outcome.summary["Line.AveWait"].n) == (1, 10, 10)


def test_short_batches_give_the_wait_of_the_whole_run():
    model = crowded_line(time_limit=20_000, warm_up=2000, replications=1)
    whole, batches = ez.simulate(model).queues["Line"]["AveWait"], ez.simulate(model, batches=200).summary
    assert batches["Line.AveWait"].mean == pytest.approx(whole, abs=batches["Line.AveWait"].half_width)


def test_batch_means_cover_the_theoretical_mean():
    """Of 40 sound 95% intervals, 34 or more cover it, but for 3 times in 1,000."""
    models = (crowded_line(time_limit=42_000, warm_up=2000, seed=seed) for seed in range(1, 41))
    lines = [summarise(batching.batch_means(model, 10, Control()).samples["Line.AveCount"]) for model in models]
    assert sum(abs(line.mean - 3.2) < line.half_width for line in lines) >= 34


def test_batches_leave_out_a_queue_that_only_fills():
    model = with_overrides(ez.load(folders.resources() / "examples" / "single-server.ezs"), time_limit=100)
    names = batching.batch_means(model, 2, Control()).samples
    assert "Waiting.AveCount" in names and "Served.AveCount" not in names


@pytest.mark.parametrize("time", [3000, 7777, 20_000])
def test_a_steady_start_of_the_precast_plant_loses_no_resource(time):
    held = contents(started_steady("precast-plant", time))
    assert held["CleanForms"] + held["Set"] + held["DirtyForms"] == 2
    assert held["TunnelRoom"] + held["Cured"] == 8
    assert sum(held[name] for name in ("Orders", "Concrete", "Set", "ToCure", "Cured")) == 20 > held["Orders"]
    assert [held[name] for name in ("CrewIdle", "Crane", "Mixer", "Trucks", "BedsFree")] == [2, 1, 1, 4, 3]


def test_a_steady_start_doubles_no_truck():
    held = contents(started_steady("shift-breakdowns", 700))
    assert (held["AtHome"], held["TrucksWait"], held["LoaderIdle"], held["Dumped"]) == (0, 3, 1, 0)


def test_a_steady_start_keeps_the_work_to_do():
    held = contents(started_steady("earthmoving", 80))
    assert (held["SoilInStkPl"], held["DumpdSoil"], held["TrkWtLd"]) == (1000, 0, 5)


def test_initial_contents_can_be_random_through_a_parameter():
    model = cycle(crew="n", parameters={"n": "UniformInt[1,3]"}, run={"time_limit": 0.5})
    samples = ez.simulate(model, seed=1, replications=40).samples
    assert list(samples["Work.TotInst"]) == list(samples["n"])
    assert set(samples["n"]) == {1, 2, 3}


def test_batches_leave_out_the_results_that_count_from_time_0():
    results = {"Rate": "Work.TotInst/ObservedTime", "Clock": "SimTime", "Through": "1/Clock", "Last": "Work.LastStart"}
    found = batching.batch_means(cycle(duration=2, results=results, run={"time_limit": 4000}), 4, Control())
    assert found.left_out == ["Clock", "Through", "Last"]
    assert found.samples["Rate"] == pytest.approx([0.5] * 4, abs=0.0011)
    assert not found.samples.keys() & set(found.left_out)
    assert "Clock, Through, Last" in batches_table(found, 0.95).note


def test_the_cut_follows_the_model_and_not_the_length_of_the_run():
    """The 200 take about 800 to clear, and an empty line fills within some 100."""
    assert 700 < warm_up.focused_transient(crowded_line(time_limit=200_000), 20, Control()).cut("Line") < 2000
    assert warm_up.focused_transient(waiting_line(1, 0.8, run={"seed": 1}), 20, Control()).cut("Line") < 400
