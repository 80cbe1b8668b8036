"""Reads MS Project's XML."""

import re
from xml.etree.ElementTree import Element

from ....errors import FileError
from ....files.tables.sheet import tidy
from ...plan.units import ELAPSED_NOTE
from .outline import Outline, Role, Task, as_duration, number_in

LINK_TYPES = ("FF", "FS", "SF", "SS")
_ELAPSED_FORMATS = (4, 6, 8, 10, 12)
_PERCENT_FORMATS = (19, 20)
_NUMBER = r"(?:([\d.,]+){})?"
_SPAN = re.compile("-?P" + _NUMBER.format("D") + "T?" + "".join(map(_NUMBER.format, "HMS")), re.IGNORECASE)


def read_ms_project(root: Element, source: str) -> Outline:
    outline = Outline(source, title=tidy(root.findtext("title") or ""))
    day = number_in(root.findtext("minutesperday") or "", source, "MinutesPerDay")
    day = day if day > 0 else 480
    met_elapsed_time = False

    def in_days(minutes: float, shown_as: int) -> float:
        nonlocal met_elapsed_time
        met_elapsed_time |= shown_as in _ELAPSED_FORMATS and minutes != 0
        return minutes / (1440 if shown_as in _ELAPSED_FORMATS else day)

    tasks = [(each, _fields(each)) for each in root.iterfind("tasks/task")]
    tasks = [(each, fields) for each, fields in tasks if not _is(fields, "isnull") and not _is_the_project(fields)]
    numbers = {fields.get("uid", ""): number for number, (_, fields) in enumerate(tasks)}
    links = []
    for number, (element, fields) in enumerate(tasks):
        identifier = fields.get("id") or str(number + 1)
        place = f"{source}, task {identifier}"
        days = in_days(_minutes(fields.get("duration", ""), place), _format(fields, "durationformat", place))
        depth = fields.get("outlinenumber", "").count(".") + 1
        level = int(number_in(fields.get("outlinelevel", ""), place, "OutlineLevel", depth))
        outline.tasks.append(Task(identifier, fields.get("name", ""), as_duration(days), place, level, _role(fields)))
        for link in map(_fields, element.iterfind("predecessorlink")):
            kind = number_in(link.get("type", ""), place, "link's Type", 1)
            lag = number_in(link.get("linklag", ""), place, "LinkLag")
            if kind not in range(len(LINK_TYPES)):
                raise FileError(f"{place}: A link has the unknown Type {kind:g}. Export the file again.")
            in_percent = (shown_as := _format(link, "lagformat", place)) in _PERCENT_FORMATS
            source_number = numbers.get(link.get("predecessoruid", "?"))
            lag = lag if in_percent else in_days(lag / 10, shown_as)
            links.append((source_number, number, LINK_TYPES[int(kind)], lag, in_percent))
    outline.add_links(links)
    work = [fields for _, fields in tasks if _role(fields) == "work"]
    resources = [each for each in root.iterfind("resources/resource") if (each.findtext("name") or "").strip()]
    outline.note_unmodelled(
        {
            "calendar": len(root.findall("calendars/calendar")),
            "date constraint": sum(fields.get("constrainttype", "0") not in ("0", "") for fields in work),
            "deadline": sum("deadline" in fields for fields in work),
            "manually placed task": sum(_is(fields, "manual") for fields in work),
            "resource": len(resources),
            "started task": sum("actualstart" in fields for fields in work),
        }
    )
    outline.notes += [ELAPSED_NOTE] * met_elapsed_time
    return outline


def _fields(element: Element) -> dict[str, str]:
    return {child.tag: tidy(child.text) for child in element if child.text}


def _is(fields: dict[str, str], name: str) -> bool:
    return fields.get(name, "").lower() in ("1", "true")


def _is_the_project(fields: dict[str, str]) -> bool:
    """Some programs number their first real task 0."""
    return fields.get("uid") == "0" and (_is(fields, "summary") or fields.get("outlinelevel", "0") == "0")


def _role(fields: dict[str, str]) -> Role:
    if "active" in fields and not _is(fields, "active"):
        return "inactive"
    return "work"  # A summary shows by the tasks under it. An inserted project has none, and lasts its own duration.


def _format(fields: dict[str, str], name: str, place: str) -> int:
    """Whether it is only an estimate makes no difference."""
    return int(number_in(fields.get(name, ""), place, name, 7)) % 32


def _minutes(span: str, place: str) -> float:
    if not (match := _SPAN.fullmatch(span or "P")):
        raise FileError(f'{place}: Its Duration is "{span[:40]}", and not one such as PT8H0M0S. Export the file again.')
    parts = (number_in(part or "", place, "Duration") for part in match.groups())
    return sum(part * size for part, size in zip(parts, (1440, 60, 1, 1 / 60), strict=True))
