"""Numbers the rows of a table that has no ids. MS Project counts a blank row, and a person might not."""

import contextlib
import re
from collections.abc import Callable, Sequence
from datetime import date

from ....errors import FileError
from ...plan.ordering import loop_in
from .outline import Link
from .table_rows import TaskRows

_ORDERS = ((0, 1, 2), (2, 0, 1), (2, 1, 0))
"""Where the year, the month and the day stand."""


def row_numbers(
    table: TaskRows, first: int, counts_blanks: bool | None, links: Callable[[list[str]], list[Link]]
) -> list[str]:
    """Unless told, it counts blank rows if the links and the dates agree as well with that."""
    spaced = [str(row[0].row - first + 1) for row in table.rows]
    close = [str(number) for number in range(1, len(spaced) + 1)]
    if spaced == close:
        return close
    dates = _dates(table)

    def faults(ids: list[str]) -> float:
        try:
            found = [link for link in links(ids) if isinstance(link.source, int)]
        except FileError:
            return float("inf")
        sources: list[list[int]] = [[] for _ in ids]
        for link in found:
            sources[link.target].append(int(link.source))
        plain = [link for link in found if dates and link.kind == "FS" and link.lag >= 0]
        early = sum(dates[int(link.source)][1] > dates[link.target][0] for link in plain)
        return early + 1e9 * bool(loop_in(sources))

    if counts_blanks is None:
        counts_blanks = faults(spaced) <= faults(close)
        if table.indices("predecessors", "successors"):
            how = "counted, as MS Project does" if counts_blanks else "not counted, since the links fit better so"
            table.sheet.warnings.append(f"It has no IDs, so links are row numbers. Blank rows were {how}.")
    return spaced if counts_blanks else close


def _dates(table: TaskRows) -> Sequence[tuple[date, date]]:
    """The start and the finish of each row, if they can all be read."""
    parts = [[re.findall(r"\d+", table.cell(row, role).text)[:3] for role in ("start", "finish")] for row in table.rows]
    for order in _ORDERS if parts and len("".join(parts[0][0][:1])) == 4 else _ORDERS[1:]:
        with contextlib.suppress(ValueError, IndexError, OverflowError):
            dates = [(_date(start, order), _date(finish, order)) for start, finish in parts]
            if all(start <= finish for start, finish in dates):
                return dates
    return []


def _date(parts: list[str], order: tuple[int, int, int]) -> date:
    year, month, day = (int(parts[place]) for place in order)
    return date(year or 2000, month, day)
