"""Tries small changes to a model, one at a time on the same random numbers, and ranks what they gain."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, cast

import numpy as np

from ..engine.control import Control, Share
from ..engine.ledger import Ending, count_endings
from ..errors import ModelError, RunError
from ..model.base import Model
from ..model.overrides import with_overrides
from ..words import joined
from .figures import Figure, goal_figure
from .sampling import Difference, Goal, Runs, Sampler, on_shared_streams
from .subject import Subject
from .summary import Summary, require_level
from .unfinished import any_always_finishes, ruled_out_by

_MOST_NAMED = 4


class Trial(NamedTuple):
    element: str
    change: Literal["+1", "-1", "faster"]
    make: Callable[[], Model]
    words: str
    """Such as "One more truck"."""


@dataclass(frozen=True)
class Change:
    element: str
    change: str
    difference: Difference
    words: str
    cures: bool = False
    """The model as it is leaves work undone, and with this change it does not."""
    mean: float | None = None
    """The goal's value with this change."""


@dataclass(frozen=True, eq=False)
class Advice:
    seed: int
    replications: int
    level: float
    measure: str
    goal: str
    base: Summary
    changes: list[Change]
    """Best first. A change that leaves work undone is not among them."""
    warnings: list[str]
    endings: dict[str, int] = field(default_factory=dict)
    """How many runs of the model as it is were finished, stalled, cut_off and open."""
    ruled_out: str | None = None
    """It is "stalled" or "cut_off" if the model as it is leaves work undone, so that `base` flatters it."""


def advise(
    model: Model,
    trials: Sequence[Trial],
    goal: Goal,
    sampler: Sampler,
    subject: Subject,
    level: float,
    control: Control,
) -> Advice:
    """The model has its seed and its count of replications. Stopping it keeps the changes that were tried."""
    require_level(level)
    seed = cast(int, model.run.seed)
    count = model.run.replications

    def sample(each: Model, number: int) -> Runs:
        alike = with_overrides(on_shared_streams(each, seed), replications=count)
        return sampler(alike, Share(control, number, len(trials) + 1, count))

    base = sample(model, 0)
    figure = goal_figure(goal.measure, base.samples, subject)
    if not np.isfinite(figure.values(base)).any() and not base.unfinished.any() and not control.stopping:
        raise RunError(f"{figure.name} is undefined in every replication. Choose another measure.")
    warnings = list(base.warnings)
    tried: dict[Trial, Runs] = {}
    for number, trial in enumerate(trials, start=1):
        try:
            runs = base if control.stopping else sample(trial.make(), number)
        except (ModelError, RunError) as error:
            warnings.append(f"{trial.words} was skipped. {error}")
            continue
        if control.stopping:
            warnings.append(f"It was stopped after {number - 1} of {len(trials)} changes.")
            break
        tried[trial] = Runs({name: runs.samples[name].copy() for name in figure.measures}, runs.endings)
    can_be_finished = any_always_finishes([base, *tried.values()])
    ending = ruled_out_by(base, figure, can_be_finished=can_be_finished)
    endings = {trial: ruled_out_by(runs, figure, can_be_finished=can_be_finished) for trial, runs in tried.items()}
    changes = []
    for trial in (trial for trial in tried if endings[trial] is None):
        change = _change(trial, tried[trial], base, figure, level, cures=ending is not None)
        if change.mean is None:
            warnings.append(f"{trial.words} was skipped. {figure.name} is then undefined.")
        else:
            changes.append(change)
    changes.sort(key=lambda change: goal.sign * ((change.mean if change.cures else change.difference.mean) or 0))
    if ending is None:
        warnings += _of_unfinished(endings)
    summary = figure.summary(base, level)
    about_ending = count_endings(base.endings), ending.name.lower() if ending else None
    return Advice(seed, count, level, figure.name, goal.direction, summary, changes, warnings, *about_ending)


def _change(trial: Trial, runs: Runs, base: Runs, figure: Figure, level: float, *, cures: bool) -> Change:
    difference = figure.difference(runs, base, level)
    return Change(trial.element, trial.change, difference, trial.words, cures, figure.summary(runs, level).mean)


def _of_unfinished(endings: dict[Trial, Ending | None]) -> list[str]:
    reasons = {Ending.STALLED: "a run stalls", Ending.CUT_OFF: "the time limit cuts a run off"}
    warnings = []
    for ending, reason in reasons.items():
        if skipped := [trial.words for trial in endings if endings[trial] is ending]:
            verb = "were" if skipped[1:] else "was"
            named = joined(skipped, most=_MOST_NAMED)
            warnings.append(f"{named} {verb} skipped. The work is then left unfinished, because {reason}.")
    return warnings
