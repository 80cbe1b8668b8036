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
    """Gives the middle one of three estimates, or else the mean.

    It gives None unless the formula is a constant or one distribution.
    """
    bound = scope.sound(formula)
    if bound is None:
        return None
    shape = bound.shape
    if shape is None:
        return bound.constant
    if shape.function.name in OF_THREE_ESTIMATES:
        middle = shape.arguments[1]
        return middle * shape.factor
    return float(shape.law().mean())


def planned_dates(plan: Schedule) -> tuple[Array, Array]:
    """Gives the earliest starts and the likely durations of a plan with no errors. Raises ModelError."""
    scope = scope_of(plan)
    formulas = {job.duration for job in plan.activities}
    likely = {formula: likely_duration(scope, formula) for formula in formulas}
    for job in plan.activities:
        if likely[job.duration] is None:
            raise ModelError(f"Activity {job.id} has no one likely duration. Make it a number or one distribution.")
    # The passes take a column for each replication, and here there is only one.
    durations = np.array([[likely[job.duration]] for job in plan.activities], float).clip(0)
    starts = Network(ties_of(plan)).starts(durations)
    return starts[:, 0], durations[:, 0]
