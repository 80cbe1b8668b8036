"""The points of the grid, and the replications that have been spent on them."""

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
from ..summary import observed
from ..unfinished import always_finishes, ruled_out_by

Point = tuple[int, ...]
"""An index into the values of each Parameter."""


_UNFINISHED = 100.0


class OutOfRuns(Exception):
    """Or it was stopped."""


@dataclass(eq=False)
class Candidate:
    point: Point
    setting: Setting
    blocks: list[Runs] = field(default_factory=list)
    """Block k of every candidate has the same random numbers."""
    costs: Array = field(default_factory=lambda: np.zeros(0))
    """Its goal's measure in those replications, turned so that less is better."""
    violation: float = 0.0
    error: str = ""

    @property
    def is_out(self) -> bool:
        """It failed, has no value, or breaks the constraint by its Parameters alone."""
        return bool(self.error) or not np.isfinite(self.costs).any()

    def mean(self, name: str) -> float | None:
        values = observed(Runs.joined(self.blocks).samples[name])
        return float(values.mean()) if len(values) else None


class SearchGrid:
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
        self.spent = 0
        self.allowed = runs
        self.first_block = int(np.clip(runs // 500, 2, 4))

    @property
    def rules(self) -> Rules:
        """They are known once something has been run."""
        assert self._rules is not None
        return self._rules

    @property
    def has_run(self) -> bool:
        return self._rules is not None

    def costs_of(self, runs: Runs) -> Array:
        """Gives the goal's value in each run, turned so that less is better."""
        assert self.rules.goal is not None
        return self.rules.sign * self.rules.goal.values(runs)

    def violation_in(self, runs: Runs) -> float:
        """Gives 0 unless these runs rule a candidate out. Work left undone is worse than any broken constraint."""
        if ruled_out_by(runs, self.rules.goal, can_be_finished=self.can_be_finished):
            return _UNFINISHED + float(runs.unfinished.mean())
        return self.rules.constraint.violation(runs, self.level, can_be_finished=self.can_be_finished)

    def at(self, point: Point) -> Candidate:
        if point not in self.candidates:
            setting = {name: values[index] for (name, values), index in zip(self.axes.items(), point, strict=True)}
            candidate = self.candidates[point] = Candidate(point, setting)
            candidate.violation = violation_without_a_run(self.study.constraint, setting, self.subject)
        return self.candidates[point]

    def block_size(self, number: int) -> int:
        """Each doubles the total."""
        return self.first_block * 2 ** max(number - 1, 0)

    def deepen(self, candidate: Candidate, depth: int) -> None:
        """Until it has so many blocks."""
        while len(candidate.blocks) < depth and not candidate.error and (candidate.blocks or not candidate.violation):
            number = len(candidate.blocks)
            if runs := self.sample(candidate, f"search {number}", self.block_size(number)):
                self._add_block(candidate, runs)

    def _add_block(self, candidate: Candidate, runs: Runs) -> None:
        candidate.blocks.append(runs)
        all_runs = Runs.joined(candidate.blocks)
        candidate.costs = self.costs_of(all_runs)
        affected = [candidate]
        if always_finishes(all_runs) and not self.can_be_finished:
            self.can_be_finished = True
            affected = [each for each in self.candidates.values() if each.blocks]
        for each in affected:
            each.violation = self.violation_in(Runs.joined(each.blocks))

    def sample(self, candidate: Candidate, purpose: str, count: int, family: Family | None = None) -> Runs | None:
        """Each purpose has random numbers of its own. None if the scenario fails."""
        if self.spent + count > self.allowed or self._control.stopping:
            raise OutOfRuns
        seed = zlib.crc32(f"{self.model.run.seed} {purpose}".encode()) % LARGEST_SEED + 1
        try:
            part = _Part(self._control, self.spent, self.runs)
            runs = (family or self._family)(candidate.setting, seed, count, part)
        except (ModelError, RunError) as error:
            if self._control.stopping:
                raise OutOfRuns from None
            candidate.error = str(error)
            self.spent = self.spent + 1
            return None
        if self._control.stopping:
            raise OutOfRuns
        self.spent += count
        self._rules = self._rules or Rules(self.study, runs, self.subject, self.level)
        self._control.report(Progress(self.spent, self.runs))
        return runs


class _Part(Share):
    def __init__(self, whole: Control, before: int, total: int) -> None:
        super().__init__(whole, before, total, 1)

    def report(self, progress: Progress) -> None:
        self.reach(progress.done)


def _ordered(values: list[Value]) -> list[Value]:
    return values if any(isinstance(value, str) for value in values) else sorted(values)
