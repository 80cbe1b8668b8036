"""Finds what stops a schedule from running."""

from collections.abc import Iterator

from ...model.checks import Problem
from ...words import shorten
from ..plan.checks import NOT_NEGATIVE, Checker, check_plan
from .model import Schedule


def check_schedule(plan: Schedule) -> list[Problem]:
    return check_plan(plan, _problems)


def _problems(plan: Schedule, checker: Checker) -> Iterator[Problem]:
    for job in plan.activities:
        yield from checker.formula(job, "duration", NOT_NEGATIVE)
    yield from checker.precedence(plan, only_plain=False)
    scope = checker.scope
    seen = set()
    for pair in plan.correlations:
        rows = {side: plan.row_of(getattr(pair, side)) for side in "ab"}
        for side, row in rows.items():
            if row is None:
                message = f'No activity has the id "{getattr(pair, side)}". Use one from the table.'
                yield checker.fault(pair, side, message, "activity")
            elif (bound := scope.sound(plan.activities[row].duration)) and not (bound.shape or bound.fault):
                message = (
                    f"A correlated duration must be one distribution with fixed arguments, and that of "
                    f'{plan.activities[row].id} is "{shorten(plan.activities[row].duration)}". '
                    "Write one such as Triangular[2,3,6], or remove the correlation."
                )
                yield checker.fault(pair, side, message, "activity")
        if None not in rows.values() and (rows["a"] == rows["b"] or frozenset(rows.values()) in seen):
            yield checker.fault(pair, "b", "List each pair of two different activities once.", "activity")
        if not -1 <= pair.rho <= 1:
            yield checker.fault(pair, "rho", f"It is {pair.rho:g}. Make it from -1 to 1.")
        seen.add(frozenset(rows.values()))
