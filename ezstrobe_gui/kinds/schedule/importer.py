"""Reads a schedule from a table, such as one that MS Project exports."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...errors import FileError
from ...files.tables import Cell, Sheet
from ...formula.functions import FUNCTIONS
from ...formula.names import fold
from ..plan.cell_errors import require_sound
from ..plan.cells import days_in_cell, days_in_heading, links_in, size_of, time_in
from ..plan.columns import COMMON, Row, find_heading, note_unused, require_single, without_totals
from ..plan.merging import merged, note_stand_in
from ..plan.precedence import DAYS_IN, items_of, unquoted
from ..plan.sheets import YES
from .checks import check_schedule
from .model import Schedule, ScheduledJob

_FIELDS = COMMON | {
    "duration": "duration dur durationdays days originalduration",
    "low": "optimistic optimisticduration optimisticdur optimistictime a min minimum low best",
    "mode": "mostlikely likely mostlikelyduration likelyduration mostlikelytime expecteddur m mode",
    "high": "pessimistic pessimisticduration pessimisticdur pessimistictime b max maximum high worst",
    "distribution": "distribution dist",
    "summary": "summary",
}
_ESTIMATES = ("low", "mode", "high")
_ENOUGH = [(who, *times) for who in ("id", "name") for times in (("duration",), _ESTIMATES)]
_ENOUGH_TO_MERGE = [("id", "name"), ("id", "predecessors")]


def looks_like_schedule(sheet: Sheet) -> bool:
    return find_heading(sheet.rows, _FIELDS, *_ENOUGH) is not None


def read_schedule(sheet: Sheet, into: Schedule, transposed: bool, *, merging: bool = False) -> Schedule:
    found = find_heading(sheet.rows, _FIELDS, *_ENOUGH, *(_ENOUGH_TO_MERGE if merging else ()))
    if found is None or len(sheet.rows) == found[0] + 1:
        raise FileError(
            f"{sheet.source} needs a row of headings with activities under it: "
            "ID, Name, Duration (or Optimistic, Likely and Pessimistic) and Predecessors."
        )
    heading, rows, columns = sheet.rows[found[0]], without_totals(sheet, sheet.rows[found[0] + 1 :]), found[1]
    if not columns.keys() >= set(_ESTIMATES):
        columns = {field: index for field, index in columns.items() if field not in (*_ESTIMATES, "distribution")}
    require_single(sheet, heading, columns)
    note_unused(sheet, heading, rows, columns.values())
    if "predecessors" not in columns and not merging:
        sheet.warnings.append("It has no column of predecessors, so every activity starts at once.")
    reader = _Reader(sheet, heading, columns, rows)
    if merging and "id" not in columns and "predecessors" in columns and reader.links_by_number(rows):
        sheet.warnings.append("It has no IDs to merge by, so it replaced the activities.")
        merging = False
    jobs: list[ScheduledJob] = []
    unclaimed = dict(enumerate(into.activities if merging else ()))
    cells: dict[tuple[int, str], Cell] = {}
    for number, row in enumerate(rows, start=1):
        if reader.cell(row, "summary").text.casefold() in YES:
            if links_in(links := reader.cell(row, "predecessors")):
                raise sheet.fault(links, "A summary task is left out, and its links would be lost. Link its subtasks.")
            sheet.warnings.append(f"Row {row[0].row} is a summary task, and was left out.")
            continue
        identifier = reader.cell(row, "id").text if "id" in columns else reader.stand_in_id(row, number)
        if merging and "id" not in columns:
            identifier = _id_by_name(into, reader.cell(row, "name").text)
        place = into.row_of(identifier)
        old = unclaimed.pop(-1 if place is None else place, None)
        jobs.append(reader.filled(old, row) if old else reader.new_job(row, identifier))
        given = (field for field in ("id", "duration", "predecessors") if not old or _differs(old, jobs[-1], field))
        cells |= {(jobs[-1].key, field): reader.cell(row, field) for field in given}
    if merging and not reader.has_times:
        known = {job.key for job in into.activities}
        note_stand_in(sheet, "duration", [job.id for job in jobs if job.key not in known], "1")
    if reader.assumed_triangles:
        sheet.warnings.append("Three estimates were read as Triangular. For Pert, add a column called Distribution.")
    if not jobs:
        raise sheet.fault(heading[0], "There are no activities under these headings. List one in each row.")
    if reader.converted:
        sheet.warnings.append("Times were converted to days of 8 hours, 5 a week. A lag with no unit is in days.")
    time_unit = "days" if reader.converted else into.time_unit or "days"
    plan = replace(into, activities=merged(into.activities if merging else (), jobs), time_unit=time_unit)
    return require_sound(sheet, plan, cells, check_schedule)


def _differs(old: ScheduledJob, new: ScheduledJob, field: str) -> bool:
    """An error that the plan already had is no fault of the table."""
    return field == "id" or getattr(old, field) != getattr(new, field)


def _id_by_name(plan: Schedule, name: str) -> str:
    return next((job.id for job in plan.activities if name and job.name.casefold() == name.casefold()), name)


class _Reader:
    def __init__(self, sheet: Sheet, heading: Row, columns: dict[str, int], rows: Sequence[Row]) -> None:
        self._sheet, self._heading, self._columns = sheet, heading, columns
        self.has_times = "duration" in columns or "low" in columns
        self.assumed_triangles = self.converted = False
        times = [size_of(self.cell(row, field)) for row in rows for field in ("duration", *_ESTIMATES)]
        sheet.learn_decimal_mark(times)
        self._decimal_commas = any(list(cell.readings) == [","] for cell in times)
        names = {name.text for row in rows if not (name := self.cell(row, "name")).readings}
        links = (unquoted(item) for row in rows for item in items_of(links_in(self.cell(row, "predecessors"))))
        self._by_number = not any(link[:1].isalpha() or link in names for link in links)

    def cell(self, row: Row, field: str) -> Cell:
        return row[self._columns[field]] if field in self._columns else row[0]._replace(text="", exact=False)

    def stand_in_id(self, row: Row, number: int) -> str:
        """Without a column of ids, predecessors give either the numbers of rows or their names."""
        name = self.cell(row, "name")
        return str(number) if self._by_number and not name.readings else name.text

    def links_by_number(self, rows: Sequence[Row]) -> bool:
        return self._by_number and any(links_in(self.cell(row, "predecessors")) for row in rows)

    def new_job(self, row: Row, identifier: str) -> ScheduledJob:
        name, duration = self.cell(row, "name").text, self.duration(row) if self.has_times else "1"
        return ScheduledJob(id=identifier, name=name, duration=duration, predecessors=self.links(row))

    def filled(self, old: ScheduledJob, row: Row) -> ScheduledJob:
        """A blank name or duration changes nothing, but blank predecessors mean that there are none."""
        is_timed = any(self.cell(row, field).text for field in ("duration", *_ESTIMATES))
        return replace(
            old,
            name=self.cell(row, "name").text or old.name,
            duration=self.duration(row) if is_timed else old.duration,
            predecessors=self.links(row) if "predecessors" in self._columns else old.predecessors,
        )

    def _time(self, row: Row, field: str, what: str) -> str:
        cell, days = self.cell(row, field), days_in_heading(self._heading[self._columns[field]])
        self.converted |= days_in_cell(cell, days) != 1
        return time_in(self._sheet, cell, what, days)

    def duration(self, row: Row) -> str:
        given = [field for field in _ESTIMATES if self.cell(row, field).text]
        # MS Project fills estimates that nobody gave with zeros.
        unset = all(size_of(self.cell(row, field)).readings.get(".") == 0 for field in given)
        if "duration" in self._columns and unset:
            return self._time(row, "duration", "duration")
        if given == ["low"] and not size_of(self.cell(row, "low")).readings:
            return self._time(row, "low", "duration")
        low, mode, high = (self._time(row, field, "duration estimate") for field in _ESTIMATES)
        named = self.cell(row, "distribution")
        function = FUNCTIONS.get(fold(named.text) or "triangular")
        if function is None or function.name not in ("Triangular", "Pert", "Pertpg"):
            raise self._sheet.fault(named, f'"{named.text}" does not take three estimates. Write Triangular or Pert.')
        self.assumed_triangles |= not named.text and not low == mode == high
        return low if low == mode == high else f"{function.name}[{low},{mode},{high}]"

    def links(self, row: Row) -> str:
        cell = self.cell(row, "predecessors")
        text = re.sub(
            r"([+-]\s*\d+),(\d+\s*(?:" + "|".join(DAYS_IN) + r")\b)", r"\1.\2", links_in(cell), flags=re.IGNORECASE
        )
        if self._decimal_commas and ";" in text:
            return re.sub(r"([+-]\s*\d+),(\d)", r"\1.\2", text)
        if self._decimal_commas and (doubt := re.search(r"[+-]\s*\d+,\d+\b", text)):
            message = (
                f'"{doubt[0]}" could be one lag, or a lag and another id. Write the lag with a decimal point or a unit.'
            )
            raise self._sheet.fault(cell, message)
        return text
