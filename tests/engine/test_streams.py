"""Which random numbers each element gets."""

import numpy as np
import pytest

import ezstrobe_gui as ez
from tests.builders import chain, combi, diagram, fork, link, queue, run, waiting_line


def table(outcome):
    return np.array(list(outcome.samples.values()))


def two_crews(first=None, second=None, extra=()):
    first, second = first or combi("Dig", "Exponential[1]"), second or combi("Fill", "Exponential[1]")
    nodes = [*extra, queue("A", 1), queue("B", 1), first, second]
    links = chain("A", first["name"], "A") + chain("B", second["name"], "B")
    return ez.simulate(diagram(nodes, links), seed=5, time_limit=100).activities


def test_classic_normals_are_the_originals():
    outcome = run(parameters=dict.fromkeys("ABC", "Normal[0,1]"), seed=564751488, classic=True)
    assert list(outcome.parameters.values()) == pytest.approx([-0.023742, -0.035962, 0.486999], abs=5e-7)


@pytest.mark.parametrize("classic", [False, True])
def test_a_replication_is_the_same_whatever_the_threads_and_batches(classic):
    parameters = {"Service": "Uniform[0.5,0.9]", "Odd": "Normal[0,1]"}
    model = waiting_line(1, "Service", parameters=parameters, run={"classic": classic, "time_limit": 50})
    whole = table(ez.simulate(model, seed=3, replications=300, jobs=1))
    assert len(np.unique(whole, axis=1).T) == 300
    for count, jobs in ((300, 2), (300, 7), (41, 3), (1, 1)):
        part = table(ez.simulate(model, seed=3, replications=count, jobs=jobs))
        np.testing.assert_array_equal(part, whole[:, :count])


def test_nodes_with_one_formula_draw_different_numbers():
    activities = two_crews()
    assert activities["Dig"] != activities["Fill"]


def test_editing_or_adding_a_node_leaves_the_draws_of_others_alone():
    edited = two_crews(combi("Dig", "Gamma[3,2]"), extra=[queue("Stock", "Uniform[1,9]")])
    assert edited["Fill"] == two_crews()["Fill"]
    assert edited["Dig"] != two_crews()["Dig"]


def test_a_renamed_node_keeps_its_draws_through_its_stream():
    assert two_crews(combi("Excavate", "Exponential[1]", stream="Dig"))["Excavate"] == two_crews()["Dig"]
    assert two_crews(combi("Excavate", "Exponential[1]"))["Excavate"] != two_crews()["Dig"]


def test_a_fork_has_its_own_stream():
    def heads(duration):
        nodes = [queue("Coins", 1000), combi("Toss", duration), fork("Side"), queue("Heads"), queue("Tails")]
        links = [*chain("Coins", "Toss", "Side", "Tails"), link("Side", "Heads", weight=3)]
        return run(nodes, links).queues["Heads"]["CurCount"]

    assert heads(1) == heads("Gamma[2,1]") == pytest.approx(750, abs=4 * (1000 * 0.75 * 0.25) ** 0.5)


def test_scenarios_share_their_random_numbers():
    model = diagram(parameters={"Mean": 1, "X": "Exponential[Mean]"})
    once, twice = (ez.simulate(model, seed=2, replications=20, set={"Mean": m}).samples["X"] for m in (1, 2))
    np.testing.assert_allclose(twice, 2 * once)


def test_streams_replications_and_seeds_are_uncorrelated():
    model = diagram(parameters={"X1": "Rnd[]", "X2": "Rnd[]"})
    one, two = (ez.simulate(model, seed=seed, replications=20_001).samples for seed in (1, 2))
    series = [one["X1"][1:], one["X1"][:-1], one["X2"][1:], two["X1"][1:], two["X1"][:-1]]
    assert np.abs(np.corrcoef(series) - np.eye(5)).max() < 4 / 20_000**0.5


def test_a_blank_seed_picks_a_new_one_that_repeats_the_run():
    model = diagram(parameters={"X": "Rnd[]"})
    first, second = ez.simulate(model), ez.simulate(model)
    assert first.seed != second.seed
    assert ez.simulate(model, seed=first.seed).parameters == first.parameters != second.parameters
