"""The search, against closed queueing networks whose best is known exactly."""

import numpy as np
import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.engine.family import DiagramFamily
from ezstrobe_gui.kinds.deciding import optimize_model
from ezstrobe_gui.model.base import Study, Variation
from ezstrobe_gui.studies.reports.search import frontier
from ezstrobe_gui.studies.search.selection import Selection
from tests.builders import cycle
from tests.cli.calling import answer, call, example
from tests.studies.closed_network import NETWORKS


def test_the_network_simulates_to_buzens_throughput():
    network, fleet = NETWORKS[0], {"n": 12, "c0": 2, "c1": 1, "c2": 3, "c3": 1}
    rate = ez.simulate(network.model(), set=fleet, seed=1, replications=400).summary["Done.Rate"]
    assert rate.mean == pytest.approx(network.at(network.exact[0], fleet), abs=2 * rate.half_width)


SEARCHES = [(number, seed) for number in range(2) for seed in range(1, 11)]


def search_of_a_network(number, seed):
    """Gives a search's size, and the share by which its answer misses the true best."""
    network = NETWORKS[number]
    throughput, spending = network.exact
    measure, truth = [("UnitCost", spending / throughput), ("WithDelay", spending + 100 / throughput)][number]
    found = ez.optimize(network.model(), network.vary, minimize=measure, seed=seed)
    miss = network.at(truth, found.best.set) / truth.min() - 1
    return {"runs": found.runs, "combinations": found.combinations, "miss": float(miss)}


@pytest.mark.parametrize(("number", "seed"), SEARCHES)
def test_a_search_of_a_large_grid_keeps_to_its_runs(once, number, seed):
    found = once(search_of_a_network, number, seed)
    assert found["runs"] <= 10_000 and found["combinations"] == 163_840


def test_it_is_within_one_percent_of_the_best_for_19_seeds_in_20(once):
    misses = [once(search_of_a_network, *search)["miss"] for search in reversed(SEARCHES)]
    assert sum(miss <= 0.01 for miss in misses) >= 19


def test_the_most_that_a_budget_buys():
    network = NETWORKS[0]
    throughput, spending = network.exact
    found = ez.optimize(network.model(), network.vary, maximize="Done.Rate", subject_to="Spending <= 140", seed=1)
    assert network.at(spending, found.best.set) <= 140
    assert network.at(throughput, found.best.set) >= 0.99 * throughput[spending <= 140].max()


def test_the_cheapest_that_meets_a_noisy_rate():
    network = NETWORKS[2]
    throughput, spending = network.exact
    found = ez.optimize(network.model(), network.vary, minimize="Spending", subject_to="Done.Rate >= 0.6", seed=1)
    assert network.at(throughput, found.best.set) >= 0.99 * 0.6
    assert network.at(spending, found.best.set) <= 1.01 * spending[throughput >= 0.6].min()


def noise(**keys):
    return cycle(parameters={"a": 1, "b": 1}, run={"time_limit": 1}, **keys)


def test_the_winner_is_not_flattered_by_having_won():
    """Every scenario has a true mean of 100, and random numbers that it shares with no other."""
    model = noise(results={"R": "100+Sin[1000*a*b*Rnd[]+6.283185*Rnd[]]"})
    found = [ez.optimize(model, {"a": "1:30", "b": "1:30"}, minimize="R", runs=600, seed=seed) for seed in range(1, 21)]
    assert np.mean([each.best.summary["R"].mean for each in found]) == pytest.approx(
        100, abs=3.5 * 0.71 / (48 * 20) ** 0.5
    )
    assert sum(all(other.tied_with_best for other in each.runners_up) for each in found) >= 12


def test_the_selection_is_right_as_often_as_it_promises():
    """At the least favourable means: the best leads by just the indifference."""
    random, right = np.random.default_rng(1), 0
    for _ in range(400):
        costs = random.normal(size=(5, 2000)) + np.array([[0.5], [0.5], [0], [0.5], [0.5]])
        selection, count = Selection(costs[:, :10], 0.5, 0.95), 10
        while len(selection.left) > 1:
            selection.screen(costs[:, :count].mean(axis=1), count)
            count += 1
        right += selection.left == [2]
    assert right >= 0.95 * 400 - 2 * (400 * 0.05 * 0.95) ** 0.5


def test_a_scenario_that_fails_is_skipped_and_reported():
    found = ez.optimize(
        cycle("1/(a-3)^2", parameters={"a": 1}, run={"time_limit": 100}), {"a": "1:6"}, maximize="Work.TotInst"
    )
    assert found.best.set == {"a": 6} and found.warnings[0].startswith("a = 3 failed")


def test_finalists_that_all_fail_in_later_runs_are_reported():
    """One run in ten fails, so the first two runs of each scenario pass, and the ten of the finals do not."""
    model = cycle("a+Sqrt[Rnd[]-0.1]", parameters={"a": 1}, run={"time_limit": 0.5}, results={"R": "a+Rnd[]"})
    found = ez.optimize(model, {"a": "1:12"}, minimize="R", seed=1, runs=200)
    assert found.best is None and "Each finalist failed when it was given more runs" in found.warnings[-1]
    with pytest.raises(ez.RunError, match="Every scenario failed"):
        ez.optimize(model, {"a": "1:3"}, minimize="R", seed=1, runs=200)


def test_a_constraint_that_nothing_meets_says_so():
    found = ez.optimize(noise(results={"R": "a+b"}), {"a": "1:900", "b": "1:900"}, minimize="R", subject_to="R < 0")
    assert found.best is None and "None meets R < 0" in found.warnings[0]


def test_stopping_keeps_the_best_so_far():
    network = NETWORKS[1]
    control = Control(lambda progress: control.stop() if progress.done > 300 else None)
    study = Study(vary=(Variation(name="n", values="1:40"), Variation(name="c0", values="1:80")), measure="WithDelay")
    found = optimize_model(network.model(), study, control)
    assert found.best and found.runs < 400 and "stopped" in found.warnings[-1]


def test_the_same_seed_gives_the_same_answer_on_any_threads():
    command = ("optimize", example("precast-plant"), "--seed", 3, "--runs", 300, "--time-limit", 20_000)
    found = answer(*command, "--jobs", 1)
    assert found == answer(*command, "--jobs", 2) and found["runs"] <= 300
    assert call("optimize", example("earthmoving"), "--vary", "nTrucks=1:9")[0] == 1


def test_one_program_for_all_values_gives_what_one_for_each_does():
    model, axes = ez.load(example("concrete-pour")), {"nTrucks": [2, 3, 9]}
    samples = DiagramFamily(model, axes, (), 1).run({"nTrucks": 3}, 7, 5, Control()).samples
    np.testing.assert_equal(samples, dict(ez.simulate(model, seed=7, replications=5, set={"nTrucks": 3}).samples))


def test_the_frontier_is_what_nothing_beats_in_both():
    assert list(frontier(np.array([[3, 1], [1, 5], [2, 6], [2, 2], [4, 1]]))) == [1, 3, 0]
