"""Every figure that the original EZStrobe printed, to its two decimals."""

import json
from pathlib import Path

import pytest

import ezstrobe_gui as ez

HERE = Path(__file__).parent
REPORTS = [f"precast-{c}-crews-{f}-forms" for c, f in ((2, 2), (2, 6), (3, 4), (5, 8))] + ["scrapers"]


def figures(tree, place=""):
    if not isinstance(tree, dict | list):
        return {place: tree}
    branches = tree.items() if isinstance(tree, dict) else enumerate(tree)
    return {name: value for key, item in branches for name, value in figures(item, f"{place}/{key}").items()}


@pytest.mark.parametrize("report", REPORTS)
def test_every_figure_matches(report):
    printed = json.loads((HERE / f"{report}.expected.json").read_text(encoding="utf-8"))
    model = ez.load(HERE / f"{report.partition('-')[0]}.ezs")
    outcome = ez.simulate(model, seed=printed.pop("seed", None), set=printed.pop("set", None))
    expected = figures(printed)
    ours = figures({key: getattr(outcome, key) for key in printed})
    assert len(expected) > 70
    assert {name: f"{ours[name]:.2f}" for name in expected} == {n: f"{v:.2f}" for n, v in expected.items()}
