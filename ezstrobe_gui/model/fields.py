"""Finds every formula in a diagram, and reads and changes fields by a dotted path."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from enum import Enum
from functools import reduce
from typing import NamedTuple, TypeVar, cast

from ..words import shorten
from .diagram import Diagram, describe
from .elements import Activity, Combi, Element, Link, Parameter, Part, Queue, Result, RunSettings

PartT = TypeVar("PartT", bound=Part)


class Role(Enum):
    """When a formula is evaluated, which decides what it may use."""

    FIXED = "one number for all replications"
    BEFORE = "once, before the queues are filled"
    TEST = "whenever something changes, so never at random"
    EACH_USE = "at each use"


BETWEEN = "resource.breakdowns.between"
REPAIR = "resource.breakdowns.repair"
TARGET = "output.target"
_HISTOGRAM = ("histogram.bins", "histogram.low", "histogram.high")
_ROLES: dict[type, dict[str, Role]] = {
    Parameter: {"value": Role.BEFORE},
    Result: {"formula": Role.EACH_USE},
    Diagram: {"overhead.cost": Role.BEFORE, "overhead.per": Role.FIXED},
    Queue: {"initial": Role.BEFORE, "resource.cost": Role.BEFORE, "resource.per": Role.FIXED, "waits.limit": Role.FIXED}
    | {TARGET: Role.BEFORE}
    | dict.fromkeys((BETWEEN, REPAIR), Role.EACH_USE)
    | dict.fromkeys((*_HISTOGRAM, "integral.divisor", *(f"integral.{p}" for p in _HISTOGRAM)), Role.FIXED),
    Combi: {"duration": Role.EACH_USE, "priority": Role.EACH_USE, "semaphore": Role.TEST},
    Activity: {"duration": Role.EACH_USE},
    Link: {"condition": Role.TEST, "amount": Role.EACH_USE, "weight": Role.EACH_USE},
    RunSettings: {"stop_when": Role.TEST}
    | dict.fromkeys(("time_limit", "warm_up", "stop_activity.starts", "stop_queue.content"), Role.FIXED),
}
_WORDS = {
    "initial": "initial content",
    "stop_activity.starts": "number of starts to stop at",
    "stop_queue.content": "content to stop at",
    "stop_when": "stop condition",
    "warm_up": "warm-up",
    "resource.cost": "cost",
    "resource.per": "time that the cost covers",
    "overhead.per": "time that the overhead covers",
    BETWEEN: "time between breakdowns",
    REPAIR: "repair time",
    TARGET: "target",
    "waits.limit": "longest acceptable wait",
}


class Site(NamedTuple):
    """One formula, and where it stands."""

    element: Element
    path: str

    @property
    def text(self) -> str:
        return text_at(self.element, self.path)

    @property
    def role(self) -> Role:
        return formula_roles(self.element)[self.path]

    @property
    def words(self) -> str:
        plain = self.path.replace(".low", " from").replace(".high", " to")
        return _WORDS.get(self.path) or plain.replace(".", " ").replace("_", " ")

    def __str__(self) -> str:
        return f'{describe(self.element)}, {self.words} "{shorten(self.text)}"'


def is_optional(path: str) -> bool:
    return path in ("semaphore", "stop_when", "time_limit", "waits.limit", TARGET)


def formula_roles(element: Element) -> dict[str, Role]:
    return next((roles for kind, roles in _ROLES.items() if isinstance(element, kind)), {})


def sites_of(diagram: Diagram, element: Element) -> Iterator[Site]:
    """The element's formulas that take part in a run."""
    paths = tuple(formula_roles(element))
    if isinstance(element, Link):
        kind = diagram.kind_of(element)
        paths = kind.fields if kind else ()
    for path in paths:
        text = value_at(element, path)
        if isinstance(text, str) and (text.strip() or not is_optional(path)):
            yield Site(element, path)


def sites(diagram: Diagram) -> Iterator[Site]:
    for element in (*diagram.elements(), diagram):
        yield from sites_of(diagram, element)


def value_at(part: Part, path: str) -> object:
    """None if the path leads through a part that is absent."""
    return reduce(lambda value, name: getattr(value, name, None), path.split("."), cast(object, part))


def text_at(part: Part, path: str) -> str:
    return str(value_at(part, path) or "")


def changed(part: PartT, values: Mapping[str, object]) -> PartT:
    """For fields whose names are known only when it runs."""
    return replace(part, **values)  # type: ignore[arg-type]


def with_value(part: PartT, path: str, value: object) -> PartT:
    name, _, rest = path.partition(".")
    return changed(part, {name: with_value(getattr(part, name), rest, value) if rest else value})
