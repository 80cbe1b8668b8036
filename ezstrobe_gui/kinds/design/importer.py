"""Reads a design plan from a square matrix, a list of sources and targets, or a table of activities."""

from dataclasses import replace

from ...datatypes import Json
from ...files.tables import Cell, Sheet
from ...words import counted
from ..plan.cell_errors import require_sound
from ..plan.cells import formula_in, links_in, time_in
from ..plan.merging import merged
from ..plan.precedence import items_of, unquoted
from ..plan.sheets import NO, YES
from .checks import check_design
from .forms import read_form
from .model import Design, DesignJob


def read_design(sheet: Sheet, into: Design, transposed: bool, *, merging: bool = False) -> Design:
    """A mark means that its row depends on its column or, if `transposed`, the other way round."""
    found = read_form(sheet, into, merging)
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
        known = into.row_of(identifier.text)
        given = found.attributes[number] if found.attributes else {}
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
