"""Reads GanttProject's .gan."""

from xml.etree.ElementTree import Element

from ....errors import FileError
from ....files.tables.sheet import tidy
from .outline import Outline, Task, as_duration, number_in

_LINK_TYPES = {"1": "SS", "2": "FS", "3": "FF", "4": "SF"}


def read_gantt_project(root: Element, source: str) -> Outline:
    outline = Outline(source, title=tidy(root.get("name", "")))
    elements = list[Element]()
    waiting = [(element, 0) for element in reversed(root.findall("tasks/task"))]
    while waiting:
        element, level = waiting.pop()
        waiting += [(child, level + 1) for child in reversed(element.findall("task"))]
        identifier = element.get("id", "").strip()
        place = f"{source}, task {identifier}"
        is_milestone = element.get("meeting", "").lower() == "true"
        days = 0 if is_milestone else number_in(element.get("duration", ""), place, "duration")
        outline.tasks.append(Task(identifier, tidy(element.get("name", "")), as_duration(days), place, level))
        elements.append(element)
    numbers = {task.id: number for number, task in enumerate(outline.tasks)}
    links = []
    for number, element in enumerate(elements):
        place = outline.tasks[number].place
        for link in element.iterfind("depend"):
            if not (kind := _LINK_TYPES.get(link.get("type", "2").strip())):
                raise FileError(f"{place}: A link has an unknown type. Save the file again in GanttProject.")
            lag = number_in(link.get("difference", ""), place, "link's difference")
            links.append((number, numbers.get(link.get("id", "").strip()), kind, lag, False))
    outline.add_links(links)
    outline.note_unmodelled(
        {
            "calendar": len(root.findall("calendars")),
            "date constraint": sum(each.get("thirddate-constraint") == "1" for each in elements),
            "resource": len(root.findall("resources/resource")),
            "started task": sum(each.get("complete", "0") != "0" for each in elements),
        }
    )
    return outline
