"""Finds what stops a diagram from running, and what probably does not mean what its author thinks."""

from ...errors import ModelError
from ...words import first_lines
from ..diagram import Diagram
from ..scope import Scope
from .cycles import cycle_problems
from .drawn import sampled_twice
from .formulas import formula_problems
from .hours import hours_problems
from .mistakes import mistakes
from .problem import Offer, Problem, warning
from .resources import resource_problems
from .settings import setting_problems
from .slips import missing_returns, slips
from .structure import size_problem, structure_problems

__all__ = ["Offer", "Problem", "check", "require_no_errors"]

_MOST_LISTED = 20
_CHECKS = (structure_problems, formula_problems, setting_problems, mistakes, slips, sampled_twice, cycle_problems)
_CHECKS_OF_RESOURCES = (resource_problems, hours_problems, missing_returns)


def check(diagram: Diagram, scope: Scope | None = None, *, with_resources: bool = True) -> list[Problem]:
    """Lists the problems of a diagram, with the errors first. Dismissed warnings are among them, marked as such."""
    if problem := size_problem(diagram):
        return [problem]
    if scope is None:
        scope = Scope(diagram)
    problems = [warning("file", diagram, remark, place="File") for remark in diagram.remarks]
    checks = _CHECKS + _CHECKS_OF_RESOURCES if with_resources else _CHECKS
    for find in checks:
        problems += find(scope)
    return sorted(problems, key=lambda problem: not problem.is_error)


def require_no_errors(problems: list[Problem]) -> list[str]:
    """Raises ModelError if a problem prevents a run. Otherwise it gives the warnings that belong in the report."""
    problems = [problem for problem in problems if not problem.dismissed]
    errors = [str(problem) for problem in problems if problem.prevents_run]
    if errors:
        raise ModelError.of_several(errors, shown=first_lines(errors, _MOST_LISTED, "error"))
    return [str(problem) for problem in problems]
