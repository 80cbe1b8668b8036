"""Design plans, against a direct calculation of the six rules."""

import random

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.errors import ModelError
from ezstrobe_gui.kinds.ezs import dumps
from ezstrobe_gui.kinds.registry import kind_of, run_model
from ezstrobe_gui.kinds.run import RunOptions
from tests.cli import calling
from tests.kinds.plans import design, example, plan
from tests.kinds.referees import SixRules, critical_path

CHAIN = [("A", 10), ("B", 10, ["A"]), ("C", 10, ["B"])]


def random_jobs(seed, pools, durations=(0, 4, 4, 8, 12)):
    rng = random.Random(seed)
    ids = [f"J{n}" for n in range(rng.randint(2, 9))]
    return [
        {
            "id": x,
            "duration": rng.choice(durations),
            "depends_on": [s for s in ids if s != x and rng.random() < (0.35 if s < x else 0.1)],
            "estimable": rng.random() < 0.5,
            "estimate_fraction": rng.choice([0, 0.5, 0.5, 1]),
            "estimate_cv": 0,
            "rework_fraction": rng.choice([0, 0.25, 0.5]),
            "rework_probability": rng.choice([0, 1, 1]),
            "needs": {pool: rng.randint(1, size) for pool, size in pools.items() if rng.random() < 0.6},
        }
        for x in ids
    ]


@pytest.mark.parametrize(
    ("estimable", "chance", "duration", "rework"), [(False, 1, 30, 0), (True, 0, 18, 0), (True, 1, 22, 4)]
)
def test_the_chain_of_three(estimable, chance, duration, rework):
    summary = ez.simulate(
        design(*CHAIN, each={"estimable": estimable, "estimate_cv": 0, "rework_probability": chance})
    ).summary
    assert (summary["Duration"].mean, summary["Rework"].mean) == (duration, rework)


@pytest.mark.parametrize("seed", range(10))
def test_without_estimates_or_feedback_it_is_the_critical_path(seed):
    rng = random.Random(seed)
    durations, order = [rng.choice([0, 1, 2.5, 7]) for _ in range(10)], rng.sample(range(10), 10)
    links = [(a, b, "FS", 0) for place, b in enumerate(order) for a in order[:place] if rng.random() < 0.3]
    rows = [(str(n), time, [str(a) for a, b, *_ in links if b == n]) for n, time in enumerate(durations)]
    summary = ez.simulate(design(*rows, each={"rework_probability": 1})).summary
    assert (summary["Duration"].mean, summary["Rework"].mean) == (critical_path(durations, links)[2], 0)


@pytest.mark.parametrize("pools", [{}, {"Civil": 1}, {"Civil": 2, "Piping": 3}], ids=len)
@pytest.mark.parametrize("seed", range(30))
def test_every_date_follows_the_six_rules(seed, pools):
    jobs = random_jobs(seed, pools)
    expected, run = (
        SixRules(jobs, pools),
        run_model(plan("design", jobs, pools=pools), options=RunOptions(samples_only=True)),
    )
    assert {
        (x, phase): (span["start"]["mean"], span["end"]["mean"])
        for x, spans in run.details()["activities"].items()
        for phase, span in spans.items()
    } == expected.times
    assert run.durations[0] == expected.now
    assert run.samples["Rework"][0] == sum(b - a for (_, phase), (a, b) in expected.times.items() if phase == "rework")


@pytest.mark.parametrize("seed", range(5))
def test_one_specialist_for_all_gives_the_sum_of_all_work(seed):
    jobs = [job | {"needs": {"Lead": 1}} for job in random_jobs(seed, {}, [4, 8])]
    outcome = ez.simulate(plan("design", jobs, pools={"Lead": 1}))
    work = sum(end - start for start, end in SixRules(jobs, {"Lead": 1}).times.values())
    assert (outcome.summary["Duration"].mean, outcome.details["pools"]["Lead"]["utilisation"]) == (work, 1)


def test_a_need_larger_than_its_pool_is_an_error():
    with pytest.raises(ModelError, match="needs 3, but the pool has only 2"):
        ez.simulate(design(*CHAIN, each={"needs": {"Civil": 3}}, pools={"Civil": 2}))


def test_the_duration_is_sampled_once_and_rework_has_its_chance():
    each = {"estimable": True, "rework_probability": 0.3}
    run = run_model(design(("A", 1, ["B"]), ("B", "Uniform[10,20]", ["A"]), each=each, replications=4000))
    assert run.details()["activities"]["A"]["rework"]["share"] == pytest.approx(0.3, abs=0.03)
    each = {"estimable": True, "estimate_cv": 0, "rework_probability": 1}
    samples = ez.simulate(design(("A", 1), ("B", "Uniform[10,20]", ["A"]), each=each, replications=20)).samples
    assert samples["Duration"] == pytest.approx(0.4 + 6 * samples["Rework"])


def test_the_papers_matrix_has_one_block_and_the_large_example_its_size():
    assert ez.simulate(example("small-design"), replications=2).details["blocks"] == [["4", "5", "6"]]
    jobs = example("plant-design").activities
    assert (len(jobs), sum(job.estimable for job in jobs)) == (83, 40)


def test_ranking_and_a_sweep_over_a_pool(tmp_path):
    path, each = tmp_path / "plan.ezs", {"estimate_cv": 0, "rework_probability": 0}
    path.write_text(dumps(design(("A", 10), ("B", 20, ["A"]), ("C", 30, ["B"]), each=each)))
    ranking = calling.answer("run", path, "--rank")["ranking"]
    assert "no effect" not in calling.call("run", path, "--rank", "--replications", 2)[2]
    assert [(row["id"], row["saved"]["mean"]) for row in ranking] == [("B", 12), ("A", 6)]
    path.write_text(dumps(design(("A", 10), ("B", 10), each={"needs": {"Civil": 1}}, pools={"Civil": 1})))
    scenarios = calling.answer("sweep", path, "--vary", "Civil=1,2")["scenarios"]
    assert [each["summary"]["Duration"]["mean"] for each in scenarios] == [20, 10]


@pytest.mark.parametrize(("marks_of_a", "rework"), [(["B"], 4), ([], 0)])
def test_rework_with_nothing_estimable_comes_of_feedback_and_says_so(marks_of_a, rework):
    """A assumes B's value, and B uses A's before it is confirmed: each reworks 20% of 10 days."""
    plan = design(("A", 10, marks_of_a), ("B", 10, ["A"]), each={"rework_probability": 1})
    run = run_model(plan)
    assert run.alternatives["Nothing estimable"]["Rework"].mean() == rework
    notes = [note for note in kind_of(plan).report(run).sentences if "because of feedback: activity A needs" in note]
    assert len(notes) == bool(rework)
