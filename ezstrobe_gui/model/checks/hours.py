"""Checks the calendars and the breakdowns."""

from collections.abc import Iterator
from functools import cache

from ...formula.names import suggestion
from ...words import listed, plain, shorten
from ..diagram import Diagram
from ..elements import MOST_UNITS, Activity, Breakdowns, Calendar, Combi, Queue
from ..fields import Site, text_at
from ..hours.clock import minutes_of_day
from ..hours.keeping import Hours, is_always, uses_of_calendars
from ..hours.spans import Timetable, next_working_time
from ..resources.routes import resources_of
from ..scope import Scope
from .problem import Problem, error, warning

_MOST_CALENDARS_NAMED = 4


def hours_problems(scope: Scope) -> Iterator[Problem]:
    diagram = scope.diagram
    faulty_calendars = list(_faulty_calendars(diagram))
    yield from faulty_calendars
    yield from _unknown_calendars(diagram)
    if diagram.calendars and not faulty_calendars:
        yield from _without_working_time(scope)
    for home in diagram.nodes_of(Queue):
        if home.breakdowns:
            yield from _breakdown_problems(scope, home, home.breakdowns)
    starts_at = diagram.run.starts_at
    if starts_at.strip() and minutes_of_day(starts_at) is None:
        yield warning("starts-at", diagram.run, f'"{shorten(starts_at)}" is no time of day. Write it as 07:00.')


def _faulty_calendars(diagram: Diagram) -> Iterator[Problem]:
    for calendar in diagram.calendars:
        if fault := _calendar_fault(diagram, calendar):
            yield error("calendar", calendar, fault)


def _calendar_fault(diagram: Diagram, calendar: Calendar) -> str | None:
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


def _unknown_calendars(diagram: Diagram) -> Iterator[Problem]:
    known = [calendar.name for calendar in diagram.calendars]
    for element, path in uses_of_calendars(diagram):
        name = text_at(element, path)
        if not diagram.calendar(name) and not is_always(name):
            remedy = suggestion(name, known, "Choose other hours, or add these.")
            yield error("hours", element, f'No calendar is called "{shorten(name)}". {remedy}')


def _without_working_time(scope: Scope) -> Iterator[Problem]:
    """Finds the activities and repairs whose calendars are never all at work at the same time."""
    diagram = scope.diagram
    hours = Hours(scope)

    @cache
    def leave_no_time(*calendars: Calendar) -> bool:
        repeating = [Timetable(calendar) for calendar in calendars if calendar.period]
        return next_working_time(repeating, 0) is None

    for activity in diagram.nodes_of(Activity):
        calendars = hours.of_activity(activity)
        if not isinstance(activity, Combi):
            # A Normal starts at any hour, so only a calendar that pauses it can hold it up.
            calendars = [calendar for calendar in calendars if calendar.rule == "pause"]
        if leave_no_time(*calendars):
            message = f"The hours of {_names_of(calendars)} leave it no working time. Shorten the time off."
            yield error("hours", activity, message)
    for home in diagram.nodes_of(Queue):
        if not home.breakdowns:
            continue
        calendars = hours.of_repair(home)
        if leave_no_time(*calendars):
            message = f"The hours of {_names_of(calendars)} leave its repairs no working time. Shorten the time off."
            yield error("hours", home, message)


def _names_of(calendars: list[Calendar]) -> str:
    return listed((calendar.name for calendar in calendars), _MOST_CALENDARS_NAMED)


def _breakdown_problems(scope: Scope, home: Queue, breakdowns: Breakdowns) -> Iterator[Problem]:
    crew = scope.diagram.crew_for(home)
    if breakdowns.needs.strip() and crew is None:
        known = (queue.name for queue in scope.diagram.nodes_of(Queue))
        remedy = suggestion(breakdowns.needs, known, "Draw a Queue for the repair crew, or let repairs need nobody.")
        message = f'Its repairs need "{shorten(breakdowns.needs)}", but no Queue is called that. {remedy}'
        yield error("breakdowns", home, message)
    elif fault := _fault_of_units(scope, home):
        yield error("breakdowns", home, fault)
    elif crew and _has_nobody(scope, crew):
        message = f"Its repairs need {crew.name}, which has nobody, so what breaks down stays so. Give it 1 or more."
        yield warning("no-repair-crew", home, message)


def _fault_of_units(scope: Scope, home: Queue) -> str | None:
    """Says why the units of a resource cannot be followed one by one, as breakdowns need, if they cannot."""
    route = resources_of(scope).routes.get(home.key)
    if route is None:
        return None
    counts = [scope.constant_or_zero(Site(queue, "initial")) for queue in route.queues]
    if not route.is_whole or any(count % 1 != 0 for count in counts):
        return (
            "Breakdowns happen to single units, but these are split or merged on their route. "
            "Make every amount on it whole, and count the same thing in each of its Queues."
        )
    if sum(counts) > MOST_UNITS:
        return f"Breakdowns can follow {MOST_UNITS:,} units, and it has {plain(sum(counts))}. Use fewer."
    return None


def _has_nobody(scope: Scope, crew: Queue) -> bool:
    """Tells whether every Queue on a repair crew's route starts empty."""
    routes = resources_of(scope).through(crew)
    return bool(routes) and all(scope.starts_empty(queue) for queue in routes[0].queues)
