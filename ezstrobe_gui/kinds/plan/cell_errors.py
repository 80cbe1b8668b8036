"""Reports a plan's errors at the places in a file that they came from."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from ...errors import FileError
from ...files.tables import Cell, Sheet
from ...model.checks import Problem
from ...words import first_lines
from .model import P


def refuse_errors(problems: Iterable[Problem], places: Mapping[tuple[int, str], str]) -> None:
    """`places` is by an activity's key and the field. Other errors are no fault of the file. Raises FileError."""
    lines = [
        f'{place}: Activity "{getattr(each.element, "id", "")}", {each.place.rpartition(", ")[2]}: {each.message}'
        for each in problems
        if each.is_error and (place := places.get((each.element.key, each.path)))
    ]
    if lines:
        raise FileError("\n".join(first_lines(lines, 10, "error")))


def require_sound(
    sheet: Sheet, plan: P, cells: Mapping[tuple[int, str], Cell], check: Callable[[P], list[Problem]]
) -> P:
    """As `refuse_errors`, with the rows that a message names counted as in the sheet."""
    numbered = enumerate(plan.activities, 1)
    rows = {number: cells[job.key, "id"].row for number, job in numbered if (job.key, "id") in cells}

    def recounted(match: re.Match[str]) -> str:
        return f"Row {rows.get(int(match[1]), match[1])}"

    problems = (replace(each, message=re.sub(r"^Row (\d+)", recounted, each.message)) for each in check(plan))
    refuse_errors(problems, {key: f"{sheet.source}, {cell.place}" for key, cell in cells.items()})
    return plan
