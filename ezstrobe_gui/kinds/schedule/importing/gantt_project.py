"""Reads GanttProject's .gan."""

from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element

from ....errors import FileError
from ....files.tables.sheet import tidy
from .outline import FileLink, Outline, Task, as_duration, number_in

_LINK_TYPES = {"1": "SS", "2": "FS", "3": "FF", "4": "SF"}


def read_gantt_project(root: Element, source: str) -> Outline:
    outline = Outline(source, title=tidy(root.get("name", "")))
    elements = []
    for element, level in _nested_tasks(root):
        outline.tasks.append(_task(element, level, source))
        elements.append(element)
    number_of = {task.id: number for number, task in enumerate(outline.tasks)}
    links = []
    for number, element in enumerate(elements):
        place = outline.tasks[number].place
        links += [_link(depend, number, number_of, place) for depend in element.iterfind("depend")]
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


def _nested_tasks(root: Element) -> Iterator[tuple[Element, int]]:
    """Yields each task's element with its level, in the file's order. It does not recurse, so any depth is safe."""
    waiting = [(element, 0) for element in reversed(root.findall("tasks/task"))]
    while waiting:
        element, level = waiting.pop()
        yield element, level
        waiting += [(child, level + 1) for child in reversed(element.findall("task"))]


def _task(element: Element, level: int, source: str) -> Task:
    identifier = element.get("id", "").strip()
    place = f"{source}, task {identifier}"
    is_milestone = element.get("meeting", "").lower() == "true"
    days = 0 if is_milestone else number_in(element.get("duration", ""), place, "duration")
    return Task(identifier, tidy(element.get("name", "")), as_duration(days), place, level)


def _link(depend: Element, source: int, number_of: Mapping[str, int], place: str) -> FileLink:
    """Reads a link, which stands inside its source and names its target."""
    kind = _LINK_TYPES.get(depend.get("type", "2").strip())
    if kind is None:
        raise FileError(f"{place}: A link has an unknown type. Save the file again in GanttProject.")
    lag = number_in(depend.get("difference", ""), place, "link's difference")
    target = number_of.get(depend.get("id", "").strip())
    return FileLink(source, target, kind, lag)
