"""Runs replications on several threads, with the same outcome however many there are."""

import os
import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..datatypes import Array, Records
from ..errors import RunError
from ..model.elements import Activity
from ..model.hours.working_time import WorkingTime
from .control import Control, Progress
from .detail import Detail, read_detail
from .kernel.codes import Status, Stop
from .ledger import Ending, Ledger, read_ledger
from .program import Program
from .resource_detail import Cycles, logged_cycles
from .simulation import MOST_MOVES, Listener, ReplicationFault, Simulation

_MOST_CELLS = 250_000_000
_LARGEST_BATCH = 2000
_NEARLY = 0.98


@dataclass(frozen=True)
class Replications:
    """The finished replications, from the first on without a gap."""

    program: Program
    seed: int
    table: Array
    """A row for each: its Stop, then the program's measures, and then the figures of its ledger."""
    negatives: Array
    """For each row of the activities, how many sampled durations were negative."""

    def __len__(self) -> int:
        return len(self.table)

    @cached_property
    def samples(self) -> dict[str, Array]:
        return dict(zip(self.program.measure_names, self.table.T[1:], strict=False))

    @cached_property
    def ledger(self) -> Ledger:
        """A diagram that was generated from a plan, and is measured in part, has none."""
        return read_ledger(self.program, self.table)

    @property
    def stops(self) -> Array:
        return self.table[:, 0]

    @property
    def stop_reasons(self) -> set[str]:
        """Gives the reasons for which any replication stopped, as a report calls them."""
        return {Stop(int(stop)).name.lower() for stop in np.unique(self.stops)}

    @property
    def times(self) -> Array:
        """Gives the time at which each replication stopped."""
        return self.table[:, 1]

    def ended_by(self, stop: Stop) -> int:
        return int(np.count_nonzero(self.stops == stop))

    @cached_property
    def endless_activities(self) -> list[str]:
        """Names the activities that need no work to keep a run going, such as a clock that was drawn by hand."""
        endless = self.program.work.endless if self.program.work else set()
        activities = (each for each in self.program.diagram.nodes_of(Activity) if each.key in endless)
        return [each.name for each in activities if self.samples[f"{each.name}.TotInst"].any()]

    @cached_property
    def goes_past_its_target(self) -> NDArray[np.bool_]:
        """Tells of each replication whether its work went on after its target was met."""
        ledger = self.ledger
        was_still_working = (self.stops == Stop.TIME_LIMIT) & np.isnan(ledger.spent_times)
        delivered_more = ledger.last_step_times > ledger.finish_times
        return delivered_more | (was_still_working & (ledger.endings == Ending.FINISHED))

    @cached_property
    def outlasts_its_work(self) -> NDArray[np.bool_]:
        """Tells of each replication whether it ran on to the time limit with no work left to do."""
        ran_on = (self.stops == Stop.TIME_LIMIT) & (self.ledger.spent_times < _NEARLY * self.times)
        return ran_on & (self.ledger.endings == Ending.FINISHED) & bool(self.endless_activities)

    @cached_property
    def productive_times(self) -> Array:
        """Gives the working time, since the warm-up, over which each replication delivered what it did."""
        if not self.outlasts_its_work.any():
            return self.ledger.working_times
        site = WorkingTime(self.program.diagram)
        until_done = site.until(np.nan_to_num(self.ledger.spent_times)) - site.until(self.program.warm_up)
        return np.where(self.outlasts_its_work, np.maximum(until_done, 0), self.ledger.working_times)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_one(
    program: Program, seed: int, number: int, control: Control, listeners: Sequence[Listener] = (), total: int = 1
) -> tuple[Detail, Replications]:
    """One replication in full. If it is stopped, this is its report so far."""

    def tell(rows: Records) -> None:
        for listener in listeners:
            listener(rows)

    simulation = Simulation(program, seed, tell if listeners else None)
    simulation.log_moves()
    simulation.load(range(number, number + 1))
    while simulation.advance_briefly() is not Status.DONE and not control.stopping:
        control.report(Progress(0, total, float(simulation.state["now"])))
    machine = simulation.reported_now()
    detail = read_detail(program, machine)
    return detail, Replications(program, seed, machine.table[None], machine.activities["negatives"])


def first_cycles(program: Program, seed: int, number: int, most: int, control: Control) -> dict[str, Cycles]:
    """Of the followed units in one replication, which runs no further than there is room to log them."""
    simulation = Simulation(program, seed)
    simulation.log_moves(min(4 * most * len(program.blank.units), MOST_MOVES), cycles_only=True)
    simulation.load(range(number, number + 1))
    state = simulation.state
    while simulation.advance(1000) is not Status.DONE and not control.stopping:
        if state["logged"] == len(simulation.machine.moves) and not state["warming"]:
            break
    return logged_cycles(program, simulation.machine, most)


def none_yet(program: Program, seed: int) -> Replications:
    return Replications(program, seed, np.zeros((0, program.columns)), program.blank.activities["negatives"])


def room_for(columns: int) -> int:
    return _MOST_CELLS // columns


def require_room(columns: int, total: int) -> None:
    if total > room_for(columns):
        raise RunError(
            f"{total:,} replications of {columns:,} figures each do not fit in memory. "
            f"Ask for at most {room_for(columns):,} replications."
        )


def extend(done: Replications, total: int, control: Control, jobs: int | None = None) -> Replications:
    """Runs on until there are `total`, or until it is stopped. Raises the fault of the earliest that fails."""
    if total <= len(done) or control.stopping:
        return done
    require_room(done.program.columns, total)
    threads = min(jobs or cores(), total - len(done), 256)
    work = _Work(done, total, threads)
    with ThreadPoolExecutor(threads) as pool:
        futures = [pool.submit(work.run, control) for _ in range(threads)]
        try:
            while wait(futures, timeout=0.05).not_done:
                control.report(Progress(work.unbroken(), total))
        except BaseException:
            control.stop()
            raise
    negatives = done.negatives + sum(future.result() for future in futures)
    if work.fault:
        raise work.fault
    count = work.unbroken()
    control.report(Progress(count, total))
    return replace(done, table=work.table[:count], negatives=negatives)


class _Work:
    """Batches that the threads take in order, each writing its own rows of one table."""

    def __init__(self, done: Replications, total: int, threads: int) -> None:
        self._done = done
        self.table = np.empty((total, done.table.shape[1]))
        self.table[: len(done)] = done.table
        size = int(np.clip((total - len(done)) // (8 * threads), 1, _LARGEST_BATCH))
        starts = range(len(done), total, size)
        self._batches = iter([range(start, min(start + size, total)) for start in starts])
        self._lock = threading.Lock()
        self.finished = dict.fromkeys(starts, 0)
        """By the first replication of each batch, how many of it are over."""
        self.fault: ReplicationFault | None = None

    def unbroken(self) -> int:
        """How many are over, from the first on without a gap. Only those can be kept."""
        count = len(self._done)
        while self.finished.get(count):
            count += self.finished[count]
        return count

    def run(self, control: Control) -> Array:
        simulation = Simulation(self._done.program, self._done.seed)
        try:
            while (batch := self._next_batch()) and not control.stopping:
                simulation.load(batch, self.table[batch.start : batch.stop])
                while simulation.finished < len(batch) and not control.stopping and self._matters(batch):
                    simulation.advance_briefly()
                    self.finished[batch.start] = simulation.finished
        except ReplicationFault as fault:
            with self._lock:
                if self.fault is None or fault.replication < self.fault.replication:
                    self.fault = fault
        return simulation.machine.activities["negatives"]

    def _next_batch(self) -> range | None:
        with self._lock:
            return None if self.fault else next(self._batches, None)

    def _matters(self, batch: range) -> bool:
        return self.fault is None or batch.start < self.fault.replication
