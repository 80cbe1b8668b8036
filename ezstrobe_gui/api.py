"""Defines the public functions that run a model."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from .engine.control import Control
from .errors import ModelError
from .kinds.deciding import advise_on, compare_models, optimize_model, sweep_model
from .kinds.outcomes import Outcome, PlanOutcome
from .kinds.registry import kind_of, run_model
from .kinds.run import RunOptions
from .model.base import Model, Study
from .model.overrides import as_formula, with_overrides, with_values_of_either
from .model.study_grid import study_for
from .studies.advice import Advice
from .studies.comparison import Comparison
from .studies.precision import PILOT, Precision
from .studies.sampling import Goal
from .studies.scenarios import Sweep
from .studies.search.optimum import USUAL_RUNS, Optimum


def simulate(
    model: Model,
    *,
    seed: int | None = None,
    replications: int | None = None,
    time_limit: float | None = None,
    warm_up: float | None = None,
    set: Mapping[str, float | str] | None = None,
    until: tuple[str, float | str] | None = None,
    jobs: int | None = None,
    level: float = 0.95,
    batches: int | None = None,
    trace: str | os.PathLike[str] | None = None,
) -> Outcome | PlanOutcome:
    """Runs a model, and gives an Outcome for a diagram or a PlanOutcome for a plan.

    What is left out comes from the file. `set` gives Parameters other values, and `until` is a measure
    and its largest acceptable error, such as 0.1 or "2%". With `batches`, one long run is cut into so many.
    `trace` is a CSV file to write the event table of the first replication to.
    Raises ModelError if the model has errors, and RunError if the run meets a fault.
    """
    if until and replications is None:
        replications = PILOT
    changed = with_overrides(
        model, seed=seed, replications=replications, time_limit=time_limit, warm_up=warm_up, values=set
    )
    precision = None
    if until:
        precision = Precision.parse(until[0], str(until[1]))
    trace_path = Path(trace) if trace else None
    options = RunOptions(_jobs(jobs), level, precision, batches=batches, defers_trials=True, trace=trace_path)
    run = run_model(changed, Control(), options)
    return kind_of(model).outcome(run)


def sweep(
    model: Model,
    vary: Mapping[str, Iterable[float | str] | str] | None = None,
    *,
    minimize: str | None = None,
    maximize: str | None = None,
    subject_to: str | None = None,
    seed: int | None = None,
    replications: int | None = None,
    time_limit: float | None = None,
    warm_up: float | None = None,
    set: Mapping[str, float | str] | None = None,
    jobs: int | None = None,
    level: float = 0.95,
    for_each: Mapping[str, Iterable[float | str] | str] | None = None,
) -> Sweep:
    """Runs every combination of the values in `vary` or, without it, the study that is saved in the model.

    A scenario that fails has an `error`, and the others finish. `for_each` gives the values of one Parameter that
    is a condition and not a choice. Each of them then gets a best of its own, in `best_for_each`.
    """
    study = _study(model, vary, minimize, maximize, subject_to, replications, for_each)
    changed = with_overrides(model, seed=seed, time_limit=time_limit, warm_up=warm_up, values=set)
    return sweep_model(changed, study, Control(), RunOptions(_jobs(jobs), level))


def advise(
    model: Model,
    *,
    minimize: str | None = None,
    maximize: str | None = None,
    seed: int | None = None,
    replications: int | None = None,
    time_limit: float | None = None,
    warm_up: float | None = None,
    set: Mapping[str, float | str] | None = None,
    jobs: int | None = None,
    level: float = 0.95,
) -> Advice:
    """Tries a unit more and fewer of each resource, and each activity 10% shorter. Its `changes` come best first."""
    changed = with_overrides(
        model, seed=seed, replications=replications, time_limit=time_limit, warm_up=warm_up, values=set
    )
    goal = Goal.of(model, minimize, maximize)
    return advise_on(changed, goal, Control(), RunOptions(_jobs(jobs), level), replications)


def optimize(
    model: Model,
    vary: Mapping[str, Iterable[float | str] | str] | None = None,
    *,
    minimize: str | None = None,
    maximize: str | None = None,
    subject_to: str | None = None,
    runs: int = USUAL_RUNS,
    seed: int | None = None,
    time_limit: float | None = None,
    warm_up: float | None = None,
    set: Mapping[str, float | str] | None = None,
    jobs: int | None = None,
    level: float = 0.95,
) -> Optimum:
    """Searches for the best of more combinations than `sweep` could run. It takes at most `runs` replications."""
    study = _study(model, vary, minimize, maximize, subject_to, replications=None)
    changed = with_overrides(model, seed=seed, time_limit=time_limit, warm_up=warm_up, values=set)
    return optimize_model(changed, study, Control(), RunOptions(_jobs(jobs), level), runs)


def compare(
    a: Model,
    b: Model,
    *,
    seed: int | None = None,
    replications: int | None = None,
    time_limit: float | None = None,
    warm_up: float | None = None,
    set: Mapping[str, float | str] | None = None,
    jobs: int | None = None,
    level: float = 0.95,
) -> Comparison:
    """Runs both on the same random numbers. Its `differences` are B minus A."""
    a, b = with_values_of_either(a, b, set or {})
    a = with_overrides(a, seed=seed, replications=replications, time_limit=time_limit, warm_up=warm_up)
    b = with_overrides(b, seed=seed, replications=replications, time_limit=time_limit, warm_up=warm_up)
    return compare_models(a, b, Control(), RunOptions(_jobs(jobs), level), replications)


def _study(
    model: Model,
    vary: Mapping[str, Iterable[float | str] | str] | None,
    minimize: str | None,
    maximize: str | None,
    constraint: str | None,
    replications: int | None,
    for_each: Mapping[str, Iterable[float | str] | str] | None = None,
) -> Study:
    if minimize and maximize:
        raise ModelError("Give minimize or maximize, not both.")
    conditions = _as_typed(for_each)
    if len(conditions) > 1:
        raise ModelError("for_each takes one Parameter. Put the others in vary, or sweep once for each.")
    condition = conditions[0] if conditions else None
    return study_for(model, _as_typed(vary), minimize, maximize, constraint, replications, condition)


def _as_typed(lists: Mapping[str, Iterable[float | str] | str] | None) -> list[tuple[str, str]]:
    """Pairs each Parameter's name with its values, written as they would be typed on the command line."""
    if not lists:
        return []
    pairs = []
    for name, values in lists.items():
        text = values if isinstance(values, str) else ",".join(map(as_formula, values))
        pairs.append((name, text))
    return pairs


def _jobs(jobs: int | None) -> int | None:
    """Gives back a count of threads that can be used. Raises ModelError."""
    if jobs is not None and jobs < 1:
        raise ModelError(f"There are {jobs} jobs. Ask for 1 or more.")
    return jobs
