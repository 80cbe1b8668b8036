"""What a design plan holds."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Self

from ...errors import ModelError
from ...formula.names import fold
from ...model.edits import with_field
from ...model.elements import Parameter
from ..plan.model import Job, NewIds, Plan


@dataclass(frozen=True, kw_only=True)
class Pool(Parameter):
    """Its value is its size."""

    noun = "Pool"


@dataclass(frozen=True, kw_only=True)
class DesignJob(Job):
    duration: str = ""
    depends_on: tuple[str, ...] = ()
    estimable: bool = False
    estimate_fraction: str = "0.4"
    estimate_cv: str = "0.2"
    rework_fraction: str = "0.2"
    rework_probability: str = "0.3"
    needs: tuple[tuple[str, str], ...] = ()
    """Pools, each with a count."""

    formulas = ("duration", "estimate_fraction", "estimate_cv", "rework_fraction", "rework_probability", "needs")


@dataclass(frozen=True, kw_only=True)
class Design(Plan):
    activities: tuple[DesignJob, ...] = ()
    pools: tuple[Pool, ...] = ()

    kind = "design"
    collections = ("parameters", "activities", "pools")
    variables = ("parameters", "pools")

    def edited(self, key: int, path: str, value: object) -> Self:
        if path == "name" and isinstance(pool := self.element(key), Pool):
            return with_field(self._with_pool_renamed(pool.name, str(value)), key, path, value)
        return super().edited(key, path, value)

    def without(self, keys: Collection[int]) -> Self:
        plan = super().without(keys)
        for pool in self.pools:
            plan = plan._with_pool_renamed(pool.name, None) if pool.key in keys else plan
        return plan

    def with_ids(self, new: NewIds) -> Self:
        def marks(job: DesignJob) -> tuple[str, ...]:
            return tuple(filter(None, (self.followed(identifier, new) for identifier in job.depends_on)))

        return replace(self, activities=tuple(replace(job, depends_on=marks(job)) for job in self.activities))

    def _with_pool_renamed(self, old: str, new: str | None) -> Self:
        if new is not None and (not new or any(fold(new) == fold(pool.name) != fold(old) for pool in self.pools)):
            raise ModelError("A pool needs a name that no other pool has. Choose another.")

        def needs(job: DesignJob) -> tuple[tuple[str, str], ...]:
            renamed = ((new if fold(name) == fold(old) else name, count) for name, count in job.needs)
            return tuple((name, count) for name, count in renamed if name is not None)

        jobs = tuple(replace(job, needs=needs(job)) for job in self.activities)
        return replace(self, activities=jobs, study=self.study and self.study.following({fold(old): new or old}))
