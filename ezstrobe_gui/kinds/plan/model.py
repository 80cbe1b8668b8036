"""What every plan holds, and its edits. Each gives a new plan, in which references have followed."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar, Self, TypeVar

from ...formula import tokens
from ...formula.names import fold
from ...formula.units import WORKING_DAYS, TimeScale
from ...model.base import Model
from ...model.diagram import Diagram
from ...model.edits import dropped, update, with_field
from ...model.edits.naming import rename
from ...model.elements import Element, Parameter, RunSettings
from ...model.fields import PartT, changed

NewIds = Mapping[int | None, str | None]
"""By row, what references to it become. None removes them."""


@dataclass(frozen=True, kw_only=True)
class PlanSettings(RunSettings):
    replications: int = 1000


@dataclass(frozen=True, kw_only=True)
class Job(Element):
    """An activity of a plan: one row of its table."""

    id: str = ""
    name: str = ""

    noun = "Activity"
    formulas: ClassVar[tuple[str, ...]] = ()
    """The fields that may use the plan's Parameters."""

    @property
    def label(self) -> str:
        return f"{self.id} {self.name}" if self.name and self.name != self.id else self.id


@dataclass(frozen=True, kw_only=True)
class Plan(Model):
    activities: tuple[Job, ...] = ()
    run: RunSettings = field(default_factory=PlanSettings)

    noun = "Plan"
    most_activities: ClassVar[int] = 5000
    collections: ClassVar[tuple[str, ...]] = ("parameters", "activities")
    formulas: ClassVar[tuple[str, ...]] = ()

    @property
    def time_scale(self) -> TimeScale:
        return TimeScale(self.time_unit, WORKING_DAYS)

    def row_of(self, identifier: str) -> int | None:
        """An exact id wins. Failing that, case does not matter."""
        exact, folded = self._rows
        return exact.get(identifier.strip(), folded.get(identifier.strip().casefold()))

    @cached_property
    def _rows(self) -> tuple[dict[str, int], dict[str, int]]:
        ids = [(job.id.strip(), row) for row, job in enumerate(self.activities) if job.id.strip()][::-1]
        return dict(ids), {identifier.casefold(): row for identifier, row in ids}

    def edited(self, key: int, path: str, value: object) -> Self:
        """Raises ModelError for a Parameter's name that is illegal or taken."""
        element = self.element(key)
        plan = self
        if path == "name" and type(element) is Parameter:
            return self._with_parameter_renamed(element, str(value))
        if path == "id" and isinstance(element, Job) and self._answers_to_its_id(element, str(value)):
            plan = self.with_ids({self.row_of(element.id): str(value)})
        return with_field(plan, key, path, value)

    def without(self, keys: Collection[int]) -> Self:
        """With all that refers to them."""
        gone: NewIds = {row: None for row, job in enumerate(self.activities) if job.key in keys}
        return dropped(self.with_ids(gone) if gone else self, keys)

    def with_ids(self, new: NewIds) -> Self:
        """Changes only the references."""
        raise NotImplementedError

    def followed(self, identifier: str, new: NewIds) -> str | None:
        return new.get(self.row_of(identifier), identifier)

    def _answers_to_its_id(self, job: Job, new: str) -> bool:
        """References follow only while it is clear whose they are."""
        row = self.row_of(job.id)
        return row is not None and self.activities[row] is job and bool(new) and self.row_of(new) in (None, row)

    def _with_parameter_renamed(self, parameter: Parameter, name: str) -> Self:
        renamed = rename(Diagram(parameters=self.parameters), parameter, name).parameters
        names = {fold(parameter.name): name}

        def followed(value: object) -> object:
            if isinstance(value, tuple):  # A list of formulas, or of names that each have one.
                return tuple(
                    (item[0], followed(item[1])) if isinstance(item, tuple) else followed(item) for item in value
                )
            return tokens.rename(value, names) if isinstance(value, str) else value

        def following(part: PartT, fields: Collection[str]) -> PartT:
            return changed(part, {field: followed(getattr(part, field)) for field in fields})

        plan = update(self, *(following(job, job.formulas) for job in self.activities))
        plan = following(update(plan, *(following(each, ["value"]) for each in plan.changeable())), plan.formulas)
        return replace(plan, parameters=renamed, study=plan.study and plan.study.following(names))


P = TypeVar("P", bound=Plan)
