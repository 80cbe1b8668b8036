"""Something that only running a diagram shows, with what the user can do about it in one click."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ...model.checks import Problem
from ...model.diagram import Diagram


class Remedy(NamedTuple):
    words: str
    edit: Callable[[Diagram], Diagram]


class Finding(NamedTuple):
    problem: Problem
    remedy: Remedy | None = None
    replication: int | None = None
    """The animation shows it at the end of this replication, which counts from 0."""
    is_warning: bool = True
    """If it is false, nothing is wrong, and only the window makes its offer."""


def as_it_stands(problem: Problem, diagram: Diagram) -> Problem:
    """Dismissing a warning does not run the model again, so this looks its element up in the model as it is now."""
    return replace(problem, element=diagram.element(problem.element.key) or problem.element)
