"""Checks and runs a model of any kind. The window, the command line and the Python API all come through here."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from ..analysis.precision import Precision, pursue
from ..analysis.runs import run_diagram
from ..analysis.scenarios import Samples, Sweep, judge, run_study
from ..analysis.summary import measure_name, require_level
from ..engine.control import Control
from ..model import statistics
from ..model.base import Model, Study
from ..model.checks import Problem, check, require_no_errors
from ..model.diagram import Diagram
from ..model.overrides import new_seed, with_overrides
from ..model.plans.checks import check_plan
from ..model.plans.kinds import Design, Plan, Repetitive, Schedule
from .design.generate import Generator
from .design.run import run_design, run_with_alternatives, use_of
from .plan_run import PlanRun
from .repetitive.generate import generate
from .repetitive.run import RepetitiveRun, is_priced, run_repetitive
from .schedule.generate import to_diagram
from .schedule.run import run_schedule

Runner = Callable[[Any, Control, int | None, float], PlanRun]

_MOST_FOR_A_PLAN = 1_000_000


class _Kind(NamedTuple):
    run: Runner
    sample: Runner
    """Gives the samples alone, with no more work than they need."""
    measures: Callable[[Any], list[str]]


_KINDS = {
    Schedule: _Kind(run_schedule, run_schedule, lambda _: ["Duration"]),
    Repetitive: _Kind(run_repetitive, run_repetitive, lambda plan: ["Duration", "Idle", *["Cost"] * is_priced(plan)]),
    Design: _Kind(
        run_with_alternatives, run_design, lambda plan: ["Duration", "Rework", *(use_of(p.name) for p in plan.pools)]
    ),
}


def problems_of(model: Model) -> list[Problem]:
    if isinstance(model, Plan):
        return check_plan(model)
    assert isinstance(model, Diagram)
    return check(model)


def run_model(
    model: Any,
    control: Control | None = None,
    *,
    jobs: int | None = None,
    level: float = 0.95,
    until: Precision | None = None,
    in_full: bool = True,
    with_history: bool = False,
) -> Any:
    """A Run for a diagram, and a PlanRun for a plan."""
    control = control or Control()
    if isinstance(model, Diagram):
        return run_diagram(model, control, jobs=jobs, level=level, until=until, with_history=with_history)
    require_level(level)
    warnings, kind = require_no_errors(check_plan(model)), _KINDS[type(model)]
    plan = with_overrides(model, seed=model.run.seed or new_seed())

    def grow(count: int) -> Samples:
        nonlocal plan
        plan = with_overrides(plan, replications=count)
        return kind.sample(plan, control, jobs, level).samples

    if until:
        measure_name(kind.measures(plan), until.measure)
        warnings += pursue(until, grow, plan.run.replications, level, control, _MOST_FOR_A_PLAN)
    run = (kind.run if in_full else kind.sample)(plan, control, jobs, level)
    return replace(run, warnings=[*warnings, *run.warnings])


def diagram_of(plan: Plan, control: Control, run: PlanRun | None = None) -> Diagram:
    """The plan as a diagram. A repetitive project's lead times come from `run`, or else from running it."""
    require_no_errors(check_plan(plan))
    if isinstance(plan, Repetitive):
        run = run or run_model(plan, control)
        assert isinstance(run, RepetitiveRun)
        return generate(plan, run.steps[-1].lead_times).diagram
    if isinstance(plan, Design):
        return Generator(plan).diagram
    assert isinstance(plan, Schedule)
    return to_diagram(plan)


def measures_of(model: Model) -> list[str]:
    """The names of what a run would measure, without running it."""
    if not isinstance(model, Diagram):
        return _KINDS[type(model)].measures(model)  # type: ignore[index]
    named = (f"{name}.{statistic.name}" for name, _, table in statistics.kept_by(model) for statistic in table)
    return [*(result.name for result in model.results), "SimTime", *named]


def run_scenarios(
    model: Model,
    study: Study,
    control: Control,
    *,
    jobs: int | None = None,
    level: float = 0.95,
    until: Precision | None = None,
) -> Sweep:
    """Not yet judged, so that the goal can change without running again."""

    def sampler(scenario: Model, part: Control) -> tuple[Samples, list[str]]:
        run = run_model(scenario, part, jobs=jobs, level=level, until=until, in_full=False)
        return run.samples, run.warnings

    return run_study(model, study, sampler, control, level)


def sweep_model(model: Model, study: Study, control: Control, **options: Any) -> Sweep:
    return judge(run_scenarios(model, study, control, **options), study)
