"""Keeps apart the straight links that join the same two nodes, by giving each a lane of its own."""

from collections import defaultdict
from collections.abc import Mapping


def lanes_of(ends: Mapping[int, tuple[int, int]]) -> dict[int, float]:
    """Gives the lane of each link, from the keys of its source and its target.

    The lanes between two nodes lie on both sides of lane 0, which joins their centres.
    The loops from a node to itself are numbered from 0.
    """
    links_between: dict[frozenset[int], list[int]] = defaultdict(list)
    for key, source_and_target in ends.items():
        links_between[frozenset(source_and_target)].append(key)
    lanes: dict[int, float] = {}
    for nodes, keys in links_between.items():
        middle = (len(keys) - 1) / 2
        ends_of_first = ends[keys[0]]
        for index, key in enumerate(keys):
            if len(nodes) == 1:
                lanes[key] = index
            elif ends[key] == ends_of_first:
                lanes[key] = middle - index
            else:
                lanes[key] = -(middle - index)  # A link that runs the other way has left and right swapped.
    return lanes
