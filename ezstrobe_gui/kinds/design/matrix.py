"""The dependency matrix of a design plan: its marks, its coupled blocks and its feedback."""

from dataclasses import replace
from functools import cached_property

from ...model import graphs
from ...model.edits import update
from .model import Design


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

    @cached_property
    def assuming(self) -> list[int]:
        """The rows with feedback marks, which begin on assumed values whether or not anything is estimable."""
        return [row for row in range(len(self.marks)) if self.feedback(row)]

    @property
    def feedback_count(self) -> int:
        return sum(len(self.feedback(row)) for row in range(len(self.marks)))


def with_mark_flipped(plan: Design, row: int, source: int) -> Design:
    job = plan.activities[row]
    others = tuple(identifier for identifier in job.depends_on if plan.row_of(identifier) != source)
    marks = others if len(others) < len(job.depends_on) else (*others, plan.activities[source].id)
    in_order = sorted(marks, key=lambda identifier: plan.row_of(identifier) or 0)
    return update(plan, replace(job, depends_on=tuple(in_order)))
