"""Makes the tables that list the cycles of a resource's units one by one."""

from dataclasses import replace
from typing import NamedTuple

from ....exhibits.tables import Cell, Column, Table
from ..run import MOST_CYCLES_LISTED, DiagramRun

_MOST_UNITS_LISTED = 200
_COLUMNS_ON_PAPER = 13
_ROWS_ON_PAPER = 10


class _Cycles(NamedTuple):
    """The cycle times of one unit in one run. Units and runs count from 1."""

    unit: int
    run_number: int
    times: list[float]


def each_cycle_table(run: DiagramRun, home: str, unit: int | None = None) -> Table:
    """Lists the cycles of one unit or of all, with a row for each unit in each run."""
    listed = _cycles_listed(run, home, unit)
    most_cycles = max((len(cycles.times) for cycles in listed), default=0)
    columns = [Column("Unit"), Column("Run"), Column("Mean", "Of its cycles in this run, or of the first 50")]
    for number in range(1, most_cycles + 1):
        columns.append(Column(f"Y{number}", f"The unit's cycle number {number}"))
    listed.sort(key=lambda cycles: cycles.unit)
    rows = [_row(cycles, most_cycles) for cycles in listed] if most_cycles else []
    note = "A long run has more cycles than these." if most_cycles == MOST_CYCLES_LISTED else ""
    return Table(f"Each cycle of {home}", columns, rows, note)


def _cycles_listed(run: DiagramRun, home: str, only_unit: int | None) -> list[_Cycles]:
    listed = []
    for run_number, times_by_unit in enumerate(run.cycles.get(home, []), start=1):
        for unit, times in times_by_unit.items():
            is_wanted = unit <= _MOST_UNITS_LISTED if only_unit is None else unit == only_unit
            if is_wanted:
                listed.append(_Cycles(unit, run_number, times))
    return listed


def _row(cycles: _Cycles, most_cycles: int) -> list[Cell]:
    times = cycles.times
    mean = sum(times) / len(times) if times else None
    blanks = [None] * (most_cycles - len(times))
    return [cycles.unit, cycles.run_number, mean, *times, *blanks]


def each_cycle_tables(run: DiagramRun) -> list[Table]:
    """Gives a table for each resource that was followed. One that is too large for paper has an abridged form."""
    return [_table_for_reports(run, home) for home in run.cycles]


def _table_for_reports(run: DiagramRun, home: str) -> Table:
    whole = each_cycle_table(run, home)
    part = whole if run.replications == 1 else each_cycle_table(run, home, unit=1)
    rows = [row[:_COLUMNS_ON_PAPER] for row in part.rows[:_ROWS_ON_PAPER]]
    is_cut = len(rows) < len(whole.rows) or len(whole.columns) > _COLUMNS_ON_PAPER
    if not is_cut:
        return whole
    note = "Only the first cycles are shown here. Exporting the report as a workbook lists more."
    return replace(whole, abridged=Table(whole.title, part.columns[:_COLUMNS_ON_PAPER], rows, note))
