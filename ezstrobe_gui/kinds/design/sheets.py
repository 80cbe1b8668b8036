"""Describes the tables in which a design plan is edited."""

from dataclasses import replace
from typing import cast

from ...formula.names import fold
from ...model.elements import Element
from ..plan.sheets import DURATION, ID, Field, Sheet, free_id
from .model import Design, DesignJob, Pool


class _Need(Field):
    """The column of how many specialists each activity needs from one pool. Its heading is the pool's name."""

    def text(self, element: Element) -> str:
        for pool, count in cast(DesignJob, element).needs:
            if self._is_for(pool):
                return count
        return ""

    def changes(self, element: Element, text: str) -> tuple[str, object]:
        job = cast(DesignJob, element)
        needs = [(pool, count) for pool, count in job.needs if not self._is_for(pool)]
        if text not in ("", "0"):
            needs.append((self.heading, text))
        return "needs", tuple(needs)

    def _is_for(self, pool: str) -> bool:
        return pool.casefold() == self.heading.casefold()


def _need_of(pool: Pool) -> Field:
    return _Need(pool.name, f"needs.{pool.name.casefold()}", f"How many of {pool.name} it needs", len(pool.name))


def _new_job(plan: Design) -> DesignJob:
    return DesignJob(id=free_id(plan))


def _new_pool(plan: Design) -> Pool:
    taken = {fold(pool.name) for pool in plan.pools}
    number = 1
    while f"pool{number}" in taken:
        number += 1
    return Pool(name=f"Pool{number}", value="1")


def design_sheets(plan: Design) -> list[Sheet[Design]]:
    of_activities = [
        ID,
        Field("Name", "name", "", 16),
        replace(DURATION, width=15),
        Field("Estimable", "estimable", "Whether it can release an early estimate", 9, is_switch=True),
        *map(_need_of, plan.pools),
        Field("Estimate share", "estimate_fraction", "An estimate takes this share of the duration", 13),
        Field("Estimate CV", "estimate_cv", "The coefficient of variation of that time", 11),
        Field("Rework share", "rework_fraction", "Rework takes this share of the duration", 12),
        Field("Rework chance", "rework_probability", "Of rework, if it began on unconfirmed values", 13),
        Field("Depends on", "depends_on", "The marks in its row of the matrix", 16),
    ]
    of_pools = [Field("Pool", "name", "A kind of specialist", 18), Field("Size", "value", "How many there are", 10)]
    return [
        Sheet("Activities", "activities", of_activities, _new_job),
        Sheet("Pools", "pools", of_pools, _new_pool),
    ]
