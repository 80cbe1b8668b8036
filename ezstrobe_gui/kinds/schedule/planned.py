"""The schedule as a planner would draw it, with one duration for each activity."""

import numpy as np

from ...datatypes import Array
from ...errors import ModelError
from ...model.scope import Scope
from ..plan.checks import scope_of
from ..plan.precedence import ties_of
from .model import Schedule
from .passes import Network

OF_THREE_ESTIMATES = ("Triangular", "Pert", "Pertpg")


def likely_duration(scope: Scope, formula: str) -> float | None:
    """The middle one of three estimates, or else the mean. None unless it is a constant or one distribution."""
    if (bound := scope.sound(formula)) is None:
        return None
    if (shape := bound.shape) is None:
        return bound.constant
    if shape.function.name in OF_THREE_ESTIMATES:
        return shape.arguments[1] * shape.factor
    return float(shape.law().mean())


def planned_dates(plan: Schedule) -> tuple[Array, Array]:
    """The earliest starts and the durations, of a plan with no errors. Raises ModelError."""
    scope = scope_of(plan)
    known = {formula: likely_duration(scope, formula) for formula in {job.duration for job in plan.activities}}
    if job := next((job for job in plan.activities if known[job.duration] is None), None):
        raise ModelError(f"Activity {job.id} has no one likely duration. Make it a number or one distribution.")
    durations = np.array([[known[job.duration]] for job in plan.activities], float).clip(0)
    return Network(ties_of(plan)).starts(durations)[:, 0], durations[:, 0]
