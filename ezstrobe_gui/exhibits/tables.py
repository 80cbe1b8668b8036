"""A report, before it takes any one form."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

Cell = str | float | int | None

UNDEFINED = "-"
_CELLS_JUDGED = 1500
_FEWEST_ROWS_JUDGED = 2
_MOST_ROWS_JUDGED = 60


@dataclass(frozen=True)
class Column:
    heading: str
    meaning: str = ""
    decimals: int | None = 2
    """None shows as many as the size of the number calls for."""
    digits: int = 5
    is_share: bool = False
    """Its cells are fractions, and are shown in percent."""

    def show(self, cell: Cell) -> str:
        if cell is None:
            return UNDEFINED
        if isinstance(cell, str | int):
            return str(cell)
        if self.is_share:
            return f"{100 * cell + 0.0:.1f}%"
        if self.decimals is None or abs(cell) >= 1e15:
            return readable(cell, self.digits)
        return f"{round(cell, self.decimals) + 0.0:.{self.decimals}f}"


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: str = ""
    abridged: "Table | None" = None
    """Stands in for it in text and on paper, if it is only fit for a spreadsheet."""

    @cached_property
    def first_rows(self) -> Sequence[Sequence[Cell]]:
        """Gives enough rows to judge the columns by. A table of very many columns has fewer of them."""
        count = _CELLS_JUDGED // max(len(self.columns), 1)
        return self.rows[: min(max(count, _FEWEST_ROWS_JUDGED), _MOST_ROWS_JUDGED)]

    def is_text(self, column: int) -> bool:
        return any(isinstance(row[column], str) and row[column] for row in self.first_rows)

    def is_indented(self, column: int) -> bool:
        """Text is kept clear of the numbers on its left."""
        return column > 0 and self.is_text(column) and not self.is_text(column - 1)


@dataclass(frozen=True)
class Report:
    title: str
    facts: Sequence[tuple[str, Cell]] = ()
    sentences: Sequence[str] = ()
    warnings: Sequence[str] = ()
    tables: Sequence[Table] = field(default_factory=list)
    answer: Sequence[str] = ()
    """It comes before all else."""


def readable(value: float | None, digits: int = 5) -> str:
    """About so many significant digits, but every digit before the point."""
    if value is None or not math.isfinite(value):
        return UNDEFINED
    if value and not 1e-4 <= abs(value) < 1e15:
        return f"{value:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0
    text = f"{value + 0.0:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def with_margin(mean: float | None, margin: float | None, digits: int = 4) -> str:
    """Such as "160.6 ± 0.2": the mean has no more decimals than its margin bears."""
    if mean is None or not margin or not 1e-9 * abs(mean) < margin < 1e15 or margin < 1e-9:
        return readable(mean, digits)
    power = math.floor(math.log10(margin))
    decimals = max(0, -power + (margin < 2 * 10.0**power))
    return f"{round(mean, decimals) + 0.0:.{decimals}f} ± {margin:.{decimals}f}"


def percent(fraction: float) -> str:
    return f"{100 * fraction:.6g}%"


def share_column(heading: str, meaning: str = "") -> Column:
    return Column(heading, meaning, is_share=True)


def listing(title: str, headings: str, rows: Sequence[Sequence[Cell]]) -> Table:
    """A table whose columns need no explaining."""
    return Table(title, [Column(heading, decimals=None) for heading in headings.split(", ")], rows)
