"""Drives one machine: it calls the kernel, and grows the buffers that the kernel cannot grow for itself."""

import time
from typing import Any

import numpy as np

from ..datatypes import Array
from .control import Control
from .faults import RunFault
from .kernel.codes import Phase, Status, Stop
from .kernel.entries import advance
from .kernel.records.fields import copied, zeros
from .kernel.records.machine import Machine, addresses, move_address
from .kernel.records.resources import BucketRow, MoveRow, UnitRow
from .kernel.records.state import State
from .kernel.records.traces import TraceRow
from .program import Program
from .reading.faults import read_fault
from .trace import Listener, Trace

MOST_MOVES = 100_000
_SLICE_SECONDS = 0.006
_FIRST_BUDGET = 256
_TRACE_ROWS = 1 << 15
_MOST_ROWS_OF_LINKS = 1 << 20
_NEVER_WRITTEN = ("code", "formulas", "numbers", "readings", "measures", "presets", "edges", "members", "ways")
_AS_LONG_AS_THE_HEAP = ("heap", "jobs", "standing", "drawn")


def copy_of(machine: Machine) -> Machine:
    """Gives a machine that shares nothing which the kernel writes, except the trace. That is empty between calls."""
    shared = (*_NEVER_WRITTEN, "trace")
    copies = {name: copied(array) for name, array in machine._asdict().items() if name not in shared}
    return machine._replace(**copies)


def _fresh_copy_of(blank: Machine) -> Machine:
    # Fresh zeros cost nothing until they are touched, and most units and buckets never are.
    small = copy_of(blank._replace(units=blank.units[:0], buckets=blank.buckets[:0]))
    units = zeros(UnitRow, len(blank.units))
    buckets = zeros(BucketRow, len(blank.buckets))
    return small._replace(units=units, buckets=buckets)


class Simulation:
    """Runs batches of replications of one program. A listener is handed the trace as it is made."""

    def __init__(self, program: Program, seed: int, listener: Listener | None = None) -> None:
        self.program = program
        self.seed = seed
        self._listener = listener
        self._budget = _FIRST_BUDGET
        self.machine = _fresh_copy_of(program.sealed.blank)
        self.state.seed = seed
        if listener:
            self._begin_tracing()

    def _begin_tracing(self) -> None:
        machine = self.machine
        diagram = self.program.diagram
        # These are generous bounds on the rows that one event can write.
        passages = int(self.state.most_starts) * len(machine.forks)
        of_links = min(3 * len(diagram.links) + passages, _MOST_ROWS_OF_LINKS)
        most_rows = of_links + 2 * len(machine.calendars) + 6
        self.state.tracing = True
        self.state.most_rows = most_rows
        self.machine = machine._replace(trace=zeros(TraceRow, most_rows + len(diagram.nodes) + _TRACE_ROWS))

    @property
    def machine(self) -> Machine:
        return self._machine

    @machine.setter
    def machine(self, machine: Machine) -> None:
        self._machine = machine
        self._addresses: Any = None
        self.state: State = machine.state[0]

    @property
    def finished(self) -> int:
        """Gives how many replications of the batch are over."""
        return int(self.state.replication - self.state.first_replication)

    def log_moves(self, room: int = MOST_MOVES, *, cycles_only: bool = False) -> None:
        """Has the moves of the followed units logged, up to so many."""
        if len(self.machine.followed_places):
            self.machine = self.machine._replace(moves=zeros(MoveRow, room))
            self.state.logs_cycles_only = cycles_only

    def load(self, replications: range, table: Array | None = None) -> None:
        """Prepares a batch. Its figures will go into `table`, or else into one of the machine's own."""
        if table is None:
            table = np.zeros((len(replications), self.program.columns))
        cells: Any = table.reshape(-1)
        presets: Any = self.program.correlated.sample(self.seed, replications).ravel()
        self._machine = self.machine._replace(table=cells, presets=presets)
        if self._addresses is not None:
            move_address(self._addresses, "table", cells)
            move_address(self._addresses, "presets", presets)
        self.state.replication = replications.start
        self.state.first_replication = replications.start
        self.state.last_replication = replications.stop
        self.state.phase = Phase.FRESH

    def advance(self, events: int) -> Status:
        """Calls the kernel once, for about so many events. It raises RunFault if the replication cannot go on.

        After NEEDS_ROOM there is room, and it can be called again.
        """
        if self._addresses is None:
            self._addresses = addresses(self.machine)
        status = Status(advance(self._addresses, events))
        if self._listener and self.state.traced:
            rows = self.machine.trace[: self.state.traced]
            self.state.traced = 0
            self._listener(Trace(self.program.diagram, self.program.calendars, rows))
        if status is Status.FAULT:
            raise RunFault(read_fault(self.program, self.machine))
        if status is Status.NEEDS_ROOM:
            self._make_room()
        return status

    def advance_briefly(self) -> Status:
        """Runs for some milliseconds, however costly the model's events are."""
        began = time.perf_counter()
        status = self.advance(self._budget)
        taken = time.perf_counter() - began
        if taken > 2 * _SLICE_SECONDS:
            self._budget = max(1, self._budget // 2)
        elif status is Status.BUDGET_SPENT and taken < _SLICE_SECONDS:
            self._budget *= 4 if taken < _SLICE_SECONDS / 8 else 2
        return status

    def complete(self, control: Control) -> bool:
        """Runs the whole batch. It gives False if it was stopped."""
        while not control.stopping:
            if self.advance_briefly() is Status.DONE:
                return not control.stopping
        return False

    def _make_room(self) -> None:
        """Makes each buffer that is full twice as large as it needs to be."""
        state = self.state
        machine = self.machine
        grown = {}
        instances = int(state.running + state.standing + state.most_starts) + 1
        if instances > len(machine.heap):
            for name in _AS_LONG_AS_THE_HEAP:
                array = getattr(machine, name)
                for_each_instance = len(array) // len(machine.heap)
                grown[name] = copied(array, 2 * instances * for_each_instance)
        entries = int(state.waiting + state.most_starts) + 1
        if state.has_waits and entries > len(machine.entries):
            grown["entries"] = copied(machine.entries, 2 * entries)
        trace_rows = int(state.most_rows) + instances
        if state.tracing and state.has_jobs and trace_rows > len(machine.trace):
            grown["trace"] = zeros(TraceRow, 2 * trace_rows)
        if grown:
            self.machine = machine._replace(**grown)

    def reported_now(self, now: float = 0.0) -> Machine:
        """Gives a copy of the machine that has reported, as if its replication had been interrupted at this time."""
        machine = copy_of(self.machine)
        handle = addresses(machine)
        state = machine.state[0]
        state.tracing = False
        if state.phase in (Phase.STARTING, Phase.ENDING):
            state.phase = Phase.STOPPED
            state.stop = Stop.INTERRUPTED
            state.now = max(state.now, now)
        if state.phase == Phase.STOPPED:
            state.last_replication = state.replication + 1
            advance(handle, 0)
        state.phase = Phase.EXPLAINING
        advance(handle, 0)
        return machine
