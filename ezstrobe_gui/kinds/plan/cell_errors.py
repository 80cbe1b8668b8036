"""Reports a plan's errors at the places in a file that they came from."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from ...errors import FileError
from ...files.tables import Cell, Sheet
from ...model.checks import Problem
from ...words import first_lines
from .checks import CellProblem, repeated_id_message
from .model import Job, P, Plan

FieldKey = tuple[int, str]
"""The key of an activity, and the path of one of its fields."""
CellsRead = dict[FieldKey, Cell]
"""The cell from which each field was read."""

_MOST_ERRORS_SHOWN = 10


def refuse_errors(problems: Iterable[Problem], places: Mapping[FieldKey, str]) -> None:
    """Raises FileError for the errors in the fields that have a place in the file.

    An error in any other field is no fault of the file.
    """
    lines = []
    for problem in problems:
        if not (problem.is_error and isinstance(problem, CellProblem)):
            continue
        job = problem.element
        place = places.get((job.key, problem.path))
        if place and isinstance(job, Job):
            lines.append(f'{place}: Activity "{job.id}", {problem.column}: {problem.message}')
    if lines:
        raise FileError.of_several(lines, shown=first_lines(lines, _MOST_ERRORS_SHOWN, "error"))


def require_sound(sheet: Sheet, plan: P, cells: CellsRead, check: Callable[[P], list[Problem]]) -> P:
    """Gives the plan back, or raises FileError for the errors in the fields that were read from the sheet."""
    problems = [_counted_as_in_the_sheet(problem, plan, cells) for problem in check(plan)]
    places = {key: f"{sheet.source}, {cell.place}" for key, cell in cells.items()}
    refuse_errors(problems, places)
    return plan


def _counted_as_in_the_sheet(problem: Problem, plan: Plan, cells: CellsRead) -> Problem:
    """Makes a message that names a row of the plan name that activity's row of the sheet, if it has one."""
    if not isinstance(problem, CellProblem) or problem.row_with_same_id is None:
        return problem
    other = plan.activities[problem.row_with_same_id]
    cell = cells.get((other.key, "id"))
    if cell is None:
        return problem
    return replace(problem, message=repeated_id_message(cell.row))
