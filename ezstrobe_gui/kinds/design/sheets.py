"""The tables of a design plan."""

from dataclasses import replace
from typing import cast

from ...formula.names import fold
from ...model.elements import Element
from ..plan.sheets import DURATION, ID, Field, Sheet, free_id
from .model import Design, DesignJob, Pool


class _Need(Field):
    """Its heading is the name of a pool."""

    def text(self, element: Element) -> str:
        needs = cast(DesignJob, element).needs
        return next((count for pool, count in needs if pool.casefold() == self.heading.casefold()), "")

    def changes(self, element: Element, text: str) -> tuple[str, object]:
        others = tuple(need for need in cast(DesignJob, element).needs if need[0].casefold() != self.heading.casefold())
        return "needs", others if text in ("", "0") else (*others, (self.heading, text))


def _new_pool(plan: Design) -> Pool:
    taken = {fold(pool.name) for pool in plan.pools}
    return Pool(name=next(f"Pool{n}" for n in range(1, len(taken) + 2) if f"pool{n}" not in taken), value="1")


def design_sheets(plan: Design) -> list[Sheet[Design]]:
    fields = [
        ID,
        Field("Name", "name", "", 16),
        replace(DURATION, width=15),
        Field("Estimable", "estimable", "Whether it can release an early estimate", 9, is_switch=True),
        *(
            _Need(p.name, f"needs.{p.name.casefold()}", f"How many of {p.name} it needs", len(p.name))
            for p in plan.pools
        ),
        Field("Estimate share", "estimate_fraction", "An estimate takes this share of the duration", 13),
        Field("Estimate CV", "estimate_cv", "The coefficient of variation of that time", 11),
        Field("Rework share", "rework_fraction", "Rework takes this share of the duration", 12),
        Field("Rework chance", "rework_probability", "Of rework, if it began on unconfirmed values", 13),
        Field("Depends on", "depends_on", "The marks in its row of the matrix", 16),
    ]
    pools = [Field("Pool", "name", "A kind of specialist", 18), Field("Size", "value", "How many there are", 10)]
    return [
        Sheet("Activities", "activities", fields, lambda plan: DesignJob(id=free_id(plan))),
        Sheet("Pools", "pools", pools, _new_pool),
    ]
