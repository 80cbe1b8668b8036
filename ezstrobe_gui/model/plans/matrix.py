"""The dependency matrix of a design plan: its coupled blocks, its feedback, and a better order for it."""

import heapq
from dataclasses import replace
from functools import cached_property

from .. import graphs
from .kinds import Design


class Matrix:
    def __init__(self, plan: Design) -> None:
        marks = ((plan.row_of(identifier) for identifier in job.depends_on) for job in plan.activities)
        self.marks = [sorted({m for m in row if m is not None and m != own}) for own, row in enumerate(marks)]
        """For each row, the rows that it depends on."""

    @cached_property
    def blocks(self) -> list[list[int]]:
        """Groups of rows that depend on each other, directly or not."""
        return sorted(graphs.loops([(source, row) for row, marks in enumerate(self.marks) for source in marks]))

    @cached_property
    def block_of(self) -> dict[int, int]:
        """By a coupled row, the first row of its block."""
        return {row: block[0] for block in self.blocks for row in block}

    def are_coupled(self, row: int, other: int) -> bool:
        return row in self.block_of and self.block_of[row] == self.block_of.get(other)

    def is_feedback(self, row: int, source: int) -> bool:
        return source > row and self.are_coupled(row, source)

    def sources(self, row: int) -> list[int]:
        """Those whose marks are not feedback."""
        return [source for source in self.marks[row] if not self.is_feedback(row, source)]

    def feedback(self, row: int) -> list[int]:
        return [source for source in self.marks[row] if self.is_feedback(row, source)]

    @cached_property
    def awaited(self) -> set[int]:
        """The rows whose value another waits for, and so the only ones worth estimating."""
        return {source for row in range(len(self.marks)) for source in self.sources(row)}

    @property
    def feedback_count(self) -> int:
        return sum(len(self.feedback(row)) for row in range(len(self.marks)))


def with_mark_flipped(plan: Design, row: int, source: int) -> Design:
    job = plan.activities[row]
    others = tuple(identifier for identifier in job.depends_on if plan.row_of(identifier) != source)
    marks = others if len(others) < len(job.depends_on) else (*others, plan.activities[source].id)
    changed = replace(job, depends_on=tuple(sorted(marks, key=lambda identifier: plan.row_of(identifier) or 0)))
    return replace(plan, activities=(*plan.activities[:row], changed, *plan.activities[row + 1 :]))


def sequenced(plan: Design) -> Design:
    """Each block together and after what it needs, with little feedback inside. Rows move no more than they must."""
    matrix = Matrix(plan)
    groups = {row: [row] for row in range(len(matrix.marks)) if row not in matrix.block_of}
    groups |= {block[0]: _least_feedback(block, matrix) for block in matrix.blocks}
    needs = {
        first: {matrix.block_of.get(source, source) for row in rows for source in matrix.marks[row]} - {first}
        for first, rows in groups.items()
    }
    followers: dict[int, list[int]] = {first: [] for first in groups}
    for first, needed in needs.items():
        for source in needed:
            followers[source].append(first)
    ready, order = sorted(first for first in groups if not needs[first]), []
    while ready:
        order += groups[done := heapq.heappop(ready)]
        for follower in followers[done]:
            needs[follower].discard(done)
            if not needs[follower]:
                heapq.heappush(ready, follower)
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
