import pytest

from tests.cli.calling import answer, call, example

SHIFT = "run", example("earthmoving-shift"), "--seed", 1


@pytest.mark.parametrize(("error", "minutes"), [("0.03", 0.03), ("0.1%", 0.03102)])
def test_it_stops_soon_after_the_error_is_met(error, minutes):
    cycle = answer(*SHIFT, "--until", f"cycletime={error}")["summary"]["CycleTime"]
    assert cycle["half_width"] < minutes
    assert 0.8 < cycle["n"] / (1.96 * 0.38 / minutes) ** 2 < 1.3


def test_a_loose_error_needs_only_the_pilot():
    assert answer(*SHIFT, "--until", "CycleTime=5")["replications"] == 30


@pytest.mark.parametrize("amount", [("--replications", 101), ("--until", "CycleTime=0.04")])
def test_results_are_identical_for_any_jobs(amount):
    first, *others = (answer(*SHIFT, *amount, "--jobs", jobs) for jobs in (1, 2, 7))
    assert others == [first, first]


def test_an_error_out_of_reach_ends_with_a_warning():
    assert "accept a larger error" in answer(*SHIFT, "--until", "CycleTime=1e-9")["warnings"][-1]


@pytest.mark.parametrize(
    ("goal", "status", "words"), [("CycleTme=1", 1, "Did you mean CycleTime?"), ("CycleTime=0", 2, "above 0")]
)
def test_a_bad_goal_is_explained(goal, status, words):
    ended, _, errors = call(*SHIFT, "--until", goal)
    assert ended == status and words in errors
