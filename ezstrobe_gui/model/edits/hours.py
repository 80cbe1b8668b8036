"""Edits of the calendars. Each gives a new diagram."""

import itertools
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
    names = (f"{wanted} {number}" if number > 1 else wanted for number in itertools.count(1))
    return next(name for name in names if not diagram.calendar(name))


def with_new_shift(diagram: Diagram, key: int, path: str) -> Diagram:
    """For the field that names it. Unless it is set, time 0 becomes the start of that shift."""
    if minutes_in(diagram.time_unit) is None:
        raise ModelError(
            "Times of day need the model's time unit. Click the empty canvas, and set it to minutes or hours."
        )
    if Clock.of(diagram) is None:
        diagram = with_field(diagram, diagram.run.key, "starts_at", time_of_day(Week().start))
    calendar = Calendar(name=_free_name(diagram, "Day shift"))
    return set_field(update(add(diagram, calendar), _as_week(calendar, Week(), diagram)), key, path, calendar.name)


def with_new_break(diagram: Diagram, key: int, path: str) -> Diagram:
    calendar = Calendar(name=_free_name(diagram, "Break"))
    return set_field(add(diagram, calendar), key, path, calendar.name)


def _as_week(calendar: Calendar, week: Week, diagram: Diagram) -> Calendar:
    clock = cast(Clock, Clock.of(diagram))
    return replace(calendar, off=week.off(clock), period=WEEK / clock.unit)


def with_week(diagram: Diagram, calendar: Calendar, week: Week) -> Diagram:
    """If the run began with this shift, it still does."""
    if not week.days or not week.working():
        raise ModelError("That leaves no working time. Keep a day, and some hours outside the breaks.")
    before = week_of(calendar, Clock.of(diagram))
    clock = Clock.of(diagram)
    is_own = diagram.calendar(diagram.run.hours) in (calendar, None)
    if before and clock and before.start == clock.origin and is_own:
        diagram = starting_at(diagram, week.start)
    return update(diagram, _as_week(calendar, week, diagram))


def starting_at(diagram: Diagram, minutes: int) -> Diagram:
    """The shifts keep their times of day."""
    weeks = {calendar: week_of(calendar, Clock.of(diagram)) for calendar in diagram.calendars}
    diagram = with_field(diagram, diagram.run.key, "starts_at", time_of_day(minutes))
    return update(diagram, *(_as_week(calendar, week, diagram) for calendar, week in weeks.items() if week))


def renamed_calendar(diagram: Diagram, calendar: Calendar, name: str) -> Diagram:
    if not name or is_always(name) or diagram.calendar(name) not in (None, calendar):
        raise ModelError("Type a name that no other hours have, such as Day shift.")
    return update(_with_uses(diagram, calendar, name), replace(calendar, name=name))


def without_calendar(diagram: Diagram, calendar: Calendar) -> Diagram:
    if diagram.calendar(diagram.run.hours) is calendar:
        diagram = with_site_hours(diagram, "")
    return dropped(_with_uses(diagram, calendar, ""), [calendar.key])


def _with_uses(diagram: Diagram, calendar: Calendar, name: str) -> Diagram:
    uses = (use for use in uses_of_calendars(diagram) if diagram.calendar(text_at(*use)) is calendar)
    return update(diagram, *(with_value(element, path, name) for element, path in uses))
