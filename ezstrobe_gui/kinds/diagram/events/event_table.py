"""The event table, as it is made by hand in class: the clock, the event, the Queues' contents and the future events."""

import bisect
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ....datatypes import Records
from ....engine.kernel.codes import NO_LINK, Happening
from ....errors import RunError
from ....exhibits.spreadsheets import csv_encoding, delimited
from ....exhibits.tables import Cell, Column, Table
from ....files import disk
from ....model.diagram import Diagram, instance_label
from ....model.elements import Calendar, Queue
from ....model.hours.clock import Clock

if TYPE_CHECKING:
    from ....engine.playback import Playback

Instance = tuple[int, int, bool]
"""Its node, its number, and whether it is a repair."""
_MOST_FUTURE_EVENTS = 12
_EVENTS_ON_SCREEN = 200
_OF_QUEUES = (Happening.FILL, Happening.DRAW, Happening.RELEASE)
_EVENTS = {
    Happening.START: "start",
    Happening.END: "end",
    Happening.PAUSE: "pause",
    Happening.RESUME: "resume",
    Happening.FAIL: "fail",
    Happening.REPAIRED: "repaired",
}
_ON_SCREEN = _EVENTS | {Happening.REPAIR: "repair", Happening.HOURS: "hours", Happening.WARM_UP: "warm-up ends"}


class _Row(NamedTuple):
    """Of the kernel's trace."""

    time: float
    value: float
    amount: float
    event: int
    happening: int
    node: int
    link: int

    @property
    def instance(self) -> Instance:
        is_repair = self.happening in (Happening.REPAIR, Happening.REPAIRED) or self.link == NO_LINK
        return self.node, int(self.amount) - (not is_repair), is_repair


class EventTable:
    """Follows a trace, piece by piece. Each row shows the state after its event."""

    def __init__(
        self, diagram: Diagram, calendars: Sequence[Calendar], events: Mapping[Happening, str] = _EVENTS
    ) -> None:
        self._diagram = diagram
        self._calendars = calendars
        self._events = events
        self._clock = Clock.of(diagram)
        self.contents = {number: 0.0 for number, node in enumerate(diagram.nodes) if isinstance(node, Queue)}
        self._ends: dict[Instance, tuple[float, int, Instance]] = {}
        self._due: list[tuple[float, int, Instance]] = []
        self._planned = 0
        self.columns = [
            Column("time", "The clock", 3),
            Column("event"),
            Column("element", "The activity, or the resource that fails"),
            Column("instance", "Of an activity, from 0. Of a resource, its unit, from 1."),
            *[Column("time of day")] * bool(self._clock),
            Column("duration", "What was sampled at a start, or is left at a pause", 3),
            *(Column(diagram.nodes[number].name, "Its content after the event", None) for number in self.contents),
            Column("future events", "What will end when, if nothing interrupts it"),
        ]

    def plan(self, instance: Instance, end: float | None) -> None:
        """None takes it off the list."""
        if before := self._ends.pop(instance, None):
            del self._due[bisect.bisect_left(self._due, before)]
        if end is not None:
            self._planned += 1
            self._ends[instance] = end, self._planned, instance
            bisect.insort(self._due, self._ends[instance])

    def rows(self, trace: Records) -> Iterator[list[Cell]]:
        for _, group in groupby(map(_Row._make, trace.tolist()), key=lambda row: row.event):
            rows = list(group)
            for row in rows:
                self._follow(row)
            state: list[Cell] = [*self.contents.values(), self._future()]
            yield from ([*self._event(row), *state] for row in rows if row.happening in self._events)

    def _follow(self, row: _Row) -> None:
        if row.happening in _OF_QUEUES:
            self.contents[row.node] = row.value
        elif row.happening in (Happening.START, Happening.RESUME, Happening.REPAIR):
            self.plan(row.instance, row.time + row.value)
        elif row.happening in (Happening.END, Happening.PAUSE, Happening.REPAIRED):
            self.plan(row.instance, None)

    def _event(self, row: _Row) -> list[Cell]:
        happening = Happening(row.happening)
        name = self._diagram.nodes[row.node].name
        cells: list[Cell] = [name, int(row.amount) if happening is Happening.FAIL else row.instance[1]]
        if happening is Happening.HOURS:
            cells = [f"{self._calendars[row.link].name} {'off' if row.value else 'on'}", ""]
        elif happening is Happening.WARM_UP:
            cells = ["", ""]
        elif row.link == NO_LINK:
            cells[0] = f"Repair of {name}"
        has_duration = happening in (Happening.START, Happening.PAUSE, Happening.RESUME, Happening.REPAIR)
        cells += [self._clock.reading(row.time)] if self._clock else []
        return [row.time, self._events[happening], *cells, row.value if has_duration else ""]

    def _future(self) -> str:
        nodes = self._diagram.nodes
        more = len(self._due) - _MOST_FUTURE_EVENTS
        events = [
            f"{instance_label(nodes[node].name, number, is_repair)} at {end:.6g}"
            for end, _, (node, number, is_repair) in self._due[:_MOST_FUTURE_EVENTS]
        ]
        return "; ".join(events + [f"{more:,} more"] * (more > 0))


@contextmanager
def event_file(path: Path, diagram: Diagram, calendars: Sequence[Calendar]) -> Iterator[Callable[[Records], None]]:
    """Gives a listener that writes the table as it comes. After a fault, the file has all that led to it."""
    table = EventTable(diagram, calendars)
    fault = None
    with disk.writing(path) as file:
        headings = delimited([[column.heading for column in table.columns]])
        # The mark comes first, so it depends on every name that a later row may hold.
        names = [node.name for node in diagram.nodes] + [calendar.name for calendar in calendars]
        encoding = csv_encoding(headings + "".join(names))
        file.write(headings.encode(encoding, errors="backslashreplace"))

        def write(trace: Records) -> None:
            file.write(delimited(table.rows(trace)).encode(errors="backslashreplace"))

        try:
            yield write
        except RunError as error:
            fault = error
    if fault:
        raise fault


def recent_events(playback: "Playback") -> Table:
    """As far back as the playback remembers. Undoing the trace gives the state in which that began."""
    from ....engine.playback import TRACE_KEPT

    program = playback.program
    machine = playback.machine
    trace = playback.trace
    if len(trace) == TRACE_KEPT:
        trace = trace[trace["event"] > trace["event"][0]]  # The oldest may be there only in part.
    trace = trace[trace["event"] >= playback.event - _EVENTS_ON_SCREEN]
    table = EventTable(program.diagram, program.interruptions.calendars, _ON_SCREEN)
    numbers = {node.name: number for number, node in enumerate(program.diagram.nodes)}
    table.contents |= {int(queue["node"]): float(queue["content"]) for queue in machine.queues if queue["initial"]}
    ends = {(numbers[each.activity], each.instance, each.is_repair): each.end for each in playback.future_events()}
    for row in map(_Row._make, trace[::-1].tolist()):
        if row.happening in _OF_QUEUES:
            table.contents[row.node] = row.value + (row.amount if row.happening == Happening.DRAW else -row.amount)
        elif row.happening in (Happening.START, Happening.RESUME, Happening.REPAIR):
            ends[row.instance] = None
        elif row.happening in (Happening.END, Happening.REPAIRED, Happening.PAUSE):
            ends[row.instance] = row.time + row.value * (row.happening == Happening.PAUSE)
    for instance, end in ends.items():
        table.plan(instance, end)
    columns = [replace(column, heading=column.heading[0].upper() + column.heading[1:]) for column in table.columns]
    return Table("Event table", columns, list(table.rows(trace)))
