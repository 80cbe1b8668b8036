"""Finds what stops a repetitive project from running."""

from collections.abc import Iterator

from ...model.checks import Problem
from ...words import counted
from ..plan.checks import NOT_NEGATIVE, Checker, Rule, check_plan
from .model import Repetitive

_POSITIVE = Rule(lambda value: value > 0, "above 0")
_CONFIDENCE = Rule(lambda value: 0 < value <= 1, "above 0 and at most 1, such as 0.8")


def check_repetitive(plan: Repetitive) -> list[Problem]:
    return check_plan(plan, _problems)


def _problems(plan: Repetitive, checker: Checker) -> Iterator[Problem]:
    if not plan.units:
        yield checker.fault(plan, "units", "There are none. Add the floors, houses or sections that are worked on.")
    yield from checker.formula(plan, "confidence", _CONFIDENCE, fixed=True)
    yield from checker.formula(plan, "interval", NOT_NEGATIVE, fixed=True)
    yield from checker.formula(plan, "day_cost", NOT_NEGATIVE, fixed=True)
    for job in plan.activities:
        yield from checker.formula(job, "rate", _POSITIVE)
        yield from checker.formula(job, "idle_cost", NOT_NEGATIVE, fixed=True)
        if len(job.work) != len(plan.units):
            amounts = counted(len(job.work), "amount")
            units = counted(len(plan.units), "unit")
            message = f"It lists {amounts} for {units}. Give one for each, 0 for none."
            unit_to_show = min(len(job.work), len(plan.units) - 1)
            yield checker.fault(job, f"work.{unit_to_show}", message, "work")
        for number, (unit, work) in enumerate(zip(plan.units, job.work, strict=False)):
            yield from checker.formula(job, f"work.{number}", NOT_NEGATIVE, text=work, column=f"work in {unit}")
    yield from checker.precedence(plan, only_plain=True)
