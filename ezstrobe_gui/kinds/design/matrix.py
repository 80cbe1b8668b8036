"""Reads a design plan as a dependency matrix, with its marks, its coupled blocks and its feedback."""

from dataclasses import replace
from functools import cached_property

from ...model import graphs
from ...model.edits import update
from .model import Design


class Matrix:
    """The dependencies of a plan, by the numbers of its rows. A mark says that a row depends on a source."""

    def __init__(self, plan: Design) -> None:
        self.rows = range(len(plan.activities))
        self.marks = [_marks_of(plan, row) for row in self.rows]
        """For each row, the rows that it depends on."""

    @cached_property
    def followers(self) -> list[list[int]]:
        """Lists, for each row, the rows that depend on it."""
        followers: list[list[int]] = [[] for _ in self.rows]
        for row, marks in enumerate(self.marks):
            for source in marks:
                followers[source].append(row)
        return followers

    @cached_property
    def blocks(self) -> list[list[int]]:
        """Lists the coupled blocks, which are groups of rows that depend on each other, directly or not."""
        links = [(source, row) for row in self.rows for source in self.marks[row]]
        return sorted(graphs.loops(links))

    @cached_property
    def block_of(self) -> dict[int, int]:
        """Gives, for each coupled row, the first row of its block."""
        return {row: block[0] for block in self.blocks for row in block}

    def are_coupled(self, row: int, other: int) -> bool:
        return row in self.block_of and self.block_of[row] == self.block_of.get(other)

    def is_feedback(self, row: int, source: int) -> bool:
        """Tells whether the source is a later row of the same block, which the row cannot wait for."""
        return source > row and self.are_coupled(row, source)

    def sources(self, row: int) -> list[int]:
        """Lists the rows that this row waits for, which are its marks other than feedback."""
        return [source for source in self.marks[row] if not self.is_feedback(row, source)]

    def feedback(self, row: int) -> list[int]:
        """Lists the later rows whose values this row must assume."""
        return [source for source in self.marks[row] if self.is_feedback(row, source)]

    @cached_property
    def awaited(self) -> set[int]:
        """Gives the rows whose value another waits for. Only they are worth estimating."""
        return {source for row in self.rows for source in self.sources(row)}

    @cached_property
    def assuming(self) -> list[int]:
        """Lists the rows with feedback marks, which begin on assumed values whether or not anything is estimable."""
        return [row for row in self.rows if self.feedback(row)]

    @property
    def feedback_count(self) -> int:
        return sum(len(self.feedback(row)) for row in self.rows)


def _marks_of(plan: Design, row: int) -> list[int]:
    """Lists the other rows that a row depends on, in order. It leaves out the ids that no row has."""
    sources = {plan.row_of(identifier) for identifier in plan.activities[row].depends_on}
    return sorted(source for source in sources if source is not None and source != row)


def with_mark_flipped(plan: Design, row: int, source: int) -> Design:
    """Makes the row depend on the source or, if it does already, removes that mark."""
    job = plan.activities[row]
    ids = [identifier for identifier in job.depends_on if plan.row_of(identifier) != source]
    was_marked = len(ids) < len(job.depends_on)
    if not was_marked:
        ids.append(plan.activities[source].id)
    ids.sort(key=lambda identifier: plan.row_of(identifier) or 0)
    return update(plan, replace(job, depends_on=tuple(ids)))
