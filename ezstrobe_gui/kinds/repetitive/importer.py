"""Reads a repetitive project from its tables of work and of rates."""

from collections import defaultdict
from dataclasses import replace

from ...datatypes import Json
from ...files.tables import Cell, Sheet
from ...words import listed
from ..plan.cell_errors import CellsRead, require_sound
from ..plan.cells import formula_in, links_in
from ..plan.columns import cells_by_field
from ..plan.merging import merged, note_stand_in
from .checks import check_repetitive
from .model import RepeatedJob, Repetitive, padded
from .table_finding import ActivityTable, find_tables, read_headings

_MOST_IDS_LISTED = 12
_READ_EVEN_IF_BLANK = ("id", "predecessors", "sd")
"""In a merge, a blank cell of any other field changes nothing."""


def read_repetitive(sheet: Sheet, into: Repetitive, transposed: bool, *, merging: bool = False) -> Repetitive:
    """Gives the plan with the sheet's activities. Raises FileError.

    A table of rates alone changes only the rates, so the paper's two tables can be pasted in turn.
    """
    reader = _Reader(sheet)
    plan = into
    for rows in find_tables(sheet):
        plan = reader.read(read_headings(sheet, rows), plan, merging)
    if merging:
        plan = _with_all_work(sheet, plan, into)
    plan = _with_all_rates(sheet, plan)
    if len(plan.activities) > 1 and not any(job.predecessors for job in plan.activities):
        sheet.warnings.append("No predecessors were given, so every activity starts at once.")
    return require_sound(sheet, plan, reader.cells, check_repetitive)


class _Reader:
    """Reads tables into a plan, and remembers the cell that each value came from."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self.cells: CellsRead = {}

    def read(self, table: ActivityTable, plan: Repetitive, merging: bool) -> Repetitive:
        has_work = bool(table.units or plan.activities)
        if not table.rows or not has_work:
            message = "There are no amounts of work under these headings. Give those first, by unit."
            raise self._sheet.fault(table.heading[0], message)
        numeric = table.numeric_columns()
        self._sheet.learn_decimal_mark(row[index] for row in table.rows for index in numeric)
        if merging:
            return self._merged(table, plan)
        if table.units:
            return self._replaced(table, plan)
        return self._with_rates(table, plan)

    def _replaced(self, table: ActivityTable, plan: Repetitive) -> Repetitive:
        """Replaces the activities and the units. An activity that stays keeps the fields that the table lacks."""
        unclaimed = dict(enumerate(plan.activities))
        jobs = []
        for row in table.rows:
            given = cells_by_field(row, table.columns)
            job = self._with_values(_claim(given["id"].text, plan, unclaimed), given)
            work = [self._work(job, place, row[index]) for place, index in enumerate(table.units)]
            jobs.append(replace(job, work=tuple(work)))
        return replace(plan, activities=tuple(jobs), units=tuple(table.units.values()))

    def _with_rates(self, table: ActivityTable, plan: Repetitive) -> Repetitive:
        """Changes the plan's activities by a table that has no work, and so cannot add any."""
        jobs = list(plan.activities)
        seen = set()
        for row in table.rows:
            given = cells_by_field(row, table.columns)
            id_cell = given["id"]
            known = plan.row_of(id_cell.text)
            if known is None:
                raise self._sheet.fault(id_cell, f'No activity has the id "{id_cell.text}". Give its work first.')
            if known in seen:
                raise self._sheet.fault(id_cell, f'Activity "{id_cell.text}" is listed twice. Remove one.')
            seen.add(known)
            jobs[known] = self._with_values(jobs[known], given)
        return replace(plan, activities=tuple(jobs))

    def _merged(self, table: ActivityTable, plan: Repetitive) -> Repetitive:
        """Joins the table to the plan, matching rows by their ids and units by their names."""
        units, place_of_column = _joined_units(plan, table)
        unclaimed = dict(enumerate(plan.activities))
        jobs = []
        for row in table.rows:
            cells = cells_by_field(row, table.columns)
            given = {field: cell for field, cell in cells.items() if cell.text or field in _READ_EVEN_IF_BLANK}
            job = _claim(given["id"].text, plan, unclaimed)
            work = padded(job.work, len(units))
            for index, place in place_of_column.items():
                if row[index].text:
                    work[place] = self._work(job, place, row[index])
            job = replace(job, work=tuple(work))
            jobs.append(self._with_values(job, given))
        return replace(plan, activities=merged(plan.activities, jobs), units=tuple(units))

    def _work(self, job: RepeatedJob, place: int, cell: Cell) -> str:
        """Reads an activity's work in the unit at this place."""
        self.cells[job.key, f"work.{place}"] = cell
        return formula_in(self._sheet, cell, "work")

    def _with_values(self, job: RepeatedJob, given: dict[str, Cell]) -> RepeatedJob:
        """Changes the fields, other than the work, that a row gives."""
        for field, cell in given.items():
            path = "rate" if field == "mean" else field
            self.cells[job.key, path] = cell
        values: Json = {}
        if "name" in given:
            values["name"] = given["name"].text
        if "predecessors" in given:
            values["predecessors"] = links_in(given["predecessors"])
        if "mean" in given or "rate" in given:
            values["rate"] = self._rate(given)
        if "idle_cost" in given and given["idle_cost"].text:
            values["idle_cost"] = formula_in(self._sheet, given["idle_cost"], "idle cost")
        return replace(job, **values)

    def _rate(self, given: dict[str, Cell]) -> str:
        cell = given["mean"] if "mean" in given else given["rate"]
        rate = formula_in(self._sheet, cell, "rate")
        if "sd" not in given:
            return rate
        sd = formula_in(self._sheet, given["sd"], "SD of the rate")
        return f"Normal[{rate},{sd}]"


def _claim(identifier: str, plan: Repetitive, unclaimed: dict[int, RepeatedJob]) -> RepeatedJob:
    """Takes the plan's activity with this id out of `unclaimed` or, if it is not there, makes a new one."""
    row = plan.row_of(identifier)
    return unclaimed.pop(row) if row in unclaimed else RepeatedJob(id=identifier)


def _joined_units(plan: Repetitive, table: ActivityTable) -> tuple[list[str], dict[int, int]]:
    """Gives the plan's units followed by the table's new ones, and the place among them of each column of work."""
    names = list(plan.units)
    unclaimed: dict[str, list[int]] = defaultdict(list)
    for place, name in enumerate(names):
        unclaimed[name.casefold()].append(place)
    place_of_column = {}
    for index, name in table.units.items():
        namesakes = unclaimed[name.casefold()]
        if namesakes:
            place_of_column[index] = namesakes.pop(0)
        else:
            place_of_column[index] = len(names)
            names.append(name)
    return names, place_of_column


def _with_all_work(sheet: Sheet, plan: Repetitive, before: Repetitive) -> Repetitive:
    """Puts 0 for the work that a merge left blank, as where a new row meets an old unit or an old row a new unit."""
    old_keys = {job.key for job in before.activities}
    jobs = []
    lacking = []
    for job in plan.activities:
        work = padded(job.work, len(plan.units))
        first_new = len(before.units) if job.key in old_keys else 0
        blanks = [place for place in range(first_new, len(work)) if not work[place]]
        for place in blanks:
            work[place] = "0"
        if blanks:
            lacking.append(job.id)
        jobs.append(replace(job, work=tuple(work)))
    note_stand_in(sheet.warnings, "work in some units", lacking, "0")
    return replace(plan, activities=tuple(jobs))


def _with_all_rates(sheet: Sheet, plan: Repetitive) -> Repetitive:
    """Gives a rate of 1 to each activity that has none, and warns of that."""
    unrated = [job.id for job in plan.activities if not job.rate]
    if unrated:
        ids = listed(unrated, _MOST_IDS_LISTED)
        sheet.warnings.append(f"No rate was given for {ids}, so it is 1 and the work is a duration.")
    jobs = tuple(replace(job, rate=job.rate or "1") for job in plan.activities)
    return replace(plan, activities=jobs)
