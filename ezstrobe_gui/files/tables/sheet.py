"""Holds a table's cells, each of which knows where it stood, and reads them as numbers."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...errors import FileError
from ...words import shorten

TOTALS = {"total", "totals", "subtotal", "grandtotal", "sum"}
"""The keys of cells that label a row of sums."""

_MOST_CELLS = 20_000_000
_LONGEST_TEXT_SHOWN = 40
_PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_GROUPED = {
    ".": re.compile(r"[-+]?[1-9]\d{0,2}(([, '])\d{3})(\2\d{3})*(\.\d*)?"),
    ",": re.compile(r"[-+]?[1-9]\d{0,2}(([. '])\d{3})(\2\d{3})*(,\d*)?"),
}
"""For each decimal mark, this matches a number with separators of thousands. Its group 2 is the separator."""
_INVISIBLE = "\u200b\ufeff\u200e"
_LOOKALIKES = str.maketrans("−–’٫", "--'.", _INVISIBLE)


class AmbiguousNumbers(FileError):
    """A number can be read in two ways. Saying which decimal mark the table uses would settle it."""

    def __init__(self, doubt: str, remedy: str) -> None:
        super().__init__(doubt, remedy)
        self.question = f"{doubt} {remedy}, or say which mark is decimal."
        """The window asks this. The message also names the option of the command line."""
        self._message = f"{doubt} {remedy}, or say which mark is decimal (--decimal)."

    def __str__(self) -> str:
        return self._message


class Cell(NamedTuple):
    """This is the text of one cell, with its row and column counted from 1."""

    text: str
    row: int
    column: int
    exact: bool = False
    """It is a number of a workbook, so its point is a decimal point."""
    indent: int = 0
    """The number of spaces before the text. It may show the level of an outline."""

    @property
    def place(self) -> str:
        """Says where the cell is, as in "row 3, column 2 (B)"."""
        letters = ""
        number = self.column
        while number:
            number, rest = divmod(number - 1, 26)
            letters = chr(ord("A") + rest) + letters
        return f"row {self.row}, column {self.column} ({letters})"

    @property
    def key(self) -> str:
        """Gives only its letters and digits, so that a heading is known whatever its case, spacing and punctuation."""
        folded = unicodedata.normalize("NFKC", self.text).casefold()
        return "".join(filter(str.isalnum, folded))

    @property
    def readings(self) -> dict[str, float]:
        """Gives its value under each decimal mark that makes it a number."""
        if self.exact:
            value = float(self.text)
            return {".": value, ",": value}
        return readings(self.text)


def readings(text: str) -> dict[str, float]:
    """Gives the value of a text under each decimal mark that makes it a number."""
    if not text.isascii() and any(unicodedata.category(character) == "No" for character in text):
        return {}  # Normalising would make 10² into 102.
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    text = text.strip().removeprefix("'")
    found = {}
    for mark, other in ((".", ","), (",", ".")):
        grouped = _GROUPED[mark].fullmatch(text)
        digits = text.replace(grouped[2], "") if grouped else text
        plain = digits.replace(mark, ".")
        if other not in digits and _PLAIN.fullmatch(plain) and math.isfinite(float(plain)):
            found[mark] = float(plain)
    return found


def tidy(text: str) -> str:
    """Removes invisible characters and needless spaces, and joins each accent to its letter."""
    composed = unicodedata.normalize("NFC", text)
    visible = composed.replace("\u200b", "").replace("\ufeff", "")
    return " ".join(visible.split())


def text_cell(text: str, row: int, column: int, indent: int = 0) -> Cell:
    """Makes a cell of a text, whose leading spaces add to its indent."""
    leading_spaces = len(text) - len(text.lstrip())
    return Cell(tidy(text), row, column, indent=indent + leading_spaces)


class Sheet:
    """This is a table of cells. Its rows are equally long, and none of its rows or columns is empty."""

    def __init__(
        self, source: str, rows: Iterable[Sequence[Cell]], decimal: str | None, warnings: list[str], delimiter: str = ""
    ) -> None:
        self.source = source
        self.warnings = warnings
        self.rows = _rectangle(rows, source)
        self._decimal = decimal
        self._delimiter = delimiter
        self._mark_is_given = bool(decimal)
        self._has_warned = False

    def fault(self, cell: Cell, message: str) -> FileError:
        """Gives an error that begins by saying where the cell is."""
        return FileError(self._located(cell, message))

    def learn_decimal_mark(self, cells: Iterable[Cell]) -> None:
        """Takes the decimal mark from those cells that can be read in only one way, if they all agree."""
        marks: set[str] = set()
        for cell in cells:
            by_mark = cell.readings
            if len(by_mark) == 1:
                marks.update(by_mark)
        if len(marks) == 1 and not self._decimal:
            self._decimal = marks.pop()

    def number(self, cell: Cell) -> float:
        """Reads a cell as a number. Raises an error if it is none, and warns once if the reading is a guess."""
        by_mark = cell.readings
        if not by_mark:
            raise self._not_a_number(cell)
        values = set(by_mark.values())
        if len(values) > 1:
            return self._choose_reading(cell, by_mark)
        value = values.pop()
        if re.fullmatch(r"\d+( \d+)+", cell.text):
            self._warn_once(f'"{cell.text}" in {cell.place} was read as the one number {value:.15g}.')
        return value

    def _not_a_number(self, cell: Cell) -> FileError:
        shown = shorten(cell.text, _LONGEST_TEXT_SHOWN)
        if ":" in cell.text:
            return self.fault(cell, f'"{shown}" is not a number. Give times as plain numbers, such as 1.5.')
        return self.fault(cell, f'"{shown}" is not a number. Correct it, or empty the cell.')

    def _choose_reading(self, cell: Cell, by_mark: dict[str, float]) -> float:
        """Reads a number such as 1,234 or 1.234, whose value depends on the decimal mark."""
        if self._decimal:
            value = by_mark[self._decimal]
            if self._decimal not in cell.text and not self._mark_is_given:
                self._warn_once(
                    f'"{cell.text}" in {cell.place} was read as {value:g}, '
                    f'because other numbers have "{self._decimal}" as their decimal mark.'
                )
            return value
        with_comma = by_mark[","]
        with_point = by_mark["."]
        if "," in cell.text:
            doubt = self._located(cell, f'"{cell.text}" could be {with_comma:g} or {with_point:g}.')
            raise AmbiguousNumbers(doubt, remedy="Write it with a decimal point and no separator of thousands")
        if self._delimiter == ";":
            self._warn_once(f'"{cell.text}" in {cell.place} was read with a decimal point, not as {with_comma:g}.')
        return with_point

    def _located(self, cell: Cell, message: str) -> str:
        return f"{self.source}, {cell.place}: {message}"

    def _warn_once(self, warning: str) -> None:
        if not self._has_warned:
            self.warnings.append(warning)
        self._has_warned = True


def _rectangle(rows: Iterable[Sequence[Cell]], source: str) -> list[list[Cell]]:
    """Drops the empty rows and columns, and fills the gaps that are left with empty cells."""
    filled_rows = []
    for row in rows:
        if filled := [cell for cell in row if cell.text]:
            filled_rows.append(filled)
    if not filled_rows:
        raise FileError(f"{source} is empty. Choose a table with data in it.")
    columns = sorted({cell.column for row in filled_rows for cell in row})
    if len(filled_rows) * len(columns) > _MOST_CELLS:
        raise FileError(f"{source} has more than {_MOST_CELLS:,} cells. Keep only the rows and columns that you need.")
    return [_padded(row, columns) for row in filled_rows]


def _padded(row: list[Cell], columns: list[int]) -> list[Cell]:
    """Gives a row with a cell in each of these columns."""
    by_column = {cell.column: cell for cell in row}
    number = row[0].row
    return [by_column.get(column) or Cell("", number, column) for column in columns]
