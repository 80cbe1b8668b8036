"""Reads a repetitive project from a table, with either its units or its activities as rows."""

from collections.abc import Sequence
from dataclasses import replace

from ...datatypes import Json
from ...errors import FileError
from ...files.tables import Cell, Sheet
from ...words import listed
from ..plan.cell_errors import require_sound
from ..plan.cells import formula_in, links_in
from ..plan.columns import COMMON, Row, find_columns, find_heading, heading_key, require_single, without_totals
from ..plan.merging import merged, note_stand_in
from .checks import check_repetitive
from .model import RepeatedJob, Repetitive

_FIELDS = COMMON | {
    "id": COMMON["id"] + " activity crew task",
    "rate": "rate productionrate productivity",
    "mean": "mean ratemean meanrate average",
    "sd": "sd ratesd sdrate stdev std standarddeviation",
    "idle_cost": "idlecost crewcost costperidleday",
}
_UNITS = {"unit", "units", "unitactivity", "floor", "storey", "story", "section", "house", "location"}
_REMARKS = ("note", "notes", "remark", "remarks", "comment", "comments")
_UNIT_HEADING_WITHIN = 200
_OF_ACTIVITIES = {"duration": "duration optimistic", "predecessors": "predecessors predecessor"}
_RATES = ("id", "rate"), ("id", "mean")


def looks_like_repetitive(sheet: Sheet) -> bool:
    has_units = _unit_heading(sheet.rows) is not None
    return has_units or bool(find_heading(sheet.rows, _FIELDS, ("id", "rate"), ("id", "mean", "sd")))


def read_repetitive(sheet: Sheet, into: Repetitive, transposed: bool, *, merging: bool = False) -> Repetitive:
    """A table of rates alone changes only the rates, so the paper's two tables can be pasted in turn."""
    rows = [row for row in without_totals(sheet, sheet.rows) if not _is_caption(row)]
    start = _unit_heading(rows)
    if start is not None:
        end = next((n for n in range(start + 2, len(rows)) if find_heading([rows[n]], _FIELDS, *_RATES)), len(rows))
        tables = [_turned(sheet, rows[start:end]), *([rows[end:]] if rows[end:] else [])]
        if earlier := find_heading(rows[:start], _FIELDS, *_RATES):
            tables.append([row for row in rows[earlier[0] : start] if heading_key(row[0]) not in _UNITS])
    elif found := find_heading(rows, _FIELDS, *_RATES, ("id", "predecessors"), ("id",)):
        tables = [rows[found[0] :]]
    else:
        raise FileError(
            f"{sheet.source} needs headings: either Unit and then each activity's id, "
            "or ID, Predecessors, Rate and then each unit's name."
        )
    cells: dict[tuple[int, str], Cell] = {}
    before = into
    for table in tables:
        into = _with_table(sheet, table, into, cells, merging)
    if merging:
        into = _with_all_work(sheet, into, before)
    if unrated := [job.id for job in into.activities if not job.rate]:
        sheet.warnings.append(f"No rate was given for {listed(unrated, 12)}, so it is 1 and the work is a duration.")
    jobs = tuple(replace(job, rate=job.rate or "1") for job in into.activities)
    if len(jobs) > 1 and not any(job.predecessors for job in jobs):
        sheet.warnings.append("No predecessors were given, so every activity starts at once.")
    return require_sound(sheet, replace(into, activities=jobs), cells, check_repetitive)


def _unit_heading(rows: Sequence[Row]) -> int | None:
    """The row that names the activities, in a table whose rows are units."""
    for number, (first, *rest) in enumerate(rows[:_UNIT_HEADING_WITHIN]):
        if heading_key(first) in _UNITS and number + 1 < len(rows) and any(cell.text for cell in rest):
            has_figures = any(cell.readings or "[" in cell.text for cell in rest)
            is_below = find_heading(rows[:number], _FIELDS, ("id",), ("name",))
            if (has_figures and is_below) or find_heading([rest], _OF_ACTIVITIES, *zip(_OF_ACTIVITIES)):
                continue  # An activity that is called Floor, or a column that says where each activity is.
            is_spanned = sum(bool(cell.text) for cell in rest) == 1 and not rows[number + 1][0].text
            return number + is_spanned
    return None


def _is_caption(row: Row) -> bool:
    return row[0].text.lower().startswith("table ") and not any(cell.readings for cell in row)


def _turned(sheet: Sheet, rows: Sequence[Row]) -> list[Row]:
    heading, *others = zip(*rows, strict=True)
    activities = without_totals(sheet, [row for row in others if any(cell.text for cell in row)], *_REMARKS)
    return [(heading[0]._replace(text="ID"), *heading[1:]), *activities]


def _with_table(
    sheet: Sheet, table: Sequence[Row], plan: Repetitive, cells: dict[tuple[int, str], Cell], merging: bool
) -> Repetitive:
    heading, *rows = table
    columns = find_columns(heading, _FIELDS)
    require_single(sheet, heading, columns)
    units = [i for i in range(len(heading)) if i not in columns.values() and any(row[i].text for row in table)]
    units = [heading.index(cell) for (cell,) in without_totals(sheet, [[heading[i]] for i in units], *_REMARKS)]
    if ("rate" in columns and "mean" in columns) or ("sd" in columns and not columns.keys() & {"rate", "mean"}):
        raise sheet.fault(heading[0], "Give the rates either under Rate, or under Mean and SD.")
    if unnamed := next((heading[index] for index in units if not heading[index].text), None):
        raise sheet.fault(unnamed, "This unit has no name. Give it one, or put cells that hold commas in quotes.")
    if not rows or not (units or plan.activities):
        raise sheet.fault(heading[0], "There are no amounts of work under these headings. Give those first, by unit.")
    numbers = [*units, *(columns[field] for field in ("rate", "mean", "sd", "idle_cost") if field in columns)]
    sheet.learn_decimal_mark(row[index] for row in rows for index in numbers)
    if merging:
        return _joined(sheet, rows, columns, {index: heading[index].text for index in units}, plan, cells)
    jobs = [] if units else list(plan.activities)
    seen = set()
    for row in rows:
        cell = {field: row[index] for field, index in columns.items()}
        known = plan.row_of(cell["id"].text)
        if known is None and not units:
            raise sheet.fault(cell["id"], f'No activity has the id "{cell["id"].text}". Give its work first.')
        if known in seen and not units:
            raise sheet.fault(cell["id"], f'Activity "{cell["id"].text}" is listed twice. Remove one.')
        old = RepeatedJob(id=cell["id"].text) if known is None or known in seen else plan.activities[known]
        job = replace(old, **_values(sheet, cell))
        seen.add(known)
        if units:
            jobs.append(replace(job, work=tuple(formula_in(sheet, row[index], "work") for index in units)))
        elif known is not None:
            jobs[known] = job
        cells |= {(job.key, "rate" if field == "mean" else field): each for field, each in cell.items()}
        cells |= {(job.key, f"work.{number}"): row[index] for number, index in enumerate(units)}
    return replace(plan, activities=tuple(jobs), units=tuple(heading[index].text for index in units) or plan.units)


def _joined(
    sheet: Sheet,
    rows: Sequence[Row],
    columns: dict[str, int],
    units: dict[int, str],
    plan: Repetitive,
    cells: dict[tuple[int, str], Cell],
) -> Repetitive:
    """Rows go by their ids and units by their names. A blank cell changes nothing, except among predecessors."""
    names = list(plan.units)
    places: dict[int, int] = {}
    for index, name in units.items():
        same = (n for n, known in enumerate(names) if known.casefold() == name.casefold() and n not in places.values())
        places[index] = next(same, len(names))
        names += [name] * (places[index] == len(names))
    jobs = []
    unclaimed = dict(enumerate(plan.activities))
    for row in rows:
        given = {field: row[i] for field, i in columns.items() if row[i].text or field in ("id", "predecessors", "sd")}
        known = plan.row_of(given["id"].text)
        old = unclaimed.pop(-1 if known is None else known, None) or RepeatedJob(id=given["id"].text)
        work = [*old.work, *[""] * (len(names) - len(old.work))]
        for index in (index for index in places if row[index].text):
            work[places[index]] = formula_in(sheet, row[index], "work")
            cells[old.key, f"work.{places[index]}"] = row[index]
        jobs.append(replace(old, work=tuple(work), **_values(sheet, given)))
        cells |= {(old.key, "rate" if field == "mean" else field): cell for field, cell in given.items()}
    return replace(plan, activities=merged(plan.activities, jobs), units=tuple(names))


def _with_all_work(sheet: Sheet, plan: Repetitive, before: Repetitive) -> Repetitive:
    """Where a new row meets an old unit, or an old row a new one, neither table gave the work."""
    had = {job.key: len(before.units) for job in before.activities}
    jobs = []
    lacking = []
    for job in plan.activities:
        work = (*job.work, *[""] * (len(plan.units) - len(job.work)))
        old = had.get(job.key, 0)
        lacking += [job.id] * (not all(work[old:]))
        jobs.append(replace(job, work=(*work[:old], *(amount or "0" for amount in work[old:]))))
    note_stand_in(sheet.warnings, "work in some units", lacking, "0")
    return replace(plan, activities=tuple(jobs))


def _values(sheet: Sheet, cell: dict[str, Cell]) -> Json:
    values: Json = {"name": cell["name"].text} if "name" in cell else {}
    if "predecessors" in cell:
        values["predecessors"] = links_in(cell["predecessors"])
    if mean := cell.get("mean") or cell.get("rate"):
        rate = formula_in(sheet, mean, "rate")
        values["rate"] = f"Normal[{rate},{formula_in(sheet, cell['sd'], 'SD of the rate')}]" if "sd" in cell else rate
    if "idle_cost" in cell and cell["idle_cost"].text:
        values["idle_cost"] = formula_in(sheet, cell["idle_cost"], "idle cost")
    return values
