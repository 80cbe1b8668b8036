"""Tells a matrix, a list of pairs and a table of activities apart, and finds what each holds."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ...errors import FileError
from ...files.tables import Cell, Sheet
from ...words import counted
from ..plan.cells import days_in_heading
from ..plan.columns import COMMON, Row, find_columns, find_heading, note_unused, require_single, without_totals
from ..plan.merging import is_headed_by_id
from .marks import marks_in, read_grade, read_mark
from .model import Design
from .pairs import WEIGHTS, Pair, read_pairs
from .squares import (
    LABELS,
    find_square,
    is_bare,
    is_numbering,
    require_alike,
    require_in_place,
    unlike_names,
    with_one_heading,
)

_PAIR = {"source": "source from predecessor provider upstream", "target": "target to successor receiver downstream"}
_ATTRIBUTES = {
    "name": "name activityname taskname description activity task",
    "duration": "duration days",
    "estimable": "estimable",
    "estimate_fraction": "estimatefraction estimateshare",
    "estimate_cv": "estimatecv",
    "rework_fraction": "reworkfraction reworkshare",
    "rework_probability": "reworkprobability reworkchance",
}
_LISTED = {"id": LABELS, "depends_on": COMMON["predecessors"]} | _ATTRIBUTES


class Found(NamedTuple):
    ids: list[Cell]
    marks: list[tuple[int, int]]
    """A row, and the row that it depends on."""
    attributes: Sequence[dict[str, Cell]] = ()
    days: float = 1
    """In a duration that has no unit of its own."""
    form: Literal["matrix", "unlabelled matrix", "pairs", "list"] = "matrix"


def looks_like_design(sheet: Sheet) -> bool:
    rows = _rows(sheet)
    is_estimated = find_heading(rows, _LISTED, ("id", "estimable"))
    is_square = find_square(rows) or _is_nearly_square(rows) or (len(rows) > 2 and is_bare(rows))
    is_misnamed = not find_heading(rows, _LISTED, ("depends_on",)) and unlike_names(rows, _ATTRIBUTES)
    is_paired = _pair_heading(rows) and not find_heading(rows, _LISTED, ("duration",))  # Those would be arrows.
    return bool(is_paired or is_estimated or is_square or is_misnamed)


def _is_nearly_square(rows: Sequence[Row]) -> bool:
    """A matrix with durations and one mistyped name would otherwise pass for a schedule, and lose all its marks."""
    found = find_heading(rows, _LISTED, ("id", "duration"))
    if found is None or "depends_on" in found[1]:
        return False
    heading, *body = rows[found[0] :]
    ids = {row[found[1]["id"]].text for row in body} - {""}
    named = [index for index, cell in enumerate(heading) if cell.text in ids]
    return len(named) > 1 and all(any(read_mark(row[index]) is False for row in body) for index in named)


def has_design_headings(sheet: Sheet) -> bool:
    """Rows of numbers alone do not count, though one of them may happen to repeat the first column."""
    rows = _rows(sheet)
    headed = find_square(rows)
    return bool(_pair_heading(rows) or _list_heading(rows) or (headed and not rows[headed[0]][headed[1]].readings))


def _rows(sheet: Sheet) -> Sequence[Row]:
    return with_one_heading(without_totals(sheet, sheet.rows) or sheet.rows)


def _pair_heading(rows: Sequence[Row]) -> tuple[int, dict[str, int]] | None:
    return None if _list_heading(rows) else find_heading(rows, _PAIR | {"weight": WEIGHTS}, _PAIR)


def _list_heading(rows: Sequence[Row]) -> tuple[int, dict[str, int]] | None:
    return find_heading(rows, _LISTED, ("id", "duration"), ("id", "estimable"), ("id", "depends_on"))


def read_form(sheet: Sheet, plan: Design, merging: bool) -> Found:
    rows = _rows(sheet)
    if pair := _pair_heading(rows):
        return _pairs(sheet, rows[pair[0] :], pair[1])
    if headed := find_square(rows):
        return _matrix(sheet, rows[headed[0] :], *headed[1:])
    if not is_bare(rows):
        require_alike(sheet, unlike_names(rows, _ATTRIBUTES))
    if listed := _list_heading(rows):
        if columns := _as_pairs(rows[listed[0] :], listed[1]):
            return _pairs(sheet, rows[listed[0] :], columns)
        return _list(sheet, rows[listed[0] :], listed[1], plan)
    if merging and is_headed_by_id(sheet):
        return _list(sheet, rows, find_columns(rows[0], _LISTED), plan)
    if len(rows) > 1 and is_bare(rows):
        require_in_place(sheet, rows)
        numbers = [row[0]._replace(text=str(n)) for n, row in enumerate(rows, start=1)]
        return Found(numbers, marks_in(sheet, rows), form="unlabelled matrix")
    if len(rows[0]) == len(rows) + 1 and is_bare([row[1:] for row in rows]):
        return Found([row[0] for row in rows], marks_in(sheet, [row[1:] for row in rows]))
    if len(rows[0]) == 2 or (len(rows[0]) == 3 and all(row[0].text and row[2].readings for row in rows)):
        sheet.warnings.append(
            "It has no headings, so the first column was read as the source and the second as the target."
        )
        return Found(*read_pairs(sheet, [Pair(*row) for row in rows]), form="pairs")
    size = f"{counted(len(rows), 'row')} and {counted(len(rows[0]), 'column')}"
    raise FileError(
        f"{sheet.source} is not a square matrix: it has {size}, and its headings do not match. "
        "Put the same names down the first column and along the first row, or list Source and Target."
    )


def _matrix(sheet: Sheet, rows: Sequence[Row], label: int, columns: list[int]) -> Found:
    heading, *body = rows
    others = [cell._replace(text="") if i == label or i in columns else cell for i, cell in enumerate(heading)]
    extra = find_columns(others, _ATTRIBUTES)
    spare = [index for index in range(len(heading)) if index not in {label, *columns, *extra.values()}]
    keys = [heading[index].text for index in columns]
    numbering = [i for i in spare if [row[i].text for row in body] == keys or is_numbering([row[i] for row in body])]
    spare = [index for index in spare if index not in numbering]
    has_letters = any(
        read_mark(row[i]) is None for row, own in zip(body, columns, strict=True) for i in columns if i != own
    )
    read = read_grade if has_letters else read_mark
    for index in (index for index in spare if index > label and heading[index].text):
        beside = {index - 1, index + 1} & set(columns)
        if beside and heading[index].key not in ("total", "sum") and all(read(r[index]) is not None for r in body):
            raise sheet.fault(heading[index], f'"{heading[index].text}" has a column but no row. Add or remove one.')
    if "name" not in extra and spare and spare[0] < min(columns) and not body[0][spare[0]].readings:
        extra["name"] = spare[0]
    note_unused(sheet, heading, body, {label, *columns, *numbering, *extra.values()})
    marks = marks_in(sheet, [[row[index] for index in columns] for row in body])
    days = days_in_heading(heading[extra["duration"]]) if "duration" in extra else 1
    return Found([row[label] for row in body], marks, [{f: row[i] for f, i in extra.items()} for row in body], days)


def _list(sheet: Sheet, rows: Sequence[Row], columns: dict[str, int], plan: Design) -> Found:
    heading, *body = rows
    pools = {pool.name.casefold() for pool in plan.pools}
    others = {cell.text.casefold(): index for index, cell in enumerate(heading) if index not in columns.values()}
    columns = columns | {f"needs.{name}": index for name, index in others.items() if name in pools}
    require_single(sheet, heading, columns)
    note_unused(sheet, heading, body, columns.values())
    if not body:
        raise sheet.fault(heading[0], "There are no activities under these headings. List one in each row.")
    ids = {row[columns["id"]].text for row in body} - {""}
    spare = {cell.text: cell for index, cell in enumerate(heading) if index not in columns.values()}
    if matching := [cell for text, cell in spare.items() if text in ids]:
        odd = next((row[columns["id"]] for row in body if row[columns["id"]].text not in spare), matching[0])
        message = f'This looks like a matrix, but its columns do not match its rows at "{odd.text}". Name them alike.'
        raise sheet.fault(odd, message)
    attributes = [{field: row[index] for field, index in columns.items() if field != "id"} for row in body]
    days = days_in_heading(heading[columns["duration"]]) if "duration" in columns else 1
    return Found([row[columns["id"]] for row in body], [], attributes, days, "list")


def _as_pairs(rows: Sequence[Row], columns: dict[str, int]) -> dict[str, int] | None:
    """A list of nothing but ID and Depends on, in which an activity has a row for each of its sources."""
    ids = [row[columns["id"]].text.casefold() for row in rows[1:]]
    if columns.keys() != {"id", "depends_on"} or len(set(ids)) == len(ids):
        return None
    return {"source": columns["depends_on"], "target": columns["id"]} | find_columns(rows[0], {"weight": WEIGHTS})


def _pairs(sheet: Sheet, rows: Sequence[Row], columns: dict[str, int]) -> Found:
    heading, *body = rows
    note_unused(sheet, heading, body, columns.values())
    pairs = [Pair(**{field: row[index] for field, index in columns.items()}) for row in body]
    return Found(*read_pairs(sheet, pairs), form="pairs")
