"""Runs replications on several threads, with the same outcome however many threads there are."""

import os
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..datatypes import Array
from ..errors import RunError
from .control import Control, Progress
from .detail import Detail
from .faults import RunFault
from .kernel.codes import Status
from .program import Program
from .reading.detail import read_detail
from .replications import Replications, Tables, none_yet
from .simulation import Simulation
from .trace import Listener, Trace

_MOST_CELLS = 250_000_000
_MOST_THREADS = 256
_LARGEST_BATCH = 2000
_BATCHES_FOR_A_THREAD = 8
_REPORT_SECONDS = 0.05


def cores() -> int:
    """Gives how many processors this program may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def room_for(columns: int) -> int:
    """Gives how many replications of so many figures fit in memory."""
    return _MOST_CELLS // columns


def require_room(columns: int, total: int) -> None:
    """Raises RunError if so many replications of so many figures do not fit in memory."""
    if total > room_for(columns):
        raise RunError(
            f"{total:,} replications of {columns:,} figures each do not fit in memory. "
            f"Ask for at most {room_for(columns):,} replications."
        )


def run_one(
    program: Program, seed: int, number: int, control: Control, listeners: Sequence[Listener] = (), total: int = 1
) -> tuple[Detail, Replications]:
    """Runs one replication, and reports it in full. If it is stopped, that is its report so far.

    `total` is the number of replications that the progress is told against.
    """

    def tell(trace: Trace) -> None:
        for listener in listeners:
            listener(trace)

    simulation = Simulation(program, seed, tell if listeners else None)
    simulation.log_moves()
    simulation.load(range(number, number + 1))
    while simulation.advance_briefly() is not Status.DONE and not control.stopping:
        control.report(Progress(0, total, float(simulation.state.now)))
    machine = simulation.reported_now()
    tables = Tables(np.asarray(machine.table)[None], machine.activities["negatives"])
    return read_detail(program, machine), Replications(program, seed, tables)


def run_many(program: Program, seed: int, total: int, control: Control, jobs: int | None = None) -> Replications:
    """Runs the first so many replications. If it is stopped, it gives those that are finished."""
    return extend(none_yet(program, seed), total, control, jobs)


def extend(done: Replications, total: int, control: Control, jobs: int | None = None) -> Replications:
    """Runs on until there are `total` replications, or until it is stopped. It raises the fault of the earliest."""
    if total <= len(done) or control.stopping:
        return done
    require_room(done.program.columns, total)
    threads = min(jobs or cores(), total - len(done), _MOST_THREADS)
    work = _SharedWork(done, total, threads)
    with ThreadPoolExecutor(threads) as pool:
        futures = [pool.submit(work.run, control) for _ in range(threads)]
        try:
            while wait(futures, timeout=_REPORT_SECONDS).not_done:
                control.report(Progress(work.unbroken(), total))
        except BaseException:
            control.stop()
            raise
    negatives = done.sealed.negatives + sum(future.result() for future in futures)
    if work.failure:
        raise work.failure
    count = work.unbroken()
    control.report(Progress(count, total))
    return replace(done, sealed=Tables(work.table[:count], negatives))


class _SharedWork:
    """Holds the batches that the threads take in order. Each batch writes its own rows of one table."""

    def __init__(self, done: Replications, total: int, threads: int) -> None:
        self._done = done
        self.table = np.empty((total, done.program.columns))
        self.table[: len(done)] = done.sealed.figures
        even_size = (total - len(done)) // (_BATCHES_FOR_A_THREAD * threads)
        size = min(max(even_size, 1), _LARGEST_BATCH)
        starts = range(len(done), total, size)
        self._batches = iter([range(start, min(start + size, total)) for start in starts])
        self._lock = threading.Lock()
        self._finished = dict.fromkeys(starts, 0)
        """How many replications of each batch are over, by the first of them."""
        self.failure: RunFault | None = None
        """The fault of the earliest replication that has failed."""

    def unbroken(self) -> int:
        """Gives how many replications are over, from the first on and without a gap. Only those can be kept."""
        count = len(self._done)
        while self._finished.get(count):
            count += self._finished[count]
        return count

    def run(self, control: Control) -> NDArray[np.int_]:
        """Runs batches until none is left, and gives how many negative durations each activity had in them."""
        simulation = Simulation(self._done.program, self._done.seed)
        try:
            while not control.stopping and (batch := self._next_batch()):
                self._run_batch(simulation, batch, control)
        except RunFault as failure:
            with self._lock:
                if self._is_before_any_failure(failure.fault.replication):
                    self.failure = failure
        return simulation.machine.activities["negatives"]

    def _run_batch(self, simulation: Simulation, batch: range, control: Control) -> None:
        simulation.load(batch, self.table[batch.start : batch.stop])
        finished = 0
        while finished < len(batch) and not control.stopping and self._is_before_any_failure(batch.start):
            simulation.advance_briefly()
            finished = simulation.finished
            self._finished[batch.start] = finished

    def _next_batch(self) -> range | None:
        with self._lock:
            return None if self.failure else next(self._batches, None)

    def _is_before_any_failure(self, replication: int) -> bool:
        return self.failure is None or replication < self.failure.fault.replication


class Batch(NamedTuple):
    """Some successive replications."""

    replications: range
    values: Array
    """A row for each measure that was asked for, and a column for each replication."""


def batches(
    program: Program, measures: Sequence[str], seed: int, total: int, size: int, control: Control
) -> Iterator[Batch]:
    """Runs so many replications at a time on this thread, and keeps none. It ends early if it is stopped."""
    columns = [program.sealed.measure_columns[name] for name in measures]
    simulation = Simulation(program, seed)
    for first in range(0, total, size):
        replications = range(first, min(first + size, total))
        table = np.empty((len(replications), program.columns))
        simulation.load(replications, table)
        if not simulation.complete(control):
            return
        yield Batch(replications, np.ascontiguousarray(table.T[columns]))
