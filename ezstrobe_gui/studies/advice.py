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
    """A small change that is yet to be tried, with the means to make the changed model."""

    element: str
    change: Literal["+1", "-1", "faster"]
    make: Callable[[], Model]
    words: str
    """This describes the change, as in "One more truck"."""


@dataclass(frozen=True)
class Change:
    """A change that was tried, and the difference that it made to the goal."""

    element: str
    change: str
    difference: Difference
    words: str
    cures: bool = False
    """The model as it is leaves work undone, and with this change it does not."""
    mean: float | None = None
    """This is the goal's value with this change."""


@dataclass(frozen=True, eq=False)
class Advice:
    """The model as it is, and what each small change would do to its goal."""

    seed: int
    replications: int
    level: float
    measure: str
    goal: str
    base: Summary
    changes: list[Change]
    """The best comes first. A change that leaves work undone is not among them."""
    warnings: list[str]
    endings: dict[str, int] = field(default_factory=dict)
    """This counts the runs of the model as it is that were finished, stalled, cut_off and open."""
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
    """Tries each change, and ranks them. Stopping it keeps the changes that were tried.

    The model must already have its seed and its count of replications.
    """
    require_level(level)
    seed = cast(int, model.run.seed)
    count = model.run.replications

    def sample(each: Model, number: int) -> Runs:
        alike = with_overrides(on_shared_streams(each, seed), replications=count)
        return sampler(alike, Share(control, number, len(trials) + 1, count))

    base = sample(model, 0)
    figure = goal_figure(goal.measure, base.samples, subject)
    is_ever_defined = np.isfinite(figure.values(base)).any()
    if not is_ever_defined and not base.unfinished.any() and not control.stopping:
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
        tried[trial] = _only_for(figure, runs)
    can_be_finished = any_always_finishes([base, *tried.values()])
    ending = ruled_out_by(base, figure, can_be_finished=can_be_finished)
    endings = {trial: ruled_out_by(runs, figure, can_be_finished=can_be_finished) for trial, runs in tried.items()}
    changes = []
    for trial, runs in tried.items():
        if endings[trial] is not None:
            continue
        change = _change(trial, runs, base, figure, level, cures=ending is not None)
        if change.mean is None:
            warnings.append(f"{trial.words} was skipped. {figure.name} is then undefined.")
        else:
            changes.append(change)
    changes.sort(key=lambda change: goal.sign * _ranking_figure(change))
    if ending is None:
        warnings += _warnings_of_unfinished(endings)
    return Advice(
        seed=seed,
        replications=count,
        level=level,
        measure=figure.name,
        goal=goal.direction,
        base=figure.summary(base, level),
        changes=changes,
        warnings=warnings,
        endings=count_endings(base.endings),
        ruled_out=ending.name.lower() if ending else None,
    )


def _only_for(figure: Figure, runs: Runs) -> Runs:
    """Copies the measures that a figure needs, so that the memory of all the others is freed."""
    samples = {name: runs.samples[name].copy() for name in figure.measures}
    return Runs(samples, runs.endings)


def _ranking_figure(change: Change) -> float:
    """Gives the figure that ranks a change. A cure has its own mean, since its difference would mislead."""
    figure = change.mean if change.cures else change.difference.mean
    return figure or 0


def _change(trial: Trial, runs: Runs, base: Runs, figure: Figure, level: float, *, cures: bool) -> Change:
    difference = figure.difference(runs, base, level)
    mean = figure.summary(runs, level).mean
    return Change(trial.element, trial.change, difference, trial.words, cures, mean)


def _warnings_of_unfinished(endings: dict[Trial, Ending | None]) -> list[str]:
    """Names the changes that were skipped because they leave work undone."""
    explanations = {
        Ending.STALLED: "The work is then left unfinished, because a run stalls.",
        Ending.CUT_OFF: "The work is then left unfinished, because the time limit cuts a run off.",
    }
    warnings = []
    for ending, explanation in explanations.items():
        skipped = [trial.words for trial in endings if endings[trial] is ending]
        if len(skipped) == 1:
            warnings.append(f"{skipped[0]} was skipped. {explanation}")
        elif skipped:
            warnings.append(f"{joined(skipped, most=_MOST_NAMED)} were skipped. {explanation}")
    return warnings
