"""A table's cells, each knowing where it stood, and how to read them as numbers."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...errors import FileError
from ...words import shorten

TOTALS = {"total", "totals", "subtotal", "grandtotal", "sum"}
"""The keys of cells that label a row of sums."""

_PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_GROUPED = {
    ".": re.compile(r"[-+]?[1-9]\d{0,2}(([, '])\d{3})(\2\d{3})*(\.\d*)?"),
    ",": re.compile(r"[-+]?[1-9]\d{0,2}(([. '])\d{3})(\2\d{3})*(,\d*)?"),
}
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "’": "'", "٫": ".", "\u200b": None, "\ufeff": None, "\u200e": None})


class AmbiguousNumbers(FileError):
    """Saying which decimal mark the table uses would settle it."""


class Cell(NamedTuple):
    text: str
    row: int
    column: int
    exact: bool = False
    """It is a number of a workbook, so its point is a decimal point."""
    indent: int = 0
    """In spaces. It may show the level of an outline."""

    @property
    def place(self) -> str:
        letters = ""
        number = self.column
        while number:
            number, rest = divmod(number - 1, 26)
            letters = chr(65 + rest) + letters
        return f"row {self.row}, column {self.column} ({letters})"

    @property
    def key(self) -> str:
        """For recognising a heading, whatever its case, spacing and punctuation."""
        return "".join(c for c in unicodedata.normalize("NFKC", self.text).casefold() if c.isalnum())

    @property
    def readings(self) -> dict[str, float]:
        """What number it is with each decimal mark, if any."""
        return {".": float(self.text), ",": float(self.text)} if self.exact else readings(self.text)


def readings(text: str) -> dict[str, float]:
    if not text.isascii() and any(unicodedata.category(c) == "No" for c in text):
        return {}  # Normalising would make 10² into 102.
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).strip().removeprefix("'")
    found = {}
    for mark, other in ((".", ","), (",", ".")):
        grouped = _GROUPED[mark].fullmatch(text)
        digits = text.replace(grouped[2], "") if grouped else text
        plain = digits.replace(mark, ".")
        if other not in digits and _PLAIN.fullmatch(plain) and math.isfinite(float(plain)):
            found[mark] = float(plain)
    return found


def tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).replace("\u200b", "").replace("\ufeff", "").split())


def text_cell(text: str, row: int, column: int, indent: int = 0) -> Cell:
    return Cell(tidy(text), row, column, indent=indent + len(text) - len(text.lstrip()))


class Sheet:
    """Its rows are equally long, and none of its rows or columns is empty."""

    def __init__(
        self, source: str, rows: Iterable[Sequence[Cell]], decimal: str | None, warnings: list[str], delimiter: str = ""
    ) -> None:
        self.source = source
        self.warnings = warnings
        self._decimal = decimal
        self._delimiter = delimiter
        self._mark_is_given = bool(decimal)
        self._has_warned = False
        filled = [{cell.column: cell for cell in row if cell.text} for row in rows]
        filled = [row for row in filled if row]
        columns = sorted({column for row in filled for column in row})
        if not filled:
            raise FileError(f"{source} is empty. Choose a table with data in it.")
        if len(filled) * len(columns) > 20_000_000:
            raise FileError(f"{source} has more than 20,000,000 cells. Keep only the rows and columns that you need.")
        self.rows = [[row.get(c) or Cell("", next(iter(row.values())).row, c) for c in columns] for row in filled]

    def fault(self, cell: Cell, message: str) -> FileError:
        return FileError(f"{self.source}, {cell.place}: {message}")

    def learn_decimal_mark(self, cells: Iterable[Cell]) -> None:
        """From those of these cells that can be read in only one way."""
        marks = {next(iter(found)) for cell in cells if len(found := cell.readings) == 1}
        if len(marks) == 1 and not self._decimal:
            self._decimal = marks.pop()

    def number(self, cell: Cell) -> float:
        found = cell.readings
        if not found:
            remedy = (
                "Give times as plain numbers, such as 1.5." if ":" in cell.text else "Correct it, or empty the cell."
            )
            raise self.fault(cell, f'"{shorten(cell.text, 40)}" is not a number. {remedy}')
        if len(set(found.values())) == 1:
            value = next(iter(found.values()))
            if re.fullmatch(r"\d+( \d+)+", cell.text):
                self._warn_once(f'"{cell.text}" in {cell.place} was read as the one number {value:.15g}.')
            return value
        if self._decimal:
            if self._decimal not in cell.text and not self._mark_is_given:
                reason = f'because other numbers have "{self._decimal}" as their decimal mark'
                self._warn_once(f'"{cell.text}" in {cell.place} was read as {found[self._decimal]:g}, {reason}.')
            return found[self._decimal]
        if "," in cell.text:
            message = (
                f'"{cell.text}" could be {found[","]:g} or {found["."]:g}. '
                "Write it with a decimal point and no separator of thousands, or say which mark is decimal (--decimal)."
            )
            raise AmbiguousNumbers(str(self.fault(cell, message)))
        if self._delimiter == ";":
            self._warn_once(f'"{cell.text}" in {cell.place} was read with a decimal point, not as {found[","]:g}.')
        return found["."]

    def _warn_once(self, warning: str) -> None:
        if not self._has_warned:
            self.warnings.append(warning)
        self._has_warned = True
