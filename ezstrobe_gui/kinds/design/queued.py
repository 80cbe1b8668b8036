"""Generates the network of a design plan as the paper draws it, with a Queue for each dependency."""

from collections.abc import Iterator
from functools import cached_property

from ...model.elements import Element, Link, Output, Queue
from .generate import Generator


class QueuedGenerator(Generator):
    """Ties the activities with Queues and links. It gives the same answers as `Generator`, whose network is faster."""

    @cached_property
    def data(self) -> dict[tuple[int, int], str]:
        """Names, for a source and a row, the Queue of the value that the source has released to the row.

        The paper calls such a Queue DataReady.
        """
        names = {}
        for row, sources in enumerate(self.matrix.marks):
            for source in sources:
                names[source, row] = self._naming.claim(f"{self.stems[source]}_To_{self.stems[row]}")
        return names

    @cached_property
    def pending(self) -> dict[int, str]:
        """Names, for each row that is awaited, the Queue that empties as its activity is confirmed.

        A Queue that the confirmation filled would be a step late: a later row could take the specialist first.
        """
        return {row: self._naming.claim(f"{self.stems[row]}_Pending") for row in sorted(self.matrix.awaited)}

    @cached_property
    def last_rows(self) -> list[int]:
        """Lists the activities that no other awaits. The design is complete once they are confirmed."""
        return [row for row in self.matrix.rows if row not in self.matrix.awaited]

    @cached_property
    def done(self) -> str:
        """Names the Queue that counts the confirmations of the last rows."""
        return self._naming.claim("Done")

    def _conditions_to_begin(self, row: int) -> list[str]:
        return []

    def _conditions_to_confirm(self, row: int) -> list[str]:
        return []

    def _ties(self, row: int) -> Iterator[Element]:
        yield from self._signal_of_confirmation(row)
        for source in self.matrix.sources(row):
            yield from self._tie_to_source(row, source)
        for source in self.matrix.feedback(row):
            yield from self._tie_to_feedback(row, source)

    def _signal_of_confirmation(self, row: int) -> Iterator[Element]:
        """Makes the confirmation empty the row's pending Queue or, if no other awaits it, count towards the end."""
        confirm = f"{self.stems[row]}_Confirm"
        if row in self.matrix.awaited:
            yield Queue(name=self.pending[row], initial="1")
            yield Link(source=self.pending[row], target=confirm)
        else:
            yield Link(source=confirm, target=self.done)
        if row == self.last_rows[0]:
            output = Output(target=str(len(self.last_rows)))
            yield Queue(name=self.done, output=output)

    def _tie_to_source(self, row: int, source: int) -> Iterator[Element]:
        """Makes the row wait for the source's value to begin, and for the source's confirmation to finish."""
        stem = self.stems[row]
        data = self.data[source, row]
        yield Queue(name=data)
        yield Link(source=self.first_work(source), target=data)
        yield Link(source=data, target=self.first_work(row))
        for combi in (f"{stem}_Rework", f"{stem}_Confirm"):
            yield Link(source=self.pending[source], target=combi, condition="==0", amount="0")

    def _tie_to_feedback(self, row: int, source: int) -> Iterator[Element]:
        """Makes the row's rework and confirmation wait for the analysis of a later row."""
        stem = self.stems[row]
        data = self.data[source, row]
        yield Queue(name=data)
        yield Link(source=f"{self.stems[source]}_Analysis", target=data)
        yield Link(source=data, target=f"{stem}_Rework", amount="0")
        yield Link(source=data, target=f"{stem}_Confirm")
