"""The network of a design plan as the paper draws it, with a Queue for each dependency."""

from collections.abc import Iterator
from functools import cached_property

from ...model.elements import Element, Link, Output, Queue
from .generate import Generator


class QueuedGenerator(Generator):
    """It gives the same answers as the plain one, which runs faster."""

    @cached_property
    def data(self) -> dict[tuple[int, int], str]:
        """By a source and a row, the paper's DataReady: it holds the value that the one has released to the other."""
        marks = ((source, row) for row, sources in enumerate(self.matrix.marks) for source in sources)
        return {(s, row): self._naming.claim(f"{self.stems[s]}_To_{self.stems[row]}") for s, row in marks}

    @cached_property
    def pending(self) -> dict[int, str]:
        """By a row, the Queue that empties as the activity is confirmed.

        A Queue that the confirmation filled would be a step late: a later row could take the specialist first.
        """
        return {row: self._naming.claim(f"{self.stems[row]}_Pending") for row in sorted(self.matrix.awaited)}

    @cached_property
    def last_rows(self) -> list[int]:
        """Lists the activities that no other awaits. The design is complete once they are confirmed."""
        return [row for row in range(len(self.stems)) if row not in self.matrix.awaited]

    @cached_property
    def done(self) -> str:
        return self._naming.claim("Done")

    def _released(self, row: int) -> list[str]:
        return []

    def _settled(self, row: int) -> list[str]:
        return []

    def _ties(self, row: int) -> Iterator[Element]:
        x = self.stems[row]
        rework = f"{x}_Rework"
        confirm = f"{x}_Confirm"
        if row in self.matrix.awaited:
            yield from (Queue(name=self.pending[row], initial="1"), Link(source=self.pending[row], target=confirm))
        else:
            yield Link(source=confirm, target=self.done)
        if row == self.last_rows[0]:
            yield Queue(name=self.done, output=Output(target=str(len(self.last_rows))))
        for source in self.matrix.sources(row):
            data = self.data[source, row]
            yield Queue(name=data)
            yield Link(source=self.first_work(source), target=data)
            yield Link(source=data, target=self.first_work(row))
            for combi in (rework, confirm):
                yield Link(source=self.pending[source], target=combi, condition="==0", amount="0")
        for source in self.matrix.feedback(row):
            data = self.data[source, row]
            yield from (Queue(name=data), Link(source=f"{self.stems[source]}_Analysis", target=data))
            yield from (Link(source=data, target=rework, amount="0"), Link(source=data, target=confirm))
