"""Finds the columns of a table by their headings."""

import re
from collections.abc import Collection, Mapping, Sequence

from ...files.tables import Cell, Sheet
from ...files.tables.sheet import TOTALS

Row = Sequence[Cell]
Synonyms = Mapping[str, str]
"""For each field, the headings that mean it, best first."""

COMMON = {
    "id": "id activityid taskid code activitycode no nr number uniqueid wbs",
    "name": "name taskname activityname activity task description activitydescription",
    "predecessors": "predecessors predecessor pred preds precededby after follows dependson immediatepredecessors",
}
_HEADINGS_WITHIN = 25
NO_HEADING = "It has no heading. Put a cell that holds commas in quotes, or add the heading."


def heading_key(cell: Cell) -> str:
    """Without a unit in brackets."""
    return "id" if cell.text == "#" else cell._replace(text=re.sub(r"[(\[].*", "", cell.text) or cell.text).key


def find_columns(row: Row, synonyms: Synonyms) -> dict[str, int]:
    keys = [heading_key(cell) for cell in row]
    columns: dict[str, int] = {}
    for field, words in synonyms.items():
        free = (keys.index(word) for word in words.split() if word in keys)
        if (index := next((index for index in free if index not in columns.values()), None)) is not None:
            columns[field] = index
    return columns


def find_heading(
    rows: Sequence[Row], synonyms: Synonyms, *enough: Collection[str]
) -> tuple[int, dict[str, int]] | None:
    """The first row that has all the fields of one of these sets."""
    for number, row in enumerate(rows[:_HEADINGS_WITHIN]):
        columns = find_columns(row, synonyms)
        if any(all(field in columns for field in fields) for fields in enough):
            return number, columns
    return None


def require_single(sheet: Sheet, heading: Row, columns: Mapping[str, int]) -> None:
    used = {heading_key(heading[index]) for index in columns.values()}
    for index, cell in enumerate(heading):
        if index not in columns.values() and heading_key(cell) in used:
            raise sheet.fault(cell, f'Two columns are called "{cell.text}". Remove or rename one.')


def note_unused(sheet: Sheet, heading: Row, rows: Sequence[Row], used: Collection[int]) -> None:
    unused = [cell for index, cell in enumerate(heading) if index not in used]
    for cell in unused:
        index = heading.index(cell)
        if not cell.text and (stray := next((row[index] for row in rows if row[index].text), None)):
            raise sheet.fault(stray, NO_HEADING)
    if named := [f'"{cell.text}"' for cell in unused if cell.text]:
        sheet.warnings.append(f"These columns were not used: {', '.join(named)}.")


def without_totals(sheet: Sheet, rows: Sequence[Row], *others: str) -> list[Row]:
    """`others` are more labels of rows to leave out."""
    kept = []
    for row in rows:
        label = next((cell for cell in row if cell.text), row[0])
        if label.key in TOTALS or label.key in others:
            if (note := f'"{label.text}" in {label.place} was left out, with what it holds.') not in sheet.warnings:
                sheet.warnings.append(note)
        else:
            kept.append(row)
    return kept
