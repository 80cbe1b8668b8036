"""Reads a repetitive project from a table, with either its units or its activities as rows."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...errors import FileError
from ...model.plans.kinds import RepeatedJob, Repetitive
from ..tables import Cell, Sheet
from .columns import COMMON, Row, find_columns, find_heading, formula_in, heading_key, require_single, require_sound

_FIELDS = COMMON | {
    "id": COMMON["id"] + " activity crew task",
    "rate": "rate productionrate productivity",
    "mean": "mean ratemean meanrate average",
    "sd": "sd ratesd sdrate stdev std standarddeviation",
    "idle_cost": "idlecost crewcost costperidleday",
}
_UNITS = {"unit", "units", "unitactivity", "floor", "storey", "story", "section", "house", "location"}


def looks_like_repetitive(sheet: Sheet) -> bool:
    return bool(
        _unit_heading(sheet.rows) is not None or find_heading(sheet.rows, _FIELDS, ("id", "rate"), ("id", "mean", "sd"))
    )


def read_repetitive(sheet: Sheet, into: Repetitive) -> Repetitive:
    """A table of rates alone changes only the rates, so the paper's two tables can be pasted in turn."""
    rows: Sequence[Row] = sheet.rows
    start = _unit_heading(rows)
    if start is not None:
        later = find_heading(rows[start + 2 :], _FIELDS, ("id", "rate"), ("id", "mean"))
        end = start + 2 + later[0] if later else len(rows)
        tables = [_turned(rows[start:end]), *([rows[end:]] if later else [])]
    elif found := find_heading(rows, _FIELDS, ("id", "rate"), ("id", "mean"), ("id", "predecessors"), ("id",)):
        tables = [rows[found[0] :]]
    else:
        raise FileError(
            f"{sheet.source} needs headings: either Unit and then each activity's id, "
            "or ID, Predecessors, Rate and then each unit's name."
        )
    cells: dict[tuple[int, str], Cell] = {}
    for table in tables:
        into = _merged(sheet, table, into, cells)
    if unrated := [job.id for job in into.activities if not job.rate]:
        sheet.warnings.append(
            f"No rate was given for {', '.join(unrated[:12])}, so it is 1 and the work is a duration."
        )
    jobs = tuple(replace(job, rate=job.rate or "1") for job in into.activities)
    if len(jobs) > 1 and not any(job.predecessors for job in jobs):
        sheet.warnings.append("No predecessors were given, so every activity starts at once.")
    return require_sound(sheet, replace(into, activities=jobs), cells)


def _unit_heading(rows: Sequence[Row]) -> int | None:
    """The row that names the activities, in a table whose rows are units."""
    for number, (first, *rest) in enumerate(rows[:25]):
        if heading_key(first) in _UNITS and number + 1 < len(rows) and any(cell.text for cell in rest):
            is_spanned = sum(bool(cell.text) for cell in rest) == 1 and not rows[number + 1][0].text
            return number + is_spanned
    return None


def _turned(rows: Sequence[Row]) -> list[Row]:
    rows = [
        rows[0],
        *(row for row in rows[1:] if any(cell.text for cell in row[1:]) or not row[0].text.lower().startswith("table")),
    ]
    heading, *others = zip(*rows, strict=True)
    return [(heading[0]._replace(text="ID"), *heading[1:]), *(row for row in others if any(cell.text for cell in row))]


def _merged(sheet: Sheet, table: Sequence[Row], plan: Repetitive, cells: dict[tuple[int, str], Cell]) -> Repetitive:
    heading, *rows = table
    columns = find_columns(heading, _FIELDS)
    require_single(sheet, heading, columns)
    units = [i for i in range(len(heading)) if i not in columns.values() and any(row[i].text for row in table)]
    for index in (index for index in units if not heading[index].text):
        raise sheet.fault(
            heading[index], "This unit has no name. Give it one, or put cells that hold commas in quotes."
        )
    if not rows or not (units or plan.activities):
        raise sheet.fault(heading[0], "There are no amounts of work under these headings. Give those first, by unit.")
    numbers = [*units, *(columns[field] for field in ("rate", "mean", "sd", "idle_cost") if field in columns)]
    sheet.learn_decimal_mark(row[index] for row in rows for index in numbers)
    jobs = [] if units else list(plan.activities)
    for row in rows:
        cell = {field: row[index] for field, index in columns.items()}
        known = plan.row_of(cell["id"].text)
        if known is None and not units:
            raise sheet.fault(cell["id"], f'No activity has the id "{cell["id"].text}". Give its work first.')
        fresh = known is None or any(job.key == plan.activities[known].key for job in jobs if units)
        job = replace(
            RepeatedJob(id=cell["id"].text) if fresh or known is None else plan.activities[known],
            **_values(sheet, cell),
        )
        if units:
            jobs.append(replace(job, work=tuple(formula_in(sheet, row[index], "work") for index in units)))
        elif known is not None:
            jobs[known] = job
        cells |= {(job.key, "rate" if field == "mean" else field): each for field, each in cell.items()}
        cells |= {(job.key, f"work.{number}"): row[index] for number, index in enumerate(units)}
    return replace(plan, activities=tuple(jobs), units=tuple(heading[index].text for index in units) or plan.units)


def _values(sheet: Sheet, cell: dict[str, Cell]) -> dict[str, Any]:
    values: dict[str, Any] = {field: cell[field].text for field in ("name", "predecessors") if field in cell}
    if values.get("predecessors") in ("-", "–", "—"):
        values["predecessors"] = ""
    if mean := cell.get("mean") or cell.get("rate"):
        rate = formula_in(sheet, mean, "rate")
        values["rate"] = f"Normal[{rate},{formula_in(sheet, cell['sd'], 'SD of the rate')}]" if "sd" in cell else rate
    if "idle_cost" in cell and cell["idle_cost"].text:
        values["idle_cost"] = formula_in(sheet, cell["idle_cost"], "idle cost")
    return values
