import pytest

from tests.cli.calling import answer, call, example

ASPHALT = "sweep", example("asphalt-plant"), "--seed", 1


def test_each_scenario_is_the_run_with_its_values():
    sweep = answer(*ASPHALT, "--vary", "nBays=1,2", "--vary", "MeanGap=10:14:2", "--minimize", "Wait")
    assert [s["set"] for s in sweep["scenarios"]] == [{"nBays": b, "MeanGap": g} for b in (1, 2) for g in (10, 12, 14)]
    assert sweep["best"]["set"] == {"nBays": 2, "MeanGap": 14}
    assert sweep["best"]["summary"] == answer("run", *ASPHALT[1:], "--set", "nBays=2", "--set", "MeanGap=14")["summary"]


@pytest.mark.parametrize("amount", [(), ("--until", "DailyTonnes=1%")])
def test_results_are_identical_for_any_jobs(amount):
    one, three = (answer(*ASPHALT, "--vary", "nBays=1,2", "--minimize", "Wait", *amount, "--jobs", j) for j in (1, 3))
    assert one == three


def test_until_counts_the_replications_that_were_run():
    """The file itself asks for one."""
    options = "--vary", "nTrucks=1,7,20", "--minimize", "SimCost", "--until", "SimTime=5", "--seed", 1
    sweep = answer("sweep", example("earthmoving"), *options)
    assert (sweep["replications"], sweep["warnings"]) == (30, [])


def test_the_saved_study_is_run_and_its_verdict_printed():
    status, output, _ = call("sweep", example("precast-plant"), "--seed", 1, "--replications", 3)
    assert status == 0 and "Best: crews = 2, forms = 4" in output


def test_a_failing_scenario_is_a_warning():
    status, output, _ = call(*ASPHALT, "--vary", "MeanGap=-1,12", "--maximize", "DailyTonnes")
    assert status == 0 and "MeanGap = -1 failed" in output and "Best: MeanGap = 12" in output


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        ((), 2, "no saved study"),
        (("--vary", "nBay=1,2"), 1, "Did you mean nBays?"),
        (("--vary", "nBays=1", "--vary", "nbays=2"), 1, "varied twice"),
        (("--vary", "nBays=1", "--minimize", "Wiat"), 1, "Wait"),
        (("--vary", "nBays=1:200", "--vary", "MeanGap=1:200"), 1, "40,000 scenarios"),
    ],
)
def test_mistakes_are_explained(options, status, words):
    ended, _, errors = call(*ASPHALT, *options)
    assert ended == status and words in errors
