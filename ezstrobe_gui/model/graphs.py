"""Loops in a directed graph of element keys."""

import contextlib
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter

Edge = tuple[int, int]


def has_cycle(edges: Iterable[Edge]) -> bool:
    sorter: TopologicalSorter[int] = TopologicalSorter()
    for source, target in edges:
        sorter.add(target, source)
    with contextlib.suppress(CycleError):
        sorter.prepare()
        return False
    return True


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
    finished = [key for start in list(onward) for key in _depth_first(start, onward, seen)]
    seen.clear()
    groups = [sorted(_depth_first(start, backward, seen)) for start in reversed(finished)]
    return sorted(group for group in groups if len(group) > 1 or (group and group[0] in onward[group[0]]))


def _depth_first(start: int, neighbours: Mapping[int, list[int]], seen: set[int]) -> Iterator[int]:
    """Gives each key that is reached and was not seen before, once all that lies beyond it has been given."""
    path = [] if start in seen else [(start, iter(neighbours[start]))]
    seen.add(start)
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
    """For a strongly connected graph."""
    from scipy.sparse.csgraph import NegativeCycleError, bellman_ford

    try:
        bellman_ford(_matrix(lengths)[1], indices=0)
    except NegativeCycleError:
        return True
    return False


def _matrix(weights: Mapping[Edge, float]) -> tuple[list[int], object]:
    from scipy.sparse import csr_matrix

    keys = sorted({key for edge in weights for key in edge})
    row = {key: index for index, key in enumerate(keys)}
    places = [row[source] for source, _ in weights], [row[target] for _, target in weights]
    return keys, csr_matrix((list(weights.values()), places), shape=(len(keys), len(keys)))
