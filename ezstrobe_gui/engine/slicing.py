"""Pauses a replication at chosen times, to see how it develops.

An array of figures for the Queues, or for the activities, has them in the order of the diagram.
"""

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
_NEAR_ENOUGH = 1 - 1e-9


class Pause:
    """A replication at one time, with the events of that instant behind it. It is good until the run goes on."""

    def __init__(self, simulation: Simulation, time: float) -> None:
        self.sealed = simulation
        self.time = time

    def areas(self) -> Array:
        """Gives the area under the content of each Queue, since the statistics began."""
        return self._of_queues(areas_under_contents(self.sealed, self.time))

    def contents(self) -> Array:
        """Gives what each Queue holds."""
        return self._of_queues(self.sealed.machine.queues["content"])

    def origins(self) -> Array:
        """Gives the time at which the statistics of each Queue began."""
        return self._of_queues(self.sealed.machine.queues["origin"])

    def starts(self) -> Array:
        """Gives how often each activity has started since time 0."""
        count = len(self.sealed.program.sealed.numbering.activities)
        return self.sealed.machine.activities["started"][1 : 1 + count].astype(float)

    def measures_and_restart(self) -> Array:
        """Gives the measures since the last restart, and restarts the statistics. The program must be for batching."""
        simulation = self.sealed
        figures = np.asarray(simulation.reported_now(self.time).table)
        simulation.state.warming = True
        simulation.state.warm_up = self.time
        return figures[1 : 1 + len(simulation.program.measure_names)]

    def contents_at_rest(self) -> Array:
        """Lets the running instances end while no Combi starts, and gives what each Queue then holds."""
        simulation = self.sealed
        state = simulation.state
        if state.phase != Phase.STARTING:
            raise RunError("The run is over by then. Choose an earlier moment.")
        state.pause_time = math.inf
        state.time_limit = math.inf
        state.has_stops = False
        # No draw link can hold any more.
        simulation.machine.links["mask"] = 0
        simulation.machine.links["enough"] = math.inf
        last_event = int(state.events) + _MOST_EVENTS_TO_FINISH
        while simulation.advance_briefly() is not Status.DONE:
            if state.events > last_event:
                raise RunError(
                    "A loop of Normals keeps running, so its resources are never in a Queue. "
                    "Put a Queue and a Combi in that loop, or use a warm-up instead."
                )
        return self.contents()

    def _of_queues(self, column: Array) -> Array:
        count = len(self.sealed.program.sealed.numbering.queues)
        return column[1 : 1 + count].copy()


def pauses(program: Program, seed: int, number: int, times: Iterable[float], control: Control) -> Iterator[Pause]:
    """Yields a replication at each of these times that it lives to see."""
    simulation = Simulation(program, seed)
    simulation.load(range(number, number + 1))
    is_over = False
    for time in times:
        simulation.state.pause_time = time
        while not is_over:
            status = simulation.advance_briefly()
            if status is Status.TIME_REACHED:
                break
            if control.stopping:
                return
            is_over = status is Status.DONE
        if is_over and simulation.state.now < time * _NEAR_ENOUGH:
            return
        yield Pause(simulation, time)


def areas_under_contents(simulation: Simulation, time: float) -> Array:
    """Gives the area under the content of each row of the queues, up to a time that may lie after the last event."""
    queues = simulation.machine.queues
    areas: Array = queues["area"] + queues["content"] * (time - queues["since"])
    return areas


class ContentMeter:
    """Gives the average content of each Queue between one pause and the next, even if the statistics restart."""

    def __init__(self, pause: Pause) -> None:
        self._note(pause)

    def average_until(self, pause: Pause) -> Array:
        """Gives the averages from the last pause that it was shown to this one."""
        origins = pause.origins()
        # A restart waits for the next event, and is then dated back. The content cannot have changed in between.
        since_restart = self._contents * (self._time - origins)
        counted_before = np.where(origins == self._origins, self._areas, since_restart)
        length = pause.time - self._time
        self._note(pause)
        averages: Array = (self._areas - counted_before) / length
        return averages

    def _note(self, pause: Pause) -> None:
        self._time = pause.time
        self._areas = pause.areas()
        self._origins = pause.origins()
        self._contents = pause.contents()
