"""Finds what stops a design plan from running."""

from collections.abc import Iterator

from ...model.checks import Problem
from ..plan.checks import NOT_NEGATIVE, Checker, Rule, check_plan
from .model import Design, DesignJob

_CHANCE = Rule(lambda value: 0 <= value <= 1, "from 0 to 1")


def check_design(plan: Design) -> list[Problem]:
    return check_plan(plan, _problems)


def _problems(plan: Design, checker: Checker) -> Iterator[Problem]:
    sizes: dict[str, float | None] = {}
    for pool in plan.pools:
        yield from checker.formula(pool, "value", NOT_NEGATIVE, column="size", fixed=True)
        if not pool.name.strip() or pool.name.casefold() in sizes:
            yield checker.fault(pool, "name", "Give each pool a name of its own.")
        sizes[pool.name.casefold()] = checker.scope.constant(pool.value)
    for job in plan.activities:
        for path in ("duration", "estimate_fraction", "estimate_cv", "rework_fraction"):
            yield from checker.formula(job, path, NOT_NEGATIVE)
        yield from checker.formula(job, "rework_probability", _CHANCE, fixed=True)
        for identifier in job.depends_on:
            if plan.row_of(identifier) is None:
                yield checker.fault(job, "depends_on", f'No activity has the id "{identifier}". Remove it, or add one.')
        yield from _needs(job, sizes, checker)


def _needs(job: DesignJob, sizes: dict[str, float | None], checker: Checker) -> Iterator[Problem]:
    """Yields the problems with an activity's needs. `sizes` has each pool's size, by its name in lower case."""
    for name, count in job.needs:
        path = f"needs.{name.casefold()}"
        column = f"need of {name}"
        if name.casefold() not in sizes:
            yield checker.fault(job, path, f'There is no pool called "{name}". Add it under Pools.', column)
        yield from checker.formula(job, path, NOT_NEGATIVE, text=count, column=column, fixed=True)
        size = sizes.get(name.casefold())
        if size is None:
            continue
        needed = checker.scope.constant(count)
        if needed is not None and needed > size:
            message = f"It needs {needed:g}, but the pool has only {size:g}. Enlarge it, or need fewer."
            yield checker.fault(job, path, message, column)
