"""The points of the grid, and the replications that have been spent on them."""

import contextlib
import zlib
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from ...datatypes import Array, Samples
from ...engine.control import Control, Progress, Share
from ...errors import ModelError, RunError
from ...formula.names import fold
from ...model.base import Model, Study
from ...model.elements import LARGEST_SEED
from ...model.study_grid import Setting, Value, axes_of
from ..constraint import Constraint
from ..sampling import Family, Goal
from ..summary import measure_name

Point = tuple[int, ...]
"""An index into the values of each Parameter."""


class OutOfRuns(Exception):
    """Or it was stopped."""


class _NeedsARun(Exception):
    pass


@dataclass(eq=False)
class Candidate:
    point: Point
    setting: Setting
    blocks: list[Samples] = field(default_factory=list)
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
        values = np.concatenate([block[name] for block in self.blocks])
        return float(values[np.isfinite(values)].mean()) if np.isfinite(values).any() else None


class SearchGrid:
    def __init__(self, model: Model, study: Study, family: Family, control: Control, runs: int) -> None:
        self.model, self._family, self._control = model, family, control
        self.axes = {name: _ordered(values) for name, values in axes_of(model, study).items()}
        self.shape = tuple(map(len, self.axes.values()))
        self.goal, self.constraint = Goal(study.measure, study.goal), Constraint(study.constraint)
        self.candidates: dict[Point, Candidate] = {}
        self.runs, self.spent, self.allowed = runs, 0, runs
        self.first_block = int(np.clip(runs // 500, 2, 4))
        self._spellings: dict[str, str] = {}

    def at(self, point: Point) -> Candidate:
        if point not in self.candidates:
            setting = {name: values[index] for (name, values), index in zip(self.axes.items(), point, strict=True)}
            candidate = self.candidates[point] = Candidate(point, setting)
            with contextlib.suppress(_NeedsARun):
                candidate.violation = self.constraint.violation(partial(_value_in, setting))
        return self.candidates[point]

    def block_size(self, number: int) -> int:
        """Each doubles the total."""
        return self.first_block * 2 ** max(number - 1, 0)

    def deepen(self, candidate: Candidate, depth: int) -> None:
        """Until it has so many blocks."""
        while len(candidate.blocks) < depth and not candidate.error and (candidate.blocks or not candidate.violation):
            number = len(candidate.blocks)
            if samples := self.sample(candidate, f"search {number}", self.block_size(number)):
                candidate.blocks.append(samples)
                candidate.costs = np.r_[candidate.costs, self.goal.sign * samples[self.goal.measure]]
                candidate.violation = self.constraint.violation(
                    lambda name: candidate.mean(self.spelling(name, samples))
                )

    def spelling(self, name: str, samples: Samples) -> str:
        if name not in self._spellings:
            self._spellings[name] = measure_name(samples, name)
        return self._spellings[name]

    def sample(self, candidate: Candidate, purpose: str, count: int, family: Family | None = None) -> Samples | None:
        """Each purpose has random numbers of its own. None if the scenario fails."""
        if self.spent + count > self.allowed or self._control.stopping:
            raise OutOfRuns
        seed = zlib.crc32(f"{self.model.run.seed} {purpose}".encode()) % LARGEST_SEED + 1
        try:
            part = _Part(self._control, self.spent, self.runs)
            samples = (family or self._family)(candidate.setting, seed, count, part)
        except (ModelError, RunError) as error:
            if self._control.stopping:
                raise OutOfRuns from None
            candidate.error, self.spent = str(error), self.spent + 1
            return None
        if self._control.stopping:
            raise OutOfRuns
        self.spent += count
        self.goal = self.goal._replace(measure=self.spelling(self.goal.measure, samples))
        self._control.report(Progress(self.spent, self.runs))
        return samples


class _Part(Share):
    def __init__(self, whole: Control, before: int, total: int) -> None:
        super().__init__(whole, before, total, 1)

    def report(self, progress: Progress) -> None:
        self.reach(progress.done)


def _ordered(values: list[Value]) -> list[Value]:
    return values if any(isinstance(value, str) for value in values) else sorted(values)


def _value_in(setting: Setting, name: str) -> float:
    value = next((value for each, value in setting.items() if fold(each) == fold(name)), "")
    if isinstance(value, str):
        raise _NeedsARun
    return value
