"""The event table, as it is made by hand in class: the clock, the event, the Queues' contents and the future events."""

import bisect
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ....engine.trace import Flow, Happened, Happening, Instance, Listener, Step, Trace, Turn
from ....errors import RunError
from ....exhibits.spreadsheets import csv_encoding, delimited
from ....exhibits.tables import Cell, Column, Table
from ....files import disk
from ....model.diagram import Diagram
from ....model.elements import Queue
from ....model.hours.clock import Clock

if TYPE_CHECKING:
    from ....engine.playback import Playback

_MOST_FUTURE_EVENTS = 12
_EVENTS_ON_SCREEN = 200
_IN_A_FILE = {
    Happening.START: "start",
    Happening.END: "end",
    Happening.PAUSE: "pause",
    Happening.RESUME: "resume",
    Happening.FAIL: "fail",
    Happening.REPAIRED: "repaired",
}
_ON_SCREEN = _IN_A_FILE | {Happening.REPAIR: "repair", Happening.HOURS: "hours", Happening.WARM_UP: "warm-up ends"}
_SETS_GOING = (Happening.START, Happening.RESUME, Happening.REPAIR)
_BRINGS_TO_REST = (Happening.END, Happening.PAUSE, Happening.REPAIRED)
_WITH_A_DURATION = (*_SETS_GOING, Happening.PAUSE)


class _Due(NamedTuple):
    """An instance on the list of future events. These sort by their ends, and then in the order of their planning."""

    end: float
    order: int
    instance: Instance


class EventTable:
    """Follows a trace, piece by piece. Each row shows the state after its event.

    `events` gives the word for each kind of happening that gets a row.
    """

    def __init__(self, diagram: Diagram, events: Mapping[Happening, str]) -> None:
        queues = diagram.nodes_of(Queue)
        self._events = events
        self._clock = Clock.of(diagram)
        self._planned: dict[Instance, _Due] = {}
        self._future: list[_Due] = []
        self._plans_made = 0
        self.contents = {queue.key: 0.0 for queue in queues}
        self.columns = [
            Column("time", "The clock", 3),
            Column("event"),
            Column("element", "The activity, or the resource that fails"),
            Column("instance", "Of an activity, from 0. Of a resource, its unit, from 1."),
        ]
        if self._clock:
            self.columns.append(Column("time of day"))
        self.columns.append(Column("duration", "What was sampled at a start, or is left at a pause", 3))
        self.columns += [Column(queue.name, "Its content after the event", None) for queue in queues]
        self.columns.append(Column("future events", "What will end when, if nothing interrupts it"))

    def plan(self, instance: Instance, end: float | None) -> None:
        """Puts an instance on the list of future events. An end of None takes it off."""
        before = self._planned.pop(instance, None)
        if before:
            del self._future[bisect.bisect_left(self._future, before)]
        if end is not None:
            self._plans_made += 1
            self._planned[instance] = _Due(end, self._plans_made, instance)
            bisect.insort(self._future, self._planned[instance])

    def rows(self, trace: Iterable[Happened]) -> Iterator[list[Cell]]:
        """Yields the rows of the next piece of the trace."""
        for _, group in groupby(trace, key=lambda happened: happened.event):
            of_one_event = list(group)
            for happened in of_one_event:
                self._follow(happened)
            state: list[Cell] = [*self.contents.values(), self._future_in_words()]
            for happened in of_one_event:
                if happened.happening in self._events:
                    yield self._cells_of(happened) + state

    def _follow(self, happened: Happened) -> None:
        if isinstance(happened, Flow):
            self.contents[happened.queue.key] = happened.content
        elif isinstance(happened, Step) and happened.happening in _SETS_GOING:
            self.plan(happened.instance, happened.time + happened.time_left)
        elif isinstance(happened, Step) and happened.happening in _BRINGS_TO_REST:
            self.plan(happened.instance, None)

    def _cells_of(self, happened: Happened) -> list[Cell]:
        """Gives the cells of a row that describe its event."""
        number: Cell = ""
        duration: Cell = ""
        if isinstance(happened, Step):
            number = happened.instance.number
            if happened.happening in _WITH_A_DURATION:
                duration = happened.time_left
        cells: list[Cell] = [happened.time, self._events[happened.happening], _element_of(happened), number]
        if self._clock:
            cells.append(self._clock.reading(happened.time))
        cells.append(duration)
        return cells

    def _future_in_words(self) -> str:
        parts = [f"{due.instance.label} at {due.end:.6g}" for due in self._future[:_MOST_FUTURE_EVENTS]]
        if len(self._future) > _MOST_FUTURE_EVENTS:
            parts.append(f"{len(self._future) - _MOST_FUTURE_EVENTS:,} more")
        return "; ".join(parts)


def _element_of(happened: Happened) -> str:
    if isinstance(happened, Turn):
        state = "off" if happened.is_off else "on"
        return f"{happened.calendar.name} {state}"
    if not isinstance(happened, Step):
        return ""
    if happened.instance.is_repair and happened.happening in (Happening.PAUSE, Happening.RESUME):
        return f"Repair of {happened.instance.name}"
    return happened.instance.name


@contextmanager
def event_file(path: Path, diagram: Diagram) -> Iterator[Listener]:
    """Gives a listener that writes the table as it comes. After a fault, the file has all that led to it."""
    table = EventTable(diagram, _IN_A_FILE)
    fault = None
    with disk.writing(path) as file:
        headings = delimited([[column.heading for column in table.columns]])
        # The byte-order mark comes first, so it depends on every name that a later row may hold.
        names = "".join(node.name for node in diagram.nodes)
        file.write(headings.encode(csv_encoding(headings + names), errors="backslashreplace"))

        def write(trace: Trace) -> None:
            file.write(delimited(table.rows(trace)).encode(errors="backslashreplace"))

        try:
            yield write
        except RunError as error:
            fault = error
    if fault:
        raise fault


def recent_events(playback: "Playback") -> Table:
    """Gives the table of the latest events, as far back as the playback remembers."""
    recent = list(playback.whole_events().from_event(playback.event - _EVENTS_ON_SCREEN))
    table = EventTable(playback.program.diagram, _ON_SCREEN)
    _set_to_the_state_before(table, playback, recent)
    columns = [replace(column, heading=_capitalised(column.heading)) for column in table.columns]
    return Table("Event table", columns, list(table.rows(recent)))


def _set_to_the_state_before(table: EventTable, playback: "Playback", recent: Sequence[Happened]) -> None:
    """Starts from the present state, and undoes what has happened recently."""
    table.contents = playback.snapshot().contents
    ends = {Instance(each.activity, each.instance, each.is_repair): each.end for each in playback.future_events()}
    for happened in reversed(recent):
        if isinstance(happened, Flow):
            change = -happened.amount if happened.happening is Happening.DRAW else happened.amount
            table.contents[happened.queue.key] = happened.content - change
        elif isinstance(happened, Step) and happened.happening in _SETS_GOING:
            ends[happened.instance] = None
        elif isinstance(happened, Step) and happened.happening in _BRINGS_TO_REST:
            ends[happened.instance] = happened.time + happened.time_left
    for instance, end in ends.items():
        table.plan(instance, end)


def _capitalised(heading: str) -> str:
    return heading[0].upper() + heading[1:]
