"""Going back in a long replication, across its saved machines."""

import math

import pytest

from ezstrobe_gui.engine.playback import Playback
from ezstrobe_gui.engine.program import Program
from ezstrobe_gui.kinds.diagram.running import run_diagram
from tests.builders import cycle, waiting_line


def state_at(playback, event):
    playback.to_event(event)
    playback.work()
    return playback.detail(), list(playback.trace)


@pytest.mark.parametrize("settings", [{}, {"classic": True}, {"warm_up": 9000}], ids=str)
def test_any_route_to_an_event_gives_the_same_state_and_the_end_is_runs(settings):
    model = waiting_line(1, 0.9, run={"seed": 4, "time_limit": 25_000} | settings)
    wanderer = Playback(Program(model), 4)
    for event in (70_000, 69_999, 3, 40_000, 39_999, math.inf, 20_001, 0):
        assert state_at(wanderer, event) == state_at(Playback(Program(model), 4), event)
    assert state_at(wanderer, math.inf)[0] == run_diagram(model).detail


def test_going_to_a_time_includes_what_happens_at_it():
    playback = Playback(Program(cycle(2)), 1)
    for moment, starts in ((10, 6), (3.5, 2), (4, 3), (0, 1)):
        playback.to_time(moment)
        playback.work()
        assert (playback.time, playback.detail().activities["Work"]["TotInst"]) == (moment, starts)


def test_one_can_step_back_from_a_fault():
    playback = Playback(Program(cycle("1/(3-Work.TotInst)+1")), 1)
    state_at(playback, math.inf)
    assert "Work" in playback.fault
    assert state_at(playback, 1)[0].activities["Work"]["TotInst"] == 1
    assert not playback.fault
