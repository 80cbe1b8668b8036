"""One finding of a check."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from ...formula.parser import FormulaError
from ..diagram import describe
from ..elements import Element
from ..fields import Site

FAULT_IF_REACHED = "fault"


class Offer(NamedTuple):
    """A way to mend a formula."""

    words: str
    text: str
    """What the field then holds."""
    parameter: str = ""
    """The name of a Parameter to add."""

    @property
    def deed(self) -> str:
        """As the undo history calls it."""
        return "Add Parameter" if self.parameter else "Mend formula"


@dataclass(frozen=True)
class Problem:
    is_error: bool
    code: str
    """Saved in files that dismiss it, so a code never changes."""
    element: Element
    place: str
    message: str
    path: str = ""
    span: tuple[int, int] | None = None
    offers: tuple[Offer, ...] = ()

    @property
    def severity(self) -> str:
        return "error" if self.is_error else "warning"

    @property
    def dismissed(self) -> bool:
        return not self.is_error and self.code in self.element.dismissed

    @property
    def prevents_run(self) -> bool:
        """A formula that is sure to fail does no harm until it is reached, and then the run says when."""
        return self.is_error and self.code != FAULT_IF_REACHED

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


def error(code: str, where: Element | Site, message: str, place: str = "") -> Problem:
    if isinstance(where, Site):
        return Problem(True, code, where.element, str(where), message, where.path)
    return Problem(True, code, where, place or describe(where), message)


def warning(code: str, where: Element | Site, message: str, place: str = "") -> Problem:
    return replace(error(code, where, message, place), is_error=False)


def in_formula(code: str, site: Site, fault: FormulaError, is_error: bool = True) -> Problem:
    place = f"{site}, character {fault.start + 1}"
    return Problem(is_error, code, site.element, place, fault.message, site.path, (fault.start, fault.end))
