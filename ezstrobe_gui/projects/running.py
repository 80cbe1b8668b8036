"""Runs a model of any kind. The window, the command line and the Python API all come through here."""

from typing import Any

from ..analysis.precision import Precision
from ..analysis.runs import run_diagram
from ..analysis.scenarios import Samples, Sweep, judge, run_study
from ..engine.control import Control
from ..model import statistics
from ..model.base import Model, Study
from ..model.diagram import Diagram
from ..model.elements import Activity, Queue


def run_model(
    model: Any,
    control: Control | None = None,
    *,
    jobs: int | None = None,
    level: float = 0.95,
    until: Precision | None = None,
) -> Any:
    return run_diagram(model, control, jobs=jobs, level=level, until=until)


def measures_of(model: Model) -> list[str]:
    """The names of what a run would measure, without running it."""
    assert isinstance(model, Diagram)
    kept: list[tuple[str, tuple[statistics.Statistic, ...]]]
    kept = [(queue.name, statistics.QUEUE) for queue in model.nodes_of(Queue)]
    kept += [(activity.name, statistics.ACTIVITY) for activity in model.nodes_of(Activity)]
    kept += [(queue.integral.name, statistics.INTEGRAL) for queue in model.nodes_of(Queue) if queue.integral]
    named = (f"{name}.{statistic.name}" for name, table in kept for statistic in table)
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
        run = run_model(scenario, part, jobs=jobs, level=level, until=until)
        return run.samples, run.warnings

    return run_study(model, study, sampler, control, level)


def sweep_model(model: Model, study: Study, control: Control, **options: Any) -> Sweep:
    return judge(run_scenarios(model, study, control, **options), study)
