"""Reads the cells of a table as formulas, times and links."""

import csv
import io
import re
from collections.abc import Sequence

from ...files.tables import Cell, Sheet
from ...formula.functions import FUNCTIONS
from ...formula.names import fold
from ...formula.placeholders import is_placeholder
from ...model.overrides import as_formula
from .units import DAYS_IN, unit_in

_WORDS = ("id", "name", "predecessors", "depends_on", "description", "a", "b")
_WITH_UNIT = re.compile(r"(.*?[\d.,])\s*(?:(?:work|working|business|calendar) )?([^\W\d]+)\.?\??", re.IGNORECASE)


def links_in(cell: Cell) -> str:
    return "" if cell.text.casefold() in ("-", "–", "—", "none", "n/a") else cell.text


def days_in_heading(heading: Cell) -> float:
    """As in Duration (weeks)."""
    return DAYS_IN[unit_in(heading.text) or "days"]


def unit_of_cell(cell: Cell) -> str:
    """As in 2 wks. Empty unless it has a known one."""
    match = _WITH_UNIT.fullmatch(cell.text)
    return match[2].lower() if match and match[2].lower() in DAYS_IN else ""


def days_in_cell(cell: Cell, otherwise: float = 1) -> float:
    return DAYS_IN.get(unit_of_cell(cell), otherwise)


def size_of(cell: Cell) -> Cell:
    """The number in a duration such as 5 days."""
    match = _WITH_UNIT.fullmatch(cell.text)
    return cell._replace(text=match[1] if match and match[2].lower() in DAYS_IN else cell.text.rstrip("?"))


def formula_in(sheet: Sheet, cell: Cell, what: str) -> str:
    """A number, a percentage, or a formula as it stands."""
    if not cell.text:
        raise sheet.fault(cell, f"The {what} is blank. Fill it in, with 0 for none.")
    if cell.text.startswith("#"):
        raise sheet.fault(cell, f'The {what} is "{cell.text}", an error of the spreadsheet. Correct it there.')
    if is_placeholder(cell.text):
        raise sheet.fault(cell, f'The {what} is "{cell.text}", which gives no value. Give a number, with 0 for none.')
    if cell.readings:
        return as_formula(sheet.number(cell))
    if cell.text.endswith("%") and (share := cell._replace(text=cell.text[:-1])).readings:
        return as_formula(float(f"{sheet.number(share) / 100:.15g}"))
    if _has_unit(cell):
        raise sheet.fault(cell, f'The {what} "{cell.text}" has a unit. Give just the number.')
    return _spelt_usually(cell.text)


def time_in(sheet: Sheet, cell: Cell, what: str, days: float = 1, per: float = 1) -> str:
    """In units of `per` days. One with no unit of its own is in units of so many `days`."""
    if size_of(cell).readings:
        return as_formula(float(f"{sheet.number(size_of(cell)) * days_in_cell(cell, days) / per:.15g}"))
    if _has_unit(cell) or cell.text.endswith("%"):
        raise sheet.fault(cell, f'The unit in "{cell.text}" is unknown. Use minutes, hours, days, weeks or months.')
    if re.fullmatch(r"\d+(\s*[-–/]\s*\d+){2}.*|\d+\s*[-–]\s*\d+", cell.text):  # As a formula, 5-3 would be 2.
        raise sheet.fault(cell, f'"{cell.text}" is a range or a date. Give a number, or write Uniform[low,high].')
    formula = formula_in(sheet, cell, what)
    return formula if days == per else f"{days / per:.15g}*({formula})"


def _as_typed(text: str, field: str, time_unit: str) -> str:
    """Gives a pasted cell as it would be typed.

    A decimal comma becomes a point where it can mean nothing else, and 2 wks becomes 10 in a plan in days.
    """
    cell = Cell(text.strip(), 0, 0)
    days_in_unit = DAYS_IN.get(time_unit.strip().lower() or "days")
    if field == "duration" and days_in_unit and unit_of_cell(cell):
        sizes = set(size_of(cell).readings.values())
        if len(sizes) == 1:
            return f"{sizes.pop() * days_in_cell(cell) / days_in_unit:.15g}"
    values = set(cell.readings.values())
    if field not in _WORDS and len(values) == 1 and "." not in cell.readings:
        return f"{values.pop():.15g}"
    return text[1:] if text[:2] in ("'=", "'+", "'-", "'@") else text


def _has_unit(cell: Cell) -> bool:
    match = _WITH_UNIT.fullmatch(cell.text)
    return bool(match and cell._replace(text=match[1]).readings)


def _spelt_usually(formula: str) -> str:
    def spelt(match: re.Match[str]) -> str:
        function = FUNCTIONS.get(fold(match[0]))
        return function.name if function else match[0]

    return re.sub(r"\w+(?=\s*[(\[])", spelt, formula)


def is_block(text: str) -> bool:
    """Whether it is several cells. A spreadsheet ends even a single one with a new line."""
    return any(separator in text.removesuffix("\n").removesuffix("\r") for separator in "\t\r\n")


def pasted_block(text: str, fields: Sequence[str], height: int, width: int, time_unit: str) -> list[list[str]]:
    """What a spreadsheet copied, for columns with these fields. One value fills the whole height and width."""
    try:
        # An empty cell keeps its place.
        block = [row or [""] for row in csv.reader(io.StringIO(text, None), delimiter="\t")]
    except csv.Error:
        return []
    if len(block) == 1 and len(block[0]) == 1:
        block = [block[0] * width] * height
    field_at = dict(enumerate(fields))
    return [[_as_typed(cell, field_at.get(n, ""), time_unit) for n, cell in enumerate(row)] for row in block]
