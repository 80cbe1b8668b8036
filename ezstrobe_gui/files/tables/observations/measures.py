"""Turns a column's cells into numbers of one unit."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ....datatypes import Array
from ..clocks import Clock, clock_in
from ..quantities import MINUTES, Term, terms_in
from ..sheet import Cell, Sheet
from .columns import Column

LONGEST_TEXT_SHOWN = 40

_GUESSES = {
    "h": "They were taken as hours:minutes. If not, put (mm:ss) in the heading.",
    "m": "They were taken as minutes:seconds. If not, put (hh:mm) in the heading.",
}


def clock_form(clocks: Sequence[Clock], stated: str, usual: str) -> tuple[str, list[str]]:
    """Decides whether times of two parts begin with hours ("h") or minutes ("m").

    Gives that form, with a note for the user if it is a guess.
    """
    if stated:
        return stated, []
    if all(clock.unit for clock in clocks):
        return usual, []
    form = "m" if any(map(_is_from_a_stopwatch, clocks)) else usual
    return form, [_GUESSES[form]]


def _is_from_a_stopwatch(clock: Clock) -> bool:
    if clock.unit:
        return clock.unit == "m"
    return clock.parts[0] > 24


def numbers_in(sheet: Sheet, column: Column) -> Array:
    """Reads the cells that are present, whether they are clock times, numbers with units or plain numbers."""
    cells = column.present
    not_plain = [cell for cell in cells if not cell.readings]
    if any(clock_in(cell.text) for cell in not_plain):
        return _clock_times(sheet, column, cells)
    if any(terms_in(cell.text) for cell in not_plain):
        return _quantities(sheet, column, cells)
    return np.array([sheet.number(cell) for cell in cells])


def _clock_times(sheet: Sheet, column: Column, cells: list[Cell]) -> Array:
    """Turns lengths of time such as 4:29 into minutes."""
    clocks = {cell: clock for cell in cells if (clock := clock_in(cell.text))}
    plain_count = sum(bool(cell.readings) for cell in cells)
    if 2 * plain_count > len(cells):
        odd = next(cell for cell in cells if cell in clocks)
        raise sheet.fault(odd, f'"{odd.text}" is a clock time among plain numbers. Write them all in one way.')
    times = list(clocks.values())
    form, notes = clock_form(times, column.form, usual="m")
    is_headed_as_minutes = column.form == "m" and ":" in column.caption
    if is_headed_as_minutes and _are_stored_as_hours(times):
        clocks = {cell: Clock(clock.parts[:2], "m") for cell, clock in clocks.items()}
        notes = ["They were taken as minutes:seconds, as the heading says, though they are stored as hours."]
    values = [_minutes_in(sheet, cell, clocks.get(cell), form) for cell in cells]
    conversion = f'The times in "{column.name}" were turned into minutes, so "{cells[0].text}" is {values[0]:.4g}.'
    sheet.warnings.append(" ".join([conversion, *notes]))
    return np.array(values)


def _are_stored_as_hours(clocks: list[Clock]) -> bool:
    """Recognises the work of Excel, which takes a typed 4:29 for hours and minutes, and saves it as 4:29:00."""
    all_end_in_zero = all(clock.parts[2:] == (0,) for clock in clocks)
    with_hours = sum(clock.parts[0] > 0 for clock in clocks)
    return all_end_in_zero and 2 * with_hours > len(clocks)


def _minutes_in(sheet: Sheet, cell: Cell, clock: Clock | None, form: str) -> float:
    """Reads one cell of a column of clock times, which may also be 0 or a time with its unit."""
    if clock and not clock.is_stamp:
        return clock.minutes(form)
    terms = terms_in(cell.text)
    has_units_of_time = bool(terms) and all(term.unit in MINUTES for term in terms)
    if has_units_of_time or cell.text == "0":
        return _total(sheet, cell, terms, MINUTES)
    shown = cell.text[:LONGEST_TEXT_SHOWN]
    raise sheet.fault(cell, f'"{shown}" is not a time like the others. Correct it, or empty the cell.')


def _quantities(sheet: Sheet, column: Column, cells: list[Cell]) -> Array:
    """Reads numbers that carry units.

    A single unit is only taken off. Several units of time become that of the heading, or else minutes.
    """
    terms_of_cells = [terms_in(cell.text) for cell in cells]
    units = Counter(term.unit for terms in terms_of_cells for term in terms)
    commonest, _ = units.most_common(1)[0]
    m_is_minutes = commonest == "m" and column.unit == "min"
    is_time = m_is_minutes or any(unit in MINUTES for unit in units)
    sizes: dict[str, float] = MINUTES | {"m": 1} if is_time else {commonest: 1}
    stated = column.unit if is_time else None
    if stated:
        target = stated
    elif is_time and len(units) > 1:
        target = "min"
    else:
        target = commonest

    values = []
    with_unit = []
    without_unit = []
    for cell, terms in zip(cells, terms_of_cells, strict=True):
        if any(term.unit not in sizes for term in terms):
            raise sheet.fault(cell, f'"{cell.text}" is not in {target}, as others are. Give them all in one unit.')
        if terms:
            value = _total(sheet, cell, terms, sizes) / sizes[target]
            with_unit.append(cell)
        else:
            value = sheet.number(cell)
            if value != 0:  # Zero is the same in every unit.
                without_unit.append(cell)
        values.append(value)

    sentences = [_conversion_sentence(column, set(units), target)]
    if without_unit and not stated:
        most_lack_a_unit = 2 * len(without_unit) > len(cells)
        odd = with_unit[0] if most_lack_a_unit else without_unit[0]
        if most_lack_a_unit or len(units) > 1:
            message = "Only some numbers here have a unit. Give each one, or put one in the heading: (min)."
            raise sheet.fault(odd, message)
        sentences.append(f"So is {odd.text} in {odd.place}, which has no unit.")
    sheet.warnings.append(" ".join(sentences))
    return np.array(values)


def _conversion_sentence(column: Column, units: set[str], target: str) -> str:
    if units == {target}:
        return f'The numbers in "{column.name}" are in {target}.'
    return f'The numbers in "{column.name}" were turned into {target}.'


def _total(sheet: Sheet, cell: Cell, terms: list[Term], sizes: dict[str, float]) -> float:
    """Adds up the terms of a cell, each times the size of its unit."""
    return sum(sheet.number(cell._replace(text=number)) * sizes[unit] for number, unit in terms)
