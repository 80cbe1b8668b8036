"""Files that the releases saved. Never edit them: every later release must open them whole."""

import json
from pathlib import Path

import pytest

import ezstrobe_gui as ez

FOLDER = Path(__file__).parent / "release-1" / "every-key"

# Worked by hand.
# diagram: 12 feeds three starts that need 4 and take 3; each lasts 2, and the last is carried for 1.
# schedule: activity 3 must finish 1 after activity 1, which lasts 10.
# repetitive: A ends its units at 5 and 9; B would idle for 8, so it comes at 10, and works 1 and then 2.
# design: 1 estimates for 5 and analyses until 15; 2 began on the estimate, so it reworks for 2 from then.
ENDS = {
    "diagram": ("SimTime", 7),
    "schedule": ("Duration", 11),
    "repetitive": ("Duration", 13),
    "design": ("Duration", 17),
}


@pytest.mark.parametrize("kind", ENDS)
def test_it_runs_as_it_did(kind):
    measure, end = ENDS[kind]
    model = ez.load(FOLDER / f"{kind}.ezs")
    assert model.remarks == ()
    summary = ez.simulate(model).summary[measure]
    assert (summary.min, summary.max) == (end, end)


@pytest.mark.parametrize("kind", ENDS)
def test_saving_keeps_every_key(kind, tmp_path):
    ez.save(ez.load(FOLDER / f"{kind}.ezs"), tmp_path / "again.ezs")
    before, after = (json.loads(path.read_bytes()) for path in (FOLDER / f"{kind}.ezs", tmp_path / "again.ezs"))
    assert after | {"version": 1} == before


@pytest.mark.parametrize("kind", ENDS)
def test_its_saved_study_runs(kind):
    assert [scenario.set for scenario in ez.sweep(ez.load(FOLDER / f"{kind}.ezs")).scenarios] == [
        {"k": k} for k in (1, 2, 3)
    ]


def test_the_keys_of_release_2_run_as_they_did_and_are_saved_again(tmp_path):
    # Worked by hand. Six jobs of 10, two repairs of 5 and a pause of 15 end at 85.
    # The overhead is 2 for each of those minutes, and the machine is paid 1 for all but the pause.
    path = FOLDER.parents[1] / "release-2" / "every-key" / "diagram.ezs"
    model = ez.load(path)
    outcome = ez.simulate(model)
    assert model.remarks == ()
    assert (outcome.time, outcome.summary["SimCost"].mean) == (85, pytest.approx(2 * 85 + 70))
    ez.save(model, tmp_path / "again.ezs")
    assert json.loads((tmp_path / "again.ezs").read_bytes()) == json.loads(path.read_bytes())
