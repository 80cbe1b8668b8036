"""Writes a schedule as MS Project XML, with its likely durations and the standard calendar."""

import math
import re
from datetime import date, datetime, time, timedelta
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from ...errors import ModelError
from ...words import fit_for_xml
from ..plan.precedence import ties_of
from ..plan.units import DAYS_IN
from .importing.ms_project import LINK_TYPES
from .model import Schedule
from .planned import planned_dates

_DAY = 480
_SHIFTS = (("08:00:00", "12:00:00"), ("13:00:00", "17:00:00"))
_SHOWN_IN_DAYS = 7
_MOST_DAYS = 25_000


def as_ms_project(plan: Schedule, today: date | None = None) -> bytes:
    """It starts next Monday. Each task keeps its id as its WBS code, and a random duration in its notes."""
    monday = np.busday_offset(today or date.today(), 0, "forward", weekmask="Mon")
    per_unit = _DAY * DAYS_IN.get(plan.time_unit.lower(), 1)
    starts, durations = (per_unit * times for times in planned_dates(plan))
    if (starts + durations).max() > _MOST_DAYS * _DAY:
        raise ModelError("It lasts about a century or more, which MS Project cannot hold. Check its time unit.")
    root = Element("Project", xmlns="http://schemas.microsoft.com/project")
    _fill(root, SaveVersion=14, Title=plan.title, Author=plan.author, ScheduleFromStart=1, StartDate=_moment(monday, 0))
    _fill(root, CalendarUID=1, MinutesPerDay=_DAY, MinutesPerWeek=5 * _DAY, DaysPerMonth=20)
    _add_calendar(SubElement(root, "Calendars"))
    tasks = SubElement(root, "Tasks")
    for row, (job, ties) in enumerate(zip(plan.activities, ties_of(plan), strict=True)):
        minutes = durations[row]
        span = _span(durations[row])
        task = _fill(SubElement(tasks, "Task"), UID=row + 1, ID=row + 1, Name=job.name or job.id, Active=1, Manual=0)
        _fill(task, Type=1, IsNull=0, WBS=job.id, OutlineNumber=row + 1, OutlineLevel=1)
        finish = _moment(monday, starts[row] + minutes, is_an_end=True)
        _fill(task, Start=_moment(monday, starts[row]) if minutes else finish, Finish=finish, Duration=span)
        _fill(task, DurationFormat=_SHOWN_IN_DAYS, Milestone=int(not minutes), Summary=0, RemainingDuration=span)
        _fill(task, ConstraintType=0, Notes="" if re.fullmatch(r"[\d.]+", job.duration) else job.duration)
        for source, kind, lag in ties:
            link = _fill(SubElement(task, "PredecessorLink"), PredecessorUID=source + 1, Type=LINK_TYPES.index(kind))
            _fill(link, CrossProject=0, LinkLag=round(10 * per_unit * lag), LagFormat=_SHOWN_IN_DAYS)
    indent(root)
    return tostring(root, "UTF-8", xml_declaration=True)


def _fill(element: Element, **fields: object) -> Element:
    for name, value in fields.items():
        if value != "":
            SubElement(element, name).text = fit_for_xml(str(value))
    return element


def _add_calendar(calendars: Element) -> None:
    days = SubElement(_fill(SubElement(calendars, "Calendar"), UID=1, Name="Standard", IsBaseCalendar=1), "WeekDays")
    for number in range(1, 8):
        day = _fill(SubElement(days, "WeekDay"), DayType=number, DayWorking=int(1 < number < 7))
        if 1 < number < 7:
            shifts = SubElement(day, "WorkingTimes")
            for start, end in _SHIFTS:
                _fill(SubElement(shifts, "WorkingTime"), FromTime=start, ToTime=end)


def _span(minutes: float) -> str:
    seconds = round(60 * minutes)
    return f"PT{seconds // 3600}H{seconds // 60 % 60}M{seconds % 60}S"


def _moment(monday: np.datetime64, minutes: float, is_an_end: bool = False) -> str:
    """Work that fills a day or a morning ends with it, and what follows starts after the break."""
    minutes = round(minutes)
    halves = max(math.ceil(minutes / (_DAY / 2)) - 1, 0) if is_an_end else minutes // (_DAY // 2)
    day = date.fromisoformat(str(np.busday_offset(monday, halves // 2)))
    begun = datetime.combine(day, time.fromisoformat(_SHIFTS[halves % 2][0]))
    return (begun + timedelta(minutes=minutes - halves * _DAY // 2)).isoformat()
