"""Chooses among the columns of numbers that were read from a table."""

from itertools import permutations

from .columns import Columns
from .counters import counts_rows
from .spans import span_name


def column_called(columns: Columns, name: str) -> str | None:
    """Gives the heading that is this name in any case of letters, if there is one."""
    wanted = name.strip().casefold()
    return next((heading for heading in columns if heading.casefold() == wanted), None)


def measured_columns(columns: Columns) -> list[str]:
    """Names the columns that are data, or all of them if none is.

    A column is no data if it only numbers the rows, or if it is a start or an end whose difference is there too.
    """
    aside = {name for name, values in columns.items() if counts_rows(name, values)}
    if any(" to " in name for name in columns):  # Trying every pair is slow in a wide table.
        for start, end in permutations(columns, 2):
            if span_name(start, end) in columns:
                aside.update((start, end))
    measured = [name for name in columns if name not in aside]
    return measured or list(columns)


def likeliest_column(columns: Columns) -> str | None:
    """Names the one column that is data, or gives None if there are several to choose from."""
    candidates = measured_columns(columns)
    return candidates[0] if len(candidates) == 1 else None
