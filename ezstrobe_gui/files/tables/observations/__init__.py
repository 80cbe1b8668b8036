"""Reads a table as columns of observed numbers."""

import re
from itertools import pairwise, permutations

import numpy as np

from ....datatypes import Array
from ....errors import FileError
from ....words import listed
from ..clocks import clock_in
from ..quantities import MINUTES, is_observation, terms_in, unit_called
from ..sheet import Cell, Sheet
from .counters import counts_rows, is_consecutive, is_counters_name
from .headings import is_missing, without_summaries
from .layouts import in_columns
from .measures import Column, numbers_in
from .stamps import gaps, is_dates, named_pairs, span, span_name, stamps_among

Columns = dict[str, Array]


def read_observations(sheet: Sheet) -> Columns:
    """By heading. All that is converted or left out is told in the sheet's warnings."""
    columns = _joined(_columns(sheet))
    stamps = stamps_among(columns)
    others = [column for column in columns if column not in stamps]
    found = {c.name: values for c in others if (values := _sample(sheet, c, alone=len(columns) == 1)) is not None}
    found = _differences(sheet, others, found) | found
    if spans := _from_stamps(sheet, stamps, found):
        names = [name for name, values in found.items() if _names_trucks(name, values)]
        sheet.warnings += [f'The column "{name}" was left out, because it says who, not how long.' for name in names]
        found = spans | {name: values for name, values in found.items() if name not in names}
    if not found:
        raise FileError(f"{sheet.source} has no column of numbers. Put the observations one below another.")
    counters = [name for name, values in found.items() if counts_rows(name, values)]
    if len(counters) < len(found):
        sheet.warnings += [f'"{name}" only numbers the rows, so it is not taken for data.' for name in counters]
    else:
        _refuse_counter(sheet, columns, found)
    return found


def _columns(sheet: Sheet) -> list[Column]:
    heading, rows, units = in_columns(sheet)
    rows = without_summaries(sheet, rows)
    if heading is None and len(rows) == 1:
        rows = [[cell] for cell in rows[0]]
    elif heading is None and len(rows[0]) > 1:
        sheet.warnings.append(f"There is no heading of words, so row {rows[0][0].row} was read as observations.")
    sheet.learn_decimal_mark(_number_of(cell) for row in rows for cell in row)
    columns: dict[str, Column] = {}
    for index, cells in enumerate(zip(*rows, strict=True)):
        given = heading[index].text if heading else ""
        name = given or f"Column {index + 1}"
        if heading and not given and index and (stray := next((c for c in cells if c.readings), None)):
            message = "It has no heading. Give it one or, if commas are decimal here, separate columns by semicolons."
            raise sheet.fault(stray, message)
        if name in columns and any(map(is_observation, cells)):
            raise sheet.fault((heading or cells)[index], f'Two columns are called "{name}". Rename one.')
        words = re.sub(r"_|(?<=[a-z])(?=[A-Z])", " ", given)
        columns.setdefault(name, Column(name, cells, f"{words} {units[index].text if units else ''}".strip().lower()))
    return list(columns.values())


def _number_of(cell: Cell) -> Cell:
    terms = terms_in(cell.text)
    return cell._replace(text=terms[-1][0]) if terms else cell


def _joined(columns: list[Column]) -> list[Column]:
    """A time of day takes the date before it, and a number the unit after it if the units vary."""
    joined = columns[:1]
    stamps = stamps_among(columns)
    for left, right in pairwise(columns):
        if is_dates(left) and right in stamps and not any(map(_has_date, right.cells)):
            dates = (re.sub(r"[ T]0?0:00(:00)?$", "", cell.text) for cell in left.cells)
            timed = zip(dates, right.cells, strict=True)
            joined[-1] = right._replace(
                cells=[c if is_missing(c) else c._replace(text=f"{day} {c.text}".strip()) for day, c in timed]
            )
        elif len(units := {unit_called(cell.text) for cell in right.present}) > 1 and units <= MINUTES.keys():
            sized = zip(left.cells, right.cells, strict=True)
            cells = [
                c._replace(text=f"{c.text} {u.text}", exact=False) if c.readings and u.text else c for c, u in sized
            ]
            joined[-1] = left._replace(cells=cells)
        else:
            joined.append(right)
    return joined


def _has_date(cell: Cell) -> bool:
    clock = clock_in(cell.text)
    return bool(clock and clock.days)


def _sample(sheet: Sheet, column: Column, alone: bool) -> Array | None:
    cells = column.cells
    present = column.present
    if not present or (not alone and 2 * sum(map(is_observation, present)) < len(present)):
        if any(cell.text for cell in cells):
            sheet.warnings.append(f'The column "{column.name}" was left out, because it does not hold numbers.')
        return None
    last = max(index for index, cell in enumerate(cells) if cell.text)
    if empty := [cell for cell in cells[: last + 1] if is_missing(cell)]:
        line = "column" if cells[0].row == cells[last].row and last else "row"
        places = listed((str(cell.row if line == "row" else cell.column) for cell in empty), 8)
        sheet.warnings.append(
            f'"{column.name}" has no value in {line}{"s" * (len(empty) > 1)} {places}, so its n is smaller.'
        )
    return numbers_in(sheet, column)


def _differences(sheet: Sheet, columns: list[Column], found: Columns) -> Columns:
    """Of starts and ends that are plain numbers, as a stopwatch gives them."""
    spans: Columns = {}
    for start, end in named_pairs([c for c in columns if len(found.get(c.name, ())) == len(c.cells)]):
        lengths = (found[end.name] - found[start.name]).round(9)
        if (lengths >= 0).all() and not _is_given(lengths, found):
            spans[span_name(start.name, end.name)] = lengths
            sheet.warnings.append(f'The observations are "{end.name}" less "{start.name}".')
    return spans


def _from_stamps(sheet: Sheet, stamps: list[Column], found: Columns) -> Columns:
    """Stamps with no Start and End in their names mark the steps of a cycle, in order."""
    named = named_pairs(stamps)
    rest = [column for column in stamps if not any(column in pair for pair in named)]
    steps = list(pairwise(column for column in rest if not is_dates(column)))
    spans = [span(sheet, *pair, may_swap=pair in steps) for pair in named + steps]
    rest = [column for column in rest if not any(column in pair for pair in steps)]
    if not spans and all(counts_rows(*each) or _names_trucks(*each) for each in found.items()):
        spans = [gaps(sheet, column) for column in rest if not is_dates(column)]
        rest = [column for column in rest if is_dates(column)]
    sheet.warnings += [f'The column "{c.name}" was left out, because it tells when, not how long.' for c in rest]
    return {name: values for name, values in spans if len(values) and not _is_given(values, found)}


def _names_trucks(name: str, values: Array) -> bool:
    """In a log of arrivals, whole numbers under Truck or Ticket say who came."""
    return name.casefold() in ("truck", "ticket", "vehicle") and not (values % 1).any()


def _is_given(lengths: Array, found: Columns) -> bool:
    """Whether the table works out the same lengths itself, perhaps rounded or in another unit."""
    alike = (values for values in found.values() if len(values) == len(lengths))
    return any(np.allclose(values * size, lengths, rtol=0.03) for values in alike for size in MINUTES.values())


def _refuse_counter(sheet: Sheet, columns: list[Column], found: Columns) -> None:
    """When all that could be read counts the rows. A few numbers in order may be data all the same."""
    name, values = next(iter(found.items()))
    unread = [column for column in columns if column.name not in found and column.present]
    if unread and (is_counters_name(name) or len(values) >= 5):
        cell = next((cell for cell in unread[-1].present if not is_observation(cell)), unread[-1].present[0])
        message = f'"{cell.text[:40]}" is not an observation, and "{name}" only numbers the rows.'
        raise sheet.fault(cell, f"{message} Give each observation as in 1.5, 90 s or 1:30.")
    if len(values) >= 5 and is_consecutive(values) and is_counters_name(name) and columns[0].caption:
        raise FileError(f'{sheet.source}: "{name}" only numbers the rows. Put the observations beside it.')


def column_called(columns: Columns, name: str) -> str | None:
    return next((heading for heading in columns if heading.casefold() == name.strip().casefold()), None)


def measured_columns(columns: Columns) -> list[str]:
    """Leaving aside any that just numbers the rows, and the starts and ends whose difference is there."""
    aside = {name for name, values in columns.items() if counts_rows(name, values)}
    if any(" to " in name for name in columns):
        aside |= {name for pair in permutations(columns, 2) if span_name(*pair) in columns for name in pair}
    return [name for name in columns if name not in aside] or list(columns)


def likeliest_column(columns: Columns) -> str | None:
    """None if there is more than one to choose from."""
    candidates = measured_columns(columns)
    return candidates[0] if len(candidates) == 1 else None
