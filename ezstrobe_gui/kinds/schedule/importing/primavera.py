"""Reads Primavera's .xer, and the workbook that it exports. Both hold tables of records, such as TASK and TASKPRED."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ....errors import FileError
from ....files.tables import Sheet
from ....files.tables.sheet import tidy
from ...plan.cells import size_of, unit_of_cell
from ...plan.units import DAYS_IN, unit_in
from .link_text import kind_in
from .outline import FileLink, Outline, Role, Task, as_duration, number_in

_SPANNING = ("ttloe", "ttwbs", "levelofeffort", "wbssummary")
_MILESTONES = ("ttmile", "ttfinmile", "startmilestone", "finishmilestone")
_NOT_STARTED = ("", "tknotstart", "notstarted")
_DURATIONS = ("target_drtn_hr_cnt", "total_drtn_hr_cnt", "remain_drtn_hr_cnt")
"""The fields that may hold a task's duration, best first."""
_LAG = "lag_hr_cnt"
_USUAL_HOURS_IN_A_DAY = 8


class _Record(NamedTuple):
    """One row of one of Primavera's tables."""

    place: str
    fields: Mapping[str, str]

    def get(self, name: str) -> str:
        return self.fields.get(name, "")

    def word(self, name: str) -> str:
        """Gives only the letters of a field, in lower case, so that TT_Mile becomes ttmile."""
        return "".join(filter(str.isalpha, self.get(name).lower()))


_Tables = defaultdict[str, list[_Record]]
_InDays = Callable[[_Record, str, _Record], float]
"""Takes a record, one of its fields and a task, and gives that field in days of the task's calendar."""


class _Calendars:
    """Knows how many hours the working day of each task has, in an .xer."""

    def __init__(self, tables: _Tables) -> None:
        self._hours_of_calendar = {
            calendar.get("clndr_id"): number_in(calendar.get("day_hr_cnt"), calendar.place, "day_hr_cnt")
            for calendar in tables["CALENDAR"]
        }
        self._hours_of_project = {project.get("proj_id"): self.own_hours(project) for project in tables["PROJECT"]}

    def own_hours(self, record: _Record) -> float | None:
        """Gives the hours in a day of the calendar that a task or a project names, if the file has that calendar."""
        return self._hours_of_calendar.get(record.get("clndr_id"))

    def in_days(self, record: _Record, field: str, task: _Record) -> float:
        hours_of_project = self._hours_of_project.get(task.get("proj_id"))
        hours_in_day = self.own_hours(task) or hours_of_project or _USUAL_HOURS_IN_A_DAY
        return number_in(record.get(field), record.place, field) / hours_in_day


def read_xer(text: str, source: str) -> Outline:
    tables = _tables_of_xer(text, source)
    calendars = _Calendars(tables)
    projects = {project.get("proj_id"): project for project in tables["PROJECT"]}
    exported = _exported(projects)
    left_out = projects.keys() - exported.keys()
    tables["TASK"] = [task for task in tables["TASK"] if task.get("proj_id") not in left_out]
    outline = _outline(source, tables, "task_id", calendars.in_days)
    names = {key: project.get("proj_short_name") or key for key, project in exported.items()}
    _prefix_shared_ids(outline.tasks, tables["TASK"], names)
    outline.title = ", ".join(names.values())
    if len(exported) > 1:
        outline.notes.append(f"Its {len(exported)} projects were read as one schedule, and all start together.")
    lengths_of_day = {calendars.own_hours(task) for task in tables["TASK"]}
    if len(lengths_of_day) > 1:
        outline.notes.append("Its calendars differ, so each activity's hours became days of its own calendar.")
    return outline


def _tables_of_xer(text: str, source: str) -> _Tables:
    """Splits an .xer into its tables. A line begins with %T for a table, %F for its fields, or %R for a row."""
    tables = _Tables(list)
    name = ""
    fields: list[str] = []
    has_end = False
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    for number, line in enumerate(lines, start=1):
        mark, *cells = map(str.strip, line.split("\t"))
        mark = mark.upper()
        if mark == "%T":
            name = cells[0].upper() if cells else ""
            fields = []
        elif mark == "%F":
            fields = [cell.lower() for cell in cells]
        elif mark == "%R":
            values = dict(zip(fields, cells, strict=False))
            tables[name].append(_Record(f"{source}, line {number}", values))
        elif mark == "%E":
            has_end = True
    if not has_end:
        raise FileError(f"{source} stops before its last line, %E, so links may be missing. Export or copy it again.")
    return tables


def _exported(projects: dict[str, _Record]) -> dict[str, _Record]:
    """Leaves out baselines, and projects that only lend a link, unless that would leave nothing."""
    exported = {key: project for key, project in projects.items() if project.word("export_flag") != "n"}
    return exported or projects


def _prefix_shared_ids(tasks: Sequence[Task], records: Sequence[_Record], project_names: Mapping[str, str]) -> None:
    """Puts the project's name before each id that several tasks have."""
    counts = Counter(task.id for task in tasks)
    for task, record in zip(tasks, records, strict=True):
        if counts[task.id] > 1:
            project = project_names.get(record.get("proj_id"), "")
            task.id = f"{project} {task.id}".strip()


def read_workbook(tasks: Sheet, links: Sheet, settings: Sheet | None) -> Outline:
    """Reads the sheets TASK and TASKPRED. `settings` is the sheet USERDATA, if there is one."""
    usual_unit = _usual_unit(settings)
    tables = _Tables(list)
    tables["TASK"] += _records_of_sheet(tasks, "TASK", usual_unit)
    tables["TASKPRED"] += _records_of_sheet(links, "TASKPRED", usual_unit)
    return _outline(tasks.source, tables, "task_code", _already_in_days)


def _usual_unit(settings: Sheet | None) -> str:
    """Gives the unit in which the user had Primavera show durations."""
    if settings is not None:
        text = "".join(cell.text.lower() for row in settings.rows for cell in row)
        for unit in ("day", "week", "month"):
            if f"durationqtytype=qt_{unit}" in text:
                return unit
    return "hour"


def _records_of_sheet(sheet: Sheet, name: str, usual_unit: str) -> Iterator[_Record]:
    """Yields the records of a sheet, with their times in days.

    The first row names the fields, which always say hours. The captions in the second row have the real units.
    """
    if len(sheet.rows) < 2:
        return
    heading, captions, *rows = sheet.rows
    fields = [cell.text.lower() for cell in heading]
    for row in rows:
        values = {field: cell.text for field, cell in zip(fields, row, strict=True)}
        for field, caption, cell in zip(fields, captions, row, strict=True):
            if field in (*_DURATIONS, _LAG) and cell.text:
                unit = unit_of_cell(cell) or unit_in(caption.text) or usual_unit
                values[field] = repr(sheet.number(size_of(cell)) * DAYS_IN[unit])
        if not values.get("delete_record_flag"):
            yield _Record(f"{sheet.source}, sheet {name}, row {row[0].row}", values)


def _already_in_days(record: _Record, field: str, task: _Record) -> float:
    return float(record.get(field) or 0)


def _outline(source: str, tables: _Tables, key: str, in_days: _InDays) -> Outline:
    """Makes an outline of the tables. `key` is the field of a task by which the links name it."""
    records = tables["TASK"]
    outline = Outline(source, [_task(record, key, in_days) for record in records])
    outline.add_links(_links(tables, key, in_days))
    outline.note_unmodelled(
        {
            "calendar": len(tables["CALENDAR"]),
            "date constraint": sum(record.get("cstr_type") != "" for record in records),
            "resource": len(tables["RSRC"]),
            "started task": sum(record.word("status_code") not in _NOT_STARTED for record in records),
        }
    )
    return outline


def _task(record: _Record, key: str, in_days: _InDays) -> Task:
    identifier = record.get("task_code") or record.get(key)
    name = tidy(record.get("task_name"))
    role: Role = "spanning" if record.word("task_type") in _SPANNING else "work"
    return Task(identifier, name, _duration(record, in_days), record.place, role=role)


def _duration(record: _Record, in_days: _InDays) -> str | None:
    if record.word("task_type") in _MILESTONES:
        return "0"
    for field in _DURATIONS:
        if record.get(field):
            return as_duration(in_days(record, field, record))
    return None


def _links(tables: _Tables, key: str, in_days: _InDays) -> Iterator[FileLink]:
    """Yields the links that have at least one end among the tasks."""
    tasks = tables["TASK"]
    number_of = {task.get(key).casefold(): number for number, task in enumerate(tasks)}
    lag_calendars = [options.word("sched_calendar_on_relationship_lag") for options in tables["SCHEDOPTIONS"]]
    lags_follow_successor = "rcalsuccessor" in lag_calendars
    for record in tables["TASKPRED"]:
        kind = kind_in(record.get("pred_type") or "FS")
        if kind is None:
            raise FileError(f'{record.place}: "{record.get("pred_type")[:20]}" is not a type of link. Export it again.')
        source = number_of.get(record.get("pred_task_id").casefold())
        target = number_of.get(record.get("task_id").casefold())
        if source is None and target is None:
            continue
        owner_of_calendar = target if lags_follow_successor else source
        if owner_of_calendar is None:
            owner_of_calendar = 0  # Any will do, since the link will be left out.
        yield FileLink(source, target, kind, in_days(record, _LAG, tasks[owner_of_calendar]))
