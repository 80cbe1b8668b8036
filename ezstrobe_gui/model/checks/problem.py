"""Defines a problem, which is one finding of a check, and the ways to make one."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from ...formula.parser import FormulaError
from ..diagram import describe
from ..elements import Element
from ..fields import Site

FAULT_IF_REACHED = "fault"
"""The code for a formula that is sure to fail, but only once a run evaluates it."""


class Offer(NamedTuple):
    """A way to mend a formula."""

    words: str
    """What the user is offered, such as "Use 4.9"."""
    text: str
    """What the field then holds."""
    parameter: str = ""
    """The name of a Parameter to add."""

    @property
    def deed(self) -> str:
        """Gives what the undo history calls the taking of this offer."""
        return "Add Parameter" if self.parameter else "Mend formula"


@dataclass(frozen=True)
class Problem:
    """An error or a warning about one element."""

    is_error: bool
    code: str
    """Names the kind of problem. It is saved in files that dismiss the problem, so a code never changes."""
    element: Element
    place: str
    """The words that say where it is, such as "Queue Trucks"."""
    message: str
    path: str = ""
    """The dotted path of the field that it is in, if it is in one."""
    span: tuple[int, int] | None = None
    """The start and the end of the faulty part of that field's formula."""
    offers: tuple[Offer, ...] = ()
    diagnosis: str = ""
    """The message without its remedy, if the two were given apart. An offer can then take the remedy's place."""

    def with_remedy(self, remedy: str) -> Self:
        """Ends the message with a remedy, and keeps what it said before as the diagnosis."""
        return replace(self, message=f"{self.message} {remedy}", diagnosis=self.message)

    @property
    def identity(self) -> Hashable:
        """Gives what stays the same when the problem is found again in a later state of the model."""
        return self.code, self.element.key, self.path

    @property
    def severity(self) -> str:
        return "error" if self.is_error else "warning"

    @property
    def dismissed(self) -> bool:
        return not self.is_error and self.code in self.element.dismissed

    @property
    def prevents_run(self) -> bool:
        """Tells whether the problem keeps the model from running.

        A formula that is sure to fail does no harm until it is reached, and then the run says when.
        """
        return self.is_error and self.code != FAULT_IF_REACHED

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


def error(code: str, where: Element | Site, message: str, place: str = "") -> Problem:
    """Makes an error in an element, or in one formula. `place` takes the place of an element's usual description."""
    if isinstance(where, Site):
        return Problem(True, code, where.element, str(where), message, where.path)
    return Problem(True, code, where, place or describe(where), message)


def warning(code: str, where: Element | Site, message: str, place: str = "") -> Problem:
    """Makes a warning, from the same arguments as `error`."""
    return replace(error(code, where, message, place), is_error=False)


def in_formula(code: str, site: Site, fault: FormulaError, is_error: bool = True) -> Problem:
    """Makes a problem that points to the faulty part of a formula."""
    place = f"{site}, character {fault.start + 1}"
    span = (fault.start, fault.end)
    return Problem(is_error, code, site.element, place, fault.message, site.path, span, diagnosis=fault.diagnosis)
