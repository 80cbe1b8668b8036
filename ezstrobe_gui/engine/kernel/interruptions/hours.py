"""Turns the calendars off and on."""

import math

from .. import working_clock
from ..codes import SAME_INSTANT, Happening
from ..readiness import lacks_only_hours, mark
from ..records import Machine, Record
from ..statistics import areas
from ..toolchain.jit import called, inlined
from ..tracing import trace
from . import breakdowns, jobs


@called
def begin(m: Machine) -> None:
    for row in range(len(m.calendars)):
        calendar = m.calendars[row]
        calendar.cycle, calendar.at, calendar.is_off = 0, calendar.edges, False
        calendar.next_edge = m.edges[calendar.at] if calendar.edges_end > calendar.edges else math.inf
        if calendar.starts_off:
            _flip(m, calendar)
    _find_next_edge(m)


@called
def turn(m: Machine) -> None:
    """Passes every edge of the present instant."""
    state, has_paused = m.state[0], False
    for row in range(len(m.calendars)):
        calendar = m.calendars[row]
        while calendar.next_edge <= state.due:
            _flip(m, calendar)
            trace(m, Happening.HOURS, 0, row, float(calendar.is_off), 0.0)
            has_paused |= calendar.pauses != 0
            calendar.at += 1
            if calendar.at == calendar.edges_end:
                calendar.cycle, calendar.at = calendar.cycle + 1, calendar.edges
            calendar.next_edge = calendar.cycle * calendar.period + m.edges[calendar.at]
            if calendar.cycle and not calendar.period:
                calendar.next_edge = math.inf
    _find_next_edge(m)
    if has_paused:
        jobs.follow_pauses(m)


@inlined
def _find_next_edge(m: Machine) -> None:
    m.state[0].next_edge = math.inf
    for row in range(len(m.calendars)):
        m.state[0].next_edge = min(m.state[0].next_edge, m.calendars[row].next_edge)
    m.state[0].near_edge = m.state[0].next_edge / (1 + SAME_INSTANT)


@called
def _flip(m: Machine, calendar: Record) -> None:
    calendar.is_off = not calendar.is_off
    if calendar.is_the_sites:
        working_clock.turn(m.state[0], calendar.is_off != 0)
    step = 1 if calendar.is_off else -1
    for member in range(calendar.members, calendar.resources):
        activity = m.activities[m.members[member]]
        activity.off += step
        activity.paused += step * calendar.pauses
        if activity.is_gated and not activity.off:
            mark(m, activity)
    for member in range(calendar.resources, calendar.members_end):
        areas.turn_hours(m, m.resources[m.members[member]], step)


@called
def could_help(m: Machine) -> bool:
    """With nothing running: whether something waits only for working hours."""
    state = m.state[0]
    for position in range(state.standing):
        if not m.jobs[m.standing[position]].broken:
            return True
    unit = state.first_broken
    while unit:
        if breakdowns.has_its_crew(m, m.activities[m.resources[m.units[unit].resource].repair]):
            return True
        unit = m.units[unit].next_broken
    for rank in range(len(m.by_rank)):
        if m.activities[m.by_rank[rank]].off and lacks_only_hours(m, m.activities[m.by_rank[rank]]):
            return True
    return False
