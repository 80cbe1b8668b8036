"""A better order for the activities of a design plan."""

from dataclasses import replace
from graphlib import TopologicalSorter

from .matrix import Matrix
from .model import Design


def sequenced(plan: Design) -> Design:
    """Each block together and after what it needs, with little feedback inside. Rows move no more than they must."""
    matrix = Matrix(plan)
    groups = {row: [row] for row in range(len(matrix.marks)) if row not in matrix.block_of}
    groups |= {block[0]: _least_feedback(block, matrix) for block in matrix.blocks}
    needs = {
        first: {matrix.block_of.get(source, source) for row in rows for source in matrix.marks[row]} - {first}
        for first, rows in groups.items()
    }
    sorter = TopologicalSorter(needs)
    ready = list[int]()
    order = list[int]()
    sorter.prepare()
    while ready := sorted([*ready, *sorter.get_ready()]):
        sorter.done(earliest := ready.pop(0))
        order += groups[earliest]
    return replace(plan, activities=tuple(plan.activities[row] for row in order))


def _least_feedback(block: list[int], matrix: Matrix) -> list[int]:
    """The fewest is a hard problem, so this improves a few starting orders until no single move helps."""
    marks = {row: set(matrix.marks[row]) & set(block) for row in block}
    given = {row: sum(row in marks[other] for other in block) for row in block}

    def count(order: list[int]) -> int:
        place = {row: index for index, row in enumerate(order)}
        return sum(place[source] > place[row] for row in order for source in marks[row])

    starts = [block, sorted(block, key=lambda row: len(marks[row]) - given[row]), block[::-1]]
    starts += [block[cut:] + block[:cut] for cut in range(1, len(block)) if len(block) <= 24]
    return min((_sifted(list(start), marks) for start in starts), key=count)


def _sifted(order: list[int], marks: dict[int, set[int]]) -> list[int]:
    moved = True
    while moved:
        moved = False
        for row in list(order):
            at = order.index(row)
            del order[at]
            costs = [0]
            for other in order:
                costs.append(costs[-1] + (row in marks[other]) - (other in marks[row]))
            best = costs.index(min(costs)) if min(costs) < costs[at] else at
            order.insert(best, row)
            moved |= best != at
    return order
