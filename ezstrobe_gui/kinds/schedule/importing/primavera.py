"""Reads Primavera's .xer, and the workbook that it exports."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from typing import NamedTuple

from ....errors import FileError
from ....files.tables import Sheet
from ....files.tables.sheet import tidy
from ...plan.cells import size_of, unit_of_cell
from ...plan.units import DAYS_IN, unit_in
from .link_text import kind_in
from .outline import Outline, Task, as_duration, number_in

_SPANNING = ("ttloe", "ttwbs", "levelofeffort", "wbssummary")
_MILESTONES = ("ttmile", "ttfinmile", "startmilestone", "finishmilestone")
_DURATIONS = ("target_drtn_hr_cnt", "total_drtn_hr_cnt", "remain_drtn_hr_cnt")


class _Record(NamedTuple):
    place: str
    fields: Mapping[str, str]

    def get(self, name: str) -> str:
        return self.fields.get(name, "")

    def word(self, name: str) -> str:
        return "".join(filter(str.isalpha, self.get(name).lower()))


Tables = defaultdict[str, list[_Record]]
InDays = Callable[[_Record, str, _Record], float]
"""A record's field, by the calendar of a task."""


def read_xer(text: str, source: str) -> Outline:
    tables = Tables(list)
    name = ""
    fields = list[str]()
    is_whole = False
    for number, line in enumerate(text.replace("\r\n", "\n").replace("\r", "\n").split("\n"), start=1):
        mark, *cells = map(str.strip, line.split("\t"))
        if mark.upper() == "%T":
            name = "".join(cells[:1]).upper()
            fields = []
        elif mark.upper() == "%F":
            fields = [cell.lower() for cell in cells]
        elif mark.upper() == "%R":
            tables[name].append(_Record(f"{source}, line {number}", dict(zip(fields, cells, strict=False))))
        is_whole |= mark.upper() == "%E"
    if not is_whole:
        raise FileError(f"{source} stops before its last line, %E, so links may be missing. Export or copy it again.")
    day_of = {
        each.get("clndr_id"): number_in(each.get("day_hr_cnt"), each.place, "day_hr_cnt") for each in tables["CALENDAR"]
    }
    usual = {each.get("proj_id"): day_of.get(each.get("clndr_id")) for each in tables["PROJECT"]}

    def in_days(record: _Record, field: str, task: _Record) -> float:
        hours = day_of.get(task.get("clndr_id")) or usual.get(task.get("proj_id")) or 8
        return number_in(record.get(field), record.place, field) / hours

    projects = {each.get("proj_id"): each for each in tables["PROJECT"]}
    # The others are baselines, or projects that only lend a link.
    exported = {key: each for key, each in projects.items() if each.word("export_flag") != "n"} or projects
    tables["TASK"] = [
        each for each in tables["TASK"] if each.get("proj_id") in exported or each.get("proj_id") not in projects
    ]
    outline = _outline(source, tables, "task_id", in_days)
    names = {key: each.get("proj_short_name") or key for key, each in exported.items()}
    counts = Counter(task.id for task in outline.tasks)
    for task, record in zip(outline.tasks, tables["TASK"], strict=True):
        task.id = f"{names.get(record.get('proj_id'), '')} {task.id}".strip() if counts[task.id] > 1 else task.id
    outline.title = ", ".join(names.values())
    if len(exported) > 1:
        outline.notes.append(f"Its {len(exported)} projects were read as one schedule, and all start together.")
    if len({day_of.get(each.get("clndr_id")) for each in tables["TASK"]}) > 1:
        outline.notes.append("Its calendars differ, so each activity's hours became days of its own calendar.")
    return outline


def read_workbook(tasks: Sheet, links: Sheet | None, settings: Sheet | None) -> Outline:
    """The captions in the second row have the units, though the fields say hours."""
    said = "".join(cell.text.lower() for row in (settings.rows if settings else ()) for cell in row)
    usual = next((unit for unit in ("day", "week", "month") if f"durationqtytype=qt_{unit}" in said), "hour")
    tables = Tables(list)
    for name, sheet in (("TASK", tasks), ("TASKPRED", links)):
        if sheet is None:
            continue
        fields, captions, *rows = [*sheet.rows, []] if len(sheet.rows) < 2 else sheet.rows
        for row in rows:
            values = {field.text.lower(): cell.text for field, cell in zip(fields, row, strict=True)}
            for field, caption, cell in zip(fields, captions, row, strict=True):
                if field.text.lower() in (*_DURATIONS, "lag_hr_cnt") and cell.text:
                    days = DAYS_IN[unit_of_cell(cell) or unit_in(caption.text) or usual]
                    values[field.text.lower()] = repr(sheet.number(size_of(cell)) * days)
            if not values.get("delete_record_flag"):
                tables[name].append(_Record(f"{sheet.source}, sheet {name}, row {row[0].row}", values))
    return _outline(tasks.source, tables, "task_code", lambda record, field, _: float(record.get(field) or 0))


def _outline(source: str, tables: Tables, key: str, in_days: InDays) -> Outline:
    outline = Outline(source)
    records = tables["TASK"]
    for record in records:
        field = next((name for name in _DURATIONS if record.get(name)), None)
        is_milestone = record.word("task_type") in _MILESTONES
        days = "0" if is_milestone else field and as_duration(in_days(record, field, record))
        task = Task(record.get("task_code") or record.get(key), tidy(record.get("task_name")), days, record.place)
        task.role = "spanning" if record.word("task_type") in _SPANNING else "work"
        outline.tasks.append(task)
    numbers = {record.get(key).casefold(): number for number, record in enumerate(records)}
    by_successor = any(
        each.word("sched_calendar_on_relationship_lag") == "rcalsuccessor" for each in tables["SCHEDOPTIONS"]
    )
    links = []
    for record in tables["TASKPRED"]:
        before, after = (numbers.get(record.get(name).casefold()) for name in ("pred_task_id", "task_id"))
        if not (kind := kind_in(record.get("pred_type") or "FS")):
            raise FileError(f'{record.place}: "{record.get("pred_type")[:20]}" is not a type of link. Export it again.')
        if before is not None or after is not None:
            owner = records[(after if by_successor else before) or 0]
            links.append((before, after, kind, in_days(record, "lag_hr_cnt", owner), False))
    outline.add_links(links)
    outline.note_unmodelled(
        {
            "calendar": len(tables["CALENDAR"]),
            "date constraint": sum(bool(each.get("cstr_type")) for each in records),
            "resource": len(tables["RSRC"]),
            "started task": sum(each.word("status_code") not in ("", "tknotstart", "notstarted") for each in records),
        }
    )
    return outline
