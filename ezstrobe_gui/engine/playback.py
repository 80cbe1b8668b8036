"""Steps through one replication, forwards and back. Going back replays it from a saved machine."""

import contextlib
import math
import time
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import RunError
from ..model.diagram import Diagram
from .control import Control, Progress
from .detail import Detail, FutureEvent
from .kernel.codes import Happening, Phase, Status
from .kernel.records.fields import zeros
from .kernel.records.machine import Machine
from .kernel.records.traces import TraceRow
from .program import Program
from .reading.detail import read_detail
from .reading.instances import future_events
from .reading.snapshot import read_snapshot
from .simulation import Simulation, copy_of
from .snapshot import Snapshot
from .trace import Trace

TRACE_KEPT = 2000
_EVENTS_AT_ONCE = 20_000
_MOST_CHECKPOINTS = 40
_SCOUTING_SECONDS = 2
_HALTING = (Happening.FAIL, Happening.START, Happening.DRAW, Happening.RELEASE, Happening.FOLLOW)


class _Checkpoint(NamedTuple):
    """A moment from which the replication can be replayed."""

    event: int
    time: float
    machine: Machine
    trace: Trace


@dataclass
class _Goal:
    """The event or the time to go to, and whether a breakpoint may halt the way there."""

    event: float = math.inf
    time: float = math.inf
    breakable: bool = False


class Playback:
    """One replication that can be moved to any moment.

    Set a goal with `to_event` or `to_time`, and then call `work` until it is reached.
    """

    def __init__(self, program: Program, seed: int, replication: int = 0) -> None:
        self.program = program
        self.seed = seed
        self.replication = replication
        self.trace = Trace(program.diagram, program.calendars, zeros(TraceRow, 0))
        """The latest rows, up to the present event."""
        self.time = 0.0
        self.finished = False
        self.fault = ""
        """The message of the fault that has ended the replication, if one has."""
        self.halted_by = ""
        """The node or the formula whose breakpoint ended the last move."""
        self.breakpoints: Collection[int] = ()
        """The keys of the nodes to halt at."""
        self._goal: _Goal | None = None
        self._halt_after: int | None = None
        self._simulation = Simulation(program, seed, self._hear)
        self._simulation.load(range(replication, replication + 1))
        self._advance(0)
        self._checkpoints = [self._checkpoint()]
        self._spacing = _EVENTS_AT_ONCE

    @property
    def event(self) -> int:
        """Gives how many events have happened."""
        return int(self._simulation.state.events)

    def detail(self) -> Detail:
        return read_detail(self.program, self._simulation.reported_now(self.time))

    def snapshot(self) -> Snapshot:
        return read_snapshot(self.program, self._simulation.machine, self.time)

    def future_events(self) -> list[FutureEvent]:
        return future_events(self.program, self._simulation.machine)

    def whole_events(self) -> Trace:
        """Gives the trace without its oldest event, if only a part of that is still remembered."""
        if len(self.trace) < TRACE_KEPT:
            return self.trace
        return self.trace.from_event(self.trace.sealed[0].event + 1)

    def to_event(self, event: float, *, breakable: bool = False) -> None:
        """Aims at the moment when so many events have happened."""
        event = max(event, 0)
        if event < self.event or (event == self.event and self.finished):
            self._restore([saved for saved in self._checkpoints if saved.event <= event])
        self._goal = _Goal(event=event, breakable=breakable)
        self.halted_by = ""

    def to_time(self, moment: float, *, breakable: bool = False) -> None:
        """Aims at a time. Everything up to and at that time will have happened."""
        if moment < self._simulation.state.now:
            self._restore([saved for saved in self._checkpoints if saved.time <= moment])
        self._goal = _Goal(time=max(moment, 0), breakable=breakable)
        self.halted_by = ""

    def work(self, seconds: float = math.inf) -> bool:
        """Goes towards the goal for about this long, and tells whether there is no more to do."""
        deadline = time.perf_counter() + seconds
        while self._goal and time.perf_counter() < deadline:
            self._step_towards(self._goal)
        return self._goal is None

    def _step_towards(self, goal: _Goal) -> None:
        status = None
        if not self.finished and self.event < goal.event:
            self._simulation.state.pause_time = goal.time
            status = self._advance(int(min(goal.event - self.event, _EVENTS_AT_ONCE)))
            self._keep_checkpoint()
        self.time = float(self._simulation.state.now)
        if self._halt_after is not None:
            self._go_back_to_the_breakpoint(self._halt_after)
        elif status is Status.BREAKPOINT and goal.breakable:
            self._goal = None
            self.halted_by = self.program.pause_when
        elif status is Status.TIME_REACHED:
            self._goal = None
            self.time = max(self.time, goal.time)
        elif self.finished or self.event >= goal.event:
            self._goal = None

    def _go_back_to_the_breakpoint(self, event: int) -> None:
        """Aims at the event that touched a node with a breakpoint. The trace shows that only afterwards."""
        node = self.halted_by
        self._halt_after = None
        self.to_event(event + 1)
        self.halted_by = node

    def _advance(self, events: int) -> Status:
        try:
            status = self._simulation.advance(events)
        except RunError as error:
            status = Status.FAULT
            self.fault = str(error)
        self.finished = status in (Status.DONE, Status.FAULT) or self._simulation.state.phase == Phase.STOPPED
        return status

    def _hear(self, news: Trace) -> None:
        self.trace = self.trace.followed_by(news.last(TRACE_KEPT)).last(TRACE_KEPT)
        if not (self._goal and self._goal.breakable and self.breakpoints):
            return
        positions = self.program.sealed.numbering.nodes
        watched = [positions[key] for key in self.breakpoints if key in positions]
        rows = news.sealed
        hits = rows[np.isin(rows["subject"], watched) & np.isin(rows["happening"], _HALTING)]
        if len(hits):
            self._halt_after = int(hits[0].event)
            self.halted_by = self.program.diagram.nodes[hits[0].subject].name

    def _checkpoint(self) -> _Checkpoint:
        machine = copy_of(self._simulation.machine)
        return _Checkpoint(self.event, float(self._simulation.state.now), machine, self.trace)

    def _keep_checkpoint(self) -> None:
        if not self.finished and self.event >= self._checkpoints[-1].event + self._spacing:
            self._checkpoints.append(self._checkpoint())
        if len(self._checkpoints) > _MOST_CHECKPOINTS:
            self._checkpoints = self._checkpoints[::2]
            self._spacing *= 2

    def _restore(self, earlier: list[_Checkpoint]) -> None:
        """Goes back to the last of these checkpoints or, if there are none, to the start."""
        saved = earlier[-1] if earlier else self._checkpoints[0]
        self._simulation.machine = copy_of(saved.machine)
        self.trace = saved.trace
        self.finished = False
        self.fault = ""


class Opened(NamedTuple):
    """A playback at its start, and how long its replication is. Of a long one, only the first part is measured."""

    playback: Playback
    length: float
    events: int


def open_playback(diagram: Diagram, seed: int, replication: int, pause_when: str, control: Control) -> Opened:
    program = Program(diagram, pause_when=pause_when)
    scout = Simulation(program, seed)
    scout.load(range(replication, replication + 1))
    scout.state.pause_when = 0
    control.stop_after(_SCOUTING_SECONDS)
    with contextlib.suppress(RunError):  # The playback shows the fault when it gets there.
        while scout.advance_briefly() is not Status.DONE and not control.stopping:
            control.report(Progress(0, 1))
    return Opened(Playback(program, seed, replication), float(scout.state.now), int(scout.state.events))
