"""Turns a column's cells into numbers of one unit."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....datatypes import Array
from ..clocks import Clock, clock_in
from ..quantities import MINUTES, terms_in, unit_called
from ..sheet import Cell, Sheet
from .headings import is_missing

_FORMS = {"h": "hours:minutes", "m": "minutes:seconds"}
_OTHER_FORM = {"h": "(mm:ss)", "m": "(hh:mm)"}


class Column(NamedTuple):
    name: str
    cells: Sequence[Cell]
    caption: str
    """Its heading with any unit under it, in lower case."""

    @property
    def present(self) -> list[Cell]:
        return [cell for cell in self.cells if not is_missing(cell)]

    @property
    def unit(self) -> str | None:
        """Of time, if its heading gives one."""
        words = re.findall(r"[^\W\d_]+", re.sub(r"(per |/|['’]|of )\w+", "", self.caption))
        return next((unit for unit in map(unit_called, reversed(words)) if unit in MINUTES), None)

    @property
    def form(self) -> str:
        """What its heading says that 4:29 begins with: "h", "m" or nothing."""
        if stated := re.search(r"\b(h|m)[a-z]*\]? ?: ?[ms]", self.caption):
            return stated[1]
        return {"h": "h", "min": "m", "s": "m"}.get(self.unit or "", "")


def clock_form(clocks: Sequence[Clock], stated: str, usual: str) -> tuple[str, str]:
    """How to read times of two parts, and what to say if that is a guess."""
    if stated or all(clock.unit for clock in clocks):
        return stated or usual, ""
    is_stopwatch = any(c.unit == "m" or (not c.unit and c.parts[0] > 24) for c in clocks)
    form = "m" if is_stopwatch else usual
    return form, f" They were taken as {_FORMS[form]}. If not, put {_OTHER_FORM[form]} in the heading."


def numbers_in(sheet: Sheet, column: Column) -> Array:
    cells = column.present
    others = [cell for cell in cells if not cell.readings]
    if any(clock_in(cell.text) for cell in others):
        return _clock_times(sheet, column, cells)
    if any(terms_in(cell.text) for cell in others):
        return _quantities(sheet, column, cells)
    return np.array([sheet.number(cell) for cell in cells])


def _clock_times(sheet: Sheet, column: Column, cells: list[Cell]) -> Array:
    clocks = {cell: clock for cell in cells if (clock := clock_in(cell.text))}
    if 2 * sum(bool(cell.readings) for cell in cells) > len(cells):
        odd = next(iter(clocks))
        raise sheet.fault(odd, f'"{odd.text}" is a clock time among plain numbers. Write them all in one way.')
    form, doubt = clock_form(list(clocks.values()), column.form, "m")
    times = clocks.values()
    # Excel takes a typed 4:29 for hours and minutes, and saves it as 4:29:00.
    is_stored_as_hours = all(c.parts[2:] == (0,) for c in times) and 2 * sum(c.parts[0] > 0 for c in times) > len(times)
    if column.form == "m" and ":" in column.caption and is_stored_as_hours:
        clocks = {cell: Clock(clock.parts[:2], "m") for cell, clock in clocks.items()}
        doubt = " They were taken as minutes:seconds, as the heading says, though they are stored as hours."
    values = []
    for cell in cells:
        terms = terms_in(cell.text)
        if cell in clocks and not clocks[cell].is_stamp:
            values.append(clocks[cell].minutes(form))
        elif cell.text == "0" or (terms and all(unit in MINUTES for _, unit in terms)):
            values.append(_total(sheet, cell, terms, MINUTES))
        else:
            raise sheet.fault(cell, f'"{cell.text[:40]}" is not a time like the others. Correct it, or empty the cell.')
    first = f'"{cells[0].text}" is {values[0]:.4g}'
    sheet.warnings.append(f'The times in "{column.name}" were turned into minutes, so {first}.{doubt}')
    return np.array(values)


def _quantities(sheet: Sheet, column: Column, cells: list[Cell]) -> Array:
    """One unit is only taken off. Several units of time become the heading's, or else minutes."""
    terms = [terms_in(cell.text) for cell in cells]
    counts = Counter(unit for each in terms for _, unit in each)
    usual = counts.most_common(1)[0][0]
    is_time = bool(counts.keys() & MINUTES.keys()) or (usual == "m" and column.unit == "min")
    sizes: dict[str, float] = MINUTES | {"m": 1} if is_time else {usual: 1}
    stated = column.unit if is_time else None
    target = stated or (usual if len(counts) == 1 else "min" if is_time else usual)
    values = []
    for cell, each in zip(cells, terms, strict=True):
        if any(unit not in sizes for _, unit in each):
            raise sheet.fault(cell, f'"{cell.text}" is not in {target}, as others are. Give them all in one unit.')
        values.append(_total(sheet, cell, each, sizes) / sizes[target] if each else sheet.number(cell))
    bare = [cell for cell, each, value in zip(cells, terms, values, strict=True) if value and not each]
    if bare and not stated and (len(counts) > 1 or 2 * len(bare) > len(cells)):
        odd = bare[0] if 2 * len(bare) <= len(cells) else cells[next(n for n, each in enumerate(terms) if each)]
        raise sheet.fault(odd, "Only some numbers here have a unit. Give each one, or put one in the heading: (min).")
    done = f"are in {target}" if set(counts) == {target} else f"were turned into {target}"
    assumed = f" So is {bare[0].text} in {bare[0].place}, which has no unit." if bare and not stated else ""
    sheet.warnings.append(f'The numbers in "{column.name}" {done}.{assumed}')
    return np.array(values)


def _total(sheet: Sheet, cell: Cell, terms: list[tuple[str, str]], sizes: dict[str, float]) -> float:
    return sum(sheet.number(cell._replace(text=number)) * sizes[unit] for number, unit in terms)
