"""Steps through one replication, forwards and back. Going back replays it from a saved machine."""

import contextlib
import math
import time
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..datatypes import Records
from ..errors import RunError
from ..model.diagram import Diagram
from .control import Control, Progress
from .detail import Detail, read_detail
from .instances import FutureEvent, future_events
from .kernel import records
from .kernel.codes import Happening, Phase, Status
from .kernel.records import Machine
from .program import Program
from .simulation import Simulation, copy_of

TRACE_KEPT = 2000
_CHUNK = 20_000
_MOST_CHECKPOINTS = 40
_HALTING = (Happening.FAIL, Happening.START, Happening.DRAW, Happening.RELEASE, Happening.FOLLOW)


class _Checkpoint(NamedTuple):
    event: int
    time: float
    machine: Machine
    trace: Records


@dataclass
class _Goal:
    event: float = math.inf
    time: float = math.inf
    breakable: bool = False


class Playback:
    """Set a goal with `to_event` or `to_time`, then call `work` until it is reached."""

    def __init__(self, program: Program, seed: int, replication: int = 0) -> None:
        self.program = program
        self.seed = seed
        self.replication = replication
        self.trace = np.zeros(0, records.TRACE)
        """The latest rows up to the present event."""
        self.time = 0.0
        self.finished = False
        self.fault = ""
        self.halted_by = ""
        """The node or formula whose breakpoint ended the last move."""
        self.breakpoints: Collection[int] = ()
        """Numbers of the nodes to halt at."""
        self._goal: _Goal | None = None
        self._simulation = Simulation(program, seed, self._hear)
        self._simulation.load(range(replication, replication + 1))
        self._halt_after: int | None = None
        self._advance(0)
        self._checkpoints = [self._checkpoint()]
        self._spacing = _CHUNK

    @property
    def event(self) -> int:
        """How many events have happened."""
        return int(self._simulation.state["events"])

    @property
    def machine(self) -> Machine:
        return self._simulation.machine

    def detail(self) -> Detail:
        return read_detail(self.program, self._simulation.reported_now(self.time))

    def future_events(self) -> list[FutureEvent]:
        return future_events(self.program, self.machine)

    def to_event(self, event: float, *, breakable: bool = False) -> None:
        event = max(event, 0)
        if event < self.event or (event == self.event and self.finished):
            self._restore([saved for saved in self._checkpoints if saved.event <= event])
        self._goal = _Goal(event=event, breakable=breakable)
        self.halted_by = ""

    def to_time(self, moment: float, *, breakable: bool = False) -> None:
        """Everything up to and at that moment will have happened."""
        if moment < self._simulation.state["now"]:
            self._restore([saved for saved in self._checkpoints if saved.time <= moment])
        self._goal = _Goal(time=max(moment, 0), breakable=breakable)
        self.halted_by = ""

    def work(self, seconds: float = math.inf) -> bool:
        """Goes towards the goal for about this long. True once there is no more to do."""
        deadline = time.perf_counter() + seconds
        while self._goal and time.perf_counter() < deadline:
            self._step_towards(self._goal)
        return self._goal is None

    def _step_towards(self, goal: _Goal) -> None:
        status = None
        if not self.finished and self.event < goal.event:
            self._simulation.state["pause_time"] = goal.time
            status = self._advance(int(min(goal.event - self.event, _CHUNK)))
            self._keep_checkpoint()
        self.time = float(self._simulation.state["now"])
        if self._halt_after is not None:
            event, self._halt_after, node = self._halt_after, None, self.halted_by
            self.to_event(event + 1)
            self.halted_by = node
        elif status is Status.BREAKPOINT and goal.breakable:
            self._goal, self.halted_by = None, self.program.pause_when
        elif status is Status.TIME_REACHED:
            self._goal, self.time = None, max(self.time, goal.time)
        elif self.finished or self.event >= goal.event:
            self._goal = None

    def _advance(self, events: int) -> Status:
        try:
            status = self._simulation.advance(events)
        except RunError as error:
            status = Status.FAULT
            self.fault = str(error)
        self.finished = status in (Status.DONE, Status.FAULT) or self._simulation.state["phase"] == Phase.STOPPED
        return status

    def _hear(self, rows: Records) -> None:
        self.trace = np.concatenate([self.trace, rows[-TRACE_KEPT:]])[-TRACE_KEPT:]
        if self._goal and self._goal.breakable and self.breakpoints:
            hits = rows[np.isin(rows["node"], list(self.breakpoints)) & np.isin(rows["happening"], _HALTING)]
            if len(hits):
                self._halt_after = int(hits["event"][0])
                self.halted_by = self.program.diagram.nodes[hits["node"][0]].name

    def _checkpoint(self) -> _Checkpoint:
        return _Checkpoint(self.event, float(self._simulation.state["now"]), copy_of(self.machine), self.trace)

    def _keep_checkpoint(self) -> None:
        if not self.finished and self.event >= self._checkpoints[-1].event + self._spacing:
            self._checkpoints.append(self._checkpoint())
        if len(self._checkpoints) > _MOST_CHECKPOINTS:
            self._checkpoints, self._spacing = self._checkpoints[::2], 2 * self._spacing

    def _restore(self, earlier: list[_Checkpoint]) -> None:
        saved = (earlier or self._checkpoints[:1])[-1]
        self._simulation.machine = copy_of(saved.machine)
        self.trace = saved.trace
        self.finished = False
        self.fault = ""


def open_playback(
    diagram: Diagram, seed: int, replication: int, pause_when: str, control: Control
) -> tuple[Playback, float, int]:
    """With the time and the events of the whole replication or, if that is long, of its first part."""
    program = Program(diagram, pause_when=pause_when)
    scout = Simulation(program, seed)
    scout.load(range(replication, replication + 1))
    scout.state["pause_when"] = 0
    control.stop_after(2)
    with contextlib.suppress(RunError):  # The playback shows the fault when it gets there.
        while scout.advance_briefly() is not Status.DONE and not control.stopping:
            control.report(Progress(0, 1))
    return Playback(program, seed, replication), float(scout.state["now"]), int(scout.state["events"])
