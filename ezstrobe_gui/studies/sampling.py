"""Defines how a study gets replications of a model of any kind."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..datatypes import Array, Samples
from ..engine.control import Control
from ..engine.ledger import Ending, Endings
from ..errors import ModelError
from ..model.base import M, Model
from ..model.overrides import new_seed
from ..model.study_grid import Setting
from .summary import summarise


@dataclass(frozen=True, eq=False)
class Runs:
    """The replications of one model: their measures, how each ended, and the warnings that they gave."""

    samples: Samples
    endings: Endings
    warnings: Sequence[str] = ()

    def __len__(self) -> int:
        return len(self.endings)

    @property
    def unfinished(self) -> NDArray[np.bool_]:
        return (self.endings == Ending.STALLED) | (self.endings == Ending.CUT_OFF)

    def first(self, count: int) -> "Runs":
        """Gives the first so many replications."""
        if count >= len(self):
            return self
        samples = {name: values[:count] for name, values in self.samples.items()}
        return Runs(samples, self.endings[:count], self.warnings)

    @classmethod
    def joined(cls, parts: Sequence["Runs"]) -> "Runs":
        """Puts several sets of replications end to end, without their warnings."""
        endings = np.concatenate([part.endings for part in parts])
        return cls(_Joined([part.samples for part in parts]), endings)


class _Joined(Mapping[str, Array]):
    """Joins a measure when it is asked for, since a search reads only a few of many."""

    def __init__(self, parts: Sequence[Samples]) -> None:
        self._parts = parts

    def __getitem__(self, name: str) -> Array:
        return np.concatenate([part[name] for part in self._parts])

    def __iter__(self) -> Iterator[str]:
        return iter(self._parts[0])

    def __len__(self) -> int:
        return len(self._parts[0])


Sampler = Callable[[Model, Control], Runs]
"""Runs a model."""
Family = Callable[[Setting, int, int, Control], Runs]
"""Runs one model with these values, this seed and so many replications. Both raise ModelError or RunError."""
ONE_RUN_PROVES_NOTHING = "With one replication, chance cannot be told from a real difference. Use 10 or more."
USUAL_REPLICATIONS = 30
_MORE_IS_BETTER = re.compile("rate|produc|output|perday|perhour|utiliz|profit|tonnes|^finished$", re.IGNORECASE)


class Goal(NamedTuple):
    """A measure, and whether to minimize or to maximize it."""

    measure: str
    direction: str = "minimize"

    @property
    def sign(self) -> int:
        """Gives the factor, 1 or -1, that turns the measure so that less is better."""
        return 1 if self.direction == "minimize" else -1

    @classmethod
    def of(cls, model: Model, minimize: str | None, maximize: str | None) -> "Goal":
        """Makes the goal that is asked for or, if none is, that of the model's own study. Raises ModelError."""
        if minimize and maximize:
            raise ModelError("Give minimize or maximize, not both.")
        if minimize and minimize.strip():
            return cls(minimize.strip(), "minimize")
        if maximize and maximize.strip():
            return cls(maximize.strip(), "maximize")
        asks_for_none = minimize is None and maximize is None
        if asks_for_none and model.study and model.study.measure.strip():
            return cls(model.study.measure, model.study.goal)
        raise ModelError("The goal names nothing. Give a measure to minimize or to maximize, such as SimTime.")


@dataclass(frozen=True)
class Difference:
    """The mean difference within pairs of replications that share their random numbers, with its margin."""

    mean: float | None
    half_width: float | None

    @classmethod
    def between(cls, values: Array, others: Array, level: float) -> "Difference":
        pairs = min(len(values), len(others))
        differences = values[:pairs] - others[:pairs]
        is_rounding_error = np.abs(differences) <= 1e-12 * np.abs(values[:pairs])
        differences[is_rounding_error] = 0
        summary = summarise(differences, level, with_percentiles=False)
        return cls(summary.mean, summary.half_width)

    @property
    def is_clear(self) -> bool:
        """Tells whether the confidence interval leaves out 0."""
        return self.mean is not None and self.half_width is not None and abs(self.mean) > self.half_width


def on_shared_streams(model: M, seed: int | None = None) -> M:
    """Gives the model a seed, and random numbers that stay with each node whatever else changes."""
    if not seed:
        seed = model.run.seed or new_seed()
    return replace(model, run=replace(model.run, seed=seed, classic=False))


def level_for_each(level: float, comparisons: int) -> float:
    """Gives the level that each of several comparisons needs for all to hold at once, by Bonferroni's rule."""
    return 1 - (1 - level) / max(comparisons, 1)


def enough_replications(model: Model) -> int:
    """Gives the model's own count of replications, unless that is too few to show a spread."""
    return model.run.replications if model.run.replications > 1 else USUAL_REPLICATIONS


def natural_goal(measure: str) -> Goal:
    """Guesses from the name of a measure whether more of it is better, or less."""
    if measure.lower().startswith("chance["):
        return Goal(measure, "maximize")
    if _MORE_IS_BETTER.search(measure) and "cost" not in measure.lower():
        return Goal(measure, "maximize")
    return Goal(measure, "minimize")
