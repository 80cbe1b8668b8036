"""Checks the calendars and the breakdowns."""

from collections.abc import Iterator
from functools import cache

from ...formula.names import suggestion
from ...words import listed, plain, shorten
from ..diagram import Diagram
from ..elements import MOST_UNITS, Activity, Breakdowns, Calendar, Combi, Node, Queue
from ..fields import Site, text_at
from ..hours.clock import minutes_of_day
from ..hours.keeping import Hours, is_always, uses_of_calendars
from ..hours.spans import Timetable, next_working_time
from ..resources.routes import resources_of
from ..scope import Scope
from .problem import Problem, error, warning


def hours_problems(scope: Scope) -> Iterator[Problem]:
    diagram = scope.diagram
    faults = [error("calendar", each, fault) for each in diagram.calendars if (fault := _fault(diagram, each))]
    yield from faults
    for element, path in uses_of_calendars(diagram):
        name = text_at(element, path)
        if not diagram.calendar(name) and not is_always(name):
            remedy = suggestion(name, (each.name for each in diagram.calendars), "Choose other hours, or add these.")
            yield error("hours", element, f'No calendar is called "{shorten(name)}". {remedy}')
    if diagram.calendars and not faults:
        yield from _without_working_time(scope)
    for home in diagram.nodes_of(Queue):
        if home.breakdowns and (fault := _breakdown_fault(scope, home, home.breakdowns)):
            yield error("breakdowns", home, fault)
        elif (crew := diagram.crew_for(home)) and _has_nobody(scope, crew):
            message = (
                f"Its repairs need {crew.name}, which has nobody, so what breaks down stays so. Give it 1 or more."
            )
            yield warning("no-repair-crew", home, message)
    if diagram.run.starts_at.strip() and minutes_of_day(diagram.run.starts_at) is None:
        message = f'"{shorten(diagram.run.starts_at)}" is no time of day. Write it as 07:00.'
        yield warning("starts-at", diagram.run, message)


def _has_nobody(scope: Scope, crew: Queue) -> bool:
    routes = resources_of(scope).through(crew)
    return bool(routes) and all(scope.starts_empty(queue) for queue in routes[0].queues)


def _fault(diagram: Diagram, calendar: Calendar) -> str | None:
    if not calendar.name.strip() or is_always(calendar.name):
        return "It needs a name other than this, such as Day shift."
    if diagram.calendar(calendar.name) is not calendar:
        return "Another calendar has the same name. Rename one of them."
    if calendar.period is not None and calendar.period <= 0:
        return f"Its period is {calendar.period:g}. Make it above 0, or leave it out for spans that happen once."
    for start, end in calendar.off:
        span = f"The span from {plain(start)} to {plain(end)}"
        if end < start:
            return (
                f"{span} ends before it starts. Swap its ends or, if it passes the end of the period, split it in two."
            )
        if start < 0:
            return f"{span} starts before time 0. Start it at 0 or later."
        if calendar.period and end > calendar.period:
            return f"{span} lies outside the period of {plain(calendar.period)}. Shorten it, or lengthen the period."
    return None


def _without_working_time(scope: Scope) -> Iterator[Problem]:
    diagram = scope.diagram
    hours = Hours(scope)

    @cache
    def leave_none(calendars: tuple[Calendar, ...]) -> bool:
        return next_working_time([Timetable(each) for each in calendars if each.period], 0) is None

    kept: list[tuple[Node, str, list[Calendar]]] = [
        (a, "it", [each for each in hours.of_activity(a) if isinstance(a, Combi) or each.rule == "pause"])
        for a in diagram.nodes_of(Activity)
    ]
    kept += [(home, "its repairs", hours.of_repair(home)) for home in diagram.nodes_of(Queue) if home.breakdowns]
    for node, whom, calendars in kept:
        if leave_none(tuple(calendars)):
            names = listed((each.name for each in calendars), 4)
            yield error("hours", node, f"The hours of {names} leave {whom} no working time. Shorten the time off.")


def _breakdown_fault(scope: Scope, home: Queue, breakdowns: Breakdowns) -> str | None:
    diagram = scope.diagram
    if breakdowns.needs.strip() and not diagram.crew_for(home):
        known = (queue.name for queue in diagram.nodes_of(Queue))
        remedy = suggestion(breakdowns.needs, known, "Draw a Queue for the repair crew, or let repairs need nobody.")
        return f'Its repairs need "{shorten(breakdowns.needs)}", but no Queue is called that. {remedy}'
    route = resources_of(scope).routes.get(home.key)
    counts = [scope.constant(Site(queue, "initial")) or 0 for queue in route.queues] if route else []
    if route and (not route.is_whole or any(count % 1 for count in counts)):
        return (
            "Breakdowns happen to single units, but these are split or merged on their route. "
            "Make every amount on it whole, and count the same thing in each of its Queues."
        )
    if sum(counts) > MOST_UNITS:
        return f"Breakdowns can follow {MOST_UNITS:,} units, and it has {plain(sum(counts))}. Use fewer."
    return None
