"""Reports a plan's errors at the cells that they came from."""

import re
from collections.abc import Callable, Mapping

from ...errors import FileError
from ...files.tables import Cell, Sheet
from ...model.checks import Problem
from ...words import first_lines
from .model import P


def require_sound(
    sheet: Sheet, plan: P, cells: Mapping[tuple[int, str], Cell], check: Callable[[P], list[Problem]]
) -> P:
    """`cells` is by an activity's key and the field. Raises FileError."""
    problems = [p for p in check(plan) if p.is_error and (p.element.key, p.path) in cells]
    rows = {
        number: cells[job.key, "id"].row for number, job in enumerate(plan.activities, 1) if (job.key, "id") in cells
    }
    lines = []
    for problem in problems:
        message = re.sub(r"^Row (\d+)", lambda match: f"Row {rows.get(int(match[1]), match[1])}", problem.message)
        cell, identifier = cells[problem.element.key, problem.path], getattr(problem.element, "id", "")
        lines.append(str(sheet.fault(cell, f'Activity "{identifier}", {problem.place.rpartition(", ")[2]}: {message}')))
    if lines:
        raise FileError("\n".join(first_lines(lines, 10, "error")))
    return plan
