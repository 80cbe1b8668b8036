"""The kernel's plain loop and simple links give the very digits of its general way."""

from collections import Counter

import numpy as np
import pytest

from ezstrobe_gui.engine.kernel.codes import Status
from ezstrobe_gui.engine.program import Program
from ezstrobe_gui.engine.simulation import Simulation
from ezstrobe_gui.errors import EzstrobeError
from tests.builders import from_content
from tests.engine.random_hours import random_working_site
from tests.engine.random_models import random_model
from tests.engine.random_sites import random_site


def measures(program, *, generally):
    simulation = Simulation(program, 1)
    if generally:
        simulation.state.is_plain = False
        simulation.machine.links["is_simple"] = False
    simulation.load(range(3))
    for _ in range(50):
        if simulation.advance(1000) is Status.DONE:
            break
    return simulation.machine.table


def without_waits(model):
    """Waits alone would send nearly every site the general way."""
    return model | {"nodes": [{key: node[key] for key in node if key != "waits"} for node in model["nodes"]]}


@pytest.mark.parametrize(
    ("make", "is_mostly_plain"), [(random_model, True), (random_site, False), (random_working_site, False)]
)
def test_on_random_models(make, is_mostly_plain):
    met = Counter()
    for seed in range(150):
        try:
            program = Program(from_content(without_waits(make(seed, constant=seed % 2, classic=False))))
            expected = measures(program, generally=True)
        except EzstrobeError:
            continue
        np.testing.assert_array_equal(measures(program, generally=False), expected, f"seed {seed}")
        blank = program.sealed.blank
        met[bool(blank.state[0].is_plain)] += blank.links["is_simple"].any()
    assert met[is_mostly_plain] >= 20, met
