"""Rearranges samples that run along rows, or are printed in blocks, into columns."""

import re
from itertools import zip_longest

import numpy as np

from ..quantities import is_observation
from ..sheet import Cell, Sheet
from .counters import counts_rows, is_counters_name
from .headings import SUMMARIES, Table, is_missing, under_heading

Row = list[Cell]

_FEWEST_ALONG = 4
_MOST_ROWS = 2000
_RANGE = re.compile(r"\W*\d+ ?(-|–|to) ?\d+$")


def in_columns(sheet: Sheet) -> Table:
    rows = [_trimmed(row) for row in sheet.rows]
    # A title has no observations, and stands in one cell.
    top = next((n for n, row in enumerate(rows) if sum(bool(c.text) for c in row) > 1 or is_observation(row[-1])), 0)
    title = rows[top - 1][-1] if top else None
    if len(rows) <= _MOST_ROWS and (table := _labelled_rows(sheet, rows[top:])):
        return table
    return _one_block(sheet, rows[top:], title) or _stacked(sheet, under_heading(sheet))


def _trimmed(row: Row) -> Row:
    return row[: max(index for index, cell in enumerate(row) if cell.text) + 1]


def _is_label(cell: Cell) -> bool:
    return not is_observation(cell) and not is_missing(cell)


def _is_counter(name: str, cells: Row) -> bool:
    """Of numbers, or of names such as Run 1 and Run 2. A Mean may follow them."""
    found = [re.fullmatch(r"\D{0,20}(\d{1,9})\.?", cell.text) for cell in cells if cell.key not in SUMMARIES]
    numbers = [float(match[1]) for match in found if match]
    return len(numbers) == len(found) > 2 and counts_rows(name, np.array(numbers))


def _labelled_rows(sheet: Sheet, rows: list[Row]) -> Table | None:
    """Each row begins with its name. A name that comes again, or is left out, continues its sample."""
    if len(rows) == 2 and not _is_label(rows[1][0]) and len(rows[0]) > _FEWEST_ALONG and _is_counter("", rows[0]):
        rows = [[row[0]._replace(text=name), *row] for name, row in zip(("Run", "Observations"), rows, strict=True)]
    rows = [_with_label_apart(row) for row in rows]
    is_numbered = _is_counter(rows[0][0].text, rows[0][1:])
    if is_numbered and not rows[0][0].text:
        rows[0] = [rows[0][0]._replace(text="No."), *rows[0][1:]]
    if not _is_label(rows[0][0]) or any(is_observation(row[0]) for row in rows):
        return None
    if _heads_an_empty_column(rows):
        return None
    samples: dict[str, Row] = {}
    name = ""
    summaries = []
    for label, *cells in rows:
        if label.key in SUMMARIES and len(cells) <= 1:
            summaries.append(f'Row {label.row} was left out, because "{label.text}" is not an observation.')
        elif cells:
            name = _RANGE.sub("", label.text.removesuffix(":")) or name or "Observations"
            name = "Observations" if _RANGE.search(label.text.removesuffix(":")) else name
            samples.setdefault(name.casefold(), [label._replace(text=name)]).extend(cells)
    measured = list(samples.values())[is_numbered:]
    longest = max((sum(map(is_observation, sample)) for sample in measured), default=0)
    if not measured or not (is_numbered or 2 * sum(map(is_observation, measured[0])) >= len(measured[0])):
        return None
    # Under Run 1, Run 2, … a tall table still has a sample in each column.
    is_run_row = is_numbered and is_counters_name(rows[0][0].text) and is_observation(rows[0][1])
    if not is_run_row and (longest <= len(samples) or longest < _FEWEST_ALONG - is_numbered):
        return None
    if len(rows) > 2 * longest:
        return None
    sheet.warnings += ["The observations run along the rows, so each row was read as a sample.", *summaries]
    heading, *body = (list(row) for row in zip_longest(*samples.values(), fillvalue=rows[0][0]._replace(text="")))
    return Table(heading, body)


def _heads_an_empty_column(rows: list[Row]) -> bool:
    """A row of words is a heading, so the row under it continues no sample, though it has no name."""
    return len(rows) > 1 and not rows[1][0].text and not any(map(is_observation, rows[0]))


def _with_label_apart(row: Row) -> Row:
    """In "Load: 4.1, 3.9", the first observation shares the label's cell."""
    label, colon, rest = row[0].text.partition(": ")
    first = row[0]._replace(text=rest)
    return [row[0]._replace(text=label), first, *row[1:]] if colon and is_observation(first) else row


def _one_block(sheet: Sheet, rows: list[Row], title: Cell | None) -> Table | None:
    """Lines of numbers with no heading are one sample, unless they have the shape of a table."""
    lengths = [len(row) for row in rows]
    width = max(lengths)
    is_ragged = len(set(lengths)) > 1
    is_wrapped = width >= 3 and is_ragged and (len(set(lengths[:-1])) == 1 or min(lengths[:-1]) >= _FEWEST_ALONG)
    is_wide = width >= _FEWEST_ALONG and len(rows) <= (2 * width if width > _FEWEST_ALONG else width)
    if width == 1 or not (is_wrapped or is_wide or (len(rows) == 1 and (width > 2 or not title))):
        return None
    if any(not cell.text for row in rows[1:] for cell in row) or any(map(_is_label, rows[0])):
        return None
    firsts = [row[0] for row in rows]
    if any(map(_is_label, firsts)) or _is_counter("", firsts):
        return None
    if len(rows) > 1:
        sheet.warnings.append(
            f"Rows {rows[0][0].row} to {rows[-1][0].row} were read as one sample. "
            "If each column is a sample of its own, give each a heading."
        )
    return Table([title] if title else None, [[cell] for row in rows for cell in row])


def _stacked(sheet: Sheet, table: Table) -> Table:
    """A long table may be printed in parts side by side, as in Run, Time, Run, Time."""
    keys = [cell.key for cell in table.heading or ()]
    if not table.heading or not is_counters_name(table.heading[0].text) or keys[0] not in keys[2:]:
        return table
    width = keys.index(keys[0], 2)
    if keys != keys[:width] * (len(keys) // width):
        return table
    sheet.warnings.append("The headings repeat, so the parts that stand side by side were read as one table.")
    parts = (row[start : start + width] for start in range(0, len(keys), width) for row in table.rows)
    return Table(table.heading[:width], [row for row in parts if any(cell.text for cell in row)], table.units)
