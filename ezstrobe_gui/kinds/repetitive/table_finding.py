"""Finds the tables of a repetitive project in a sheet. Their rows may be either its units or its activities."""

from collections.abc import Sequence
from typing import NamedTuple

from ...errors import FileError
from ...files.tables import Sheet
from ..plan.columns import COMMON, Columns, Row, find_columns, find_heading, heading_key, require_single, without_totals

_FIELDS = COMMON | {
    "id": COMMON["id"] + " activity crew task",
    "rate": "rate productionrate productivity",
    "mean": "mean ratemean meanrate average",
    "sd": "sd ratesd sdrate stdev std standarddeviation",
    "idle_cost": "idlecost crewcost costperidleday",
}
_NUMERIC_FIELDS = ("rate", "mean", "sd", "idle_cost")
_FIELDS_OF_A_SCHEDULE = {"duration": "duration optimistic", "predecessors": "predecessors predecessor"}
_ENOUGH_FOR_RATES = (("id", "rate"), ("id", "mean"))
_WORDS_FOR_A_UNIT = {"unit", "units", "unitactivity", "floor", "storey", "story", "section", "house", "location"}
_REMARKS = ("note", "notes", "remark", "remarks", "comment", "comments")
_UNIT_HEADING_WITHIN = 200


class ActivityTable(NamedTuple):
    """A table that has a row for each activity."""

    heading: Row
    rows: Sequence[Row]
    columns: Columns
    units: dict[int, str]
    """The name of each unit, by the index of the column that holds its work."""

    def numeric_columns(self) -> list[int]:
        others = [self.columns[field] for field in _NUMERIC_FIELDS if field in self.columns]
        return [*self.units, *others]


def looks_like_repetitive(sheet: Sheet) -> bool:
    if _unit_heading(sheet.rows) is not None:
        return True
    return find_heading(sheet.rows, _FIELDS, ("id", "rate"), ("id", "mean", "sd")) is not None


def find_tables(sheet: Sheet) -> list[Sequence[Row]]:
    """Gives the rows of each table, turned so that they are activities, with the work first. Raises FileError."""
    rows = [row for row in without_totals(sheet, sheet.rows) if not _is_caption(row)]
    start = _unit_heading(rows)
    if start is not None:
        return _tables_around_units(sheet, rows, start)
    if found := find_heading(rows, _FIELDS, ("id",)):
        return [rows[found.row :]]
    raise FileError(
        f"{sheet.source} needs headings: either Unit and then each activity's id, "
        "or ID, Predecessors, Rate and then each unit's name."
    )


def _is_caption(row: Row) -> bool:
    """Tells whether a row is a caption such as "Table 1. Amounts of work"."""
    if not row[0].text.lower().startswith("table "):
        return False
    return not any(cell.readings for cell in row)


def _unit_heading(rows: Sequence[Row]) -> int | None:
    """Finds the row that names the activities, in a table whose rows are units."""
    for number in range(min(_UNIT_HEADING_WITHIN, len(rows) - 1)):
        if not _heads_units(rows[number], rows[:number]):
            continue
        # One heading, such as Activity, may span the columns. The names are then in the next row.
        others = [cell for cell in rows[number][1:] if cell.text]
        is_spanned = len(others) == 1 and not rows[number + 1][0].text
        return number + 1 if is_spanned else number
    return None


def _heads_units(row: Row, above: Sequence[Row]) -> bool:
    """Tells whether a row begins with a word such as Unit or Floor, and that word heads a column of units."""
    first, *rest = row
    if heading_key(first) not in _WORDS_FOR_A_UNIT or not any(cell.text for cell in rest):
        return False
    has_figures = any(cell.readings or "[" in cell.text for cell in rest)
    if has_figures and find_heading(above, _FIELDS, ("id",), ("name",)):
        return False  # It is an activity that is called Floor.
    # In a schedule, such a column says where each activity is.
    return not find_columns(rest, _FIELDS_OF_A_SCHEDULE)


def _tables_around_units(sheet: Sheet, rows: Sequence[Row], start: int) -> list[Sequence[Row]]:
    """Gives the table of work that begins at `start`, and any tables of rates below it and above it."""
    end = _end_of_work(rows, start)
    tables: list[Sequence[Row]] = [_turned(sheet, rows[start:end])]
    if end < len(rows):
        tables.append(rows[end:])
    if above := find_heading(rows[:start], _FIELDS, *_ENOUGH_FOR_RATES):
        rates = rows[above.row : start]
        tables.append([row for row in rates if heading_key(row[0]) not in _WORDS_FOR_A_UNIT])
    return tables


def _end_of_work(rows: Sequence[Row], start: int) -> int:
    """Gives the first row after the table of work, which has a heading and at least one unit."""
    for number in range(start + 2, len(rows)):
        if find_heading([rows[number]], _FIELDS, *_ENOUGH_FOR_RATES):
            return number
    return len(rows)


def _turned(sheet: Sheet, rows: Sequence[Row]) -> list[Row]:
    """Turns a table whose rows are units into one whose rows are activities."""
    first_column, *columns = zip(*rows, strict=True)
    corner, *units = first_column
    filled = [column for column in columns if any(cell.text for cell in column)]
    heading = [corner._replace(text="ID"), *units]
    return [heading, *without_totals(sheet, filled, *_REMARKS)]


def read_headings(sheet: Sheet, table: Sequence[Row]) -> ActivityTable:
    """Finds the columns of a table. Any that is no field, total or remark is a unit. Raises FileError."""
    heading, *rows = table
    columns = find_columns(heading, _FIELDS)
    require_single(sheet, heading, columns)
    units = {}
    for index, cell in enumerate(heading):
        if index in columns.values() or not any(row[index].text for row in table):
            continue
        is_a_unit = bool(without_totals(sheet, [[cell]], *_REMARKS))
        if is_a_unit:
            units[index] = cell.text
    _require_one_form_of_rate(sheet, heading, columns)
    for index, name in units.items():
        if not name:
            message = "This unit has no name. Give it one, or put cells that hold commas in quotes."
            raise sheet.fault(heading[index], message)
    return ActivityTable(heading, rows, columns, units)


def _require_one_form_of_rate(sheet: Sheet, heading: Row, columns: Columns) -> None:
    has_both = "rate" in columns and "mean" in columns
    has_neither = "rate" not in columns and "mean" not in columns
    if has_both or (has_neither and "sd" in columns):
        raise sheet.fault(heading[0], "Give the rates either under Rate, or under Mean and SD.")
