"""Pauses a replication at chosen times, to see how it develops."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from ..datatypes import Array
from ..errors import RunError
from .control import Control
from .kernel.codes import Phase, Status
from .program import Program
from .simulation import Simulation

_MOST_EVENTS_TO_FINISH = 5_000_000


def pauses(program: Program, seed: int, number: int, times: Iterable[float], control: Control) -> Iterator[Simulation]:
    """The simulation at each time that it lives to see, with that instant's events behind it."""
    simulation = Simulation(program, seed)
    simulation.load(range(number, number + 1))
    status = None
    for time in times:
        simulation.state["pause_time"] = time
        while status is not Status.DONE and (status := simulation.advance_briefly()) is not Status.TIME_REACHED:
            if control.stopping:
                return
        if status is Status.DONE and simulation.state["now"] < time * (1 - 1e-9):
            return
        yield simulation


def areas(simulation: Simulation, time: float) -> Array:
    """Under each queue's content, up to a time that may lie after the last event."""
    queues = simulation.machine.queues
    return queues["area"] + queues["content"] * (time - queues["since"])


class ContentMeter:
    """Gives each queue's average content between one pause and the next, even if the statistics restart."""

    def __init__(self, simulation: Simulation, time: float) -> None:
        self._simulation = simulation
        self._note(time)

    def average_until(self, time: float) -> Array:
        """Since the last reading. The simulation must be paused at this time."""
        origins = self._simulation.machine.queues["origin"]
        # A restart waits for the next event, and is then dated back. The content cannot have changed in between.
        since_restart = self._contents * (self._time - origins)
        counted_before = np.where(origins == self._origins, self._areas, since_restart)
        length = time - self._time
        self._note(time)
        averages: Array = (self._areas - counted_before) / length
        return averages

    def _note(self, time: float) -> None:
        queues = self._simulation.machine.queues
        self._time = time
        self._areas = areas(self._simulation, time)
        self._origins = queues["origin"].copy()
        self._contents = queues["content"].copy()


def measures_and_restart(simulation: Simulation, time: float) -> Array:
    """The program must have been built for restarts."""
    measures = simulation.reported_now(time).table[1 : 1 + len(simulation.program.measure_names)]
    simulation.state["warming"] = True
    simulation.state["warm_up"] = time
    return measures


def contents_at_rest(simulation: Simulation) -> Array:
    """What the queues hold once the running instances have ended, if no Combi starts again."""
    state = simulation.state
    state["pause_time"] = state["time_limit"] = math.inf
    state["has_stops"] = False
    simulation.machine.links["mask"] = 0
    simulation.machine.links["enough"] = math.inf
    if state["phase"] != Phase.STARTING:
        raise RunError("The run is over by then. Choose an earlier moment.")
    last = int(state["events"]) + _MOST_EVENTS_TO_FINISH
    while simulation.advance_briefly() is not Status.DONE:
        if simulation.state["events"] > last:
            raise RunError(
                "A loop of Normals keeps running, so its resources are never in a Queue. "
                "Put a Queue and a Combi in that loop, or use a warm-up instead."
            )
    return np.array(simulation.machine.queues["content"])
