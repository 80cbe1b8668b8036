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
