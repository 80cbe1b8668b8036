"""Makes the rows of the calendars."""

from typing import NamedTuple

from ...model.elements import Activity, Calendar
from ...model.hours.spans import Timetable
from ..kernel.records.interruptions import CalendarRow
from .parts import Parts


class CalendarRows(NamedTuple):
    """The calendars, with the two lists that their rows point into."""

    rows: list[CalendarRow]
    edges: list[float]
    members: list[int]


def calendar_rows(parts: Parts) -> CalendarRows:
    blueprint = parts.blueprint
    made = CalendarRows([], [], [])
    if not blueprint.calendars:
        return made
    of_activities = _calendars_of_activities(parts)
    of_resources = [blueprint.hours.of_resource(route.home) for route in blueprint.routes]
    for calendar in blueprint.calendars:
        timetable = Timetable(calendar)
        activities = [row for row, calendars in of_activities.items() if calendar in calendars]
        resources = [row for row, calendars in enumerate(of_resources) if calendar in calendars]
        first_resource = len(made.members) + len(activities)
        row = CalendarRow(
            period=calendar.period or 0,
            starts_off=timetable.starts_off,
            pauses=calendar.rule == "pause",
            is_the_sites=calendar in blueprint.hours.of_site(),
            edges=len(made.edges),
            edges_end=len(made.edges) + len(timetable.edges),
            activities=len(made.members),
            resources=first_resource,
            resources_end=first_resource + len(resources),
        )
        made.rows.append(row)
        made.edges.extend(timetable.edges)
        made.members.extend(activities + resources)
    return made


def _calendars_of_activities(parts: Parts) -> dict[int, list[Calendar]]:
    """Gives the calendars that each activity and each repair keeps to, by its row."""
    blueprint = parts.blueprint
    kept = {}
    for activity in blueprint.diagram.nodes_of(Activity):
        kept[parts.numbering.activities[activity.key]] = blueprint.hours.of_activity(activity)
    for route in blueprint.breaking:
        kept[parts.numbering.repairs[route.home.key]] = blueprint.hours.of_repair(route.home)
    return kept
