"""The studies that help to decide, for a model of any kind: scenarios, advice, the search, and comparing two."""

import itertools
from dataclasses import replace
from functools import partial

from ..engine.control import Control
from ..errors import ModelError
from ..model.base import Model, Study
from ..model.checks import require_no_errors
from ..model.overrides import with_overrides
from ..model.study_grid import axes_of
from ..studies.advice import Advice, Change, advise
from ..studies.comparison import Comparison, compare
from ..studies.judging import Rules, judge, with_more_runs
from ..studies.sampling import Goal, Runs, Sampler, enough_replications, natural_goal, on_shared_streams
from ..studies.scenarios import Sweep, run_study
from ..studies.search.optimum import USUAL_RUNS, Optimum, Trail, optimize
from .registry import kind_of, run_model
from .run import USUAL, RunOptions

_MOST_RUNS_UNASKED = 1000


def _sampler(options: RunOptions) -> Sampler:
    def sample(model: Model, control: Control) -> Runs:
        return run_model(model, control, options._replace(samples_only=True)).for_studies

    return sample


def run_scenarios(model: Model, study: Study, control: Control, options: RunOptions = USUAL) -> Sweep:
    """Not yet judged, so that the goal can change without running again."""
    options = options._replace(wanted=(study.measure, study.constraint))
    subject = kind_of(model).subject(model)
    vet = partial(Rules, study, subject=subject, level=options.level)
    sweep = run_study(model, study, _sampler(options), control, options.level, vet)
    if control.stopping:
        return sweep
    return with_more_runs(sweep, model, study, subject, _sampler(options._replace(until=None)), control)


def judged(sweep: Sweep, model: Model, study: Study) -> Sweep:
    return judge(sweep, study, kind_of(model).subject(model))


def sweep_model(model: Model, study: Study, control: Control, options: RunOptions = USUAL) -> Sweep:
    return judged(run_scenarios(model, study, control, options), model, study)


def _replicated(model: Model, control: Control, options: RunOptions, count: int | None) -> Model:
    """With a seed, and with as many replications as were asked for, or as the error asked for takes."""
    model = with_overrides(on_shared_streams(model), replications=count or enough_replications(model))
    if options.until:
        needed = run_model(model, control, options._replace(samples_only=True)).replications
        return with_overrides(model, replications=needed)
    return model


def advise_on(
    model: Model, goal: Goal, control: Control, options: RunOptions = USUAL, count: int | None = None
) -> Advice:
    """Each change is made to the model as it was given, with its own seed and replications."""
    kind = kind_of(model)
    ready = _replicated(model, control, options, count)
    require_no_errors(kind.check(model))
    sampler = _sampler(options._replace(wanted=(goal.measure,), until=None))
    return advise(ready, list(kind.trials(model)), goal, sampler, kind.subject(model), options.level, control)


def with_change(model: Model, change: Change) -> Model:
    trials = (each for each in kind_of(model).trials(model) if each[:2] == (change.element, change.change))
    return next((trial.make() for trial in trials), model)


def usual_goal(model: Model) -> Goal:
    """That of its study, or else a unit cost, or else its first measure."""
    if model.study and model.study.measure.strip():
        return Goal(model.study.measure, model.study.goal)
    measures = kind_of(model).measures(model)
    # The measures after the total time are plain statistics. A unit cost among those has no prices behind it.
    likely = itertools.takewhile(lambda name: name != "SimTime", measures)
    return natural_goal(next((name for name in likely if name.endswith("UnitCost")), measures[0]))


def usual_study(model: Model) -> Study:
    """Its own, or a blank one with as many runs as the model, so that their figures agree."""
    return model.study or Study(replications=min(max(model.run.replications, Study.replications), _MOST_RUNS_UNASKED))


def optimize_model(
    model: Model,
    study: Study,
    control: Control,
    options: RunOptions = USUAL,
    runs: int = USUAL_RUNS,
    trail: Trail | None = None,
) -> Optimum:
    Goal.of(replace(model, study=study), None, None)
    if study.for_each:
        raise ModelError(
            f"A search finds one best, and the study asks for one for each {study.for_each.name}. "
            "Use Scenarios (ezstrobe sweep) for that, or search with one value of it."
        )
    model = on_shared_streams(model)
    options = options._replace(wanted=(study.measure, study.constraint))
    family = kind_of(model).family(model, axes_of(model, study), options)
    return optimize(
        model, study, kind_of(model).subject(model), family, _sampler(options), control, runs, options.level, trail
    )


def compare_models(
    a: Model, b: Model, control: Control, options: RunOptions = USUAL, count: int | None = None
) -> Comparison:
    a = with_overrides(a, seed=a.run.seed or b.run.seed, replications=max(a.run.replications, b.run.replications))
    first = _replicated(a, control, options, count)
    return compare(first, b, _sampler(options._replace(until=None)), kind_of(a).subject(a), options.level, control)
