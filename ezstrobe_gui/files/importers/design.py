"""Reads a design plan from a square matrix, or from a list of sources and targets."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ...errors import FileError
from ...model.plans.kinds import Design, DesignJob
from ...model.plans.sheets import NO, YES
from ..tables import Cell, Sheet
from .columns import Row, find_columns, find_heading, formula_in, note_unused, require_sound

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
_MARKS = {"x", "×", "✓", "✔", "•", "●"}
_BLANKS = {"", "-", "–", ".", "·"}


class _Found(NamedTuple):
    ids: list[Cell]
    marks: list[tuple[int, int]]
    """A row, and the row that it depends on."""
    attributes: Sequence[dict[str, Cell]] = ()


def looks_like_design(sheet: Sheet) -> bool:
    return bool(
        find_heading(sheet.rows, _PAIR, _PAIR) or _headed(sheet.rows) or (len(sheet.rows) > 2 and _is_bare(sheet.rows))
    )


def read_design(sheet: Sheet, into: Design, transposed: bool) -> Design:
    """A mark means that its row depends on its column or, if `transposed`, the other way round."""
    found = _read(sheet)
    depends: list[dict[int, None]] = [{} for _ in found.ids]
    for row, source in found.marks:
        depends[source if transposed else row][row if transposed else source] = None
    sheet.learn_decimal_mark(cell for row in found.attributes for field, cell in row.items() if field != "name")
    jobs: list[DesignJob] = []
    cells: dict[tuple[int, str], Cell] = {}
    for number, identifier in enumerate(found.ids):
        known, given = into.row_of(identifier.text), found.attributes[number] if found.attributes else {}
        old = None if known is None or any(job.id == identifier.text for job in jobs) else into.activities[known]
        marks = tuple(found.ids[source].text for source in sorted(depends[number]))
        jobs.append(replace(old or DesignJob(), id=identifier.text, depends_on=marks, **_values(sheet, given)))
        cells |= {(jobs[-1].key, field): cell for field, cell in (given | {"id": identifier}).items()}
    if untimed := sum(not job.duration for job in jobs):
        sheet.warnings.append(f"No duration was given for {untimed} activities, so each has 1. Fill in the real ones.")
    plan = replace(into, activities=tuple(replace(job, duration=job.duration or "1") for job in jobs))
    return require_sound(sheet, plan, cells)


def _read(sheet: Sheet) -> _Found:
    rows = sheet.rows
    if pair := find_heading(rows, _PAIR, _PAIR):
        note_unused(sheet, rows[pair[0]], rows[pair[0] + 1 :], pair[1].values())
        return _pairs(sheet, [(row[pair[1]["source"]], row[pair[1]["target"]]) for row in rows[pair[0] + 1 :]])
    if headed := _headed(rows):
        top, label, columns = headed
        heading, *body = rows[top:]
        extra = {f: i for f, i in find_columns(heading, _ATTRIBUTES).items() if i != label and i not in columns}
        if "name" not in extra and (
            spare := [i for i in range(min(columns)) if i != label and i not in extra.values()]
        ):
            extra["name"] = spare[0]
        note_unused(sheet, heading, body, {label, *columns, *extra.values()})
        marks = _marks(sheet, [[row[index] for index in columns] for row in body])
        return _Found([row[label] for row in body], marks, [{f: row[i] for f, i in extra.items()} for row in body])
    if _is_bare(rows):
        return _Found([row[0]._replace(text=str(n)) for n, row in enumerate(rows, start=1)], _marks(sheet, rows))
    if len(rows[0]) == len(rows) + 1 and _is_bare([row[1:] for row in rows]):
        return _Found([row[0] for row in rows], _marks(sheet, [row[1:] for row in rows]))
    if len(rows[0]) == 2:
        sheet.warnings.append(
            "It has no headings, so the first column was read as the source and the second as the target."
        )
        return _pairs(sheet, [(source, target) for source, target in rows])
    raise FileError(
        f"{sheet.source} is not a square matrix: it has {len(rows)} rows and {len(rows[0])} columns, and its headings "
        "do not match. Put the same names down the first column and along the first row, or list Source and Target."
    )


def _headed(rows: Sequence[Row]) -> tuple[int, int, list[int]] | None:
    """The row of headings, the column of labels, and the column of each activity in the order of the rows."""
    for top, heading in enumerate(rows[:25]):
        body = rows[top + 1 :]
        for label in range(min(2, len(heading)) if len(body) > 1 else 0):
            names = [row[label].text.casefold() for row in body]
            places = {cell.text.casefold(): index for index, cell in enumerate(heading) if index > label and cell.text}
            if len(places) < len(body):
                continue
            if all(name in places for name in names) and not (set(names) <= {"0", "1"} and _is_bare(rows)):
                return top, label, [places[name] for name in names]
            numbers = [str(number + 1) for number in range(len(body))]
            if all(number in places for number in numbers) and all(names):
                return top, label, [places[number] for number in numbers]
    return None


def _is_mark(cell: Cell) -> bool | None:
    """None if it is neither a mark nor a blank."""
    if cell.text in _BLANKS or cell.text.casefold() in _MARKS:
        return cell.text not in _BLANKS
    return any(cell.readings.values()) if cell.readings else None


def _is_bare(rows: Sequence[Row]) -> bool:
    others = (cell for down, row in enumerate(rows) for across, cell in enumerate(row) if down != across)
    is_square = len(rows) == len(rows[0])
    return is_square and all(_is_mark(c) is not None and (len(rows) > 2 or c.text in ("0", "1", "")) for c in others)


def _marks(sheet: Sheet, square: Sequence[Row]) -> list[tuple[int, int]]:
    marks = []
    for down, row in enumerate(square):
        for across, cell in enumerate(row):
            if down != across and (is_mark := _is_mark(cell)) is not False:
                if is_mark is None:
                    raise sheet.fault(cell, f'"{cell.text}" is not a mark. Use 1 or x, or leave the cell empty.')
                marks.append((down, across))
    return marks


def _pairs(sheet: Sheet, pairs: Sequence[tuple[Cell, Cell]]) -> _Found:
    ids: dict[str, tuple[int, Cell]] = {}
    marks = []
    if not pairs:
        raise FileError(f"{sheet.source} has nothing under its headings. List each source beside its target.")
    for source, target in pairs:
        if not source.text or not target.text:
            sheet.warnings.append(f"Row {source.row} names only one activity, so it was added with no dependency.")
        ends = [ids.setdefault(cell.text.casefold(), (len(ids), cell))[0] for cell in (source, target) if cell.text]
        marks += [(ends[1], ends[0])] if len(set(ends)) == 2 else []
    return _Found([cell for _, cell in ids.values()], marks)


def _values(sheet: Sheet, given: dict[str, Cell]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for field, cell in given.items():
        if field == "estimable":
            if cell.text.casefold() not in YES | NO:
                raise sheet.fault(cell, f'"{cell.text}" does not say whether it is estimable. Write yes or no.')
            values[field] = cell.text.casefold() in YES
        elif field == "name":
            values[field] = cell.text
        elif cell.text or field == "duration":
            values[field] = formula_in(sheet, cell, field.replace("_", " "))
    return values
