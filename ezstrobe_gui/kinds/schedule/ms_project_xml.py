"""Writes a schedule as MS Project XML, with its likely durations and the standard calendar."""

import re
from datetime import date, datetime, time, timedelta
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from ...errors import ModelError
from ...words import fit_for_xml
from ..plan.precedence import Tie, ties_of
from ..plan.units import DAYS_IN
from .importing.ms_project import LINK_TYPES
from .model import Schedule, ScheduledJob
from .planned import planned_dates

_MINUTES_IN_A_DAY = 480
_MINUTES_IN_A_SHIFT = 240
_SHIFTS = (("08:00:00", "12:00:00"), ("13:00:00", "17:00:00"))
_SUNDAY = 1
_SATURDAY = 7
_SHOWN_IN_DAYS = 7
"""MS Project's code for the format of a time that is shown in working days."""
_MOST_DAYS = 25_000


def as_ms_project(plan: Schedule, today: date | None = None) -> bytes:
    """Writes a project that starts next Monday. Raises ModelError.

    Each task keeps its id as its WBS code, and a random duration in its notes.
    """
    monday = np.busday_offset(today or date.today(), 0, "forward", weekmask="Mon")
    minutes_in_unit = _MINUTES_IN_A_DAY * DAYS_IN.get(plan.time_unit.lower(), 1)
    starts, durations = (minutes_in_unit * times for times in planned_dates(plan))
    if (starts + durations).max() > _MOST_DAYS * _MINUTES_IN_A_DAY:
        raise ModelError("It lasts about a century or more, which MS Project cannot hold. Check its time unit.")
    root = Element("Project", xmlns="http://schemas.microsoft.com/project")
    _fill(root, SaveVersion=14, Title=plan.title, Author=plan.author)
    _fill(root, ScheduleFromStart=1, StartDate=_moment(monday, 0), CalendarUID=1)
    _fill(root, MinutesPerDay=_MINUTES_IN_A_DAY, MinutesPerWeek=5 * _MINUTES_IN_A_DAY, DaysPerMonth=20)
    _add_calendar(SubElement(root, "Calendars"))
    tasks = SubElement(root, "Tasks")
    ties = ties_of(plan)
    for row, job in enumerate(plan.activities):
        task = SubElement(tasks, "Task")
        _fill_names(task, job, row + 1)
        _fill_times(task, monday, starts[row], durations[row])
        is_number = re.fullmatch(r"[\d.]+", job.duration)
        _fill(task, Notes="" if is_number else job.duration)
        for tie in ties[row]:
            _add_link(task, tie, minutes_in_unit)
    indent(root)
    return tostring(root, "UTF-8", xml_declaration=True)


def _fill(element: Element, **fields: object) -> None:
    """Adds a child for each field that is not empty, in the order given."""
    for name, value in fields.items():
        if value != "":
            SubElement(element, name).text = fit_for_xml(str(value))


def _fill_names(task: Element, job: ScheduledJob, number: int) -> None:
    _fill(task, UID=number, ID=number, Name=job.name or job.id)
    _fill(task, Active=1, Manual=0, Type=1, IsNull=0)
    _fill(task, WBS=job.id, OutlineNumber=number, OutlineLevel=1)


def _fill_times(task: Element, monday: np.datetime64, start: float, minutes: float) -> None:
    is_milestone = minutes == 0
    finishes = _moment(monday, start + minutes, is_an_end=True)
    starts = finishes if is_milestone else _moment(monday, start)
    span = _span(minutes)
    _fill(task, Start=starts, Finish=finishes, Duration=span, DurationFormat=_SHOWN_IN_DAYS)
    _fill(task, Milestone=int(is_milestone), Summary=0, RemainingDuration=span, ConstraintType=0)


def _add_link(task: Element, tie: Tie, minutes_in_unit: float) -> None:
    link = SubElement(task, "PredecessorLink")
    tenths_of_minutes = round(10 * minutes_in_unit * tie.lag)
    _fill(link, PredecessorUID=tie.source + 1, Type=LINK_TYPES.index(tie.kind))
    _fill(link, CrossProject=0, LinkLag=tenths_of_minutes, LagFormat=_SHOWN_IN_DAYS)


def _add_calendar(calendars: Element) -> None:
    calendar = SubElement(calendars, "Calendar")
    _fill(calendar, UID=1, Name="Standard", IsBaseCalendar=1)
    days = SubElement(calendar, "WeekDays")
    for number in range(_SUNDAY, _SATURDAY + 1):
        is_worked = number not in (_SUNDAY, _SATURDAY)
        day = SubElement(days, "WeekDay")
        _fill(day, DayType=number, DayWorking=int(is_worked))
        if is_worked:
            shifts = SubElement(day, "WorkingTimes")
            for start, end in _SHIFTS:
                _fill(SubElement(shifts, "WorkingTime"), FromTime=start, ToTime=end)


def _span(minutes: float) -> str:
    seconds = round(60 * minutes)
    return f"PT{seconds // 3600}H{seconds // 60 % 60}M{seconds % 60}S"


def _moment(monday: np.datetime64, minutes: float, is_an_end: bool = False) -> str:
    """Gives the date and time after so many minutes of work.

    Work that fills a day or a morning ends with it, and the work that follows starts after the break.
    """
    minutes = round(minutes)
    shifts_past, into_shift = divmod(minutes, _MINUTES_IN_A_SHIFT)
    if is_an_end and into_shift == 0 and shifts_past > 0:
        shifts_past -= 1
        into_shift = _MINUTES_IN_A_SHIFT
    days_past, shift = divmod(shifts_past, len(_SHIFTS))
    day = date.fromisoformat(str(np.busday_offset(monday, days_past)))
    shift_start, _ = _SHIFTS[shift]
    begun = datetime.combine(day, time.fromisoformat(shift_start))
    return (begun + timedelta(minutes=into_shift)).isoformat()
