"""Reads .mpx, the exchange format of older planning programs. Each line is a record, and begins with its code."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ....errors import FileError, ModelError
from ....files.tables.sheet import tidy
from ....words import shorten
from ...plan.units import DAYS_IN, ELAPSED_NOTE, UNIT_OF
from .link_text import LinkReader
from .outline import Link, Outline, Task, as_duration, number_in

# The codes of the records.
_CURRENCY = "10"
_DEFAULTS = "11"
_CALENDAR = "20"
_PROJECT = "30"
_RESOURCE = "50"
_NAMES_OF_TASK_FIELDS = "60"
_CODES_OF_TASK_FIELDS = "61"
_TASK = "70"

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
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")


class _TaskRecord(NamedTuple):
    """The line of one task, with its cells by the names of their fields."""

    place: str
    fields: dict[str, str]

    def get(self, name: str) -> str:
        return self.fields.get(name, "")


class _Contents:
    """The records of a file, sorted into tasks and settings."""

    def __init__(self, text: str, source: str) -> None:
        self.tasks: list[_TaskRecord] = []
        self.counts = Counter[str]()
        """How many records have each code."""
        self._settings: dict[str, list[str]] = {}
        for line, (code, *cells) in _lines(text, source):
            self.counts[code] += 1
            if code != _TASK:
                self._settings[code] = cells
                continue
            fields = dict(zip(self._task_fields(), cells, strict=False))
            if fields.get("name") or fields.get("duration"):
                self.tasks.append(_TaskRecord(f"{source}, line {line}", fields))

    def _task_fields(self) -> list[str]:
        """Names the fields of a task. Their codes are preferred, since those are the same in every language."""
        names = self._settings.get(_NAMES_OF_TASK_FIELDS, [])
        if _CODES_OF_TASK_FIELDS in self._settings:
            names = [_FIELDS.get(code, code) for code in self._settings[_CODES_OF_TASK_FIELDS]]
        return [name.lower() for name in names]

    def setting(self, code: str, position: int) -> str:
        """Gives one cell of the last record with this code, or nothing if there is no such cell."""
        cells = self._settings.get(code, [])
        return cells[position] if position < len(cells) else ""


def _lines(text: str, source: str) -> list[tuple[int, list[str]]]:
    """Gives the number and the cells of each line. The delimiter is whatever follows the letters MPX."""
    try:
        reader = csv.reader(io.StringIO(text, None), delimiter=text[3:4])
        return [(reader.line_num, list(map(tidy, row))) for row in reader if row]
    except (csv.Error, TypeError, ValueError):
        raise FileError(f"{source} is damaged, or was not copied whole. Export it again.") from None


def read_mpx(text: str, source: str) -> Outline:
    contents = _Contents(text, source)
    reader = _TaskReader(contents, source)
    outline = Outline(source, title=contents.setting(_PROJECT, 0))
    for number, record in enumerate(contents.tasks):
        outline.tasks.append(reader.task(record, number))
        try:
            outline.links += reader.links(record, number)
        except ModelError as error:
            raise FileError(f"{record.place}: {error}") from None
    constraints = [record.get("constraint type").lower() for record in contents.tasks]
    outline.note_unmodelled(
        {
            "calendar": contents.counts[_CALENDAR],
            "date constraint": sum(each not in ("", "as soon as possible") for each in constraints),
            "resource": contents.counts[_RESOURCE],
        }
    )
    if reader.met_elapsed_time:
        outline.notes.append(ELAPSED_NOTE)
    return outline


class _TaskReader:
    """Reads the records of tasks, with the file's own units and decimal mark."""

    def __init__(self, contents: _Contents, source: str) -> None:
        days_in = _days_in_units(contents, source)
        usual_unit = _USUAL_UNITS.get(contents.setting(_DEFAULTS, 0), "days")
        self._bare_days = days_in[usual_unit]
        self._has_decimal_commas = contents.setting(_CURRENCY, 4) == ","
        self._by_id = LinkReader(_ids(contents.tasks, "id"), self._bare_days, days_in)
        self._by_unique_id = LinkReader(_ids(contents.tasks, "unique id"), self._bare_days, days_in)

    @property
    def met_elapsed_time(self) -> bool:
        return self._by_id.met_elapsed_time or self._by_unique_id.met_elapsed_time

    def task(self, record: _TaskRecord, number: int) -> Task:
        identifier = record.get("id") or record.get("unique id") or str(number + 1)
        depth_of_wbs = record.get("wbs").count(".") + 1
        level = number_in(record.get("outline level"), record.place, "Outline Level", blank=depth_of_wbs)
        duration = as_duration(self._days(record))
        return Task(identifier, record.get("name"), duration, record.place, int(level))

    def links(self, record: _TaskRecord, number: int) -> Iterator[Link]:
        """Yields the links to a task, and then those from it. Raises ModelError."""
        if record.get("predecessors"):
            predecessors = self._by_id.read(self._with_points(record, "predecessors"))
        else:
            predecessors = self._by_unique_id.read(self._with_points(record, "unique id predecessors"))
        for predecessor in predecessors:
            yield predecessor.link(predecessor.task, number)
        for successor in self._by_id.read(self._with_points(record, "successors")):
            yield successor.link(number, int(successor.task))

    def _days(self, record: _TaskRecord) -> float:
        """Reads a task's duration, which is written as a lag is."""
        text = self._with_points(record, "duration")
        if not text:
            return 0
        try:
            return self._by_id.lag(text, self._bare_days).size
        except ModelError:
            message = f'"{shorten(text)}" is not a duration. Write one such as 2d, 4h or 1w.'
            raise FileError(f"{record.place}: {message}") from None

    def _with_points(self, record: _TaskRecord, field: str) -> str:
        """Gives a field's text, with a point for each decimal comma."""
        text = record.get(field)
        return _DECIMAL_COMMA.sub(".", text) if self._has_decimal_commas else text


def _ids(tasks: Sequence[_TaskRecord], field: str) -> list[tuple[str, int]]:
    return [(record.get(field), number) for number, record in enumerate(tasks)]


def _days_in_units(contents: _Contents, source: str) -> dict[str, float]:
    """Gives the days in each word for a unit, by the file's own hours in a day and in a week."""
    hours_in_day = number_in(contents.setting(_DEFAULTS, 3), source, "hours in a day") or 8
    hours_in_week = number_in(contents.setting(_DEFAULTS, 4), source, "hours in a week") or 5 * hours_in_day
    days = {"minutes": 1 / 60 / hours_in_day, "hours": 1 / hours_in_day, "weeks": hours_in_week / hours_in_day}
    return DAYS_IN | {word: days[unit] for word, unit in UNIT_OF.items() if unit in days}
