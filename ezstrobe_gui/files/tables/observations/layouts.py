"""Rearranges samples that run along rows, or are printed in blocks, into columns."""

import re
from itertools import zip_longest

import numpy as np

from ..quantities import is_observation
from ..sheet import Cell, Sheet
from .counters import counts_rows, is_counters_name
from .headings import SUMMARIES, Row, Table, filled_count, is_missing, under_heading

_FEWEST_ALONG = 4
"""A row needs so many observations to pass for a sample."""
_MOST_LABELLED_ROWS = 2000
_RANGE = re.compile(r"\W*\d+ ?(-|–|to) ?\d+$")
"""This matches a label such as "Runs 1-10"."""
_NUMBERED = re.compile(r"\D{0,20}(\d{1,9})\.?")
_DEFAULT_NAME = "Observations"


def in_columns(sheet: Sheet) -> Table:
    """Gives the table of a sheet, with each sample in a column of its own."""
    rows = [_trimmed(row) for row in sheet.rows]
    top = next((index for index, row in enumerate(rows) if not _is_title(row)), 0)
    title = rows[top - 1][-1] if top else None
    if len(rows) <= _MOST_LABELLED_ROWS and (table := _from_labelled_rows(sheet, rows[top:])):
        return table
    if _is_one_block(rows[top:], has_title=title is not None):
        return _from_one_block(sheet, rows[top:], title)
    return _with_parts_stacked(sheet, under_heading(sheet))


def _trimmed(row: Row) -> Row:
    """Gives a row without the empty cells at its end."""
    last = max(index for index, cell in enumerate(row) if cell.text)
    return row[: last + 1]


def _is_title(row: Row) -> bool:
    """Tells whether a trimmed row has only one filled cell, which is no observation."""
    return filled_count(row) == 1 and not is_observation(row[-1])


def _is_label(cell: Cell) -> bool:
    return not is_observation(cell) and not is_missing(cell)


def _is_counter(name: str, cells: Row) -> bool:
    """Tells whether cells only count, as numbers or as names such as Run 1 and Run 2. A Mean may follow them."""
    numbers = []
    for cell in cells:
        if cell.key in SUMMARIES:
            continue
        numbered = _NUMBERED.fullmatch(cell.text)
        if not numbered:
            return False
        numbers.append(float(numbered[1]))
    return len(numbers) > 2 and counts_rows(name, np.array(numbers))


def _from_labelled_rows(sheet: Sheet, rows: list[Row]) -> Table | None:
    """Reads a table in which each row begins with the name of its sample. Gives None for any other table."""
    if _is_counter_above_values(rows):
        counter, values = rows
        rows = [_with_label_added(counter, "Run"), _with_label_added(values, _DEFAULT_NAME)]
    rows = [_with_label_apart(row) for row in rows]
    corner, *top_cells = rows[0]
    is_numbered = _is_counter(corner.text, top_cells)
    if is_numbered and not corner.text:
        corner = corner._replace(text="No.")
        rows[0] = [corner, *top_cells]
    if not _is_label(corner) or any(is_observation(row[0]) for row in rows):
        return None
    if _heads_an_empty_column(rows):
        return None
    samples = _samples_along(rows)
    if not _are_likely_samples(samples, rows, is_numbered):
        return None
    sheet.warnings.append("The observations run along the rows, so each row was read as a sample.")
    for row in filter(_is_summary, rows):
        label = row[0]
        sheet.warnings.append(f'Row {label.row} was left out, because "{label.text}" is not an observation.')
    blank = corner._replace(text="")
    turned = [list(row) for row in zip_longest(*samples, fillvalue=blank)]
    return Table(heading=turned[0], rows=turned[1:])


def _is_counter_above_values(rows: list[Row]) -> bool:
    """Tells whether a table is just two rows without labels, the first of which numbers the second."""
    if len(rows) != 2:
        return False
    counter, values = rows
    return not _is_label(values[0]) and len(counter) > _FEWEST_ALONG and _is_counter("", counter)


def _with_label_added(row: Row, label: str) -> Row:
    return [row[0]._replace(text=label), *row]


def _with_label_apart(row: Row) -> Row:
    """Splits the first cell of a row such as "Load: 4.1, 3.9", where an observation shares the label's cell."""
    shared = row[0]
    label, colon, rest = shared.text.partition(": ")
    first = shared._replace(text=rest)
    if colon and is_observation(first):
        return [shared._replace(text=label), first, *row[1:]]
    return row


def _heads_an_empty_column(rows: list[Row]) -> bool:
    """Tells whether a row of words stands over a row with no label. That is a heading, which no row continues."""
    if len(rows) < 2 or rows[1][0].text:
        return False
    return not any(map(is_observation, rows[0]))


def _is_summary(row: Row) -> bool:
    """Tells whether a row is a label such as Mean, with at most one figure."""
    return row[0].key in SUMMARIES and len(row) <= 2


def _samples_along(rows: list[Row]) -> list[Row]:
    """Gives each sample as its name and then its cells. A name that comes again, or is left out, continues a sample."""
    samples: dict[str, Row] = {}
    name = _DEFAULT_NAME
    for row in rows:
        label, *cells = row
        if _is_summary(row) or not cells:
            continue
        text = label.text.removesuffix(":")
        if _RANGE.search(text):
            name = _DEFAULT_NAME
        elif text:
            name = text
        sample = samples.setdefault(name.casefold(), [label._replace(text=name)])
        sample.extend(cells)
    return list(samples.values())


def _are_likely_samples(samples: list[Row], rows: list[Row], is_numbered: bool) -> bool:
    """Tells whether the samples really run along the rows. `is_numbered` says that the first row only counts."""
    measured = samples[1:] if is_numbered else samples
    if not measured:
        return False
    sizes = [sum(map(is_observation, sample)) for sample in measured]
    first_is_mostly_words = 2 * sizes[0] < len(measured[0])
    if first_is_mostly_words and not is_numbered:
        return False
    longest = max(sizes)
    if len(rows) > 2 * longest:
        return False
    top_row = rows[0]
    if is_numbered and is_counters_name(top_row[0].text) and is_observation(top_row[1]):
        return True
    # Under Run 1, Run 2, … a tall table still has a sample in each column.
    fewest = _FEWEST_ALONG - 1 if is_numbered else _FEWEST_ALONG
    return longest > len(samples) and longest >= fewest


def _is_one_block(rows: list[Row], *, has_title: bool) -> bool:
    """Tells whether rows are lines of numbers with no heading, no labels and no gaps, and so one sample."""
    if not _has_shape_of_block([len(row) for row in rows], has_title):
        return False
    has_gaps = any(not cell.text for row in rows[1:] for cell in row)
    if has_gaps or any(map(_is_label, rows[0])):
        return False
    first_column = [row[0] for row in rows]
    return not any(map(_is_label, first_column)) and not _is_counter("", first_column)


def _has_shape_of_block(lengths: list[int], has_title: bool) -> bool:
    """Tells whether rows of these lengths look like one line, wrapped lines or a wide block, and not like a table."""
    width = max(lengths)
    height = len(lengths)
    if width == 1:
        return False
    if height == 1:
        return width > 2 or not has_title
    is_ragged = len(set(lengths)) > 1
    if is_ragged and width >= 3:
        full_lines = lengths[:-1]
        if len(set(full_lines)) == 1 or min(full_lines) >= _FEWEST_ALONG:
            return True
    tallest = 2 * width if width > _FEWEST_ALONG else width
    return width >= _FEWEST_ALONG and height <= tallest


def _from_one_block(sheet: Sheet, rows: list[Row], title: Cell | None) -> Table:
    """Puts all the cells in one column, under the title if there is one."""
    if len(rows) > 1:
        sheet.warnings.append(
            f"Rows {rows[0][0].row} to {rows[-1][0].row} were read as one sample. "
            "If each column is a sample of its own, give each a heading."
        )
    heading = [title] if title else None
    return Table(heading, [[cell] for row in rows for cell in row])


def _with_parts_stacked(sheet: Sheet, table: Table) -> Table:
    """Joins a long table that was printed in parts side by side, as in Run, Time, Run, Time."""
    heading = table.heading
    if not heading or not is_counters_name(heading[0].text):
        return table
    keys = [cell.key for cell in heading]
    if keys[0] not in keys[2:]:
        return table
    width = keys.index(keys[0], 2)
    part_count = len(keys) // width
    if keys != keys[:width] * part_count:
        return table
    sheet.warnings.append("The headings repeat, so the parts that stand side by side were read as one table.")
    rows = []
    for start in range(0, len(keys), width):
        part = [row[start : start + width] for row in table.rows]
        rows += [row for row in part if filled_count(row)]
    return Table(heading[:width], rows, table.units)
