"""Defines what every kind of model holds, whether it is a diagram or a plan."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import ClassVar, Self, TypeVar

from ..formula.names import fold
from ..formula.tokens import rename
from ..formula.units import TimeScale
from .elements import Element, Parameter, Part, RunSettings


@dataclass(frozen=True, kw_only=True)
class Variation(Part):
    """The values that a study tries for one Parameter."""

    name: str = ""
    values: str = ""
    """The values as they were typed: a list, or a range as first:last:step."""


@dataclass(frozen=True, kw_only=True)
class Study(Part):
    """The Parameters to vary, and the measure by which the best scenario is chosen."""

    vary: tuple[Variation, ...] = ()
    measure: str = ""
    goal: str = "minimize"
    constraint: str = ""
    replications: int = 30
    for_each: Variation | None = None
    """A Parameter that is a condition and not a choice. Each of its values gets a best choice of its own."""

    def with_the_goal_of(self, other: "Study") -> "Study":
        """Keeps the values to try, and takes the other's measure, goal and constraint."""
        return replace(self, measure=other.measure, goal=other.goal, constraint=other.constraint)

    def following(self, new_names: Mapping[str, str]) -> "Study":
        """Gives the study with its names brought up to date after a renaming. The keys are the old names, folded."""

        def renamed(variation: Variation) -> Variation:
            return replace(variation, name=new_names.get(fold(variation.name), variation.name))

        return replace(
            self,
            vary=tuple(map(renamed, self.vary)),
            for_each=renamed(self.for_each) if self.for_each else None,
            measure=rename(self.measure, new_names),
            constraint=rename(self.constraint, new_names),
        )


@dataclass(frozen=True, kw_only=True)
class ReportChoices(Part):
    """What the user has written and chosen for the lab report."""

    conclusion: str = ""
    without: tuple[str, ...] = ()
    """The keys of the sections that are left out. An older file has their English titles instead."""


@dataclass(frozen=True, kw_only=True)
class Model(Element):
    """A diagram or a plan. It never changes: an edit gives a new one."""

    title: str = ""
    author: str = ""
    description: str = ""
    time_unit: str = ""
    parameters: tuple[Parameter, ...] = ()
    run: RunSettings = field(default_factory=RunSettings)
    study: Study | None = None
    report: ReportChoices = ReportChoices()
    remarks: tuple[str, ...] = field(default=(), compare=False)
    """The warnings that came from reading the file."""

    noun = "Model"
    kind: ClassVar[str]
    collections: ClassVar[tuple[str, ...]]
    """The names of the fields that hold elements."""
    variables: ClassVar[tuple[str, ...]] = ("parameters",)
    """The collections whose elements have a value that one run or a study may change."""

    def titled(self, file_name: str) -> Self:
        """Gives the model to print or export, in which the name of its file stands in for a missing title."""
        return self if self.title.strip() else replace(self, title=file_name)

    def elements(self) -> Iterator[Element]:
        for collection in self.collections:
            yield from getattr(self, collection)
        yield self.run

    def element(self, key: int) -> Element | None:
        """Finds the element that has this key, which may be the model itself."""
        return self if key == self.key else self._by_key.get(key)

    @property
    def time_scale(self) -> TimeScale:
        """Says how a unit of time in a formula is converted."""
        return TimeScale(self.time_unit)

    @property
    def page_names(self) -> tuple[str, ...]:
        return ("",)

    def page_of(self, key: int) -> str | None:
        """Gives the page on which an element is drawn, or None if it is not drawn."""
        return None

    def changeable(self) -> list[Parameter]:
        """Lists the elements whose value one run or a study may change."""
        return [element for collection in self.variables for element in getattr(self, collection)]

    def forget_lookups(self) -> None:
        """Frees the tables that make look-ups quick. They are made again if they are needed."""
        field_names = {each.name for each in fields(self)}
        for name in vars(self).keys() - field_names:
            vars(self).pop(name, None)

    @cached_property
    def _by_key(self) -> dict[int, Element]:
        return {element.key: element for element in self.elements()}


M = TypeVar("M", bound=Model)
