"""Figure 2 of Martinez's paper. Its seed is not printed, so only the counts are exact."""

from pathlib import Path

import ezstrobe_gui as ez


def test_counts_are_exact_and_the_papers_run_is_a_likely_one():
    outcome = ez.simulate(ez.load(Path(__file__).parent / "earthmoving.ezs"), seed=1, replications=500)
    exact = {f"{name}.TotInst": 66 for name in ("Load", "Haul", "Dump", "Return")}
    exact |= {"DumpdSoil.CurCount": 990, "SoilInStkPl.CurCount": 10}
    exact |= {"TrkWtLd.TotCount": 71, "WhlLdrIdle.TotCount": 67}
    assert {name: set(outcome.samples[name]) for name in exact} == {n: {v} for n, v in exact.items()}
    for name, printed in (("SimTime", 161.195), ("Load.AveInter", 2.30)):
        assert abs(outcome.samples[name].mean() - printed) < 2 * outcome.samples[name].std()
