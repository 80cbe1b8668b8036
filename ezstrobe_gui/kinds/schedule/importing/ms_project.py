"""Reads MS Project's XML."""

import re
from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element

from ....errors import FileError
from ....files.tables.sheet import tidy
from ...plan.units import ELAPSED_NOTE
from .outline import FileLink, Outline, Role, Task, as_duration, number_in

_Fields = dict[str, str]
"""The text of each child of an element, by its tag."""

LINK_TYPES = ("FF", "FS", "SF", "SS")
"""The types of link, in the order of MS Project's codes for them."""

# A format is the code for the unit in which MS Project shows a time.
_DAYS_FORMAT = 7
_ELAPSED_FORMATS = (4, 6, 8, 10, 12)
_PERCENT_FORMATS = (19, 20)
_ADDED_FOR_AN_ESTIMATE = 32

_MINUTES_IN_A_WORKING_DAY = 480
_MINUTES_IN_A_WHOLE_DAY = 1440
_SPAN = re.compile(r"-?P(?:([\d.,]+)D)?T?(?:([\d.,]+)H)?(?:([\d.,]+)M)?(?:([\d.,]+)S)?", re.IGNORECASE)
_MINUTES_IN_PARTS_OF_A_SPAN = (_MINUTES_IN_A_WHOLE_DAY, 60, 1, 1 / 60)


class _Clock:
    """Converts minutes into days, and remembers whether any were elapsed time."""

    def __init__(self, root: Element, source: str) -> None:
        stated = number_in(root.findtext("minutesperday") or "", source, "MinutesPerDay")
        self._minutes_in_day = stated if stated > 0 else _MINUTES_IN_A_WORKING_DAY
        self.met_elapsed_time = False

    def days(self, minutes: float, shown_as: int) -> float:
        if shown_as not in _ELAPSED_FORMATS:
            return minutes / self._minutes_in_day
        if minutes != 0:
            self.met_elapsed_time = True
        return minutes / _MINUTES_IN_A_WHOLE_DAY


def read_ms_project(root: Element, source: str) -> Outline:
    outline = Outline(source, title=tidy(root.findtext("title") or ""))
    clock = _Clock(root, source)
    elements = []
    tasks = []
    for element in root.iterfind("tasks/task"):
        fields = _fields(element)
        if not _is_true(fields, "isnull") and not _is_the_project(fields):
            elements.append(element)
            tasks.append(fields)
    number_of_uid = {fields.get("uid", ""): number for number, fields in enumerate(tasks)}
    links = []
    for number, fields in enumerate(tasks):
        task = _task(fields, number, clock, source)
        outline.tasks.append(task)
        for link in elements[number].iterfind("predecessorlink"):
            links.append(_link(_fields(link), number, number_of_uid, clock, task.place))
    outline.add_links(links)
    outline.note_unmodelled(_unmodelled(root, tasks))
    if clock.met_elapsed_time:
        outline.notes.append(ELAPSED_NOTE)
    return outline


def _task(fields: _Fields, number: int, clock: _Clock, source: str) -> Task:
    identifier = fields.get("id") or str(number + 1)
    place = f"{source}, task {identifier}"
    minutes = _minutes(fields.get("duration", ""), place)
    days = clock.days(minutes, _format(fields, "durationformat", place))
    depth = fields.get("outlinenumber", "").count(".") + 1
    level = int(number_in(fields.get("outlinelevel", ""), place, "OutlineLevel", blank=depth))
    return Task(identifier, fields.get("name", ""), as_duration(days), place, level, _role(fields))


def _link(fields: _Fields, target: int, number_of_uid: Mapping[str, int], clock: _Clock, place: str) -> FileLink:
    """Reads a link, which stands inside its target and names its source."""
    code = number_in(fields.get("type", ""), place, "link's Type", blank=LINK_TYPES.index("FS"))
    lag = number_in(fields.get("linklag", ""), place, "LinkLag")
    if code not in range(len(LINK_TYPES)):
        raise FileError(f"{place}: A link has the unknown Type {code:g}. Export the file again.")
    kind = LINK_TYPES[int(code)]
    source = number_of_uid.get(fields.get("predecessoruid", "?"))
    shown_as = _format(fields, "lagformat", place)
    if shown_as in _PERCENT_FORMATS:
        return FileLink(source, target, kind, lag, in_percent=True)
    minutes = lag / 10  # It is stored in tenths of a minute.
    return FileLink(source, target, kind, clock.days(minutes, shown_as))


def _unmodelled(root: Element, tasks: Sequence[_Fields]) -> dict[str, int]:
    """Counts what the file holds that a schedule cannot."""
    work = [fields for fields in tasks if _role(fields) == "work"]
    resource_names = [each.findtext("name") or "" for each in root.iterfind("resources/resource")]
    return {
        "calendar": len(root.findall("calendars/calendar")),
        "date constraint": sum(fields.get("constrainttype", "0") not in ("0", "") for fields in work),
        "deadline": sum("deadline" in fields for fields in work),
        "manually placed task": sum(_is_true(fields, "manual") for fields in work),
        "resource": sum(name.strip() != "" for name in resource_names),
        "started task": sum("actualstart" in fields for fields in work),
    }


def _fields(element: Element) -> _Fields:
    return {child.tag: tidy(child.text) for child in element if child.text}


def _is_true(fields: _Fields, name: str) -> bool:
    return fields.get(name, "").lower() in ("1", "true")


def _is_the_project(fields: _Fields) -> bool:
    """Tells whether a task stands for the whole project. Its UID of 0 is not enough, as some real tasks have that."""
    if fields.get("uid") != "0":
        return False
    return _is_true(fields, "summary") or fields.get("outlinelevel", "0") == "0"


def _role(fields: _Fields) -> Role:
    if "active" in fields and not _is_true(fields, "active"):
        return "inactive"
    return "work"  # A summary shows by the tasks under it. An inserted project has none, and lasts its own duration.


def _format(fields: _Fields, name: str, place: str) -> int:
    """Reads the format of a time. Whether the time is only an estimate makes no difference."""
    code = number_in(fields.get(name, ""), place, name, blank=_DAYS_FORMAT)
    return int(code) % _ADDED_FOR_AN_ESTIMATE


def _minutes(span: str, place: str) -> float:
    """Reads a duration such as PT8H0M0S. A blank one is 0."""
    match = _SPAN.fullmatch(span or "P")
    if not match:
        raise FileError(f'{place}: Its Duration is "{span[:40]}", and not one such as PT8H0M0S. Export the file again.')
    parts = [number_in(part, place, "Duration") for part in match.groups(default="")]
    return sum(part * size for part, size in zip(parts, _MINUTES_IN_PARTS_OF_A_SPAN, strict=True))
