"""Reads what a cell says about a dependency."""

import re
from collections.abc import Iterable, Sequence

from ...files.tables import Cell, Sheet
from ...words import listed

_MARKS = {"x", "×", "✓", "✔", "•", "●"}
_BLANKS = {"", "-", "–", ".", "·"}
_NONE = re.compile(r"no?|none|nil|false|n/?a|—|0+([.,]0+)? ?%")
_GRADE = re.compile(
    r"[^\W\d_]|[x*+]{1,3}|[■□▪◆◇○◯◎▲△√✗✘☑]|\d+([.,]\d+)? ?%|yes|true|(very )?(high|low|strong|weak)|med(ium)?|moderate"
)


def read_mark(cell: Cell) -> bool | None:
    """None if it is neither a plain mark nor a blank. Only these show that a table is a matrix."""
    if cell.text in _BLANKS or cell.text.casefold() in _MARKS:
        return cell.text not in _BLANKS
    return any(cell.readings.values()) if cell.readings else None


def read_grade(cell: Cell) -> bool | None:
    """As `read_mark`, where a mark is expected, and so may be a letter or a word for its strength."""
    if (is_mark := read_mark(cell)) is not None:
        return is_mark
    text = cell.text.casefold()
    return False if _NONE.fullmatch(text) else True if _GRADE.fullmatch(text) else None


def is_marked(sheet: Sheet, cell: Cell) -> bool:
    if (is_mark := read_grade(cell)) is None:
        raise sheet.fault(cell, f'"{cell.text}" is not a mark. Use x, a letter or a number, or leave the cell empty.')
    return is_mark


def note_grades(sheet: Sheet, cells: Iterable[Cell]) -> None:
    """A plan's dependencies are all equally strong."""
    kinds = {cell.text.upper(): cell for cell in cells if cell.text.casefold() not in _MARKS | _BLANKS}
    grades = sorted(text for text, cell in kinds.items() if read_grade(cell))
    if grades and grades != ["1"]:
        sheet.warnings.append(f"Each of the marks {listed(grades, 8)} was read as a dependency, whatever its strength.")
    if nothing := sorted(text for text, cell in kinds.items() if not read_grade(cell) and not cell.readings):
        sheet.warnings.append(f"{listed(nothing, 8)} was read as no dependency.")


def marks_in(sheet: Sheet, square: Sequence[Sequence[Cell]]) -> list[tuple[int, int]]:
    cells = {(down, across): c for down, row in enumerate(square) for across, c in enumerate(row) if c.text}
    cells = {place: cell for place, cell in cells.items() if place[0] != place[1]}
    marks = [place for place, cell in cells.items() if is_marked(sheet, cell)]
    note_grades(sheet, cells.values())
    return marks
