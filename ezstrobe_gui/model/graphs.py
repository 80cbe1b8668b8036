"""Finds the loops in a directed graph of element keys."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter

Edge = tuple[int, int]


def has_cycle(edges: Iterable[Edge]) -> bool:
    sorter: TopologicalSorter[int] = TopologicalSorter()
    for source, target in edges:
        sorter.add(target, source)
    try:
        sorter.prepare()
    except CycleError:
        return True
    return False


def loops(edges: Collection[Edge]) -> list[list[int]]:
    """Lists the strong components that hold a cycle, each in the order of its keys.

    It is Kosaraju's method. SciPy has one, but loading that would hold up the window for half a second.
    """
    onward = defaultdict(list)
    backward = defaultdict(list)
    for source, target in edges:
        onward[source].append(target)
        backward[target].append(source)
    seen: set[int] = set()
    finished: list[int] = []
    for start in list(onward):
        finished += _depth_first(start, onward, seen)
    seen.clear()
    found = []
    for start in reversed(finished):
        component = sorted(_depth_first(start, backward, seen))
        is_own_loop = len(component) == 1 and start in onward[start]
        if len(component) > 1 or is_own_loop:
            found.append(component)
    return sorted(found)


def _depth_first(start: int, neighbours: Mapping[int, list[int]], seen: set[int]) -> Iterator[int]:
    """Gives each key that is reached and was not seen before, once all that lies beyond it has been given."""
    if start in seen:
        return
    seen.add(start)
    path = [(start, iter(neighbours[start]))]
    while path:
        key, untried = path[-1]
        following = next((each for each in untried if each not in seen), None)
        if following is None:
            path.pop()
            yield key
        else:
            seen.add(following)
            path.append((following, iter(neighbours[following])))


def has_negative_cycle(lengths: Mapping[Edge, float]) -> bool:
    """Tells whether a strongly connected graph has a cycle whose lengths add up to less than 0."""
    from scipy.sparse.csgraph import NegativeCycleError, bellman_ford

    try:
        bellman_ford(_as_matrix(lengths), indices=0)
    except NegativeCycleError:
        return True
    return False


def _as_matrix(lengths: Mapping[Edge, float]) -> object:
    """Gives a graph as a sparse matrix, with a row and a column for each key."""
    from scipy.sparse import csr_matrix

    keys = sorted({key for edge in lengths for key in edge})
    index_of = {key: index for index, key in enumerate(keys)}
    rows = [index_of[source] for source, _ in lengths]
    columns = [index_of[target] for _, target in lengths]
    values = list(lengths.values())
    return csr_matrix((values, (rows, columns)), shape=(len(keys), len(keys)))
