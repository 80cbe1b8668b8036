import os

import pytest

from ezstrobe_gui.engine.program import Program
from ezstrobe_gui.engine.simulation import Simulation
from tests.builders import cycle


@pytest.mark.skipif(os.environ.get("NUMBA_BOUNDSCHECK") != "1", reason="it would write outside an array")
def test_the_checks_really_are_compiled_in():
    simulation = Simulation(Program(cycle()), seed=1)
    simulation.machine.links["target"][1] = 99
    simulation.load(range(1))
    with pytest.raises(IndexError):
        simulation.advance(500)
