"""What every plan holds, and its edits. Each edit gives a new plan, whose references have followed the change."""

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
"""For some rows, the id that the references to each row become. None removes those references."""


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
        """Gives the first row with exactly this id or, failing that, with this id in any letter case."""
        exact, folded = self._rows
        identifier = identifier.strip()
        if identifier in exact:
            return exact[identifier]
        return folded.get(identifier.casefold())

    @cached_property
    def _rows(self) -> tuple[dict[str, int], dict[str, int]]:
        """Gives the first row of each id: by its exact spelling, and by its spelling in lower case."""
        exact: dict[str, int] = {}
        folded: dict[str, int] = {}
        for row, job in enumerate(self.activities):
            identifier = job.id.strip()
            if identifier:
                exact.setdefault(identifier, row)
                folded.setdefault(identifier.casefold(), row)
        return exact, folded

    def edited(self, key: int, path: str, value: object) -> Self:
        """Changes one field. Raises ModelError for a Parameter's name that is illegal or taken."""
        element = self.element(key)
        plan = self
        if path == "name" and type(element) is Parameter:
            return self._with_parameter_renamed(element, str(value))
        if path == "id" and isinstance(element, Job) and self._references_can_follow(element, str(value)):
            plan = self.with_ids({self.row_of(element.id): str(value)})
        return with_field(plan, key, path, value)

    def without(self, keys: Collection[int]) -> Self:
        """Deletes these elements, and all the references to them."""
        gone: NewIds = {row: None for row, job in enumerate(self.activities) if job.key in keys}
        return dropped(self.with_ids(gone) if gone else self, keys)

    def with_ids(self, new: NewIds) -> Self:
        """Changes the references to these rows, and leaves the ids of the rows themselves as they are."""
        raise NotImplementedError

    def followed(self, identifier: str, new: NewIds) -> str | None:
        """Gives what a reference to this id becomes, or None if the reference is to be removed."""
        return new.get(self.row_of(identifier), identifier)

    def _references_can_follow(self, job: Job, new_id: str) -> bool:
        """Tells whether both the old id and the new id clearly belong to this activity and to no other."""
        row = self.row_of(job.id)
        if row is None or self.activities[row] is not job:
            return False
        return bool(new_id) and self.row_of(new_id) in (None, row)

    def _with_parameter_renamed(self, parameter: Parameter, name: str) -> Self:
        renamed = rename(Diagram(parameters=self.parameters), parameter, name).parameters
        names = {fold(parameter.name): name}

        def following(part: PartT, fields: Collection[str]) -> PartT:
            return changed(part, {field: _with_names(getattr(part, field), names) for field in fields})

        jobs = [following(job, job.formulas) for job in self.activities]
        plan = update(self, *jobs)
        variables = [following(each, ["value"]) for each in plan.changeable()]
        plan = update(plan, *variables)
        plan = following(plan, plan.formulas)
        study = plan.study.following(names) if plan.study else None
        return replace(plan, parameters=renamed, study=study)


def _with_names(value: object, names: Mapping[str, str]) -> object:
    """Renames Parameters in a field, which holds a formula, several formulas, or pairs of a name and a formula."""
    if isinstance(value, str):
        return tokens.rename(value, names)
    if not isinstance(value, tuple):
        return value
    items: list[object] = []
    for item in value:
        if isinstance(item, tuple):
            name, formula = item
            items.append((name, _with_names(formula, names)))
        else:
            items.append(_with_names(item, names))
    return tuple(items)


P = TypeVar("P", bound=Plan)
