"""Holds the edits of the calendars. Each gives a new diagram."""

from dataclasses import replace
from typing import cast

from ...errors import ModelError
from ..diagram import Diagram
from ..elements import Calendar
from ..fields import text_at, with_value
from ..hours.clock import Clock, time_of_day
from ..hours.keeping import is_always, uses_of_calendars
from ..hours.week import Week, week_of
from ..time_units import WEEK, minutes_in
from . import add, dropped, set_field, update, with_field, with_site_hours


def _free_name(diagram: Diagram, wanted: str) -> str:
    """Gives the wanted name for a calendar, with a number after it if it is taken."""
    name = wanted
    number = 1
    while diagram.calendar(name):
        number += 1
        name = f"{wanted} {number}"
    return name


def with_new_shift(diagram: Diagram, key: int, path: str) -> Diagram:
    """Adds the usual day shift, and names it in an element's field. Unless it is set, time 0 becomes its start."""
    if minutes_in(diagram.time_unit) is None:
        raise ModelError(
            "Times of day need the model's time unit. Click the empty canvas, and set it to minutes or hours."
        )
    week = Week()
    if Clock.of(diagram) is None:
        diagram = with_field(diagram, diagram.run.key, "starts_at", time_of_day(week.start))
    calendar = Calendar(name=_free_name(diagram, "Day shift"))
    diagram = add(diagram, _as_week(calendar, week, diagram))
    return set_field(diagram, key, path, calendar.name)


def with_new_break(diagram: Diagram, key: int, path: str) -> Diagram:
    """Adds a calendar that has no time off yet, and names it in an element's field."""
    calendar = Calendar(name=_free_name(diagram, "Break"))
    return set_field(add(diagram, calendar), key, path, calendar.name)


def _as_week(calendar: Calendar, week: Week, diagram: Diagram) -> Calendar:
    """Gives the calendar with the time off of this week. The diagram must have a clock."""
    clock = cast(Clock, Clock.of(diagram))
    return replace(calendar, off=week.off(clock), period=WEEK / clock.unit)


def with_week(diagram: Diagram, calendar: Calendar, week: Week) -> Diagram:
    """Gives a calendar the hours of this week. If the run began at the start of its shift, it still does."""
    if not week.days or not week.working():
        raise ModelError("That leaves no working time. Keep a day, and some hours outside the breaks.")
    if _begins_the_run(diagram, calendar):
        diagram = starting_at(diagram, week.start)
    return update(diagram, _as_week(calendar, week, diagram))


def _begins_the_run(diagram: Diagram, calendar: Calendar) -> bool:
    """Tells whether time 0 is the start of this calendar's shift, and the site keeps no other hours."""
    clock = Clock.of(diagram)
    week = week_of(calendar, clock)
    if clock is None or week is None:
        return False
    return week.start == clock.origin and diagram.calendar(diagram.run.hours) in (calendar, None)


def starting_at(diagram: Diagram, minutes: int) -> Diagram:
    """Makes time 0 stand for so many minutes after midnight. The shifts keep their times of day."""
    weeks = {calendar: week_of(calendar, Clock.of(diagram)) for calendar in diagram.calendars}
    diagram = with_field(diagram, diagram.run.key, "starts_at", time_of_day(minutes))
    shifts = [_as_week(calendar, week, diagram) for calendar, week in weeks.items() if week]
    return update(diagram, *shifts)


def renamed_calendar(diagram: Diagram, calendar: Calendar, name: str) -> Diagram:
    """Renames a calendar wherever it is used, or raises ModelError if the name cannot be had."""
    is_taken = diagram.calendar(name) not in (None, calendar)
    if not name or is_always(name) or is_taken:
        raise ModelError("Type a name that no other hours have, such as Day shift.")
    return update(_with_uses_renamed(diagram, calendar, name), replace(calendar, name=name))


def without_calendar(diagram: Diagram, calendar: Calendar) -> Diagram:
    """Removes a calendar, and clears each field that names it."""
    if diagram.calendar(diagram.run.hours) is calendar:
        diagram = with_site_hours(diagram, "")
    return dropped(_with_uses_renamed(diagram, calendar, ""), [calendar.key])


def _with_uses_renamed(diagram: Diagram, calendar: Calendar, name: str) -> Diagram:
    users = []
    for element, path in uses_of_calendars(diagram):
        if diagram.calendar(text_at(element, path)) is calendar:
            users.append(with_value(element, path, name))
    return update(diagram, *users)
