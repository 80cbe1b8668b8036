"""The figures of the replications that are finished."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..datatypes import Array
from ..model.elements import Activity
from ..model.hours.working_time import WorkingTime
from .kernel.codes import Stop
from .ledger import Ending, Ledger
from .program import Program

_NEARLY = 0.98
"""Work that ran out after this share of a run did not leave it idle."""


class Tables(NamedTuple):
    """What the kernel has written."""

    figures: Array
    """A row for each replication: its Stop, the program's measures, and then the figures of its ledger."""
    negatives: NDArray[np.int_]
    """For each row of the activities, how many sampled durations were negative."""


@dataclass(frozen=True)
class Replications:
    """The finished replications, from the first on and without a gap. Each array has a value for every one."""

    program: Program
    seed: int
    sealed: Tables

    def __len__(self) -> int:
        return len(self.sealed.figures)

    @cached_property
    def samples(self) -> dict[str, Array]:
        """Gives the values of each measure, by its name."""
        columns = self.sealed.figures.T
        return {name: columns[column] for name, column in self.program.sealed.measure_columns.items()}

    @cached_property
    def ledger(self) -> Ledger:
        """Gives what each replication achieved. A diagram that was generated from a plan has no ledger."""
        built = self.program.sealed

        def column(field: str, queue: str = "") -> Array:
            return self.sealed.figures[:, built.ledger_columns[field, queue]].copy()

        products = [queue.name for queue in built.blueprint.products]
        return Ledger(
            endings=column("endings").astype(int),
            finish_times=column("finish_times"),
            last_step_times=column("last_step_times"),
            spent_times=column("spent_times"),
            working_times=column("working_times"),
            costs=column("costs"),
            whole_costs=column("whole_costs"),
            delivered={name: column("delivered", name) for name in products},
            delivered_in_all={name: column("delivered_in_all", name) for name in products},
        )

    @property
    def times(self) -> Array:
        """Gives the time at which each replication stopped."""
        return self.sealed.figures[:, 1]

    @property
    def stop_reasons(self) -> set[str]:
        """Gives the reasons for which any replication stopped, as a report calls them."""
        stops = np.unique(self.sealed.figures[:, 0])
        return {Stop(int(stop)).name.lower() for stop in stops}

    def stopped_by(self, stop: Stop) -> NDArray[np.bool_]:
        """Tells of each replication whether it stopped for this reason."""
        matches: NDArray[np.bool_] = self.sealed.figures[:, 0] == stop
        return matches

    @cached_property
    def endless_activities(self) -> list[str]:
        """Names the activities that need no work to keep a run going, such as a clock that was drawn by hand."""
        endless = self.program.work.endless if self.program.work else set()
        activities = [each for each in self.program.diagram.nodes_of(Activity) if each.key in endless]
        return [each.name for each in activities if self.samples[f"{each.name}.TotInst"].any()]

    @cached_property
    def goes_past_its_target(self) -> NDArray[np.bool_]:
        """Tells of each replication whether its work went on after its target was met."""
        ledger = self.ledger
        was_still_working = self.stopped_by(Stop.TIME_LIMIT) & np.isnan(ledger.spent_times)
        delivered_more = ledger.last_step_times > ledger.finish_times
        return delivered_more | (was_still_working & (ledger.endings == Ending.FINISHED))

    @cached_property
    def outlasts_its_work(self) -> NDArray[np.bool_]:
        """Tells of each replication whether it ran on to the time limit with no work left to do."""
        if not self.endless_activities:
            return np.zeros(len(self), bool)
        ran_out_early = self.ledger.spent_times < _NEARLY * self.times
        is_finished = self.ledger.endings == Ending.FINISHED
        outlasts: NDArray[np.bool_] = self.stopped_by(Stop.TIME_LIMIT) & ran_out_early & is_finished
        return outlasts

    @cached_property
    def productive_times(self) -> Array:
        """Gives the working time, since the warm-up, over which each replication delivered what it did."""
        if not self.outlasts_its_work.any():
            return self.ledger.working_times
        site = WorkingTime(self.program.diagram)
        until_done = site.until(np.nan_to_num(self.ledger.spent_times)) - site.until(self.program.warm_up)
        return np.where(self.outlasts_its_work, np.maximum(until_done, 0), self.ledger.working_times)


def none_yet(program: Program, seed: int) -> Replications:
    """Gives the replications of a run that has not begun."""
    negatives = np.zeros(len(program.sealed.blank.activities), int)
    return Replications(program, seed, Tables(np.zeros((0, program.columns)), negatives))
