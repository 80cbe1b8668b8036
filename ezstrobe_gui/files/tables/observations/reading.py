"""Reads the observations of a sheet, and leaves out the columns that hold none."""

from itertools import pairwise

import numpy as np

from ....datatypes import Array
from ....errors import FileError
from ....words import listed
from ..quantities import MINUTES, is_observation
from ..sheet import Sheet
from .columns import Column, Columns, columns_of
from .counters import FEWEST_IN_A_COUNT, counts_rows, is_consecutive, is_counters_name
from .headings import is_missing
from .joining import with_halves_joined
from .measures import LONGEST_TEXT_SHOWN, numbers_in
from .spans import DECIMALS_KEPT, MOST_PLACES_LISTED, gaps, span, span_name
from .stamps import is_dates, named_pairs, stamps_among

_ROUNDING_TOLERANCE = 0.03


def read_observations(sheet: Sheet) -> Columns:
    """Gives the numbers of each column by its heading. The sheet's warnings tell all that is converted or left out."""
    columns = with_halves_joined(columns_of(sheet))
    stamps = stamps_among(columns)
    others = [column for column in columns if column not in stamps]
    found = _samples(sheet, others, is_only_column=len(columns) == 1)
    found = _differences(sheet, others, found) | found
    if lengths := _lengths_from_stamps(sheet, stamps, found):
        found = lengths | _without_truck_numbers(sheet, found)
    if not found:
        raise FileError(f"{sheet.source} has no column of numbers. Put the observations one below another.")
    counters = [name for name, values in found.items() if counts_rows(name, values)]
    if len(counters) == len(found):
        _refuse_counter(sheet, columns, found)
    else:
        sheet.warnings += [f'"{name}" only numbers the rows, so it is not taken for data.' for name in counters]
    return found


def _samples(sheet: Sheet, columns: list[Column], *, is_only_column: bool) -> Columns:
    """Reads each column that is mostly numbers. A table's only column is read anyway, so that its fault is named."""
    found = {}
    for column in columns:
        if column.present and (is_only_column or _is_mostly_observations(column)):
            _warn_of_missing_values(sheet, column)
            found[column.name] = numbers_in(sheet, column)
        elif any(cell.text for cell in column.cells):
            sheet.warnings.append(f'The column "{column.name}" was left out, because it does not hold numbers.')
    return found


def _is_mostly_observations(column: Column) -> bool:
    present = column.present
    return 2 * sum(map(is_observation, present)) >= len(present)


def _warn_of_missing_values(sheet: Sheet, column: Column) -> None:
    """Warns of the gaps within a sample. Empty cells at its end only show that it is shorter than another."""
    cells = column.cells
    last = max(index for index, cell in enumerate(cells) if cell.text)
    missing = [cell for cell in cells[: last + 1] if is_missing(cell)]
    if not missing:
        return
    runs_along_a_row = last > 0 and cells[0].row == cells[last].row
    if runs_along_a_row:
        noun = "columns" if len(missing) > 1 else "column"
        numbers = [cell.column for cell in missing]
    else:
        noun = "rows" if len(missing) > 1 else "row"
        numbers = [cell.row for cell in missing]
    places = listed(map(str, numbers), MOST_PLACES_LISTED)
    sheet.warnings.append(f'"{column.name}" has no value in {noun} {places}, so its n is smaller.')


def _differences(sheet: Sheet, columns: list[Column], found: Columns) -> Columns:
    """Gives the differences of starts and ends that are plain numbers, as a stopwatch gives them."""
    numeric = [column for column in columns if column.name in found]
    complete = [column for column in numeric if len(found[column.name]) == len(column.cells)]
    differences: Columns = {}
    for start, end in named_pairs(complete):
        lengths = (found[end.name] - found[start.name]).round(DECIMALS_KEPT)
        if (lengths >= 0).all() and not _is_given(lengths, found):
            differences[span_name(start.name, end.name)] = lengths
            sheet.warnings.append(f'The observations are "{end.name}" less "{start.name}".')
    return differences


def _lengths_from_stamps(sheet: Sheet, stamps: list[Column], found: Columns) -> Columns:
    """Turns times of day into lengths of time.

    A start is paired with its end by name. Stamps with no such names mark the steps of a cycle, in order. A single
    column gives the gaps between its times, but only if the table holds nothing else that is data.
    """
    named = named_pairs(stamps)
    unused = _outside(named, stamps)
    timed = [column for column in unused if not is_dates(column)]
    steps = list(pairwise(timed))
    unused = _outside(steps, unused)
    samples = [span(sheet, start, end, may_swap=False) for start, end in named]
    samples += [span(sheet, start, end, may_swap=True) for start, end in steps]
    if not samples and not _holds_data(found):
        samples = [gaps(sheet, column) for column in timed]
        unused = [column for column in unused if is_dates(column)]
    for column in unused:
        sheet.warnings.append(f'The column "{column.name}" was left out, because it tells when, not how long.')
    return {name: values for name, values in samples if len(values) and not _is_given(values, found)}


def _outside(pairs: list[tuple[Column, Column]], columns: list[Column]) -> list[Column]:
    """Gives the columns that are in none of these pairs."""
    return [column for column in columns if not any(column in pair for pair in pairs)]


def _holds_data(found: Columns) -> bool:
    """Tells whether any column does more than number the rows or the trucks."""
    return any(not counts_rows(name, values) and not _names_trucks(name, values) for name, values in found.items())


def _without_truck_numbers(sheet: Sheet, found: Columns) -> Columns:
    kept = {}
    for name, values in found.items():
        if _names_trucks(name, values):
            sheet.warnings.append(f'The column "{name}" was left out, because it says who, not how long.')
        else:
            kept[name] = values
    return kept


def _names_trucks(name: str, values: Array) -> bool:
    """Recognises whole numbers under Truck or Ticket, which in a log of arrivals say who came."""
    has_fractions = (values % 1).any()
    return name.casefold() in ("truck", "ticket", "vehicle") and not has_fractions


def _is_given(lengths: Array, found: Columns) -> bool:
    """Tells whether the table works out the same lengths itself, perhaps rounded or in another unit."""
    for values in found.values():
        if len(values) != len(lengths):
            continue
        if any(np.allclose(values * size, lengths, rtol=_ROUNDING_TOLERANCE) for size in MINUTES.values()):
            return True
    return False


def _refuse_counter(sheet: Sheet, columns: list[Column], found: Columns) -> None:
    """Raises an error for a table in which all that could be read numbers the rows.

    A few numbers in order may be data all the same, so those pass.
    """
    name, values = next(iter(found.items()))
    is_named = is_counters_name(name)
    is_long = len(values) >= FEWEST_IN_A_COUNT
    unread = [column for column in columns if column.name not in found and column.present]
    if unread and (is_named or is_long):
        cells = unread[-1].present
        faulty = next((cell for cell in cells if not is_observation(cell)), cells[0])
        raise sheet.fault(
            faulty,
            f'"{faulty.text[:LONGEST_TEXT_SHOWN]}" is not an observation, and "{name}" only numbers the rows. '
            "Give each observation as in 1.5, 90 s or 1:30.",
        )
    has_heading = bool(columns[0].caption)
    if is_long and is_named and has_heading and is_consecutive(values):
        raise FileError(f'{sheet.source}: "{name}" only numbers the rows. Put the observations beside it.')
