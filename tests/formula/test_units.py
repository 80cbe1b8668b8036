"""Units of time and percentages after a number, a call or a bracket."""

import json

import numpy as np
import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.formula.scaling import scaled
from ezstrobe_gui.formula.tokens import rename
from ezstrobe_gui.kinds.ezs import loads
from ezstrobe_gui.kinds.registry import kind_of
from tests.builders import cycle, diagram


def value(formula, time_unit="minutes", **parameters):
    return ez.simulate(diagram(results={"x": formula}, parameters=parameters, time_unit=time_unit)).results["x"]


def plan(kind, activities, **keys):
    content = {"format": "ezs", "version": 1, "kind": kind, "time_unit": "days", "activities": activities}
    return loads(json.dumps(content | keys))


@pytest.mark.parametrize(
    ("formula", "time_unit", "expected"),
    [
        ("8.5 h", "minutes", 510),
        ("8.5h", "min", 510),
        ("90 s", "minutes", 1.5),
        ("2 Days", "hours", 48),
        ("1 wk", "days", 7),
        ("(1/2) h + 5 min", "minutes", 35),
        ("Max[1,2] hrs", "minutes", 120),
        ("-2 h", "minutes", -120),
        ("600/5 h", "minutes", 2),
        ("90%", "", 0.9),
        ("200*(10+5)%", "shifts", 30),
    ],
)
def test_a_unit_converts_to_the_models_own(formula, time_unit, expected):
    assert value(formula, time_unit) == expected


def test_a_parameter_may_have_the_name_of_a_unit():
    assert value("h*2 h", h=3) == 360
    assert rename("h*2 h + (h) h", {"h": "height"}) == "height*2 h + (height) h"


@pytest.mark.parametrize(
    ("formula", "time_unit", "words"),
    [
        ("8.5 h", "", "character 5: The model has no time unit"),
        ("8.5 h", "shifts", '"shifts", is not known'),
        ("2 months", "days", "Months differ in length"),
        ("WorkDays", "minutes", "character 1: WorkDays counts the site's working days, but the site has no hours"),
        ("P90[SimTime]", "minutes", "describes all the runs together"),
    ],
)
def test_bad_input_is_an_error_at_its_place(formula, time_unit, words):
    with pytest.raises(ez.ModelError, match=f"Result x, formula .*{words}"):
        value(formula, time_unit)


def test_a_distribution_with_a_unit_has_the_scaled_mean_and_spread():
    work = ez.simulate(cycle("Normal[90,10] s", time_unit="minutes"), seed=1, time_limit=30_000).activities["Work"]
    assert (work["AveDur"], work["SDDur"]) == pytest.approx((1.5, 1 / 6), rel=0.02)


def test_ten_percent_shorter_keeps_the_unit():
    assert scaled("Normal[90,10] s", 0.9) == "Normal[81,9] s"
    assert value(scaled("1 h + 20 min", 0.9)) == pytest.approx(72)


PLANS = {
    "schedule": [{"id": "A", "duration": "2 wks"}, {"id": "B", "duration": "4 h", "predecessors": "A"}],
    "design": [{"id": "A", "duration": "2 wks + 4 h"}],
}


@pytest.mark.parametrize("kind", PLANS)
def test_in_a_plan_a_day_is_8_hours_and_a_week_5_days_also_in_its_diagram(kind):
    model = plan(kind, PLANS[kind])
    assert ez.simulate(model, replications=2).summary["Duration"].mean == 10.5
    assert ez.simulate(kind_of(model).diagram(model, Control()), replications=1).time == 10.5


@pytest.mark.parametrize("duration", ["Triangular[2,3,5] wks", "5*Triangular[2,3,5]", "Triangular[20,30,50]/2"])
def test_a_correlated_duration_may_be_scaled(duration):
    def durations(second):
        activities = [{"id": "A", "duration": "Uniform[1,9]"}, {"id": "B", "duration": second, "predecessors": "A"}]
        model = plan("schedule", activities, correlations=[{"a": "A", "b": "B", "rho": 0.8}])
        return ez.simulate(model, seed=1, replications=200).samples["Duration"]

    np.testing.assert_allclose(durations(duration), durations("Triangular[10,15,25]"), rtol=1e-6)
