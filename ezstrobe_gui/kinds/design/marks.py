"""Reads what a cell says about a dependency.

A plain mark is a tick or a number other than 0. A grade is a letter or a word for the strength of a dependency.
"""

import re
from collections.abc import Iterable, Sequence

from ...files.tables import Cell, Sheet
from ...words import listed

_TICKS = {"x", "×", "✓", "✔", "•", "●"}
_BLANKS = {"", "-", "–", ".", "·"}
_NO_DEPENDENCY = re.compile(r"no?|none|nil|false|n/?a|—|0+([.,]0+)? ?%")
_GRADE = re.compile(
    r"[^\W\d_]|[x*+]{1,3}|[■□▪◆◇○◯◎▲△√✗✘☑]"  # One letter, or symbols.
    r"|\d+([.,]\d+)? ?%"
    r"|yes|true|(very )?(high|low|strong|weak)|med(ium)?|moderate"
)
_MOST_GRADES_LISTED = 8


def read_mark(cell: Cell) -> bool | None:
    """Gives True for a plain mark, False for a blank or 0, and None for anything else.

    Only plain marks and blanks show that a table is a matrix.
    """
    if cell.text in _BLANKS:
        return False
    if cell.text.casefold() in _TICKS:
        return True
    numbers = cell.readings.values()
    if not numbers:
        return None
    return any(number != 0 for number in numbers)


def read_grade(cell: Cell) -> bool | None:
    """Reads a cell as `read_mark` does, but takes grades too. It is for the cells in which a mark is expected."""
    is_mark = read_mark(cell)
    if is_mark is not None:
        return is_mark
    text = cell.text.casefold()
    if _NO_DEPENDENCY.fullmatch(text):
        return False
    if _GRADE.fullmatch(text):
        return True
    return None


def is_marked(sheet: Sheet, cell: Cell) -> bool:
    """Tells whether the cell shows a dependency. Raises FileError if it is neither a mark nor a blank."""
    is_mark = read_grade(cell)
    if is_mark is None:
        raise sheet.fault(cell, f'"{cell.text}" is not a mark. Use x, a letter or a number, or leave the cell empty.')
    return is_mark


def note_grades(sheet: Sheet, cells: Iterable[Cell]) -> None:
    """Warns how the grades among these cells were read, since a plan's dependencies are all equally strong."""
    plain = _TICKS | _BLANKS
    examples = {cell.text.upper(): cell for cell in cells if cell.text.casefold() not in plain}
    grades = []
    denials = []
    for text in sorted(examples):
        if read_grade(examples[text]):
            grades.append(text)
        elif not examples[text].readings:
            denials.append(text)
    if grades and grades != ["1"]:
        marks = listed(grades, _MOST_GRADES_LISTED)
        sheet.warnings.append(f"Each of the marks {marks} was read as a dependency, whatever its strength.")
    if denials:
        sheet.warnings.append(f"{listed(denials, _MOST_GRADES_LISTED)} was read as no dependency.")


def marks_in(sheet: Sheet, square: Sequence[Sequence[Cell]]) -> list[tuple[int, int]]:
    """Gives the row and the column of each mark in a square, leaving out the diagonal. Raises FileError."""
    filled = {}
    for down, row in enumerate(square):
        for across, cell in enumerate(row):
            if cell.text and down != across:
                filled[down, across] = cell
    marks = [place for place, cell in filled.items() if is_marked(sheet, cell)]
    note_grades(sheet, filled.values())
    return marks
