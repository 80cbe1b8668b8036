"""Tries small changes to a model, one at a time on the same random numbers, and ranks what they gain."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, cast

import numpy as np

from ..datatypes import Samples
from ..engine.control import Control, Share
from ..errors import ModelError, RunError
from ..model.base import Model
from ..model.overrides import with_overrides
from .sampling import Difference, Goal, Sampler, on_shared_streams
from .summary import Summary, measure_name, require_level, summarise


class Trial(NamedTuple):
    element: str
    change: Literal["+1", "-1", "faster"]
    make: Callable[[], Model]
    label: str = ""
    """If the element's name says too little."""


Stalled = Callable[[Samples, Samples], bool]
"""Whether a changed model left work undone that the first finished."""


@dataclass(frozen=True)
class Change:
    element: str
    change: str
    difference: Difference
    words: str


@dataclass(frozen=True, eq=False)
class Advice:
    seed: int
    replications: int
    level: float
    measure: str
    goal: str
    base: Summary
    changes: list[Change]
    """Best first."""
    warnings: list[str]


def advise(
    model: Model,
    trials: Sequence[Trial],
    goal: Goal,
    sampler: Sampler,
    stalled: Stalled,
    level: float,
    control: Control,
) -> Advice:
    """The model has its seed and its count of replications. Stopping it keeps the changes that were tried."""
    require_level(level)
    seed, count = cast(int, model.run.seed), model.run.replications

    def sample(each: Model, number: int) -> tuple[Samples, Sequence[str]]:
        alike = with_overrides(on_shared_streams(each, seed), replications=count)
        return sampler(alike, Share(control, number, len(trials) + 1, count))

    base, said = sample(model, 0)
    name, changes, warnings = measure_name(base, goal.measure), [], list(said)
    if not np.isfinite(base[name]).any() and not control.stopping:
        raise RunError(f"{name} is undefined in every replication. Choose another measure.")
    for number, trial in enumerate(trials, start=1):
        try:
            samples = base if control.stopping else sample(trial.make(), number)[0]
            if control.stopping:
                warnings.append(f"It was stopped after {number - 1} of {len(trials)} changes.")
                break
            difference = Difference.between(samples[name], base[name], level)
            if difference.mean is None:
                raise RunError(f"{name} is then undefined.")
            if stalled(base, samples):
                raise RunError("The work is then left unfinished.")
            changes.append(Change(trial.element, trial.change, difference, _in_words(trial)))
        except (ModelError, RunError) as error:
            warnings.append(f"{_in_words(trial)} was skipped. {error}")
    changes.sort(key=lambda change: goal.sign * (change.difference.mean or 0))
    return Advice(seed, count, level, name, goal.direction, summarise(base[name], level), changes, warnings)


def _in_words(trial: Trial) -> str:
    name = trial.label or trial.element
    return {"+1": f"One more in {name}", "-1": f"One fewer in {name}"}.get(trial.change, f"{name} 10% shorter")
