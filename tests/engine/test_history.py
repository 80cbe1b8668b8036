"""The curves and histograms behind the charts, against sums over the whole trace."""

import numpy as np
import pytest

from ezstrobe_gui.engine.kernel.codes import Happening, Status
from ezstrobe_gui.engine.program import Program
from ezstrobe_gui.engine.simulation import Simulation
from ezstrobe_gui.kinds.diagram.running import run_diagram
from ezstrobe_gui.kinds.run import RunOptions
from tests.builders import cycle, waiting_line

END = 40_000
SETTINGS = {"seed": 5, "time_limit": END}


def rows_of(model, name, *happenings):
    chunks = []
    simulation = Simulation(Program(model), model.run.seed, lambda trace: chunks.append(trace.sealed.copy()))
    simulation.load(range(1))
    while simulation.advance(10_000) is not Status.DONE:
        pass
    trace, number = np.concatenate(chunks), model.nodes.index(model.node(name))
    return trace[(trace["subject"] == number) & np.isin(trace["happening"], happenings)]


def line_content(model):
    """From arrivals and starts of service alone: times, and the content from each on."""
    arrivals, starts = rows_of(model, "Arrive", Happening.END)["time"], rows_of(model, "Serve", Happening.START)["time"]
    times = np.unique([0, *arrivals, *starts])
    return times, np.searchsorted(arrivals, times, "right") - np.searchsorted(starts, times, "right")


def history_of(model):
    return run_diagram(model, options=RunOptions(with_history=True)).history


def test_a_thinned_curve_keeps_the_extremes_of_every_stretch():
    model = waiting_line(1, 0.9, run=SETTINGS)
    (times, contents), (kept_times, kept) = line_content(model), history_of(model).content("Line")
    assert len(kept) <= 4000 < len(contents) / 10
    assert (np.diff(kept_times) >= 0).all() and (kept_times[0], kept_times[-1]) == (0, END)
    for start in range(0, END, 1000):
        true = contents[(times >= start) & (times < start + 1000)]
        near = kept[(kept_times >= start - 200) & (kept_times < start + 1200)]
        assert near.min() <= true.min() and near.max() >= true.max()
    assert kept.max() == contents.max()


def test_every_point_of_a_thinned_production_curve_is_true():
    model = waiting_line(1, 0.9, run=SETTINGS)
    ends = rows_of(model, "Serve", Happening.END)["time"]
    times, totals = history_of(model).production("Serve")
    assert 500 < len(times) <= 4002
    assert totals.tolist() == np.searchsorted(ends, times, "right").tolist()


@pytest.mark.parametrize(("service", "warm_up"), [(0.5, 0), (0.95, 0), (0.5, 30_000)])
def test_a_queues_histogram_shares_out_the_time(service, warm_up):
    model = waiting_line(1, service, run=SETTINGS | {"warm_up": warm_up})
    times, contents = line_content(model)
    bars = history_of(model).histogram("Line")
    spent = np.histogram(contents, bars.edges - 1e-9, weights=np.diff(np.maximum([*times, END], warm_up)))[0]
    assert bars.shares == pytest.approx(100 * spent / (END - warm_up), abs=1e-6)
    assert bars.shares.sum() == pytest.approx(100) and len(bars.shares) <= 31


@pytest.mark.parametrize("duration", ["Exponential[3]", "Uniform[1000.1,1000.2]", "UniformInt[1,6]", "2.5"])
def test_an_activitys_histogram_counts_its_durations(duration):
    model = cycle(duration, crew=20, run={"seed": 5, "time_limit": 5000})
    durations = rows_of(model, "Work", Happening.START)["value"]
    bars = history_of(model).histogram("Work")
    assert bars.shares == pytest.approx(100 * np.histogram(durations, bars.edges)[0] / len(durations), abs=0.01)
    assert bars.exact == (len(set(durations)) <= 6)
    assert len(bars.shares) >= min(6, len(set(durations)))


def test_an_activity_that_never_starts_has_no_histogram():
    assert history_of(cycle(crew=0)).histogram("Work") is None
