"""Reads a design plan from a square matrix, a list of sources and targets, or a table of activities."""

from collections.abc import Iterator
from dataclasses import replace

from ...datatypes import Json
from ...files.tables import Cell, Sheet
from ...words import counted
from ..plan.cell_errors import CellsRead, require_sound
from ..plan.cells import formula_in, links_in, time_in
from ..plan.merging import merged
from ..plan.precedence import items_of, unquoted
from ..plan.sheets import NO, YES
from .checks import check_design
from .forms import Found, read_form
from .model import Design, DesignJob, Needs


def read_design(sheet: Sheet, into: Design, transposed: bool, *, merging: bool = False) -> Design:
    """Gives the plan with the table's activities. Raises FileError.

    A mark means that its row depends on its column or, if `transposed`, the other way round.
    """
    found = read_form(sheet, into, merging)
    if merging and found.form == "unlabelled matrix":
        found = _with_the_plans_ids(found, into)
    sheet.learn_decimal_mark(_numeric_cells(found))
    marked_ids = _marked_ids(found, transposed)
    restated = _restated_rows(found, into)
    unclaimed = dict(enumerate(into.activities))
    jobs = []
    cells: CellsRead = {}
    for number, id_cell in enumerate(found.ids):
        row = into.row_of(id_cell.text)
        old = unclaimed.pop(row) if row in unclaimed else DesignJob()
        given = found.attributes[number] if found.attributes else {}
        identifier = id_cell.text
        depends_on = marked_ids[number]
        if merging and old.id:  # It keeps its spelling, and whatever the table is silent about.
            identifier = old.id
            given = _without_blanks(given)
            depends_on = _merged_marks(into, old.depends_on, depends_on, restated)
        values = _values(sheet, given, found.days)
        if found.form != "list":
            values["depends_on"] = depends_on
        job = replace(old, id=identifier, needs=_needs(sheet, given, old, into), **values)
        jobs.append(job)
        cells[job.key, "id"] = id_cell
        for field, cell in given.items():
            cells[job.key, field] = cell
    if unclaimed and not merging:
        sheet.warnings.append(f"This removed {counted(len(unclaimed), 'activity')} that the table does not list.")
    kept = into.activities if merging else ()
    plan = replace(into, activities=merged(kept, _with_durations(sheet, jobs)))
    return require_sound(sheet, plan, cells, check_design)


def _with_the_plans_ids(found: Found, plan: Design) -> Found:
    """Labels the rows of a bare matrix with the plan's ids, if there are just as many."""
    if len(found.ids) != len(plan.activities):
        return found
    rows = zip(found.ids, plan.activities, strict=True)
    ids = [cell._replace(text=job.id) for cell, job in rows]
    return found._replace(ids=ids)


def _numeric_cells(found: Found) -> Iterator[Cell]:
    for cells in found.attributes:
        for field, cell in cells.items():
            if field not in ("name", "depends_on"):
                yield cell


def _marked_ids(found: Found, transposed: bool) -> list[tuple[str, ...]]:
    """Gives, for each row of the table, the ids that its marks make it depend on."""
    sources: list[set[int]] = [set() for _ in found.ids]
    for row, column in found.marks:
        if transposed:
            sources[column].add(row)
        else:
            sources[row].add(column)
    return [tuple(found.ids[source].text for source in sorted(own)) for own in sources]


def _restated_rows(found: Found, plan: Design) -> set[int | None]:
    """Gives the plan's rows whose marks on each other the table replaces. A list of pairs only adds marks."""
    if found.form == "pairs":
        return set()
    return {plan.row_of(cell.text) for cell in found.ids} - {None}


def _merged_marks(
    plan: Design, old: tuple[str, ...], new: tuple[str, ...], restated: set[int | None]
) -> tuple[str, ...]:
    """Keeps the old marks on the rows that are not restated, and adds the new marks that are not among them."""
    kept = [identifier for identifier in old if plan.row_of(identifier) not in restated]
    kept_rows = {plan.row_of(identifier) for identifier in kept} - {None}
    added = [identifier for identifier in new if plan.row_of(identifier) not in kept_rows]
    return (*kept, *added)


def _without_blanks(given: dict[str, Cell]) -> dict[str, Cell]:
    """Leaves out a blank name and a blank duration, so that they do not erase the plan's own."""
    return {field: cell for field, cell in given.items() if cell.text or field not in ("name", "duration")}


def _with_durations(sheet: Sheet, jobs: list[DesignJob]) -> list[DesignJob]:
    """Gives a duration of 1 to each activity that has none, and warns of that."""
    untimed = sum(not job.duration for job in jobs)
    if untimed:
        activities = counted(untimed, "activity")
        sheet.warnings.append(f"No duration was given for {activities}. Replace the 1 that stands in.")
    return [replace(job, duration=job.duration or "1") for job in jobs]


def _needs(sheet: Sheet, given: dict[str, Cell], old: DesignJob, plan: Design) -> Needs:
    """Gives the activity's needs, changed by those in its row. A 0 in the row removes a need."""
    needs = {name.casefold(): (name, count) for name, count in old.needs}
    for pool in plan.pools:
        cell = given.get(f"needs.{pool.name.casefold()}")
        if cell and cell.text:
            count = formula_in(sheet, cell, f"need of {pool.name}")
            needs[pool.name.casefold()] = (pool.name, count)
    kept = []
    for name, count in needs.values():
        if count != "0" or (name, count) in old.needs:
            kept.append((name, count))
    return tuple(kept)


def _values(sheet: Sheet, given: dict[str, Cell], days: float) -> Json:
    """Reads a row's cells, other than its needs. `days` is the days in a duration that names no unit."""
    values: Json = {}
    for field, cell in given.items():
        if field == "estimable":
            values[field] = _is_estimable(sheet, cell)
        elif field == "name":
            values[field] = cell.text
        elif field == "depends_on":
            values[field] = tuple(map(unquoted, items_of(links_in(cell))))
        elif field == "duration":
            values[field] = time_in(sheet, cell, field, days)
        elif cell.text and not field.startswith("needs."):
            values[field] = formula_in(sheet, cell, field.replace("_", " "))
    return values


def _is_estimable(sheet: Sheet, cell: Cell) -> bool:
    answer = cell.text.casefold()
    if answer not in YES | NO:
        raise sheet.fault(cell, f'"{cell.text}" does not say whether it is estimable. Write yes or no.')
    return answer in YES
