"""Holds the points of a search's grid, and the replications that have been spent on them."""

import zlib
from dataclasses import dataclass, field

import numpy as np

from ...datatypes import Array
from ...engine.control import Control, Progress, Share
from ...errors import ModelError, RunError
from ...model.base import Model, Study
from ...model.elements import LARGEST_SEED
from ...model.study_grid import Setting, Value, axes_of
from ..constraint import violation_without_a_run
from ..judging import Rules
from ..sampling import Family, Runs
from ..subject import Subject
from ..unfinished import always_finishes, ruled_out_by

Point = tuple[int, ...]
"""A point has an index into the values of each Parameter."""

_VIOLATION_OF_UNFINISHED_WORK = 100.0


class OutOfRuns(Exception):
    """The search has spent the runs that it is allowed, or it was stopped."""


@dataclass(eq=False)
class Candidate:
    """One combination of values, with the runs that the search has given it."""

    point: Point
    setting: Setting
    blocks: list[Runs] = field(default_factory=list)
    """Block k of every candidate has the same random numbers."""
    costs: Array = field(default_factory=lambda: np.zeros(0))
    """These are the goal's values in those replications, turned so that less is better."""
    has_a_cost: bool = False
    """At least one of the costs is finite. It is kept because every ranking asks it of every candidate."""
    violation: float = 0.0
    """This says how far it is from meeting the constraint. It is 0 if it does, or still may."""
    error: str = ""

    @property
    def is_out(self) -> bool:
        """Tells whether it failed, has no value, or was never run because its Parameters break the constraint."""
        return bool(self.error) or not self.has_a_cost

    @property
    def is_in_the_running(self) -> bool:
        return not self.is_out and not self.violation


class SearchGrid:
    """Runs the candidates that the stages of a search ask for, and keeps count of the runs."""

    def __init__(
        self, model: Model, study: Study, subject: Subject, family: Family, control: Control, runs: int, level: float
    ) -> None:
        self.model = model
        self._family = family
        self._control = control
        self.study = study
        self.subject = subject
        self.level = level
        self.axes = {name: _ordered(values) for name, values in axes_of(model, study).items()}
        self.shape = tuple(map(len, self.axes.values()))
        self.can_be_finished = False
        """Some candidate has finished the work in all its runs."""
        self._rules: Rules | None = None
        self.candidates: dict[Point, Candidate] = {}
        self.runs = runs
        """The whole search may spend this many runs."""
        self.allowed = runs
        """The present stage may go on until this many are spent."""
        self.spent = 0
        self.first_block = int(np.clip(runs // 500, 2, 4))

    @property
    def runs_left(self) -> int:
        return self.allowed - self.spent

    @property
    def rules(self) -> Rules:
        """Gives the goal and the constraint, which are known once something has been run."""
        assert self._rules is not None
        return self._rules

    @property
    def has_run(self) -> bool:
        return self._rules is not None

    def costs_of(self, runs: Runs) -> Array:
        """Gives the goal's value in each run, turned so that less is better."""
        assert self.rules.goal is not None
        return self.rules.sign * self.rules.goal.values(runs)

    def leaves_work_undone(self, runs: Runs) -> bool:
        """Tells whether these runs stall, or are cut off in a way that flatters the goal."""
        return ruled_out_by(runs, self.rules.goal, can_be_finished=self.can_be_finished) is not None

    def violation_in(self, runs: Runs) -> float:
        """Gives 0 unless these runs rule a candidate out. Work left undone is worse than any broken constraint."""
        if self.leaves_work_undone(runs):
            return _VIOLATION_OF_UNFINISHED_WORK + float(runs.unfinished.mean())
        return self.rules.constraint.violation(runs, self.level, can_be_finished=self.can_be_finished)

    def at(self, point: Point) -> Candidate:
        """Gives the candidate at a point, and makes it if it is new."""
        if point not in self.candidates:
            indices = dict(zip(self.axes, point, strict=True))
            setting = {name: self.axes[name][index] for name, index in indices.items()}
            violation = violation_without_a_run(self.study.constraint, setting, self.subject)
            self.candidates[point] = Candidate(point, setting, violation=violation)
        return self.candidates[point]

    def block_size(self, number: int) -> int:
        """Gives the count of runs in a block. Each block after the first doubles the total."""
        return self.first_block * 2 ** max(number - 1, 0)

    def deepen(self, candidate: Candidate, depth: int) -> None:
        """Runs a candidate until it has `depth` blocks, unless it fails or its Parameters break the constraint."""
        if candidate.violation and not candidate.blocks:
            return
        while len(candidate.blocks) < depth and not candidate.error:
            number = len(candidate.blocks)
            if runs := self.sample(candidate, f"search {number}", self.block_size(number)):
                self._add_block(candidate, runs)

    def _add_block(self, candidate: Candidate, runs: Runs) -> None:
        candidate.blocks.append(runs)
        all_runs = Runs.joined(candidate.blocks)
        candidate.costs = self.costs_of(all_runs)
        candidate.has_a_cost = bool(np.isfinite(candidate.costs).any())
        if self.can_be_finished or not always_finishes(all_runs):
            candidate.violation = self.violation_in(all_runs)
            return
        # This is the first to finish the work, which may rule out those that were cut off before.
        self.can_be_finished = True
        for each in self.candidates.values():
            if each.blocks:
                each.violation = self.violation_in(Runs.joined(each.blocks))

    def sample(self, candidate: Candidate, purpose: str, count: int, family: Family | None = None) -> Runs | None:
        """Runs a candidate, or gives None if it fails. Each purpose has its own random numbers. Raises OutOfRuns."""
        if self.spent + count > self.allowed or self._control.stopping:
            raise OutOfRuns
        seed = zlib.crc32(f"{self.model.run.seed} {purpose}".encode()) % LARGEST_SEED + 1
        if family is None:
            family = self._family
        try:
            runs = family(candidate.setting, seed, count, _Part(self._control, self.spent, self.runs))
        except (ModelError, RunError) as error:
            if self._control.stopping:
                raise OutOfRuns from None
            candidate.error = str(error)
            self.spent += 1
            return None
        if self._control.stopping:
            raise OutOfRuns
        self.spent += count
        if self._rules is None:
            self._rules = Rules(self.study, runs, self.subject, self.level)
        self._control.report(Progress(self.spent, self.runs))
        return runs


class _Part(Share):
    """Reports the progress of one block as progress of the whole search."""

    def __init__(self, whole: Control, before: int, total: int) -> None:
        super().__init__(whole, before, total, 1)

    def report(self, progress: Progress) -> None:
        self.reach(progress.done)


def _ordered(values: list[Value]) -> list[Value]:
    """Sorts the values of an axis, so that neighbours are alike. Formulas stay in the order given."""
    return values if any(isinstance(value, str) for value in values) else sorted(values)
