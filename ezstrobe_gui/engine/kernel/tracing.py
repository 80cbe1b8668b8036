"""Writes what happens into the trace, if one is wanted."""

from .codes import Happening
from .records.machine import Machine
from .records.network import ActivityRow, QueueRow
from .toolchain.jit import inlined, rare

BY_A_REPAIR = -1
"""This stands in the place of a link's number when a repair takes its crew, or returns it."""


@inlined
def note_flow(m: Machine, happening: Happening, queue: QueueRow, link_number: int, amount: float) -> None:
    """Notes that an amount has entered a queue or left it."""
    if m.state[0].tracing:
        _write_flow(m, happening, queue, link_number, amount)


@rare
def _write_flow(m: Machine, happening: Happening, queue: QueueRow, link_number: int, amount: float) -> None:
    row = m.trace[_new_row(m, happening, queue.node)]
    row.value = queue.content
    row.amount = amount
    if link_number == BY_A_REPAIR:
        row.is_of_repair = True
    else:
        row.link = link_number


@inlined
def note_passage(m: Machine, node: int, link_number: int, amount: float) -> None:
    """Notes that an amount follows a link into a Normal or a Fork."""
    if m.state[0].tracing:
        _write_passage(m, node, link_number, amount)


@rare
def _write_passage(m: Machine, node: int, link_number: int, amount: float) -> None:
    row = m.trace[_new_row(m, Happening.FOLLOW, node)]
    row.link = link_number
    row.amount = amount


@inlined
def note_instance(m: Machine, happening: Happening, activity: ActivityRow, number: int, time_left: float) -> None:
    """Notes what has happened to an instance of an activity, or to a unit that needs a repair."""
    if m.state[0].tracing:
        _write_instance(m, happening, activity, number, time_left)


@rare
def _write_instance(m: Machine, happening: Happening, activity: ActivityRow, number: int, time_left: float) -> None:
    row = m.trace[_new_row(m, happening, activity.node)]
    row.number = number
    row.value = time_left
    row.is_of_repair = activity.is_repair


@inlined
def note_hours(m: Machine, calendar: int) -> None:
    """Notes that a calendar has turned."""
    if m.state[0].tracing:
        row = m.trace[_new_row(m, Happening.HOURS, calendar)]
        row.value = m.calendars[calendar].is_off


@inlined
def note_warm_up(m: Machine) -> None:
    """Notes that the statistics restart."""
    if m.state[0].tracing:
        _new_row(m, Happening.WARM_UP, 0)


@inlined
def _new_row(m: Machine, happening: Happening, subject: int) -> int:
    """Begins a row, and gives its position. The caller has made room, but a full trace would lose its last row."""
    state = m.state[0]
    state.traced = min(state.traced + 1, len(m.trace))
    row = m.trace[state.traced - 1]
    row.time = state.now
    row.event = state.events
    row.happening = happening.value
    row.subject = subject
    row.value = 0.0
    row.amount = 0.0
    row.number = 0
    row.link = 0
    row.is_of_repair = False
    return state.traced - 1
