"""Runs the scenarios of a model of any kind."""

from ..datatypes import Samples
from ..engine.control import Control
from ..model.base import Model, Study
from ..studies.scenarios import Sweep, judge, run_study
from .registry import run_model
from .run import USUAL, RunOptions


def run_scenarios(model: Model, study: Study, control: Control, options: RunOptions = USUAL) -> Sweep:
    """Not yet judged, so that the goal can change without running again."""

    def sampler(scenario: Model, part: Control) -> tuple[Samples, list[str]]:
        run = run_model(scenario, part, options._replace(samples_only=True, wanted=(study.measure, study.constraint)))
        return run.samples, run.warnings

    return run_study(model, study, sampler, control, options.level)


def sweep_model(model: Model, study: Study, control: Control, options: RunOptions = USUAL) -> Sweep:
    return judge(run_scenarios(model, study, control, options), study)
