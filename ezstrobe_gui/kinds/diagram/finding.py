"""A finding is something that only running a diagram shows. It may come with a remedy of one click."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ...model.checks import Problem
from ...model.diagram import Diagram


class Remedy(NamedTuple):
    """An edit that the window offers, with the words on its button."""

    words: str
    edit: Callable[[Diagram], Diagram]


class Finding(NamedTuple):
    """A problem that a run has shown, with what the user can do about it."""

    problem: Problem
    remedy: Remedy | None = None
    replication: int | None = None
    """The animation shows it at the end of this replication, which counts from 0."""
    is_warning: bool = True
    """If it is false, nothing is wrong, and only the window makes its offer."""


def as_it_stands(problem: Problem, diagram: Diagram) -> Problem:
    """Gives the problem with its element as that is now, since dismissing a warning does not run the model again."""
    element = diagram.element(problem.element.key)
    return replace(problem, element=element) if element else problem
