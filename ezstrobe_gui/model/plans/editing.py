"""Edits of a plan. Each gives a new plan, in which references have followed."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from ...errors import ModelError
from ...formula import tokens
from ...formula.names import fold
from ..diagram import Diagram
from ..edits import update, with_field
from ..elements import Parameter
from ..naming import rename
from .kinds import Design, DesignJob, Job, Plan, Pool, Repetitive, Schedule
from .precedence import items_of, quoted, tie_or_none

_NOT_FORMULAS = {"id", "name", "predecessors", "depends_on", "unknown", "dismissed", "title", "description", "key"}
_LOOKS = {"title": "", "author": "", "description": "", "study": None, "dismissed": ()}


def behaviour(plan: Plan) -> Plan:
    return replace(plan, **_LOOKS)  # type: ignore[arg-type]


def set_field(plan: Any, key: int, path: str, value: Any) -> Any:
    """Raises ModelError for a Parameter's name that is illegal or taken."""
    element = plan.element(key)
    if path == "id" and isinstance(element, Job):
        plan = _with_ids(plan, {plan.row_of(element.id): value} if _answers_to_its_id(plan, element, value) else {})
    elif path == "name" and isinstance(element, Pool):
        plan = _with_pool_renamed(plan, element.name, value)
    elif path == "name" and isinstance(element, Parameter):
        return _with_parameter_renamed(plan, element, value)
    return with_field(plan, key, path, value)


def _answers_to_its_id(plan: Plan, job: Job, new: str) -> bool:
    """References follow only while it is clear whose they are."""
    row = plan.row_of(job.id)
    return row is not None and plan.activities[row] is job and bool(new) and plan.row_of(new) in (None, row)


def remove(plan: Any, keys: Collection[int]) -> Any:
    """With the links, marks, correlations and needs that refer to them."""
    plan = _with_ids(plan, {row: None for row, job in enumerate(plan.activities) if job.key in keys})
    for pool in getattr(plan, "pools", ()):
        if pool.key in keys:
            plan = _with_pool_renamed(plan, pool.name, None)
    return replace(
        plan, **{name: tuple(e for e in getattr(plan, name) if e.key not in keys) for name in plan.collections}
    )


def _with_ids(plan: Any, new: Mapping[int | None, str | None]) -> Any:
    """By row, what references to it become. None removes them."""
    if not new:
        return plan

    def followed(identifier: str) -> str | None:
        return new.get(plan.row_of(identifier), identifier)

    def link(item: str) -> str | None:
        tie = tie_or_none(plan, item)
        if tie is None or tie.source not in new:
            return item
        return (identifier := new[tie.source]) and quoted(identifier) + tie.suffix

    def job_after(job: Any) -> Any:
        if isinstance(job, DesignJob):
            return replace(job, depends_on=tuple(filter(None, map(followed, job.depends_on))))
        before = items_of(job.predecessors) if plan.row_of(job.predecessors) is None else [quoted(job.predecessors)]
        after = list(filter(None, map(link, before)))
        return job if after == before else replace(job, predecessors=", ".join(after))

    changed = replace(plan, activities=tuple(map(job_after, plan.activities)))
    if isinstance(plan, Schedule):
        pairs = ((pair, followed(pair.a), followed(pair.b)) for pair in plan.correlations)
        kept = (replace(pair, a=a, b=b) for pair, a, b in pairs if a is not None and b is not None)
        return replace(changed, correlations=tuple(kept))
    return changed


def _with_pool_renamed(plan: Design, old: str, new: str | None) -> Design:
    if new is not None and (not new or any(fold(new) == fold(pool.name) != fold(old) for pool in plan.pools)):
        raise ModelError("A pool needs a name that no other pool has. Choose another.")

    def needs(job: DesignJob) -> tuple[tuple[str, str], ...]:
        renamed = ((new if fold(name) == fold(old) else name, count) for name, count in job.needs)
        return tuple((name, count) for name, count in renamed if name is not None)

    jobs = tuple(replace(job, needs=needs(job)) for job in plan.activities)
    return replace(plan, activities=jobs, study=plan.study and plan.study.following({fold(old): new or old}))


def _with_parameter_renamed(plan: Any, parameter: Parameter, name: str) -> Any:
    renamed = rename(Diagram(parameters=plan.parameters), parameter, name).parameters
    names = {fold(parameter.name): name}

    def followed(value: Any) -> Any:
        if isinstance(value, tuple):  # A list of work, or of needs, whose pools are not formulas.
            return tuple((item[0], followed(item[1])) if isinstance(item, tuple) else followed(item) for item in value)
        return tokens.rename(value, names) if isinstance(value, str) else value

    def following(element: Any, fields: Collection[str]) -> Any:
        return replace(element, **{field: followed(getattr(element, field)) for field in fields})

    plan = update(plan, *(following(job, vars(job).keys() - _NOT_FORMULAS) for job in plan.activities))
    plan = update(plan, *(following(pool, ["value"]) for pool in getattr(plan, "pools", ())))
    plan = following(plan, ["confidence", "interval", "day_cost"] if isinstance(plan, Repetitive) else [])
    return replace(plan, parameters=renamed, study=plan.study and plan.study.following(names))
