"""Finds the columns of a table by their headings."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from ...files.tables import Cell, Sheet
from ...files.tables.sheet import TOTALS

Row = Sequence[Cell]
Synonyms = Mapping[str, str]
"""For each field, the headings that mean it, best first and with spaces between them."""
Columns = dict[str, int]
"""For each field that a table has, the index of its column."""

COMMON = {
    "id": "id activityid taskid code activitycode no nr number uniqueid wbs",
    "name": "name taskname activityname activity task description activitydescription",
    "predecessors": "predecessors predecessor pred preds precededby after follows dependson immediatepredecessors",
}
HEADINGS_WITHIN = 25
"""The row of headings is looked for among this many rows at the top of a table."""
NO_HEADING = "It has no heading. Put a cell that holds commas in quotes, or add the heading."


class Heading(NamedTuple):
    """A row of headings that was found in a table."""

    row: int
    columns: Columns


def without_brackets(text: str) -> str:
    """Cuts a heading at its first bracket, unless that would leave nothing."""
    return re.sub(r"[(\[].*", "", text) or text


def heading_key(cell: Cell) -> str:
    """Gives the key by which a heading is recognised, leaving out any unit in brackets."""
    if cell.text == "#":
        return "id"
    return cell._replace(text=without_brackets(cell.text)).key


def find_columns(row: Row, synonyms: Synonyms) -> Columns:
    """Gives each field the column with its best heading, among those that no earlier field has taken."""
    keys = [heading_key(cell) for cell in row]
    columns: Columns = {}
    for field, words in synonyms.items():
        for word in words.split():
            if word in keys and keys.index(word) not in columns.values():
                columns[field] = keys.index(word)
                break
    return columns


def find_heading(rows: Sequence[Row], synonyms: Synonyms, *enough: Collection[str]) -> Heading | None:
    """Finds the first row that has all the fields of one of the sets in `enough`."""
    for number, row in enumerate(rows[:HEADINGS_WITHIN]):
        columns = find_columns(row, synonyms)
        if any(columns.keys() >= set(fields) for fields in enough):
            return Heading(number, columns)
    return None


def cells_by_field(row: Row, columns: Mapping[str, int]) -> dict[str, Cell]:
    return {field: row[index] for field, index in columns.items()}


def first_filled(rows: Sequence[Row], index: int) -> Cell | None:
    """Gives the first cell of a column that holds anything."""
    return next((row[index] for row in rows if row[index].text), None)


def require_single(sheet: Sheet, heading: Row, columns: Mapping[str, int]) -> None:
    """Raises FileError if a column that is not used has the same heading as one that is."""
    used = {heading_key(heading[index]) for index in columns.values()}
    for index, cell in enumerate(heading):
        if index not in columns.values() and heading_key(cell) in used:
            raise sheet.fault(cell, f'Two columns are called "{cell.text}". Remove or rename one.')


def note_unused(sheet: Sheet, heading: Row, rows: Sequence[Row], used: Collection[int]) -> None:
    """Warns of the columns that are not used. Raises FileError if such a column has cells but no heading."""
    names = []
    for index, cell in enumerate(heading):
        if index in used:
            continue
        if cell.text:
            names.append(f'"{cell.text}"')
        elif stray := first_filled(rows, index):
            raise sheet.fault(stray, NO_HEADING)
    if names:
        sheet.warnings.append(f"These columns were not used: {', '.join(names)}.")


def without_totals(sheet: Sheet, rows: Sequence[Row], *other_labels: str) -> list[Row]:
    """Leaves out the rows that are labelled as totals, or with one of `other_labels`, and warns of each."""
    kept = []
    for row in rows:
        label = next((cell for cell in row if cell.text), row[0])
        if label.key not in TOTALS and label.key not in other_labels:
            kept.append(row)
            continue
        note = f'"{label.text}" in {label.place} was left out, with what it holds.'
        if note not in sheet.warnings:
            sheet.warnings.append(note)
    return kept
