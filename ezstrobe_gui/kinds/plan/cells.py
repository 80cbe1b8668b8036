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

_TEXT_FIELDS = ("id", "name", "predecessors", "depends_on", "description", "a", "b")
_NO_LINKS = ("-", "–", "—", "none", "n/a")
_WITH_UNIT = re.compile(
    r"(?P<size>.*?[\d.,])\s*(?:(?:work|working|business|calendar) )?(?P<unit>[^\W\d]+)\.?\??", re.IGNORECASE
)
_DATE_OR_RANGE = re.compile(r"\d+(\s*[-–/]\s*\d+){2}.*|\d+\s*[-–]\s*\d+")
_CALLED_NAME = re.compile(r"\w+(?=\s*[(\[])")
_ESCAPED_STARTS = ("'=", "'+", "'-", "'@")
"""An apostrophe keeps a spreadsheet from taking these for the start of a formula."""


def links_in(cell: Cell) -> str:
    """Gives the text of a cell of links, or nothing if the cell says that there are none."""
    return "" if cell.text.casefold() in _NO_LINKS else cell.text


def days_in_heading(heading: Cell) -> float:
    """Gives the days in the unit that a heading such as "Duration (weeks)" names, or 1 if it names none."""
    return DAYS_IN[unit_in(heading.text) or "days"]


def _with_known_unit(cell: Cell) -> re.Match[str] | None:
    match = _WITH_UNIT.fullmatch(cell.text)
    if match and match["unit"].lower() in DAYS_IN:
        return match
    return None


def unit_of_cell(cell: Cell) -> str:
    """Gives the unit in a duration such as "2 wks", or nothing if the cell has no known unit."""
    match = _with_known_unit(cell)
    return match["unit"].lower() if match else ""


def days_in_cell(cell: Cell, otherwise: float = 1) -> float:
    """Gives the days in the unit that the cell names."""
    return DAYS_IN.get(unit_of_cell(cell), otherwise)


def size_of(cell: Cell) -> Cell:
    """Gives the cell with only the number of a duration such as "5 days", or of an estimate such as "5?"."""
    match = _with_known_unit(cell)
    return cell._replace(text=match["size"] if match else cell.text.rstrip("?"))


def formula_in(sheet: Sheet, cell: Cell, what: str) -> str:
    """Reads a number, a percentage or a formula. `what` names the value in a message. Raises FileError."""
    if not cell.text:
        raise sheet.fault(cell, f"The {what} is blank. Fill it in, with 0 for none.")
    if cell.text.startswith("#"):
        raise sheet.fault(cell, f'The {what} is "{cell.text}", an error of the spreadsheet. Correct it there.')
    if is_placeholder(cell.text):
        raise sheet.fault(cell, f'The {what} is "{cell.text}", which gives no value. Give a number, with 0 for none.')
    if cell.readings:
        return as_formula(sheet.number(cell))
    if cell.text.endswith("%"):
        percentage = cell._replace(text=cell.text.removesuffix("%"))
        if percentage.readings:
            return _rounded_formula(sheet.number(percentage) / 100)
    if _has_unit(cell):
        raise sheet.fault(cell, f'The {what} "{cell.text}" has a unit. Give just the number.')
    return _with_usual_spelling(cell.text)


def time_in(sheet: Sheet, cell: Cell, what: str, bare_days: float = 1, plan_days: float = 1) -> str:
    """Reads a time as a formula in the plan's unit, which has `plan_days` days. Raises FileError.

    A time that names no unit is in a unit of `bare_days` days.
    """
    size = size_of(cell)
    if size.readings:
        days = sheet.number(size) * days_in_cell(cell, bare_days)
        return _rounded_formula(days / plan_days)
    if _has_unit(cell) or cell.text.endswith("%"):
        raise sheet.fault(cell, f'The unit in "{cell.text}" is unknown. Use minutes, hours, days, weeks or months.')
    if _DATE_OR_RANGE.fullmatch(cell.text):  # As a formula, 5-3 would be 2.
        raise sheet.fault(cell, f'"{cell.text}" is a range or a date. Give a number, or write Uniform[low,high].')
    formula = formula_in(sheet, cell, what)
    if bare_days == plan_days:
        return formula
    return f"{bare_days / plan_days:.15g}*({formula})"


def _rounded_formula(value: float) -> str:
    """Writes a number to 15 digits, which drops the noise that arithmetic leaves."""
    return as_formula(float(f"{value:.15g}"))


def _has_unit(cell: Cell) -> bool:
    """Tells whether the cell is a number and then a word, be that a known unit or not."""
    match = _WITH_UNIT.fullmatch(cell.text)
    return bool(match and cell._replace(text=match["size"]).readings)


def _with_usual_spelling(formula: str) -> str:
    """Spells the name of each function in the formula as the manual does."""

    def spelt(match: re.Match[str]) -> str:
        function = FUNCTIONS.get(fold(match[0]))
        return function.name if function else match[0]

    return _CALLED_NAME.sub(spelt, formula)


def is_block(text: str) -> bool:
    """Tells whether copied text holds several cells. A spreadsheet ends even a single cell with a new line."""
    text = text.removesuffix("\n").removesuffix("\r")
    return any(separator in text for separator in "\t\r\n")


def pasted_block(text: str, fields: Sequence[str], height: int, width: int, time_unit: str) -> list[list[str]]:
    """Reads what a spreadsheet copied, for columns with these fields. One value fills the whole height and width."""
    try:
        rows = list(csv.reader(io.StringIO(text, None), delimiter="\t"))
    except csv.Error:
        return []
    block = [row or [""] for row in rows]  # An empty cell keeps its place.
    if len(block) == 1 and len(block[0]) == 1:
        block = [block[0] * width] * height
    field_at = dict(enumerate(fields))

    def typed(row: list[str]) -> list[str]:
        return [_as_typed(cell, field_at.get(column, ""), time_unit) for column, cell in enumerate(row)]

    return [typed(row) for row in block]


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
    has_decimal_comma = len(values) == 1 and "." not in cell.readings
    if has_decimal_comma and field not in _TEXT_FIELDS:
        return f"{values.pop():.15g}"
    return text[1:] if text.startswith(_ESCAPED_STARTS) else text
