"""Cuts a table into named columns of cells."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ....datatypes import Array
from ..quantities import MINUTES, is_observation, terms_in, unit_called
from ..sheet import Cell, Sheet
from .headings import is_missing, without_summaries
from .layouts import in_columns

Columns = dict[str, Array]
"""The numbers of each column, by its heading."""

_NOT_ITS_UNIT = re.compile(r"(per |/|['’]|of )\w+")
"""This matches the words in "loads per hour", "t/h", "driver's" and "time of day" that would pass for a unit."""
_WORD = re.compile(r"[^\W\d_]+")
_STATED_FORM = re.compile(r"\b(h|m)[a-z]*\]? ?: ?[ms]")
"""This matches hh:mm, min:sec and their like."""
_FORM_OF_UNIT: dict[str | None, str] = {"h": "h", "min": "m", "s": "m"}
_BREAK_BETWEEN_WORDS = re.compile(r"_|(?<=[a-z])(?=[A-Z])")


class Column(NamedTuple):
    """This is one column of a table, whose cells are still text."""

    name: str
    cells: Sequence[Cell]
    caption: str
    """Its heading with any unit under it, in lower case."""

    @property
    def present(self) -> list[Cell]:
        """Gives the cells whose values are not missing."""
        return [cell for cell in self.cells if not is_missing(cell)]

    @property
    def unit(self) -> str | None:
        """Gives the last unit of time that its heading names, if any."""
        words = _WORD.findall(_NOT_ITS_UNIT.sub("", self.caption))
        for word in reversed(words):
            unit = unit_called(word)
            if unit in MINUTES:
                return unit
        return None

    @property
    def form(self) -> str:
        """Gives the unit that a time such as 4:29 begins with, by its heading: "h", "m" or nothing."""
        if stated := _STATED_FORM.search(self.caption):
            return stated[1]
        return _FORM_OF_UNIT.get(self.unit, "")


def columns_of(sheet: Sheet) -> list[Column]:
    """Gives a column for each sample of the sheet, however it is laid out."""
    heading, rows, units = in_columns(sheet)
    rows = without_summaries(sheet, rows)
    if heading is None and len(rows) == 1:
        rows = [[cell] for cell in rows[0]]
    elif heading is None and len(rows[0]) > 1:
        sheet.warnings.append(f"There is no heading of words, so row {rows[0][0].row} was read as observations.")
    sheet.learn_decimal_mark(_without_unit(cell) for row in rows for cell in row)
    columns: dict[str, Column] = {}
    for index, cells in enumerate(zip(*rows, strict=True)):
        title = heading[index].text if heading else ""
        if heading and not title and index > 0:
            _refuse_numbers_without_heading(sheet, cells)
        name = title or f"Column {index + 1}"
        if name not in columns:
            unit = units[index].text if units else ""
            columns[name] = Column(name, cells, _caption(title, unit))
        elif heading and any(map(is_observation, cells)):
            raise sheet.fault(heading[index], f'Two columns are called "{name}". Rename one.')
    return list(columns.values())


def _without_unit(cell: Cell) -> Cell:
    terms = terms_in(cell.text)
    return cell._replace(text=terms[-1].number) if terms else cell


def _refuse_numbers_without_heading(sheet: Sheet, cells: Sequence[Cell]) -> None:
    for cell in cells:
        if cell.readings:
            message = "It has no heading. Give it one or, if commas are decimal here, separate columns by semicolons."
            raise sheet.fault(cell, message)


def _caption(title: str, unit: str) -> str:
    """Gives a heading and its unit as words in lower case, so that LoadStart and load_start are "load start"."""
    words = _BREAK_BETWEEN_WORDS.sub(" ", title)
    return f"{words} {unit}".strip().lower()
