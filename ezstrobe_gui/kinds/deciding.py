"""Runs the studies that help to decide on a model of any kind: scenarios, advice, the search and a comparison."""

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
    """Gives the function by which a study runs a model of any kind."""

    def sample(model: Model, control: Control) -> Runs:
        return run_model(model, control, options._replace(samples_only=True)).for_studies

    return sample


def run_scenarios(model: Model, study: Study, control: Control, options: RunOptions = USUAL) -> Sweep:
    """Runs the scenarios of a study. It does not judge them, so that the goal can change without running again."""
    options = options._replace(wanted=(study.measure, study.constraint))
    subject = kind_of(model).subject(model)
    rules_for = partial(Rules, study, subject=subject, level=options.level)
    sweep = run_study(model, study, _sampler(options), control, options.level, rules_for)
    if control.stopping:
        return sweep
    fixed_count_sampler = _sampler(options._replace(until=None))
    return with_more_runs(sweep, model, study, subject, fixed_count_sampler, control)


def judged(sweep: Sweep, model: Model, study: Study) -> Sweep:
    """Gives the scenarios with the best of them chosen, by the study's goal and constraint."""
    return judge(sweep, study, kind_of(model).subject(model))


def sweep_model(model: Model, study: Study, control: Control, options: RunOptions = USUAL) -> Sweep:
    """Runs the scenarios of a study, and chooses the best."""
    return judged(run_scenarios(model, study, control, options), model, study)


def _with_seed_and_replications(model: Model, control: Control, options: RunOptions, count: int | None) -> Model:
    """Gives the model a seed, and as many replications as were asked for or as the precision asked for takes."""
    model = with_overrides(on_shared_streams(model), replications=count or enough_replications(model))
    if options.until:
        needed = run_model(model, control, options._replace(samples_only=True)).replications
        return with_overrides(model, replications=needed)
    return model


def advise_on(
    model: Model, goal: Goal, control: Control, options: RunOptions = USUAL, count: int | None = None
) -> Advice:
    """Tries each small change to a model, and says which help.

    Each change is made to the model as it was given, with its own seed and replications.
    """
    kind = kind_of(model)
    ready = _with_seed_and_replications(model, control, options, count)
    require_no_errors(kind.check(model))
    sampler = _sampler(options._replace(wanted=(goal.measure,), until=None))
    trials = list(kind.trials(model))
    return advise(ready, trials, goal, sampler, kind.subject(model), options.level, control)


def with_change(model: Model, change: Change) -> Model:
    """Makes a change that advice suggested. If the model no longer allows that change, it stays as it is."""
    for trial in kind_of(model).trials(model):
        if trial.element == change.element and trial.change == change.change:
            return trial.make()
    return model


def usual_goal(model: Model) -> Goal:
    """Gives the goal of the model's study, or else a unit cost, or else its first measure."""
    if model.study and model.study.measure.strip():
        return Goal(model.study.measure, model.study.goal)
    measures = kind_of(model).measures(model)
    for measure in measures:
        if measure == "SimTime":
            break  # The measures after it are plain statistics. A unit cost among those has no prices behind it.
        if measure.endswith("UnitCost"):
            return natural_goal(measure)
    return natural_goal(measures[0])


def usual_study(model: Model) -> Study:
    """Gives the model's own study, or a blank one with as many runs as the model, so that their figures agree."""
    if model.study:
        return model.study
    replications = max(model.run.replications, Study.replications)
    return Study(replications=min(replications, _MOST_RUNS_UNASKED))


def optimize_model(
    model: Model,
    study: Study,
    control: Control,
    options: RunOptions = USUAL,
    runs: int = USUAL_RUNS,
    trail: Trail | None = None,
) -> Optimum:
    """Searches the combinations of a study for the best, with at most `runs` replications in all."""
    Goal.of(replace(model, study=study), None, None)  # It raises ModelError if the study has no goal.
    if study.for_each:
        raise ModelError(
            f"A search finds one best, and the study asks for one for each {study.for_each.name}. "
            "Use Scenarios (ezstrobe sweep) for that, or search with one value of it."
        )
    model = on_shared_streams(model)
    options = options._replace(wanted=(study.measure, study.constraint))
    kind = kind_of(model)
    family = kind.family(model, axes_of(model, study), options)
    subject = kind.subject(model)
    return optimize(model, study, subject, family, _sampler(options), control, runs, options.level, trail)


def compare_models(
    a: Model, b: Model, control: Control, options: RunOptions = USUAL, count: int | None = None
) -> Comparison:
    """Runs two models on the same random numbers, and gives their paired differences."""
    seed = a.run.seed or b.run.seed
    replications = max(a.run.replications, b.run.replications)
    a = with_overrides(a, seed=seed, replications=replications)
    first = _with_seed_and_replications(a, control, options, count)
    sampler = _sampler(options._replace(until=None))
    return compare(first, b, sampler, kind_of(a).subject(a), options.level, control)
