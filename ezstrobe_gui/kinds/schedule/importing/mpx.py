"""Reads .mpx, the exchange format of older planning programs."""

import csv
import io
import re
from collections import Counter

from ....errors import FileError, ModelError
from ....files.tables.sheet import tidy
from ....words import shorten
from ...plan.units import DAYS_IN, ELAPSED_NOTE, UNIT_OF
from .link_text import LinkReader
from .outline import Link, Outline, Task, as_duration, number_in

_FIELDS = {
    "1": "name",
    "2": "wbs",
    "3": "outline level",
    "40": "duration",
    "70": "predecessors",
    "71": "successors",
    "74": "unique id predecessors",
    "90": "id",
    "91": "constraint type",
    "98": "unique id",
}
_USUAL_UNITS = {"0": "minutes", "1": "hours", "2": "days", "3": "weeks"}


def read_mpx(text: str, source: str) -> Outline:
    outline = Outline(source)
    settings = dict[str, list[str]]()
    tasks = list[dict[str, str]]()
    counts = Counter[str]()
    for line, (record, *cells) in _records(text, source):
        counts[record] += 1
        if record == "70":
            names = [_FIELDS.get(code, code) for code in settings["61"]] if "61" in settings else settings.get("60", [])
            fields = {name.lower(): cell for name, cell in zip(names, cells, strict=False)}
            tasks.append(fields | {"": f"{source}, line {line}"})
        else:
            settings[record] = cells
    outline.title = "".join(settings.get("30", [])[:1])
    days_in, bare = _units(settings.get("11", []), source)
    tasks = [each for each in tasks if each.get("name") or each.get("duration")]
    has_commas = settings.get("10", [])[4:5] == [","]
    readers = {
        key: LinkReader([(each.get(key, ""), number) for number, each in enumerate(tasks)], bare, days_in)
        for key in ("id", "unique id")
    }
    for number, task in enumerate(tasks):
        place = task[""]
        identifier = task.get("id") or task.get("unique id") or str(number + 1)
        values = {name: re.sub(r"(?<=\d),(?=\d)", ".", cell) if has_commas else cell for name, cell in task.items()}
        level = number_in(task.get("outline level", ""), place, "Outline Level", task.get("wbs", "").count(".") + 1)
        days = _days(values.get("duration", ""), readers["id"], bare, place)
        try:
            key = "id" if values.get("predecessors") else "unique id"
            field = "predecessors" if key == "id" else "unique id predecessors"
            for other, kind, lag, in_percent in readers[key].read(values.get(field, "")):
                outline.links.append(Link(other, number, kind or "FS", lag or 0, in_percent))
            for other, kind, lag, in_percent in readers["id"].read(values.get("successors", "")):
                outline.links.append(Link(number, int(other), kind or "FS", lag or 0, in_percent))
        except ModelError as error:
            raise FileError(f"{place}: {error}") from None
        outline.tasks.append(Task(identifier, task.get("name", ""), as_duration(days), place, int(level)))
    constraints = sum(each.get("constraint type", "").lower() not in ("", "as soon as possible") for each in tasks)
    outline.note_unmodelled({"calendar": counts["20"], "date constraint": constraints, "resource": counts["50"]})
    outline.notes += [ELAPSED_NOTE] * any(reader.met_elapsed_time for reader in readers.values())
    return outline


def _days(text: str, reader: LinkReader, bare: float, place: str) -> float:
    """Reads a task's duration, which is written as a lag is."""
    try:
        return reader.lag(text, bare)[0] if text else 0
    except ModelError:
        raise FileError(f'{place}: "{shorten(text)}" is not a duration. Write one such as 2d, 4h or 1w.') from None


def _records(text: str, source: str) -> list[tuple[int, list[str]]]:
    try:
        reader = csv.reader(io.StringIO(text, None), delimiter=text[3:4])
        return [(reader.line_num, list(map(tidy, row))) for row in reader if row]
    except (csv.Error, TypeError, ValueError):
        raise FileError(f"{source} is damaged, or was not copied whole. Export it again.") from None


def _units(defaults: list[str], source: str) -> tuple[dict[str, float], float]:
    """The days in each unit, and in a time that has none."""
    usual, _, _, day_text, week_text = [*defaults, *[""] * 5][:5]
    day = number_in(day_text, source, "hours in a day") or 8
    week = number_in(week_text, source, "hours in a week") or 5 * day
    sizes = {"minutes": 1 / 60 / day, "hours": 1 / day, "weeks": week / day}
    days_in = DAYS_IN | {word: sizes[unit] for word, unit in UNIT_OF.items() if unit in sizes}
    return days_in, days_in[_USUAL_UNITS.get(usual, "days")]
