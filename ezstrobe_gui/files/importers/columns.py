"""What the importers share: finding columns by their headings, and reading cells as formulas."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from ...errors import FileError
from ...formula.functions import FUNCTION_NAMES, FUNCTIONS
from ...formula.names import fold
from ...model.overrides import as_formula
from ...model.plans.checks import check_plan
from ...model.plans.kinds import Plan
from ...model.plans.precedence import DAYS_IN
from ...words import first_lines
from ..tables import Cell, Sheet

Row = Sequence[Cell]
Synonyms = Mapping[str, str]
"""For each field, the headings that mean it, best first."""

COMMON = {
    "id": "id activityid taskid code activitycode no nr number uniqueid wbs",
    "name": "name taskname activityname activity task description activitydescription",
    "predecessors": "predecessors predecessor pred preds precededby after follows dependson immediatepredecessors",
}
_HEADINGS_WITHIN = 25
_WORDS = ("id", "name", "predecessors", "depends_on", "description", "a", "b")
_TOTALS = {"total", "totals", "subtotal", "grandtotal", "sum"}
_WITH_UNIT = re.compile(r"(.*?[\d.,])\s*([^\W\d]+)\.?\??")


def heading_key(cell: Cell) -> str:
    """Without a unit in brackets."""
    return "id" if cell.text == "#" else cell._replace(text=re.sub(r"[(\[].*", "", cell.text) or cell.text).key


def find_columns(row: Row, synonyms: Synonyms) -> dict[str, int]:
    keys = [heading_key(cell) for cell in row]
    columns: dict[str, int] = {}
    for field, words in synonyms.items():
        free = (keys.index(word) for word in words.split() if word in keys)
        if (index := next((index for index in free if index not in columns.values()), None)) is not None:
            columns[field] = index
    return columns


def find_heading(
    rows: Sequence[Row], synonyms: Synonyms, *enough: Collection[str]
) -> tuple[int, dict[str, int]] | None:
    """The first row that has all the fields of one of these sets."""
    for number, row in enumerate(rows[:_HEADINGS_WITHIN]):
        columns = find_columns(row, synonyms)
        if any(all(field in columns for field in fields) for fields in enough):
            return number, columns
    return None


def require_single(sheet: Sheet, heading: Row, columns: Mapping[str, int]) -> None:
    used = {heading_key(heading[index]) for index in columns.values()}
    for index, cell in enumerate(heading):
        if index not in columns.values() and heading_key(cell) in used:
            raise sheet.fault(cell, f'Two columns are called "{cell.text}". Remove or rename one.')


def note_unused(sheet: Sheet, heading: Row, rows: Sequence[Row], used: Collection[int]) -> None:
    unused = [cell for index, cell in enumerate(heading) if index not in used]
    for cell in unused:
        index = heading.index(cell)
        if not cell.text and (stray := next((row[index] for row in rows if row[index].text), None)):
            raise sheet.fault(stray, "It has no heading. Put a cell that holds commas in quotes, or add the heading.")
    if named := [f'"{cell.text}"' for cell in unused if cell.text]:
        sheet.warnings.append(f"These columns were not used: {', '.join(named)}.")


def without_totals(sheet: Sheet, rows: Sequence[Row], *others: str) -> list[Row]:
    """`others` are more labels of rows to leave out."""
    kept = []
    for row in rows:
        label = next((cell for cell in row if cell.text), row[0])
        if label.key in _TOTALS or label.key in others:
            if (note := f'"{label.text}" in {label.place} was left out, with what it holds.') not in sheet.warnings:
                sheet.warnings.append(note)
        else:
            kept.append(row)
    return kept


def links_in(cell: Cell) -> str:
    return "" if cell.text.casefold() in ("-", "–", "—", "none", "n/a") else cell.text


def days_in_heading(heading: Cell) -> float:
    """As in Duration (weeks)."""
    unit = re.search(r"[(\[]\s*(?:in )?(\w+)", heading.text)
    return DAYS_IN.get(unit[1].lower(), 1) if unit else 1


def days_in_cell(cell: Cell, otherwise: float = 1) -> float:
    """As in 2 wks."""
    match = _WITH_UNIT.fullmatch(cell.text)
    return DAYS_IN.get(match[2].lower(), otherwise) if match else otherwise


def size_of(cell: Cell) -> Cell:
    """The number in a duration such as 5 days."""
    match = _WITH_UNIT.fullmatch(cell.text)
    return cell._replace(text=match[1] if match and match[2].lower() in DAYS_IN else cell.text.rstrip("?"))


def formula_in(sheet: Sheet, cell: Cell, what: str) -> str:
    """A number, a percentage, or a formula as it stands."""
    if not cell.text:
        raise sheet.fault(cell, f"The {what} is blank. Fill it in, with 0 for none.")
    if cell.readings:
        return as_formula(sheet.number(cell))
    if cell.text.endswith("%") and (share := cell._replace(text=cell.text[:-1])).readings:
        return as_formula(float(f"{sheet.number(share) / 100:.15g}"))
    if _has_unit(cell):
        raise sheet.fault(cell, f'The {what} "{cell.text}" has a unit. Give just the number.')
    return _spelt_usually(cell.text)


def time_in(sheet: Sheet, cell: Cell, what: str, days: float = 1) -> str:
    """In days. One with no unit of its own is in units of so many `days`."""
    if size_of(cell).readings:
        return as_formula(float(f"{sheet.number(size_of(cell)) * days_in_cell(cell, days):.15g}"))
    if _has_unit(cell) or cell.text.endswith("%"):
        raise sheet.fault(cell, f'The unit in "{cell.text}" is unknown. Use minutes, hours, days, weeks or months.')
    if re.fullmatch(r"\d+(\s*[-–/]\s*\d+){2}.*|\d+\s*[-–]\s*\d+", cell.text):  # As a formula, 5-3 would be 2.
        raise sheet.fault(cell, f'"{cell.text}" is a range or a date. Give a number, or write Uniform[low,high].')
    formula = formula_in(sheet, cell, what)
    return formula if days == 1 else f"{as_formula(days)}*({formula})"


def as_typed(text: str, field: str) -> str:
    """A lone pasted cell. Its decimal comma becomes a point where it can mean nothing else, and 2 wks becomes 10."""
    cell = Cell(text.strip(), 0, 0)
    size = size_of(cell) if field == "duration" else cell
    values = set(size.readings.values())
    if field not in _WORDS and len(values) == 1 and (size != cell or "." not in size.readings):
        return f"{values.pop() * days_in_cell(cell):.15g}"
    return text[1:] if text[:2] in ("'=", "'+", "'-", "'@") else text


def _has_unit(cell: Cell) -> bool:
    match = _WITH_UNIT.fullmatch(cell.text)
    return bool(match and cell._replace(text=match[1]).readings)


def _spelt_usually(formula: str) -> str:
    def spelt(match: re.Match[str]) -> str:
        function = FUNCTIONS.get(fold(match[0]))
        return function.name if function and function.name in FUNCTION_NAMES else match[0]

    return re.sub(r"\w+(?=\s*[(\[])", spelt, formula)


def require_sound(sheet: Sheet, plan: Plan, cells: Mapping[tuple[int, str], Cell]) -> Any:
    """Raises the plan's errors at the cells that they came from, found by an activity's key and the field."""
    problems = [p for p in check_plan(plan) if p.is_error and (p.element.key, p.path) in cells]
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
