"""Finds every formula in a diagram, and reads and changes fields by a dotted path."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from enum import Enum
from typing import NamedTuple, TypeVar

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
_OPTIONAL = ("semaphore", "stop_when", "time_limit", "waits.limit", TARGET)
_ROLES: dict[type, dict[str, Role]] = {
    Parameter: {"value": Role.BEFORE},
    Result: {"formula": Role.EACH_USE},
    Diagram: {"overhead.cost": Role.BEFORE, "overhead.per": Role.FIXED},
    Queue: {
        "initial": Role.BEFORE,
        "resource.cost": Role.BEFORE,
        "resource.per": Role.FIXED,
        "waits.limit": Role.FIXED,
        TARGET: Role.BEFORE,
        BETWEEN: Role.EACH_USE,
        REPAIR: Role.EACH_USE,
        "histogram.bins": Role.FIXED,
        "histogram.low": Role.FIXED,
        "histogram.high": Role.FIXED,
        "integral.divisor": Role.FIXED,
        "integral.histogram.bins": Role.FIXED,
        "integral.histogram.low": Role.FIXED,
        "integral.histogram.high": Role.FIXED,
    },
    # A Combi is an Activity too, so it must come first.
    Combi: {"duration": Role.EACH_USE, "priority": Role.EACH_USE, "semaphore": Role.TEST},
    Activity: {"duration": Role.EACH_USE},
    Link: {"condition": Role.TEST, "amount": Role.EACH_USE, "weight": Role.EACH_USE},
    RunSettings: {
        "stop_when": Role.TEST,
        "time_limit": Role.FIXED,
        "warm_up": Role.FIXED,
        "stop_activity.starts": Role.FIXED,
        "stop_queue.content": Role.FIXED,
    },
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
    """The place where one formula stands: an element, and the dotted path of a field in it."""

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
        """Gives what a message calls the field, such as "initial content"."""
        if self.path in _WORDS:
            return _WORDS[self.path]
        words = self.path.replace(".low", " from").replace(".high", " to")
        return words.replace(".", " ").replace("_", " ")

    def __str__(self) -> str:
        return f'{describe(self.element)}, {self.words} "{shorten(self.text)}"'


def is_optional(path: str) -> bool:
    """Tells whether the formula in this field may be left blank."""
    return path in _OPTIONAL


def formula_roles(element: Element) -> dict[str, Role]:
    """Gives the role of each formula that an element can have, by the path of its field."""
    for kind, roles in _ROLES.items():
        if isinstance(element, kind):
            return roles
    return {}


def sites_of(diagram: Diagram, element: Element) -> Iterator[Site]:
    """Yields those formulas of an element that take part in a run."""
    paths = tuple(formula_roles(element))
    if isinstance(element, Link):
        kind = diagram.kind_of(element)
        paths = kind.fields if kind else ()
    for path in paths:
        text = value_at(element, path)
        if isinstance(text, str) and (text.strip() or not is_optional(path)):
            yield Site(element, path)


def sites(diagram: Diagram) -> Iterator[Site]:
    """Yields all the formulas of a diagram that take part in a run."""
    for element in (*diagram.elements(), diagram):
        yield from sites_of(diagram, element)


def value_at(part: Part, path: str) -> object:
    """Reads the field at a dotted path. It gives None if the path leads through a part that is absent."""
    if "." not in path:  # Most paths are so, and checking a large diagram reads them very often.
        return getattr(part, path, None)
    value: object = part
    for name in path.split("."):
        value = getattr(value, name, None)
    return value


def text_at(part: Part, path: str) -> str:
    """Reads the field at a dotted path as text, which is blank if the field is absent."""
    return str(value_at(part, path) or "")


def changed(part: PartT, values: Mapping[str, object]) -> PartT:
    """Gives a copy with these fields replaced. It is for names that are known only when the program runs."""
    return replace(part, **values)  # type: ignore[arg-type]


def with_value(part: PartT, path: str, value: object) -> PartT:
    """Gives a copy in which the field at a dotted path has this value."""
    name, _, inner_path = path.partition(".")
    if inner_path:
        value = with_value(getattr(part, name), inner_path, value)
    return changed(part, {name: value})
