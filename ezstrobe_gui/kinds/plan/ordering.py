"""Orders activities by what each follows, given as a list of rows for each row."""

from collections.abc import Iterable, Sequence
from graphlib import CycleError, TopologicalSorter


def in_order(sources: Sequence[Iterable[int]]) -> list[int]:
    """Each after all its sources. Raises CycleError."""
    return list(TopologicalSorter(dict(enumerate(sources))).static_order())


def loop_in(sources: Sequence[Iterable[int]]) -> list[int]:
    """A path that ends where it begins, or nothing."""
    try:
        in_order(sources)
    except CycleError as error:
        return list(error.args[1])
    return []


def sequence_steps(sources: Sequence[Sequence[int]]) -> list[int]:
    """For each activity, the leftmost column in which it can be drawn, from 0. A loop is cut where it closes."""
    sources = [list(row) for row in sources]
    for _ in range(200):
        if not (loop := loop_in(sources)):
            break
        sources[loop[-1]].remove(loop[-2])
    else:
        sources = [[source for source in row if source < number] for number, row in enumerate(sources)]
    steps = [0] * len(sources)
    for row in in_order(sources):
        steps[row] = max((steps[source] + 1 for source in sources[row]), default=0)
    return steps


def network_cells(sources: Sequence[Sequence[int]]) -> list[tuple[int, int]]:
    """A column and a row for each activity, level with what it follows where there is room."""
    steps = sequence_steps(sources)
    followers: list[list[int]] = [[] for _ in sources]
    for number, row in enumerate(sources):
        for source in row:
            followers[source].append(number)
    # Walking back from the ends keeps activities that meet later next to each other.
    rank: dict[int, int] = {}
    pending = [number for number, after in enumerate(followers) if not after][::-1]
    while pending:
        if (number := pending.pop()) not in rank:
            rank[number] = len(rank)
            pending += sorted(sources[number], key=lambda source: (steps[source], -source))
    rows: dict[int, int] = {}

    def wanted(number: int) -> int:
        latest = sorted(
            rows[source] for source in sources[number] if source in rows and steps[source] == steps[number] - 1
        )
        return latest[(len(latest) - 1) // 2] if latest else 0

    columns: dict[int, list[int]] = {}
    for number, step in enumerate(steps):
        columns.setdefault(step, []).append(number)
    for step in sorted(columns):
        free = 0
        for number in sorted(columns[step], key=lambda number: (wanted(number), rank.get(number, 0))):
            rows[number] = max(free, wanted(number))
            free = rows[number] + 1
    return [(step, rows[number]) for number, step in enumerate(steps)]
