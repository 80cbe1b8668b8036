"""Defines a design plan, and the edits that its references must follow."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Self

from ...errors import ModelError
from ...formula.names import fold
from ...model.edits import with_field
from ...model.elements import Parameter
from ..plan.model import Job, NewIds, Plan

Needs = tuple[tuple[str, str], ...]
"""The name of each pool that an activity needs, with how many specialists it takes from that pool."""


@dataclass(frozen=True, kw_only=True)
class Pool(Parameter):
    """The specialists of one kind. Its value is how many there are."""

    noun = "Pool"


@dataclass(frozen=True, kw_only=True)
class DesignJob(Job):
    """An activity of a design plan. If it is estimable, it releases an early estimate for others to begin on."""

    duration: str = ""
    depends_on: tuple[str, ...] = ()
    estimable: bool = False
    estimate_fraction: str = "0.4"
    estimate_cv: str = "0.2"
    rework_fraction: str = "0.2"
    rework_probability: str = "0.3"
    needs: Needs = ()

    formulas = ("duration", "estimate_fraction", "estimate_cv", "rework_fraction", "rework_probability", "needs")


@dataclass(frozen=True, kw_only=True)
class Design(Plan):
    """A plan whose activities need each other's results, even in loops, and share pools of specialists."""

    activities: tuple[DesignJob, ...] = ()
    pools: tuple[Pool, ...] = ()

    kind = "design"
    collections = ("parameters", "activities", "pools")
    variables = ("parameters", "pools")

    def edited(self, key: int, path: str, value: object) -> Self:
        element = self.element(key)
        if path == "name" and isinstance(element, Pool):
            self._require_free_name(element, str(value))
            plan = self._with_references_renamed(element.name, str(value))
            return with_field(plan, key, path, value)
        return super().edited(key, path, value)

    def without(self, keys: Collection[int]) -> Self:
        plan = super().without(keys)
        for pool in self.pools:
            if pool.key in keys:
                plan = plan._with_references_renamed(pool.name, None)
        return plan

    def with_ids(self, new: NewIds) -> Self:
        jobs = []
        for job in self.activities:
            followed = [self.followed(identifier, new) for identifier in job.depends_on]
            depends_on = tuple(identifier for identifier in followed if identifier)
            jobs.append(replace(job, depends_on=depends_on))
        return replace(self, activities=tuple(jobs))

    def _require_free_name(self, pool: Pool, name: str) -> None:
        taken = {fold(each.name) for each in self.pools} - {fold(pool.name)}
        if not name or fold(name) in taken:
            raise ModelError("A pool needs a name that no other pool has. Choose another.")

    def _with_references_renamed(self, old: str, new: str | None) -> Self:
        """Makes the needs and the study follow a pool's new name. If that is None, removes the needs of the pool."""
        jobs = [replace(job, needs=_renamed(job.needs, old, new)) for job in self.activities]
        study = self.study.following({fold(old): new or old}) if self.study else None
        return replace(self, activities=tuple(jobs), study=study)


def _renamed(needs: Needs, old: str, new: str | None) -> Needs:
    kept = []
    for name, count in needs:
        if fold(name) != fold(old):
            kept.append((name, count))
        elif new is not None:
            kept.append((new, count))
    return tuple(kept)
