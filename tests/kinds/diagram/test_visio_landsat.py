"""A drawing saved by the original, with the figures that it printed. It has no licence, so it is kept elsewhere."""

import json
from pathlib import Path

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.kinds.diagram.importer import read_drawing
from tests.cases.test_original_reports import figures

CASES = Path(__file__).resolve().parents[4] / "shared" / "cases"


@pytest.mark.skipif(not (CASES / "landsat.vsdm").exists(), reason="the original's drawing is not here")
def test_every_figure_matches():
    model, _ = read_drawing(CASES / "landsat.vsdm")
    assert (len(model.nodes), len(model.links)) == (23, 26)
    printed = json.loads((CASES / "landsat.expected.json").read_text(encoding="utf-8"))
    outcome = ez.simulate(model, time_limit=302)
    expected, ours = figures(printed), figures({key: getattr(outcome, key) for key in printed})
    assert len(expected) == 161
    assert {name: f"{ours[name]:.2f}" for name in expected} == {n: f"{v:.2f}" for n, v in expected.items()}


@pytest.mark.skipif(not (CASES / "landsat.vsdm").exists(), reason="the original's drawing is not here")
def test_the_starts_behind_its_fork_match():
    activities = ez.simulate(read_drawing(CASES / "landsat.vsdm")[0], time_limit=302, seed=1959080320).activities
    printed = {"FormatandPack": 83604, "CloudRemoval": 81234, "Classification": 80055, "ChangeDetection": 59202}
    printed |= {"ReportGenerati": 54741, "Tier2": 4107}
    ours = {name: row["TotInst"] for name in printed for full, row in activities.items() if full.startswith(name)}
    assert ours == printed
