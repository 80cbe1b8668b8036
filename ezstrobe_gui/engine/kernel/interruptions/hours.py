"""Turns the calendars off and on. An *edge* is a time at which one of them turns."""

import math

from .. import tracing, working_clock
from ..codes import SAME_INSTANT
from ..readiness import lacks_only_hours, mark
from ..records.interruptions import CalendarRow
from ..records.machine import Machine
from ..statistics import areas
from ..toolchain.jit import called, inlined
from . import breakdowns, jobs


@called
def begin(m: Machine) -> None:
    """Sets every calendar to time 0."""
    for row in range(len(m.calendars)):
        calendar = m.calendars[row]
        calendar.cycle = 0
        calendar.at = calendar.edges
        calendar.is_off = False
        has_edges = calendar.edges_end > calendar.edges
        calendar.next_edge = m.edges[calendar.at] if has_edges else math.inf
        if calendar.starts_off:
            _flip(m, calendar)
    _find_next_edge(m)


@called
def turn(m: Machine) -> None:
    """Passes every edge of the present instant."""
    concerns_pauses = False
    for row in range(len(m.calendars)):
        calendar = m.calendars[row]
        while calendar.next_edge <= m.state[0].due:
            _flip(m, calendar)
            tracing.note_hours(m, row)
            _pass_edge(m, calendar)
            if calendar.pauses:
                concerns_pauses = True
    _find_next_edge(m)
    if concerns_pauses:
        jobs.follow_pauses(m)


@inlined
def _pass_edge(m: Machine, calendar: CalendarRow) -> None:
    calendar.at += 1
    if calendar.at == calendar.edges_end:
        calendar.cycle += 1
        calendar.at = calendar.edges
    if calendar.cycle and not calendar.period:
        calendar.next_edge = math.inf
    else:
        calendar.next_edge = calendar.cycle * calendar.period + m.edges[calendar.at]


@inlined
def _find_next_edge(m: Machine) -> None:
    state = m.state[0]
    state.next_edge = math.inf
    for row in range(len(m.calendars)):
        state.next_edge = min(state.next_edge, m.calendars[row].next_edge)
    state.near_edge = state.next_edge / (1 + SAME_INSTANT)


@called
def _flip(m: Machine, calendar: CalendarRow) -> None:
    """Turns a calendar, and tells the activities and the resources that keep to it."""
    calendar.is_off = not calendar.is_off
    if calendar.is_the_sites:
        working_clock.turn(m.state[0], calendar.is_off)
    step = 1 if calendar.is_off else -1
    for position in range(calendar.activities, calendar.resources):
        activity = m.activities[m.members[position]]
        activity.off += step
        if calendar.pauses:
            activity.paused += step
        if activity.is_gated and not activity.off:
            mark(m, activity)
    for position in range(calendar.resources, calendar.resources_end):
        areas.turn_hours(m, m.resources[m.members[position]], step)


@called
def could_help(m: Machine) -> bool:
    """Tells whether a job, a repair or a Combi waits only for working hours. It is asked when nothing is running."""
    state = m.state[0]
    for position in range(state.standing):
        if not m.jobs[m.standing[position]].broken:
            return True
    unit = state.first_broken
    while unit:
        if breakdowns.has_its_crew(m, unit):
            return True
        unit = m.units[unit].next_broken
    for rank in range(len(m.by_rank)):
        combi = m.activities[m.by_rank[rank]]
        if combi.off and lacks_only_hours(m, combi):
            return True
    return False
