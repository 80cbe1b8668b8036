"""Reads the durations in a schedule's table."""

import re

from ....formula.functions import FUNCTIONS
from ....formula.names import fold
from ...plan.cells import size_of, time_in, unit_of_cell
from ...plan.columns import Row
from ...plan.units import DAYS_IN, DAYS_IN_UNIT, ELAPSED_DAYS_IN, UNIT_OF
from ..planned import OF_THREE_ESTIMATES
from .table_rows import TaskRows
from .vocabulary import ESTIMATES

_ROLES = ("duration", *ESTIMATES)


class Times:
    def __init__(self, table: TaskRows, wanted_unit: str) -> None:
        self._table = table
        self._per = DAYS_IN_UNIT[wanted_unit]
        cells = [table.cell(row, role) for row in table.rows for role in _ROLES if role in table.columns]
        sizes = list(map(size_of, cells))
        table.sheet.learn_decimal_mark(sizes)
        self.has_decimal_commas = any(list(size.readings) == [","] for size in sizes)
        self._headed = {role: table.uses[table.columns[role]].unit for role in _ROLES if role in table.columns}
        self._shared = next(filter(None, self._headed.values()), None)
        words = set(map(unit_of_cell, cells)) | {text.lower().rstrip(".") for text in table.texts("unit")}
        self.units = {UNIT_OF.get(word, word) for word in words if word in DAYS_IN} | set(self._headed.values())
        self.units.discard(None)
        self.met_elapsed_time = not words.isdisjoint(ELAPSED_DAYS_IN)
        self.bare = DAYS_IN_UNIT[self._shared or "days"] if self.units else self._per
        """The days in a time that has no unit."""
        self.assumed_triangles = False

    def unknown_unit(self) -> str | None:
        """A heading with a word in brackets that is no unit."""
        headings = (self._table.heading[self._table.columns[role]].text for role in self._headed)
        return None if self.units else next((text for text in headings if re.search(r"[(\[]\w{3}", text)), None)

    def _time(self, row: Row, role: str, what: str) -> str:
        own = self._table.cell(row, "unit").text.lower().rstrip(".")
        days = DAYS_IN.get(own or self._headed[role] or "", self.bare)
        return time_in(self._table.sheet, self._table.cell(row, role), what, days, self._per)

    def duration(self, row: Row) -> str | None:
        table = self._table
        if not table.is_timed(row):
            return None
        given = [role for role in ESTIMATES if table.cell(row, role).text]
        # MS Project fills estimates that nobody gave with zeros.
        unset = all(size_of(table.cell(row, role)).readings.get(".") == 0 for role in given)
        if "duration" in table.columns and unset:
            return self._time(row, "duration", "duration")
        if given == ["low"] and not size_of(table.cell(row, "low")).readings:
            return self._time(row, "low", "duration")
        if given == ["mode"]:
            return self._time(row, "mode", "duration")
        middle = "mode" if "mode" in given or "duration" not in table.columns else "duration"
        low, mode, high = (self._time(row, role, "duration estimate") for role in ("low", middle, "high"))
        named = table.cell(row, "distribution")
        function = FUNCTIONS.get(fold(named.text) or "triangular")
        if function is None or function.name not in OF_THREE_ESTIMATES:
            raise table.sheet.fault(named, f'"{named.text}" does not take three estimates. Write Triangular or Pert.')
        self.assumed_triangles |= not named.text and not low == mode == high
        return low if low == mode == high else f"{function.name}[{low},{mode},{high}]"
