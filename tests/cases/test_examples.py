"""The shipped examples, against Martinez's figures. Each mean comes with the SD between single runs."""

import numpy as np
import pytest

import ezstrobe_gui as ez
from ezstrobe_gui import folders
from ezstrobe_gui.engine.kernel.codes import Happening, Status
from ezstrobe_gui.engine.program import Program
from ezstrobe_gui.engine.simulation import Simulation
from ezstrobe_gui.files import examples
from ezstrobe_gui.model.checks import check
from ezstrobe_gui.model.diagram import Diagram
from ezstrobe_gui.model.overrides import with_overrides

RUNS = 1000
DIAGRAMS = [path for path in examples.paths() if isinstance(ez.load(path), Diagram)]


def example(name):
    return ez.load(folders.resources() / "examples" / f"{name}.ezs")


def assert_figures(name, exact, spread):
    samples = ez.simulate(example(name), seed=3, replications=RUNS).samples
    for measure, value in exact.items():
        assert samples[measure] == pytest.approx(np.full(RUNS, value)), measure
    for measure, (mean, sd) in spread.items():
        assert samples[measure].mean() == pytest.approx(mean, abs=0.25 * sd), measure
        assert samples[measure].std() == pytest.approx(sd, rel=0.15), measure
    return samples


def test_figure_2():
    exact = {f"{name}.TotInst": 66 for name in ("Load", "Haul", "Dump", "Return")}
    exact |= {"DumpdSoil.CurCount": 990, "SoilInStkPl.CurCount": 10, "TrkWtLd.TotCount": 71, "WhlLdrIdle.TotCount": 67}
    spread = {"SimTime": (160.64, 1.43), "Load.AveInter": (2.296, 0.020), "TrkWtLd.AveCount": (0.322, 0.033)}
    assert_figures("earthmoving", exact, spread)


def test_figure_3():
    exact = {"LoadPass.TotInst": 400, "SpcInTrks.TotCount": 1065, "WhlLdrIdle.TotCount": 401, "SoilInTrks.MaxCount": 15}
    spread = {"SimTime": (159.68, 1.36), "SpcInTrks.AveCount": (8.07, 0.45), "SpcInTrks.AveWait": (1.21, 0.07)}
    assert_figures("loader-passes", exact, spread)


def test_figure_4():
    binomial = 66 * 0.05, (66 * 0.05 * 0.95) ** 0.5
    assert_figures("breakdowns", {"DumpdSoil.CurCount": 990}, {"Repair.TotInst": binomial})


def times_in_trace(model, seed):
    """Gives a function from an activity's name and a happening to the times of it."""
    chunks = []
    simulation = Simulation(Program(model), seed, lambda trace: chunks.append(trace.sealed.copy()))
    simulation.load(range(1))
    while simulation.advance(10_000) is not Status.DONE:
        pass
    trace, names = np.concatenate(chunks), [node.name for node in model.nodes]
    return lambda name, what: trace["time"][(trace["subject"] == names.index(name)) & (trace["happening"] == what)]


@pytest.mark.parametrize(("seed", "trucks"), [(1, 2), (2, 5), (3, 5), (4, 12)])
def test_figure_5_keeps_the_rules_of_the_road(seed, trucks):
    times = times_in_trace(with_overrides(example("narrow-road"), values={"nTrucks": trucks}), seed)
    (loaded_in, loaded_out), (empty_in, empty_out) = (
        (times(f"Enter{side}", Happening.START), times(f"Finish{side}", Happening.END)) for side in ("Ld", "Et")
    )
    assert len(loaded_out) == len(empty_out) == len(times("Dump", Happening.END)) == 66
    assert not ((loaded_in[:, None] < empty_out) & (empty_in < loaded_out[:, None])).any()
    assert min(np.diff(loaded_in).min(), np.diff(empty_in).min()) >= 0.3 - 1e-9


def test_figure_5_delivers_all_the_soil():
    assert_figures("narrow-road", {"DumpdSoil.CurCount": 990, "SegSpots.CurCount": 100}, {})


@pytest.mark.parametrize("path", DIAGRAMS, ids=lambda path: path.stem)
def test_an_example_is_described_and_raises_no_problem(path):
    model = ez.load(path)
    assert model.title and model.description
    assert [str(problem) for problem in check(model)] == []
