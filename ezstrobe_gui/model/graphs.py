"""Loops in a directed graph of element keys."""

import contextlib
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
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
    """The strong components that hold a cycle, each in the order of its keys."""
    if not has_cycle(edges):
        return []  # Loading SciPy takes longer than most runs.
    from scipy.sparse.csgraph import connected_components

    keys, matrix = _matrix(dict.fromkeys(edges, 1.0))
    groups = defaultdict(list)
    for key, label in zip(keys, connected_components(matrix, connection="strong")[1], strict=True):
        groups[label].append(key)
    own_loops = {source for source, target in edges if source == target}
    return [group for group in groups.values() if len(group) > 1 or group[0] in own_loops]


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
