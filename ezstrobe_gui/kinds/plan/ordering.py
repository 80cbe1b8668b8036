"""Orders activities by their `sources`, which list for each row the rows that it follows."""

from collections.abc import Iterable, Sequence
from graphlib import CycleError, TopologicalSorter

_MOST_LOOPS_CUT = 200


def in_order(sources: Sequence[Iterable[int]]) -> list[int]:
    """Gives the rows in an order in which each comes after all its sources. Raises CycleError."""
    return list(TopologicalSorter(dict(enumerate(sources))).static_order())


def loop_in(sources: Sequence[Iterable[int]]) -> list[int]:
    """Gives a path of rows that ends where it begins, or an empty list if there is no loop."""
    try:
        in_order(sources)
    except CycleError as error:
        return list(error.args[1])
    return []


def sequence_steps(sources: Sequence[Sequence[int]]) -> list[int]:
    """Gives the leftmost column in which each activity can be drawn, from 0. A loop is cut where it closes."""
    sources = _without_loops(sources)
    steps = [0] * len(sources)
    for row in in_order(sources):
        steps[row] = max((steps[source] + 1 for source in sources[row]), default=0)
    return steps


def _without_loops(sources: Sequence[Sequence[int]]) -> list[list[int]]:
    """Cuts the last link of each loop. If there are very many loops, keeps only the links from earlier rows."""
    kept = [list(own) for own in sources]
    for _ in range(_MOST_LOOPS_CUT):
        loop = loop_in(kept)
        if not loop:
            return kept
        source, target = loop[-2:]
        kept[target].remove(source)
    return [[source for source in own if source < row] for row, own in enumerate(kept)]
