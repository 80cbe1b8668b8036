"""Tells a matrix, a list of pairs and a table of activities apart, and finds what each holds."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ...errors import FileError
from ...files.tables import Cell, Sheet
from ...words import counted
from ..plan.cells import days_in_heading
from ..plan.columns import (
    COMMON,
    Columns,
    Heading,
    Row,
    cells_by_field,
    find_columns,
    find_heading,
    note_unused,
    require_single,
    without_totals,
)
from ..plan.merging import is_headed_by_id
from .marks import marks_in, read_grade, read_mark
from .model import Design
from .pairs import WEIGHTS, Pair, read_pairs
from .squares import (
    LABELS,
    Square,
    find_mismatches,
    find_square,
    has_a_blank,
    is_bare,
    is_numbering,
    require_in_place,
    require_no_mismatches,
    with_one_heading,
)

_PAIR_FIELDS = {
    "source": "source from predecessor provider upstream",
    "target": "target to successor receiver downstream",
    "weight": WEIGHTS,
}
_ATTRIBUTES = {
    "name": "name activityname taskname description activity task",
    "duration": "duration days",
    "estimable": "estimable",
    "estimate_fraction": "estimatefraction estimateshare",
    "estimate_cv": "estimatecv",
    "rework_fraction": "reworkfraction reworkshare",
    "rework_probability": "reworkprobability reworkchance",
}
_LIST_FIELDS = {"id": LABELS, "depends_on": COMMON["predecessors"]} | _ATTRIBUTES


class Found(NamedTuple):
    """What a table holds, whichever form it has."""

    ids: list[Cell]
    marks: list[tuple[int, int]]
    """Each is a row, and a row that it depends on."""
    attributes: Sequence[dict[str, Cell]] = ()
    """For each row, its other cells by their fields. It is empty if the form has no other cells."""
    days: float = 1
    """The days in a duration that has no unit of its own."""
    form: Literal["matrix", "unlabelled matrix", "pairs", "list"] = "matrix"


def looks_like_design(sheet: Sheet) -> bool:
    """Tells whether a table is a design plan, rather than a plan of another kind."""
    rows = _rows(sheet)
    if _has_headings(rows, "id", "estimable"):
        return True
    if _pair_heading(rows) and not _has_headings(rows, "duration"):  # With durations, they would be arrows.
        return True
    if find_square(rows) or _is_nearly_square(rows):
        return True
    if len(rows) > 2 and is_bare(rows):
        return True
    return not _has_headings(rows, "depends_on") and bool(find_mismatches(rows, _ATTRIBUTES))


def _is_nearly_square(rows: Sequence[Row]) -> bool:
    """Tells whether a table of durations has columns that are headed by its ids.

    A matrix with durations and one mistyped name would otherwise pass for a schedule, and lose all its marks.
    """
    found = find_heading(rows, _LIST_FIELDS, ("id", "duration"))
    if found is None or "depends_on" in found.columns:
        return False
    heading, *body = rows[found.row :]
    ids = {row[found.columns["id"]].text for row in body} - {""}
    named = [index for index, cell in enumerate(heading) if cell.text in ids]
    return len(named) > 1 and all(has_a_blank(body, index) for index in named)


def has_design_headings(sheet: Sheet) -> bool:
    """Tells whether a table has the headings of any form.

    A row of numbers alone does not count, though it may happen to repeat the first column.
    """
    rows = _rows(sheet)
    if _pair_heading(rows) or _list_heading(rows):
        return True
    square = find_square(rows)
    if square is None:
        return False
    corner = rows[square.top][square.label]
    return not corner.readings


def _rows(sheet: Sheet) -> Sequence[Row]:
    """Gives the rows with one row of headings, and without totals unless there is nothing else."""
    rows = without_totals(sheet, sheet.rows)
    return with_one_heading(rows or sheet.rows)


def _has_headings(rows: Sequence[Row], *fields: str) -> bool:
    return find_heading(rows, _LIST_FIELDS, fields) is not None


def _pair_heading(rows: Sequence[Row]) -> Heading | None:
    if _list_heading(rows):
        return None
    return find_heading(rows, _PAIR_FIELDS, ("source", "target"))


def _list_heading(rows: Sequence[Row]) -> Heading | None:
    return find_heading(rows, _LIST_FIELDS, ("id", "duration"), ("id", "estimable"), ("id", "depends_on"))


def read_form(sheet: Sheet, plan: Design, merging: bool) -> Found:
    """Reads the table in the first form that fits it. Raises FileError."""
    rows = _rows(sheet)
    if heading := _pair_heading(rows):
        return _pairs(sheet, rows[heading.row :], heading.columns)
    if square := find_square(rows):
        return _matrix(sheet, rows, square)
    if not is_bare(rows):
        require_no_mismatches(sheet, find_mismatches(rows, _ATTRIBUTES))
    if heading := _list_heading(rows):
        table = rows[heading.row :]
        if pair_columns := _columns_as_pairs(table, heading.columns):
            return _pairs(sheet, table, pair_columns)
        return _list(sheet, table, heading.columns, plan)
    if merging and is_headed_by_id(sheet):
        return _list(sheet, rows, find_columns(rows[0], _LIST_FIELDS), plan)
    return _without_headings(sheet, rows)


def _without_headings(sheet: Sheet, rows: Sequence[Row]) -> Found:
    """Reads a bare square, a square with labels only down its side, or a bare list of pairs. Raises FileError."""
    height = len(rows)
    width = len(rows[0])
    if height > 1 and is_bare(rows):
        require_in_place(sheet, rows)
        first_column = [row[0] for row in rows]
        numbers = [cell._replace(text=str(number)) for number, cell in enumerate(first_column, start=1)]
        return Found(numbers, marks_in(sheet, rows), form="unlabelled matrix")
    beside_labels = [row[1:] for row in rows]
    if is_bare(beside_labels):
        labels = [row[0] for row in rows]
        return Found(labels, marks_in(sheet, beside_labels))
    has_weights = width == 3 and all(source.text and weight.readings for source, _, weight in rows)
    if width == 2 or has_weights:
        sheet.warnings.append(
            "It has no headings, so the first column was read as the source and the second as the target."
        )
        ids, marks = read_pairs(sheet, [Pair(*row) for row in rows])
        return Found(ids, marks, form="pairs")
    raise FileError(
        f"{sheet.source} is not a square matrix: it has {counted(height, 'row')} and {counted(width, 'column')}, "
        "and its headings do not match. "
        "Put the same names down the first column and along the first row, or list Source and Target."
    )


def _matrix(sheet: Sheet, rows: Sequence[Row], square: Square) -> Found:
    """Reads a matrix, and any columns of attributes beside it."""
    heading, *body = rows[square.top :]
    used = {square.label, *square.columns}
    others = [cell._replace(text="") if index in used else cell for index, cell in enumerate(heading)]
    extra = find_columns(others, _ATTRIBUTES)
    used.update(extra.values())
    keys = [heading[index].text for index in square.columns]
    spare = []
    for index in range(len(heading)):
        if index in used or _only_numbers_the_rows([row[index] for row in body], keys):
            used.add(index)
        else:
            spare.append(index)
    _require_a_row_for_each_column(sheet, heading, body, square, spare)
    if "name" not in extra and spare:
        # Words before the marks are taken for names, whatever their heading.
        first = spare[0]
        if first < min(square.columns) and not body[0][first].readings:
            extra["name"] = first
            used.add(first)
    note_unused(sheet, heading, body, used)
    ids = [row[square.label] for row in body]
    marks = marks_in(sheet, [[row[index] for index in square.columns] for row in body])
    attributes = [cells_by_field(row, extra) for row in body]
    return Found(ids, marks, attributes, _days_in_durations(heading, extra))


def _only_numbers_the_rows(column: Sequence[Cell], keys: list[str]) -> bool:
    """Tells whether a column counts 1, 2, 3, or repeats `keys`, the headings of the columns of marks."""
    return [cell.text for cell in column] == keys or is_numbering(column)


def _require_a_row_for_each_column(
    sheet: Sheet, heading: Row, body: Sequence[Row], square: Square, spare: list[int]
) -> None:
    """Raises FileError if a spare column stands next to the columns of marks, and holds marks as they do."""
    read = read_grade if _has_grades(body, square) else read_mark
    for index in spare:
        cell = heading[index]
        if index < square.label or not cell.text or cell.key in ("total", "sum"):
            continue
        is_next_to_marks = index - 1 in square.columns or index + 1 in square.columns
        if is_next_to_marks and all(read(row[index]) is not None for row in body):
            raise sheet.fault(cell, f'"{cell.text}" has a column but no row. Add or remove one.')


def _has_grades(body: Sequence[Row], square: Square) -> bool:
    """Tells whether any cell off the diagonal is neither a plain mark nor a blank."""
    for row, diagonal in zip(body, square.columns, strict=True):
        if any(read_mark(row[index]) is None for index in square.columns if index != diagonal):
            return True
    return False


def _days_in_durations(heading: Row, columns: Columns) -> float:
    return days_in_heading(heading[columns["duration"]]) if "duration" in columns else 1


def _list(sheet: Sheet, rows: Sequence[Row], columns: Columns, plan: Design) -> Found:
    """Reads a table that has a row for each activity, and no marks."""
    heading, *body = rows
    columns = columns | _columns_of_needs(heading, columns, plan)
    require_single(sheet, heading, columns)
    note_unused(sheet, heading, body, columns.values())
    if not body:
        raise sheet.fault(heading[0], "There are no activities under these headings. List one in each row.")
    attributes = [cells_by_field(row, columns) for row in body]
    ids = [cells.pop("id") for cells in attributes]
    spare_headings = [cell for index, cell in enumerate(heading) if index not in columns.values()]
    _require_no_matrix(sheet, ids, spare_headings)
    return Found(ids, [], attributes, _days_in_durations(heading, columns), "list")


def _columns_of_needs(heading: Row, columns: Columns, plan: Design) -> Columns:
    """Finds the other columns that are headed by the name of one of the plan's pools."""
    pools = {pool.name.casefold() for pool in plan.pools}
    found = {}
    for index, cell in enumerate(heading):
        name = cell.text.casefold()
        if name in pools and index not in columns.values():
            found[f"needs.{name}"] = index
    return found


def _require_no_matrix(sheet: Sheet, ids: list[Cell], spare_headings: list[Cell]) -> None:
    """Raises FileError if an id heads a spare column, since the table was then meant for a matrix."""
    names = {cell.text for cell in ids} - {""}
    spare = {cell.text: cell for cell in spare_headings}
    matching = [cell for text, cell in spare.items() if text in names]
    if not matching:
        return
    without_a_column = [cell for cell in ids if cell.text not in spare]
    odd = without_a_column[0] if without_a_column else matching[0]
    message = f'This looks like a matrix, but its columns do not match its rows at "{odd.text}". Name them alike.'
    raise sheet.fault(odd, message)


def _columns_as_pairs(rows: Sequence[Row], columns: Columns) -> Columns | None:
    """Gives the columns of a pair, if a list has only ID and Depends on, and repeats an id for each of its sources."""
    heading, *body = rows
    ids = [row[columns["id"]].text.casefold() for row in body]
    repeats_an_id = len(set(ids)) < len(ids)
    if columns.keys() != {"id", "depends_on"} or not repeats_an_id:
        return None
    ends = {"source": columns["depends_on"], "target": columns["id"]}
    return ends | find_columns(heading, {"weight": WEIGHTS})


def _pairs(sheet: Sheet, rows: Sequence[Row], columns: Columns) -> Found:
    heading, *body = rows
    note_unused(sheet, heading, body, columns.values())
    pairs = [Pair(**cells_by_field(row, columns)) for row in body]
    ids, marks = read_pairs(sheet, pairs)
    return Found(ids, marks, form="pairs")
