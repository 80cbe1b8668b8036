"""The table and settings of a repetitive project."""

from functools import partial
from typing import cast

from ...model.elements import Element
from ..plan.sheets import ID, Field, Sheet, free_id
from .model import RepeatedJob, Repetitive

SETTINGS = [
    Field("Units", "units", "Their names in working order, between commas, or just how many"),
    Field("Confidence", "confidence", "The chance that a crew never waits, such as 0.8"),
    Field("Interval", "interval", "Lead times are multiples of this. 0 gives exact ones."),
    Field("Day cost", "day_cost", "Of the project lasting one unit of time longer"),
    Field("Round durations", "round_durations", "To whole units of time, as the paper does", is_switch=True),
]


class _Work(Field):
    def text(self, element: Element) -> str:
        work = cast(RepeatedJob, element).work
        unit = int(self.path.partition(".")[2])
        return work[unit] if unit < len(work) else ""

    def changes(self, element: Element, text: str) -> tuple[str, object]:
        work = cast(RepeatedJob, element).work
        unit = int(self.path.partition(".")[2])
        return "work", (*work[:unit], *[""] * (unit - len(work)), text, *work[unit + 1 :])


def _new_job(plan: Repetitive) -> RepeatedJob:
    return RepeatedJob(id=free_id(plan) if plan.activities else "A", work=("",) * len(plan.units))


def repetitive_sheets(plan: Repetitive) -> list[Sheet[Repetitive]]:
    work = [_Work(unit, f"work.{n}", f"The work in {unit}", max(5, len(unit))) for n, unit in enumerate(plan.units)]
    fields = [
        ID,
        Field("Name", "name", "", 7),
        Field("After", "predecessors", "Ids of the activities that must be finished in the same unit", 7),
        Field("Rate", "rate", "Work per unit of time, sampled for each unit, such as Normal[10,1]", 15),
        Field("Idle cost", "idle_cost", "Of this crew standing idle for one unit of time"),
    ]
    units = {field.path: partial(Repetitive.without_unit, number=number) for number, field in enumerate(work)}
    return [Sheet("Activities", "activities", [*fields, *work], _new_job, units)]
