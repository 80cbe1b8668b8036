"""Finds what stops a schedule from running."""

from collections.abc import Iterator

from ...model.checks import Problem
from ...model.elements import Correlation
from ...words import shorten
from ..plan.checks import NOT_NEGATIVE, Checker, check_plan
from .model import Schedule


def check_schedule(plan: Schedule) -> list[Problem]:
    return check_plan(plan, _problems)


def _problems(plan: Schedule, checker: Checker) -> Iterator[Problem]:
    for job in plan.activities:
        yield from checker.formula(job, "duration", NOT_NEGATIVE)
    yield from checker.precedence(plan, only_plain=False)
    yield from _correlations(plan, checker)


def _correlations(plan: Schedule, checker: Checker) -> Iterator[Problem]:
    seen = set()
    for pair in plan.correlations:
        yield from _one_side(plan, checker, pair, "a")
        yield from _one_side(plan, checker, pair, "b")
        rows = frozenset((plan.row_of(pair.a), plan.row_of(pair.b)))
        if None not in rows and (len(rows) == 1 or rows in seen):
            yield checker.fault(pair, "b", "List each pair of two different activities once.", "activity")
        if not -1 <= pair.rho <= 1:
            yield checker.fault(pair, "rho", f"It is {pair.rho:g}. Make it from -1 to 1.")
        seen.add(rows)


def _one_side(plan: Schedule, checker: Checker, pair: Correlation, side: str) -> Iterator[Problem]:
    """Yields a problem unless this side of a pair names an activity whose duration can be correlated."""
    identifier = getattr(pair, side)
    row = plan.row_of(identifier)
    if row is None:
        yield checker.fault(pair, side, f'No activity has the id "{identifier}". Use one from the table.', "activity")
        return
    job = plan.activities[row]
    bound = checker.scope.sound(job.duration)
    if bound and not bound.shape and not bound.fault:
        message = (
            "A correlated duration must be one distribution with fixed arguments, and that of "
            f'{job.id} is "{shorten(job.duration)}". Write one such as Triangular[2,3,6], or remove the correlation.'
        )
        yield checker.fault(pair, side, message, "activity")
