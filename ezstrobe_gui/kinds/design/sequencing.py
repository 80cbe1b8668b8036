"""Finds a better order for the activities of a design plan."""

from dataclasses import replace
from graphlib import TopologicalSorter

from .matrix import Matrix
from .model import Design

_Marks = dict[int, set[int]]
"""For each row, the rows that it depends on."""

_LARGEST_BLOCK_ROTATED = 24
"""In a block of up to this many rows, every rotation is tried as a starting order."""


def sequenced(plan: Design) -> Design:
    """Puts each coupled block together and after what it needs, with little feedback inside.

    Rows move no more than they must.
    """
    matrix = Matrix(plan)
    # A group is a block or a lone row, and is known by its first row.
    groups = {row: [row] for row in matrix.rows if row not in matrix.block_of}
    for block in matrix.blocks:
        groups[block[0]] = _with_least_feedback(block, matrix)
    needs = {first: _groups_needed(rows, matrix) - {first} for first, rows in groups.items()}
    order: list[int] = []
    for first in _earliest_first(needs):
        order += groups[first]
    return replace(plan, activities=tuple(plan.activities[row] for row in order))


def _groups_needed(rows: list[int], matrix: Matrix) -> set[int]:
    """Gives the first row of each group that any of these rows depends on."""
    sources = {source for row in rows for source in matrix.marks[row]}
    return {matrix.block_of.get(source, source) for source in sources}


def _earliest_first(needs: _Marks) -> list[int]:
    """Orders rows so that each follows those that it needs. Of the rows that are ready, it takes the earliest."""
    sorter = TopologicalSorter(needs)
    sorter.prepare()
    ready: list[int] = []
    order = []
    while sorter.is_active():
        ready += sorter.get_ready()
        earliest = min(ready)
        ready.remove(earliest)
        sorter.done(earliest)
        order.append(earliest)
    return order


def _with_least_feedback(block: list[int], matrix: Matrix) -> list[int]:
    """Orders a block by improving a few starting orders, since finding the very best is a hard problem."""
    marks = {row: set(matrix.marks[row]) & set(block) for row in block}
    orders = [_improved(start, marks) for start in _starting_orders(block, marks)]
    return min(orders, key=lambda order: _feedback_count(order, marks))


def _starting_orders(block: list[int], marks: _Marks) -> list[list[int]]:
    def taken_less_given(row: int) -> int:
        given = sum(row in marks[other] for other in block)
        return len(marks[row]) - given

    orders = [block, sorted(block, key=taken_less_given), block[::-1]]
    if len(block) <= _LARGEST_BLOCK_ROTATED:
        orders += [block[cut:] + block[:cut] for cut in range(1, len(block))]
    return orders


def _feedback_count(order: list[int], marks: _Marks) -> int:
    place = {row: index for index, row in enumerate(order)}
    return sum(place[source] > place[row] for row in order for source in marks[row])


def _improved(start: list[int], marks: _Marks) -> list[int]:
    """Moves one row at a time to its best place, until no single move lessens the feedback."""
    order = list(start)
    has_moved = True
    while has_moved:
        has_moved = False
        for row in list(order):
            place = order.index(row)
            del order[place]
            costs = _costs_of_places(row, order, marks)
            if min(costs) < costs[place]:
                place = costs.index(min(costs))
                has_moved = True
            order.insert(place, row)
    return order


def _costs_of_places(row: int, others: list[int], marks: _Marks) -> list[int]:
    """Gives, for each place among the others, how many more feedback marks the row makes there than at the front."""
    cost = 0
    costs = [cost]
    for other in others:
        if row in marks[other]:
            cost += 1
        if other in marks[row]:
            cost -= 1
        costs.append(cost)
    return costs
