"""Finds a square matrix in a table, and reads its marks."""

from collections.abc import Sequence

from ...files.tables import Cell, Sheet
from ..plan.columns import COMMON, Row, find_columns

LABELS = COMMON["id"] + " activity task"
"""Headings of the column that names the activities."""
_MARKS = {"x", "×", "✓", "✔", "•", "●"}
_BLANKS = {"", "-", "–", ".", "·"}


def require_in_place(sheet: Sheet, rows: Sequence[Row]) -> None:
    """A square of marks and numbers may also be a matrix that lost its empty rows, or has unlike headings."""
    is_sparse = any(not cell.text for row in rows for cell in row)
    is_shifted = is_sparse and any(row[n].row != row[n].column for n, row in enumerate(rows))
    edges = [{cell.text for cell in edge[1:]} - {"", "0"} for edge in (rows[0], [row[0] for row in rows])]
    if is_shifted or (len(rows) > 3 and all(len(edge) == len(rows) - 1 for edge in edges)):
        message = "It is unclear which row goes with which column. Put the same names down the side and along the top."
        raise sheet.fault(rows[0][0], message)


def find_square(rows: Sequence[Row]) -> tuple[int, int, list[int]] | None:
    """The row of headings, the column of labels, and the column of each activity in the order of the rows."""
    for top, heading in enumerate(rows[:25]):
        body = rows[top + 1 :]
        named = find_columns(heading, {"id": LABELS}).values()
        for label in (*range(min(2, len(heading))), *named) if len(body) > 1 else ():
            first = 0 if label in named else label
            places = {cell.text: i for i, cell in enumerate(heading) if i >= first and i != label and cell.text}
            if len(places) < len(body):
                continue
            spellings = {text.casefold(): text for text in places}
            names = [row[label].text for row in body]
            names = [name if name in places else spellings.get(name.casefold(), name) for name in names]
            if all(name in places for name in names) and not (set(names) <= {"0", "1"} and is_bare(rows)):
                return top, label, [places[name] for name in names]
            numbers = [str(number + 1) for number in range(len(body))]
            if all(number in places for number in numbers) and all(names) and not any(n in places for n in names):
                return top, label, [places[number] for number in numbers]
        if sum(bool(cell.text) for cell in heading) > 2:
            break  # It is no title, so what follows is data, however much it may look like headings.
    return None


def read_mark(cell: Cell) -> bool | None:
    """None if it is neither a mark nor a blank."""
    if cell.text in _BLANKS or cell.text.casefold() in _MARKS:
        return cell.text not in _BLANKS
    return any(cell.readings.values()) if cell.readings else None


def is_bare(rows: Sequence[Row]) -> bool:
    others = (cell for down, row in enumerate(rows) for across, cell in enumerate(row) if down != across)
    is_square = len(rows) == len(rows[0])
    return is_square and all(read_mark(c) is not None and (len(rows) > 2 or c.text in ("0", "1", "")) for c in others)


def marks_in(sheet: Sheet, square: Sequence[Row]) -> list[tuple[int, int]]:
    marks = []
    for down, row in enumerate(square):
        for across, cell in enumerate(row):
            if down != across and (is_mark := read_mark(cell)) is not False:
                if is_mark is None:
                    raise sheet.fault(cell, f'"{cell.text}" is not a mark. Use 1 or x, or leave the cell empty.')
                marks.append((down, across))
    return marks
