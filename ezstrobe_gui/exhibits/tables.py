"""Describes a report and its tables before they take any one form, and writes numbers for people to read."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

Cell = str | float | int | None

UNDEFINED = "-"
_CELLS_JUDGED = 1500
_FEWEST_ROWS_JUDGED = 2
_MOST_ROWS_JUDGED = 60

# A number outside this range is written with an exponent.
_SMALLEST_IN_FULL = 1e-4
_LARGEST_IN_FULL = 1e15

_NEGLIGIBLE = 1e-9
"""A margin is left out if it is smaller than this, or than this share of its mean."""


@dataclass(frozen=True)
class Column:
    """The heading of a table's column, and the way that its numbers are written."""

    heading: str
    meaning: str = ""
    decimals: int | None = 2
    """None shows as many as the size of the number calls for."""
    digits: int = 5
    is_share: bool = False
    """If true, the cells are fractions, and are shown in percent."""

    def show(self, cell: Cell) -> str:
        """Writes a cell of this column."""
        if cell is None:
            return UNDEFINED
        if isinstance(cell, str | int):
            return str(cell)
        if self.is_share:
            return f"{_without_minus_zero(100 * cell):.1f}%"
        if self.decimals is None or abs(cell) >= _LARGEST_IN_FULL:
            return readable(cell, self.digits)
        return _rounded(cell, self.decimals)


@dataclass(frozen=True)
class Table:
    """Rows of cells under headed columns, with a title and perhaps a note."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: str = ""
    abridged: "Table | None" = None
    """A shorter table that takes this one's place in text and on paper, if this is only fit for a spreadsheet."""

    @cached_property
    def first_rows(self) -> Sequence[Sequence[Cell]]:
        """Gives enough rows to judge the columns by. A table of very many columns has fewer of them."""
        count = _CELLS_JUDGED // max(len(self.columns), 1)
        count = min(max(count, _FEWEST_ROWS_JUDGED), _MOST_ROWS_JUDGED)
        return self.rows[:count]

    def is_text(self, column: int) -> bool:
        """Tells whether a column holds any words in the first rows."""
        cells = (row[column] for row in self.first_rows)
        return any(isinstance(cell, str) and cell != "" for cell in cells)

    def is_indented(self, column: int) -> bool:
        """Tells whether a column is text that must be kept clear of the numbers on its left."""
        return column > 0 and self.is_text(column) and not self.is_text(column - 1)


@dataclass(frozen=True)
class Report:
    """All that is said of a run or a study, in words and tables."""

    title: str
    facts: Sequence[tuple[str, Cell]] = ()
    sentences: Sequence[str] = ()
    warnings: Sequence[str] = ()
    tables: Sequence[Table] = field(default_factory=list)
    answer: Sequence[str] = ()
    """The sentences that come before all else."""


def readable(value: float | None, digits: int = 5) -> str:
    """Writes a number with about so many significant digits, but with every digit before the point."""
    if value is None or not math.isfinite(value):
        return UNDEFINED
    if value == 0:
        return "0"
    if not _SMALLEST_IN_FULL <= abs(value) < _LARGEST_IN_FULL:
        return f"{value:.{digits}g}"
    power = math.floor(math.log10(abs(value)))
    decimals = max(0, digits - 1 - power)
    text = f"{float(value):.{decimals}f}"
    if decimals == 0:
        return text
    return text.rstrip("0").rstrip(".")


def with_margin(mean: float | None, margin: float | None, digits: int = 4) -> str:
    """Writes a mean and its margin, such as "160.6 ± 0.2". The mean has no more decimals than its margin bears."""
    if mean is None or margin is None or not _is_worth_showing(margin, mean):
        return readable(mean, digits)
    power = math.floor(math.log10(margin))
    decimals = -power
    if margin < 2 * 10.0**power:
        decimals += 1  # A margin that begins with 1 keeps a second digit.
    decimals = max(0, decimals)
    return f"{_rounded(mean, decimals)} ± {margin:.{decimals}f}"


def _is_worth_showing(margin: float, mean: float) -> bool:
    if margin < _NEGLIGIBLE:
        return False
    return _NEGLIGIBLE * abs(mean) < margin < _LARGEST_IN_FULL


def _rounded(value: float, decimals: int) -> str:
    rounded = _without_minus_zero(round(value, decimals))
    return f"{rounded:.{decimals}f}"


def _without_minus_zero(value: float) -> float:
    """Turns -0.0 into 0.0, and leaves any other number as it is."""
    return value + 0.0


def percent(fraction: float) -> str:
    return f"{100 * fraction:.6g}%"


def share_column(heading: str, meaning: str = "") -> Column:
    return Column(heading, meaning, is_share=True)


def listing(title: str, headings: str, rows: Sequence[Sequence[Cell]]) -> Table:
    """Makes a table whose columns need no explaining. The headings are given in one text, with commas between."""
    columns = [Column(heading, decimals=None) for heading in headings.split(", ")]
    return Table(title, columns, rows)
