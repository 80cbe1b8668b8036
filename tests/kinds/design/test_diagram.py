"""The diagram of a design plan has a Queue for each mark, and gives the plan's answers."""

import random

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.model.overrides import with_overrides
from tests.kinds.plans import design, example, generated, plan


def test_each_mark_is_a_queue_from_the_work_that_releases_it_to_the_work_that_needs_it():
    model = generated(design(("A", 1), ("B", 1, ["A", "C"]), ("C", 1, ["B"]), each={"estimable": True}))
    flows = {(source.name, target.name) for source, _, target in model.flows() if "_To_" in source.name + target.name}
    assert flows == {
        *[("A_Estimate", "A_To_B"), ("A_To_B", "B_Estimate")],
        *[("B_Estimate", "B_To_C"), ("B_To_C", "C_Analysis")],
        *[("C_Analysis", "C_To_B"), ("C_To_B", "B_Rework"), ("C_To_B", "B_Confirm")],
    }
    assert model.page_names == ("A", "B", "C")


def crowded(seed):
    """Whole days and few specialists, so that much happens in the same instant."""
    draw = random.Random(seed)
    activities = [
        {
            "id": f"J{row}",
            "duration": draw.choice([0, 5, 5, 10]),
            "depends_on": [f"J{other}" for other in range(9) if other != row and draw.random() < 0.2],
            "estimable": draw.random() < 0.6,
            "estimate_cv": 0,
            "rework_probability": 0.7,
            "needs": {draw.choice("PQ"): 1},
        }
        for row in range(9)
    ]
    return plan("design", activities, pools={"P": 1, "Q": 2}, replications=20)


PLANS = {name: with_overrides(example(name), seed=1, replications=20) for name in ("small-design", "plant-design")}
PLANS |= {f"crowded {seed}": crowded(seed) for seed in range(12)}


@pytest.mark.parametrize("name", PLANS)
def test_it_runs_to_the_same_answers(name):
    planned, drawn = ez.simulate(PLANS[name]).samples, ez.simulate(generated(PLANS[name])).samples
    assert list(drawn["Duration"]) == list(planned["Duration"])
    assert drawn["Rework"] == pytest.approx(planned["Rework"])
