"""Reads the durations in a schedule's table."""

import re

from ....formula.functions import FUNCTIONS
from ....formula.names import fold
from ...plan.cells import size_of, time_in, unit_of_cell
from ...plan.columns import Row
from ...plan.units import DAYS_IN, DAYS_IN_UNIT, ELAPSED_DAYS_IN, UNIT_OF
from ..planned import OF_THREE_ESTIMATES
from .table_rows import TaskRows
from .vocabulary import DURATIONS, ESTIMATES

_WORD_IN_BRACKETS = re.compile(r"[(\[]\w{3}")


class Times:
    """Reads a table's durations as formulas in the wanted unit.

    A time's unit may stand in its own cell, in its row, or in a heading, and the nearest of those wins.
    """

    def __init__(self, table: TaskRows, wanted_unit: str) -> None:
        self._table = table
        self._days_in_wanted_unit = DAYS_IN_UNIT[wanted_unit]
        self._columns = {role: table.columns[role] for role in DURATIONS if role in table.columns}
        cells = [row[index] for row in table.rows for index in self._columns.values()]
        sizes = [size_of(cell) for cell in cells]
        table.sheet.learn_decimal_mark(sizes)
        self.has_decimal_commas = any(list(size.readings) == [","] for size in sizes)

        self._unit_in_heading = {role: table.uses[index].unit for role, index in self._columns.items()}
        headed_units = [unit for unit in self._unit_in_heading.values() if unit]
        words = {unit_of_cell(cell) for cell in cells} | {self._unit_of_row(row) for row in table.rows}
        self.units = {UNIT_OF.get(word, word) for word in words if word in DAYS_IN}
        """All the units that the durations name."""
        self.units.update(headed_units)
        self.met_elapsed_time = any(word in ELAPSED_DAYS_IN for word in words)
        self.bare_days = self._days_in_wanted_unit
        """The days in a time that has no unit."""
        if headed_units:
            self.bare_days = DAYS_IN_UNIT[headed_units[0]]
        elif self.units:
            self.bare_days = DAYS_IN_UNIT["days"]
        self.assumed_triangles = False
        """Whether it has read three estimates that came with no distribution."""

    def heading_with_unknown_unit(self) -> str | None:
        """Gives a heading of durations that has a word in brackets, if the table names no known unit."""
        if self.units:
            return None
        for index in self._columns.values():
            heading = self._table.heading[index].text
            if _WORD_IN_BRACKETS.search(heading):
                return heading
        return None

    def duration(self, row: Row) -> str | None:
        """Gives a row's duration, or None if it has none. Raises FileError."""
        table = self._table
        if not table.is_timed(row):
            return None
        given = [role for role in ESTIMATES if table.text(row, role)]
        # MS Project fills estimates that nobody gave with zeros.
        has_no_estimates = all(self._readings(row, role).get(".") == 0 for role in given)
        if "duration" in table.columns and has_no_estimates:
            return self._time(row, "duration", "duration")
        if given == ["low"] and not self._readings(row, "low"):  # A formula stands across the three columns.
            return self._time(row, "low", "duration")
        if given == ["mode"]:
            return self._time(row, "mode", "duration")
        middle = "duration" if "duration" in table.columns and "mode" not in given else "mode"
        return self._of_three_estimates(row, middle)

    def _of_three_estimates(self, row: Row, middle: str) -> str:
        """Gives the distribution of a row's estimates. `middle` is the role of the column with the likely one."""
        low, mode, high = (self._time(row, role, "duration estimate") for role in ("low", middle, "high"))
        named = self._table.cell(row, "distribution")
        function = FUNCTIONS.get(fold(named.text) or "triangular")
        if function is None or function.name not in OF_THREE_ESTIMATES:
            message = f'"{named.text}" does not take three estimates. Write Triangular or Pert.'
            raise self._table.sheet.fault(named, message)
        if low == mode == high:
            return low
        if not named.text:
            self.assumed_triangles = True
        return f"{function.name}[{low},{mode},{high}]"

    def _readings(self, row: Row, role: str) -> dict[str, float]:
        """Gives the number in a cell, without its unit, by each decimal mark with which it can be read."""
        return size_of(self._table.cell(row, role)).readings

    def _unit_of_row(self, row: Row) -> str:
        return self._table.text(row, "unit").lower().rstrip(".")

    def _time(self, row: Row, role: str, what: str) -> str:
        unit = self._unit_of_row(row) or self._unit_in_heading[role]
        bare_days = DAYS_IN.get(unit or "", self.bare_days)
        return time_in(self._table.sheet, self._table.cell(row, role), what, bare_days, self._days_in_wanted_unit)
