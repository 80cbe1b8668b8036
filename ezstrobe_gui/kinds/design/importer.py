"""Reads a design plan from a square matrix, a list of sources and targets, or a table of activities."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from ...datatypes import Json
from ...errors import FileError
from ...files.tables import Cell, Sheet
from ...words import counted
from ..plan.cell_errors import require_sound
from ..plan.cells import days_in_heading, formula_in, links_in, time_in
from ..plan.columns import COMMON, Row, find_columns, find_heading, note_unused, require_single, without_totals
from ..plan.merging import is_headed_by_id, merged
from ..plan.precedence import items_of, unquoted
from ..plan.sheets import NO, YES
from .checks import check_design
from .model import Design, DesignJob
from .squares import LABELS, find_square, is_bare, marks_in, read_mark, require_in_place

_PAIR = {"source": "source from predecessor provider upstream", "target": "target to successor receiver downstream"}
_ATTRIBUTES = {
    "name": "name activityname taskname description activity task",
    "duration": "duration days",
    "estimable": "estimable",
    "estimate_fraction": "estimatefraction estimateshare",
    "estimate_cv": "estimatecv",
    "rework_fraction": "reworkfraction reworkshare",
    "rework_probability": "reworkprobability reworkchance",
}
_LISTED = {"id": LABELS, "depends_on": COMMON["predecessors"]} | _ATTRIBUTES


class _Found(NamedTuple):
    ids: list[Cell]
    marks: list[tuple[int, int]]
    """A row, and the row that it depends on."""
    attributes: Sequence[dict[str, Cell]] = ()
    days: float = 1
    """In a duration that has no unit of its own."""
    form: Literal["matrix", "unlabelled matrix", "pairs", "list"] = "matrix"


def looks_like_design(sheet: Sheet) -> bool:
    rows = _rows(sheet)
    is_estimated = find_heading(rows, _LISTED, ("id", "estimable"))
    is_square = find_square(rows) or _is_nearly_square(rows) or (len(rows) > 2 and is_bare(rows))
    return bool(_pair_heading(rows) or is_estimated or is_square)


def _is_nearly_square(rows: Sequence[Row]) -> bool:
    """A matrix with durations and one mistyped name would otherwise pass for a schedule, and lose all its marks."""
    found = find_heading(rows, _LISTED, ("id", "duration"))
    if found is None or "depends_on" in found[1]:
        return False
    heading, *body = rows[found[0] :]
    ids = {row[found[1]["id"]].text for row in body} - {""}
    named = [index for index, cell in enumerate(heading) if cell.text in ids]
    return len(named) > 1 and all(any(read_mark(row[index]) is False for row in body) for index in named)


def has_design_headings(sheet: Sheet) -> bool:
    """Rows of numbers alone do not count, though one of them may happen to repeat the first column."""
    rows = _rows(sheet)
    headed = find_square(rows)
    return bool(_pair_heading(rows) or _list_heading(rows) or (headed and not rows[headed[0]][headed[1]].readings))


def _rows(sheet: Sheet) -> Sequence[Row]:
    return without_totals(sheet, sheet.rows) or sheet.rows


def _pair_heading(rows: Sequence[Row]) -> tuple[int, dict[str, int]] | None:
    return None if _list_heading(rows) else find_heading(rows, _PAIR, _PAIR)


def _list_heading(rows: Sequence[Row]) -> tuple[int, dict[str, int]] | None:
    return find_heading(rows, _LISTED, ("id", "duration"), ("id", "estimable"), ("id", "depends_on"))


def read_design(sheet: Sheet, into: Design, transposed: bool, *, merging: bool = False) -> Design:
    """A mark means that its row depends on its column or, if `transposed`, the other way round."""
    found = _read(sheet, into, merging)
    if merging and found.form == "unlabelled matrix" and len(found.ids) == len(into.activities):
        found = found._replace(ids=[c._replace(text=job.id) for c, job in zip(found.ids, into.activities, strict=True)])
    restated = {into.row_of(cell.text) for cell in found.ids} - {None} if found.form != "pairs" else set()
    depends: list[dict[int, None]] = [{} for _ in found.ids]
    for row, source in found.marks:
        depends[source if transposed else row][row if transposed else source] = None
    numbers = (cell for row in found.attributes for field, cell in row.items() if field not in ("name", "depends_on"))
    sheet.learn_decimal_mark(numbers)
    unclaimed = dict(enumerate(into.activities))
    jobs: list[DesignJob] = []
    cells: dict[tuple[int, str], Cell] = {}
    for number, identifier in enumerate(found.ids):
        known, given = into.row_of(identifier.text), found.attributes[number] if found.attributes else {}
        old = unclaimed.pop(-1 if known is None else known, None) or DesignJob()
        marks = tuple(found.ids[source].text for source in sorted(depends[number]))
        if merging and old.id:  # It keeps its spelling, and whatever the table is silent about.
            identifier = identifier._replace(text=old.id)
            given = {field: cell for field, cell in given.items() if cell.text or field not in ("name", "duration")}
            kept = [mark for mark in old.depends_on if into.row_of(mark) not in restated]
            had = {into.row_of(mark) for mark in kept} - {None}
            marks = (*kept, *(mark for mark in marks if into.row_of(mark) not in had))
        values = _values(sheet, given, found.days)
        values.setdefault("depends_on", old.depends_on if found.form == "list" else marks)
        jobs.append(replace(old, id=identifier.text, needs=_needs(sheet, given, old, into), **values))
        cells |= {(jobs[-1].key, field): cell for field, cell in (given | {"id": identifier}).items()}
    if unclaimed and not merging:
        sheet.warnings.append(f"This removed {counted(len(unclaimed), 'activity')} that the table does not list.")
    if untimed := sum(not job.duration for job in jobs):
        sheet.warnings.append(
            f"No duration was given for {counted(untimed, 'activity')}. Replace the 1 that stands in."
        )
    jobs = [replace(job, duration=job.duration or "1") for job in jobs]
    plan = replace(into, activities=merged(into.activities if merging else (), jobs))
    return require_sound(sheet, plan, cells, check_design)


def _read(sheet: Sheet, plan: Design, merging: bool) -> _Found:
    rows = _rows(sheet)
    if pair := _pair_heading(rows):
        note_unused(sheet, rows[pair[0]], rows[pair[0] + 1 :], pair[1].values())
        return _pairs(sheet, [(row[pair[1]["source"]], row[pair[1]["target"]]) for row in rows[pair[0] + 1 :]])
    if headed := find_square(rows):
        return _matrix(sheet, rows[headed[0] :], *headed[1:])
    if listed := _list_heading(rows):
        return _list(sheet, rows[listed[0] :], listed[1], plan)
    if merging and is_headed_by_id(sheet):
        return _list(sheet, rows, find_columns(rows[0], _LISTED), plan)
    if len(rows) > 1 and is_bare(rows):
        require_in_place(sheet, rows)
        numbers = [row[0]._replace(text=str(n)) for n, row in enumerate(rows, start=1)]
        return _Found(numbers, marks_in(sheet, rows), form="unlabelled matrix")
    if len(rows[0]) == len(rows) + 1 and is_bare([row[1:] for row in rows]):
        return _Found([row[0] for row in rows], marks_in(sheet, [row[1:] for row in rows]))
    if len(rows[0]) == 2:
        sheet.warnings.append(
            "It has no headings, so the first column was read as the source and the second as the target."
        )
        return _pairs(sheet, [(source, target) for source, target in rows])
    size = f"{counted(len(rows), 'row')} and {counted(len(rows[0]), 'column')}"
    raise FileError(
        f"{sheet.source} is not a square matrix: it has {size}, and its headings do not match. "
        "Put the same names down the first column and along the first row, or list Source and Target."
    )


def _matrix(sheet: Sheet, rows: Sequence[Row], label: int, columns: list[int]) -> _Found:
    heading, *body = rows
    others = [cell._replace(text="") if i == label or i in columns else cell for i, cell in enumerate(heading)]
    extra = find_columns(others, _ATTRIBUTES)
    spare = [index for index in range(len(heading)) if index not in {label, *columns, *extra.values()}]
    for index in (index for index in spare if index > label and heading[index].text):
        beside = {index - 1, index + 1} & set(columns)
        if beside and heading[index].key not in ("total", "sum") and all(read_mark(r[index]) is not None for r in body):
            raise sheet.fault(heading[index], f'"{heading[index].text}" has a column but no row. Add or remove one.')
    if "name" not in extra and spare and spare[0] < min(columns) and not body[0][spare[0]].readings:
        extra["name"] = spare[0]
    note_unused(sheet, heading, body, {label, *columns, *extra.values()})
    marks = marks_in(sheet, [[row[index] for index in columns] for row in body])
    days = days_in_heading(heading[extra["duration"]]) if "duration" in extra else 1
    return _Found([row[label] for row in body], marks, [{f: row[i] for f, i in extra.items()} for row in body], days)


def _list(sheet: Sheet, rows: Sequence[Row], columns: dict[str, int], plan: Design) -> _Found:
    heading, *body = rows
    pools = {pool.name.casefold() for pool in plan.pools}
    others = {cell.text.casefold(): index for index, cell in enumerate(heading) if index not in columns.values()}
    columns = columns | {f"needs.{name}": index for name, index in others.items() if name in pools}
    require_single(sheet, heading, columns)
    note_unused(sheet, heading, body, columns.values())
    if not body:
        raise sheet.fault(heading[0], "There are no activities under these headings. List one in each row.")
    ids = {row[columns["id"]].text for row in body} - {""}
    spare = {cell.text: cell for index, cell in enumerate(heading) if index not in columns.values()}
    if matching := [cell for text, cell in spare.items() if text in ids]:
        odd = next((row[columns["id"]] for row in body if row[columns["id"]].text not in spare), matching[0])
        raise sheet.fault(odd, "This looks like a matrix, but its columns do not match its rows. Name them alike.")
    attributes = [{field: row[index] for field, index in columns.items() if field != "id"} for row in body]
    days = days_in_heading(heading[columns["duration"]]) if "duration" in columns else 1
    return _Found([row[columns["id"]] for row in body], [], attributes, days, "list")


def _pairs(sheet: Sheet, pairs: Sequence[tuple[Cell, Cell]]) -> _Found:
    ids: dict[str, tuple[int, Cell]] = {}
    marks = []
    if not pairs:
        raise FileError(f"{sheet.source} has nothing under its headings. List each source beside its target.")
    for source, target in pairs:
        if not source.text or not target.text:
            sheet.warnings.append(f"Row {source.row} names only one activity, so it was added with no dependency.")
        for cell in (source, target):
            if (first := ids.get(cell.text.casefold())) and first[1].text != cell.text:
                sheet.warnings.append(f'"{cell.text}" in row {cell.row} was read as "{first[1].text}".')
        ends = [ids.setdefault(cell.text.casefold(), (len(ids), cell))[0] for cell in (source, target) if cell.text]
        marks += [(ends[1], ends[0])] if len(set(ends)) == 2 else []
    return _Found([cell for _, cell in ids.values()], marks, form="pairs")


def _needs(sheet: Sheet, given: dict[str, Cell], old: DesignJob, plan: Design) -> tuple[tuple[str, str], ...]:
    needs = {name.casefold(): (name, count) for name, count in old.needs}
    for pool in plan.pools:
        if (cell := given.get(f"needs.{pool.name.casefold()}")) and cell.text:
            needs[pool.name.casefold()] = pool.name, formula_in(sheet, cell, f"need of {pool.name}")
    return tuple(need for need in needs.values() if need[1] != "0" or need in old.needs)


def _values(sheet: Sheet, given: dict[str, Cell], days: float) -> Json:
    values: Json = {}
    for field, cell in given.items():
        if field == "estimable":
            if cell.text.casefold() not in YES | NO:
                raise sheet.fault(cell, f'"{cell.text}" does not say whether it is estimable. Write yes or no.')
            values[field] = cell.text.casefold() in YES
        elif field == "name":
            values[field] = cell.text
        elif field == "depends_on":
            values[field] = tuple(map(unquoted, items_of(links_in(cell))))
        elif field == "duration":
            values[field] = time_in(sheet, cell, field, days)
        elif cell.text and not field.startswith("needs."):
            values[field] = formula_in(sheet, cell, field.replace("_", " "))
    return values
