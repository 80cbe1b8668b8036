"""Describes the table and the settings in which a repetitive project is edited."""

from functools import partial
from typing import cast

from ...model.elements import Element
from ..plan.sheets import ID, Field, Sheet, free_id
from .model import RepeatedJob, Repetitive, padded

SETTINGS = [
    Field("Units", "units", "Their names in working order, between commas, or just how many"),
    Field("Confidence", "confidence", "The chance that a crew never waits, such as 0.8"),
    Field("Interval", "interval", "Lead times are multiples of this. 0 gives exact ones."),
    Field("Day cost", "day_cost", "Of the project lasting one unit of time longer"),
    Field("Round durations", "round_durations", "To whole units of time, as the paper does", is_switch=True),
]


class _Work(Field):
    """The column of each activity's work in one unit. Its path is work.0 for the first unit, and so on."""

    @property
    def _unit(self) -> int:
        return int(self.path.removeprefix("work."))

    def text(self, element: Element) -> str:
        work = cast(RepeatedJob, element).work
        unit = self._unit
        return work[unit] if unit < len(work) else ""

    def changes(self, element: Element, text: str) -> tuple[str, object]:
        work = padded(cast(RepeatedJob, element).work, self._unit + 1)
        work[self._unit] = text
        return "work", tuple(work)


def _work_in(number: int, unit: str) -> Field:
    return _Work(unit, f"work.{number}", f"The work in {unit}", width=max(5, len(unit)))


def _new_job(plan: Repetitive) -> RepeatedJob:
    identifier = free_id(plan) if plan.activities else "A"
    return RepeatedJob(id=identifier, work=("",) * len(plan.units))


def repetitive_sheets(plan: Repetitive) -> list[Sheet[Repetitive]]:
    work = [_work_in(number, unit) for number, unit in enumerate(plan.units)]
    fields = [
        ID,
        Field("Name", "name", "", 7),
        Field("After", "predecessors", "Ids of the activities that must be finished in the same unit", 7),
        Field("Rate", "rate", "Work per unit of time, sampled for each unit, such as Normal[10,1]", 15),
        Field("Idle cost", "idle_cost", "Of this crew standing idle for one unit of time"),
    ]
    deletions = {field.path: partial(Repetitive.without_unit, number=number) for number, field in enumerate(work)}
    return [Sheet("Activities", "activities", [*fields, *work], _new_job, deletions)]
