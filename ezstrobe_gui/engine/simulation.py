"""One machine, and the buffers that the kernel cannot grow for itself."""

import time
from collections.abc import Callable

import numpy as np

from ..datatypes import Array, Records
from ..errors import RunError
from .fault_messages import fault_message
from .kernel import records
from .kernel.codes import Phase, Status, Stop
from .kernel.entries import advance
from .kernel.records import Machine, addresses
from .program import Program

Listener = Callable[[Records], None]

_SLICE_SECONDS = 0.006
_TRACE_ROWS = 1 << 15
MOST_MOVES = 100_000


class ReplicationFault(RunError):
    def __init__(self, message: str, replication: int) -> None:
        super().__init__(message)
        self.replication = replication


def copy_of(machine: Machine) -> Machine:
    """Shares nothing that the kernel writes, but for the trace, which is empty between calls."""
    shared = ("trace", "code", "formulas", "numbers", "measures", "presets", "edges", "members", "ways")
    return machine._replace(**{n: array.copy() for n, array in machine._asdict().items() if n not in shared})


class Simulation:
    """Runs batches of replications. A listener is handed the trace as it is made."""

    def __init__(self, program: Program, seed: int, listener: Listener | None = None) -> None:
        self.program = program
        self.seed = seed
        self.listener = listener
        # Fresh zeros cost nothing until they are touched, and most units and buckets never are.
        units = np.zeros(len(program.blank.units), records.UNIT)
        buckets = np.zeros(len(program.blank.buckets), records.BUCKET)
        small = copy_of(program.blank._replace(units=units[:0], buckets=buckets[:0]))
        self.machine = small._replace(units=units, buckets=buckets)
        self.state["seed"] = seed
        self._budget = 256
        if listener:
            links = len(program.diagram.links)
            nodes = len(program.diagram.nodes)
            rows = min(3 * links + int(self.state["most_starts"]) * len(self.machine.forks), 1 << 20)
            rows += 6 + 2 * len(self.machine.calendars)
            self.state["tracing"] = True
            self.state["most_rows"] = rows
            self.machine = self.machine._replace(trace=np.zeros(rows + nodes + _TRACE_ROWS, records.TRACE))

    @property
    def machine(self) -> Machine:
        return self._machine

    @machine.setter
    def machine(self, machine: Machine) -> None:
        self._machine = machine
        self._addresses = addresses(machine)

    @property
    def state(self) -> records.Record:
        return self.machine.state[0]

    @property
    def finished(self) -> int:
        """How many replications of the batch are over."""
        return int(self.state["replication"] - self.state["first_replication"])

    def load(self, replications: range, table: Array | None = None) -> None:
        """Their measures go into `table`, or into one of the machine's own."""
        if table is None:
            table = np.zeros((len(replications), self.program.columns))
        presets = self.program.correlated.sample(self.seed, replications)
        self.machine = self.machine._replace(table=table.reshape(-1), presets=presets.ravel())
        state = self.state
        state["replication"] = state["first_replication"] = replications.start
        state["last_replication"] = replications.stop
        state["phase"] = Phase.FRESH

    def advance(self, events: int) -> Status:
        """One call of the kernel. After NEEDS_ROOM there is room, and it can be called again."""
        status = Status(advance(self._addresses, events))
        state = self.state
        if self.listener and state["traced"]:
            rows = self.machine.trace[: state["traced"]]
            state["traced"] = 0
            self.listener(rows)
        if status is Status.FAULT:
            raise ReplicationFault(fault_message(self.program, self.machine), int(state["replication"]))
        self._make_room()
        return status

    def _make_room(self) -> None:
        state = self.state
        machine = self.machine
        instances = int(state["running"] + state["standing"] + state["most_starts"]) + 1
        grown = {}
        if instances > len(machine.heap):
            for name in ("heap", "jobs", "standing", "drawn"):
                array = getattr(machine, name)
                grown[name] = np.resize(array, 2 * instances * (len(array) // len(machine.heap)))
        needed = int(state["waiting"] + state["most_starts"]) + 1
        if state["has_waits"] and needed > len(machine.entries):
            grown["entries"] = np.resize(machine.entries, 2 * needed)
        if state["tracing"] and state["has_jobs"] and state["most_rows"] + instances > len(machine.trace):
            grown["trace"] = np.zeros(2 * (int(state["most_rows"]) + instances), records.TRACE)
        if grown:
            self.machine = machine._replace(**grown)

    def log_moves(self, room: int = MOST_MOVES, *, cycles_only: bool = False) -> None:
        """Of the followed units, as far as there is room."""
        if len(self.machine.stops):
            self.machine = self.machine._replace(moves=np.zeros(room, records.MOVE))
            self.state["logs_cycles_only"] = cycles_only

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

    def reported_now(self, now: float | None = None) -> Machine:
        """A copy of the machine, as if its replication had been interrupted at this moment."""
        machine = copy_of(self.machine)
        state = machine.state[0]
        state["tracing"] = False
        state["most_rows"] = 0
        if state["phase"] in (Phase.STARTING, Phase.ENDING):
            state["phase"] = Phase.STOPPED
            state["stop"] = Stop.INTERRUPTED
            state["now"] = max(state["now"], now or 0)
        if state["phase"] == Phase.STOPPED:
            state["last_replication"] = state["replication"] + 1
            advance(addresses(machine), 0)
        state["phase"] = Phase.EXPLAINING
        advance(addresses(machine), 0)
        return machine
