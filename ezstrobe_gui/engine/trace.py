"""What happened in a stretch of a replication, row by row."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..model.diagram import Diagram, instance_label
from ..model.elements import Calendar, Link, Node
from .kernel.codes import Happening
from .kernel.records.fields import Array, Rows
from .kernel.records.traces import TraceRow

__all__ = ["Flow", "Happened", "Happening", "Instance", "Listener", "Passage", "Step", "Trace", "Turn", "WarmUp"]

_FLOWS = (Happening.FILL, Happening.DRAW, Happening.RELEASE)
_IN_WORDS = ["time", "event", "happening", "subject", "link", "value", "amount", "number", "is_of_repair"]


class Instance(NamedTuple):
    """One instance of an activity, or the repair of one unit."""

    name: str
    """The activity, or the home of the broken unit."""
    number: int
    """An instance is counted from 0, as in the original. A unit is counted from 1."""
    is_repair: bool = False

    @property
    def label(self) -> str:
        return instance_label(self.name, self.number, self.is_repair)


class Flow(NamedTuple):
    """A Queue was filled, drawn from or released into."""

    time: float
    event: int
    happening: Happening
    queue: Node
    link: Link | None
    """It is None for the initial content, and for the crew that a repair takes or returns."""
    amount: float
    content: float
    """What the Queue holds afterwards."""


class Passage(NamedTuple):
    """Something followed a link into a Normal or a Fork."""

    time: float
    event: int
    happening: Happening
    node: Node
    link: Link
    amount: float


class Step(NamedTuple):
    """An instance started, paused, resumed or ended. Or a unit failed, began its repair, or was repaired."""

    time: float
    event: int
    happening: Happening
    node: Node
    instance: Instance
    time_left: float
    """How long the instance or the repair has still to run."""


class Turn(NamedTuple):
    """A calendar turned off or on."""

    time: float
    event: int
    happening: Happening
    calendar: Calendar
    is_off: bool


class WarmUp(NamedTuple):
    """The statistics restarted."""

    time: float
    event: int
    happening: Happening


Happened = Flow | Passage | Step | Turn | WarmUp
"""One row of a trace. Its `event` is the count of the events before the one that it belongs to."""


class Trace:
    """A sequence of what happened. A row becomes an object only when it is read, so a long trace stays cheap."""

    def __init__(self, diagram: Diagram, calendars: Sequence[Calendar], rows: Rows[TraceRow]) -> None:
        self._diagram = diagram
        self._calendars = calendars
        self.sealed = rows

    def __len__(self) -> int:
        return len(self.sealed)

    def __iter__(self) -> Iterator[Happened]:
        rows: Array = self.sealed
        for fields in rows[_IN_WORDS].tolist():
            yield self._read(*fields)

    def last(self, count: int) -> "Trace":
        """Gives the last rows, up to so many."""
        return self._with(self.sealed[-count:])

    def from_event(self, event: int) -> "Trace":
        """Gives the rows of this event and of all later ones."""
        return self._with(self.sealed[self.sealed["event"] >= event])

    def followed_by(self, later: "Trace") -> "Trace":
        """Gives a new trace with the rows of both. It stays as it is when the run goes on."""
        rows: Array = np.concatenate([np.asarray(self.sealed), np.asarray(later.sealed)])
        return self._with(rows)

    def _with(self, rows: Rows[TraceRow]) -> "Trace":
        return Trace(self._diagram, self._calendars, rows)

    def _read(
        self,
        time: float,
        event: int,
        code: int,
        subject: int,
        link: int,
        value: float,
        amount: float,
        number: int,
        is_of_repair: bool,
    ) -> Happened:
        happening = Happening(code)
        if happening is Happening.WARM_UP:
            return WarmUp(time, event, happening)
        if happening is Happening.HOURS:
            return Turn(time, event, happening, self._calendars[subject], bool(value))
        node = self._diagram.nodes[subject]
        if happening is Happening.FOLLOW:
            return Passage(time, event, happening, node, self._diagram.links[link], amount)
        if happening in _FLOWS:
            has_link = happening is not Happening.FILL and not is_of_repair
            along = self._diagram.links[link] if has_link else None
            return Flow(time, event, happening, node, along, amount, value)
        instance = Instance(node.name, number + 1 if is_of_repair else number, is_of_repair)
        return Step(time, event, happening, node, instance, value)


Listener = Callable[[Trace], None]
"""It is handed each piece of a trace as that is made. The piece is overwritten once the listener returns."""
