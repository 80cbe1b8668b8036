"""How a study gets replications of a model of any kind."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..datatypes import Array, Samples
from ..engine.control import Control
from ..errors import ModelError
from ..model.base import M, Model
from ..model.overrides import new_seed
from ..model.study_grid import Setting
from .summary import summarise

Sampler = Callable[[Model, Control], tuple[Samples, Sequence[str]]]
"""Runs a model, and gives its samples and warnings."""
Family = Callable[[Setting, int, int, Control], Samples]
"""Runs one model with these values, this seed and so many replications. Both raise ModelError or RunError."""
USUAL_REPLICATIONS = 30


class Goal(NamedTuple):
    measure: str
    direction: str = "minimize"

    @property
    def sign(self) -> int:
        """Times this, less is better."""
        return 1 if self.direction == "minimize" else -1

    @classmethod
    def of(cls, model: Model, minimize: str | None, maximize: str | None) -> "Goal":
        """Without either, that of the model's own study. Raises ModelError."""
        if minimize and maximize:
            raise ModelError("Give minimize or maximize, not both.")
        if measure := (minimize or maximize or "").strip():
            return cls(measure, "minimize" if minimize else "maximize")
        if model.study and model.study.measure.strip() and minimize is None and maximize is None:
            return cls(model.study.measure, model.study.goal)
        raise ModelError("The goal names nothing. Give a measure to minimize or to maximize, such as SimTime.")


@dataclass(frozen=True)
class Difference:
    """Of pairs of replications that share their random numbers."""

    mean: float | None
    half_width: float | None

    @classmethod
    def between(cls, values: Array, others: Array, level: float) -> "Difference":
        pairs = min(len(values), len(others))
        differences = values[:pairs] - others[:pairs]
        differences[np.abs(differences) <= 1e-12 * np.abs(values[:pairs])] = 0
        summary = summarise(differences, level, with_percentiles=False)
        return cls(summary.mean, summary.half_width)

    @property
    def is_clear(self) -> bool:
        return self.mean is not None and self.half_width is not None and abs(self.mean) > self.half_width


def on_shared_streams(model: M, seed: int | None = None) -> M:
    """With a seed, and with random numbers that stay with each node whatever else changes."""
    return replace(model, run=replace(model.run, seed=seed or model.run.seed or new_seed(), classic=False))


def enough_replications(model: Model) -> int:
    return model.run.replications if model.run.replications > 1 else USUAL_REPLICATIONS


def natural_goal(measure: str) -> Goal:
    is_wanted = re.search("rate|produc|output|perday|perhour|utiliz|profit|tonnes", measure, re.IGNORECASE)
    return Goal(measure, "maximize" if is_wanted and "cost" not in measure.lower() else "minimize")
