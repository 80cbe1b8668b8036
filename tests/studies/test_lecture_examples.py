"""The examples from Alvanchi's lecture, and the precast study."""

import random
import statistics

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui import folders


def example(name):
    return ez.load(folders.resources() / "examples" / f"{name}.ezs")


def test_the_shift_has_the_known_cycle_time():
    cycle = ez.simulate(example("earthmoving-shift"), seed=1, replications=2000).summary["CycleTime"]
    assert cycle.mean == pytest.approx(31.02, abs=0.03)
    assert cycle.sd == pytest.approx(0.38, abs=0.02)


def test_machines_break_down_as_often_as_the_lecture_says():
    days = 10_000
    summary = ez.simulate(example("shift-breakdowns"), seed=1, replications=days).summary
    for home, rate in (("LoaderIdle", 0.01), ("TrucksWait", 3 * 0.02)):
        assert summary[f"{home}.Failures"].mean == pytest.approx(rate, abs=3.5 * (rate / days) ** 0.5)


def asphalt_day(draw):
    arrival = free = tonnes = 0
    while True:
        arrival += draw.expovariate(1 / 12)
        free = max(arrival, free) + draw.triangular(8, 15, 11)
        if free > 720:
            return tonnes
        tonnes += draw.choices([8, 10, 12], [1, 6, 3])[0]


def test_the_asphalt_plant_agrees_with_a_plain_calculation():
    draw = random.Random(1)
    days = [asphalt_day(draw) for _ in range(2000)]
    tonnes, sd = (
        ez.simulate(example("asphalt-plant"), seed=1, replications=2000).summary["DailyTonnes"],
        statistics.stdev(days),
    )
    assert tonnes.mean == pytest.approx(statistics.mean(days), abs=3 * sd * (2 / 2000) ** 0.5)
    assert tonnes.sd == pytest.approx(sd, rel=0.07)


def test_the_precast_study_picks_2_crews_and_4_forms():
    sweep = ez.sweep(example("precast-plant"), seed=1)
    assert len(sweep.scenarios) == 16
    assert [s.set for s in sweep.scenarios if s.tied_with_best] == [sweep.best.set] == [{"crews": 2, "forms": 4}]
    elements_a_day = 2 * sweep.best.samples["Store.TotInst"] / (100_000 / 480)
    assert sweep.best.samples["UnitCost"] == pytest.approx((2 * 800 + 4 * 1000) / elements_a_day)
