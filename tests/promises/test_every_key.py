"""Files that the first release saved. Never edit them: every later release must open them whole."""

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
