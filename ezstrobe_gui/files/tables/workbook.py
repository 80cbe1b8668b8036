"""Reads the cells of one sheet of an .xlsx workbook."""

import io
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from itertools import islice
from typing import Any, NamedTuple

import openpyxl
from openpyxl.utils.datetime import to_excel

from ...errors import FileError
from ...formula.names import fold, suggestion
from ..archives import open_archive, unpacked
from .quantities import is_observation
from .sheet import Cell, Sheet, text_cell

Rows = list[list[Cell]]

_MOST_CELLS = 5_000_000
_ROWS_SAMPLED = 200
_SPACES_IN_AN_INDENT = 2
_FIRST_YEAR_OF_EXCEL = 1900


class _Filled(NamedTuple):
    """This is a sheet of the workbook, with those of its rows that hold something."""

    name: str
    rows: Rows


def read_workbook(data: bytes, source: str, decimal: str | None, sheet_name: str | None) -> Sheet:
    """Reads the sheet of this name or, without a name, the first visible one that holds a table."""
    with _opened(data, source) as load:
        values = load(data_only=True)
        formulas = load(data_only=False)
        names = _visible_names(values) if sheet_name is None else _names_like(sheet_name, values, source)
        chosen, other = _first_table(_read_lazily(names, values, formulas, source))
    notes = []
    if other:
        notes.append(f'Only its sheet "{chosen.name}" was read, not "{other.name}".')
    return Sheet(source, chosen.rows, decimal, notes)


def filled_sheets(data: bytes, source: str) -> list[str]:
    """Names the sheets that are visible and hold something."""
    with _opened(data, source) as load:
        book = load(data_only=False)
        return [name for name in _visible_names(book) if _holds_something(book[name])]


@contextmanager
def _opened(data: bytes, source: str) -> Iterator[Callable[..., Any]]:
    """Gives a function that loads the workbook. Sheets are read lazily, so damage may show anywhere in the block."""
    archive = open_archive(data, source)
    if not any(name.startswith("xl/") for name in archive.namelist()):
        raise FileError(f"{source} is not an .xlsx workbook. Save the table as .xlsx or as CSV.")
    try:
        plain = unpacked(archive)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and extensions, which do not matter here.
            yield lambda data_only: openpyxl.load_workbook(io.BytesIO(plain), read_only=True, data_only=data_only)
    except FileError:
        raise
    except Exception as error:  # openpyxl has no exception of its own for a damaged part.
        raise FileError(f"{source} is damaged ({type(error).__name__}). Open it in Excel and save it again.") from error


def _holds_something(sheet: Any) -> bool:
    sheet.reset_dimensions()
    cells = (cell for row in sheet.values for cell in (*row, None))  # An empty row counts towards the limit too.
    return any(cell is not None for cell in islice(cells, _MOST_CELLS))


def _visible_names(book: Any) -> list[str]:
    return [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]


def _names_like(wanted: str, book: Any, source: str) -> list[str]:
    """Gives the names of the sheets that the user may mean by `wanted`, or raises an error if there are none."""
    names = [sheet.title for sheet in book.worksheets]
    if found := [name for name in names if fold(name) == fold(wanted)]:
        return found
    remedy = suggestion(wanted, names, f"It has {', '.join(names)}.")
    raise FileError(f'{source} has no sheet "{wanted}". {remedy}')


def _read_lazily(names: list[str], values: Any, formulas: Any, source: str) -> Iterator[_Filled]:
    """Gives each of these sheets that holds something, and reads it only when it is asked for."""
    for name in names:
        if rows := _rows(values[name], formulas[name], source):
            yield _Filled(name, rows)


def _first_table(sheets: Iterator[_Filled]) -> tuple[_Filled, _Filled | None]:
    """Gives the sheet to read, and another that holds something. A sheet of notes gives way to one with numbers."""
    notes: list[_Filled] = []
    for sheet in sheets:
        if _has_numbers(sheet.rows):
            other = notes[0] if notes else next(sheets, None)
            return sheet, other
        notes.append(sheet)
    if not notes:
        return _Filled("", []), None
    other = notes[1] if len(notes) > 1 else None
    return notes[0], other


def _has_numbers(rows: Rows) -> bool:
    """Tells whether several of the first rows hold an observation."""
    observed = [row for row in rows[:_ROWS_SAMPLED] if any(map(is_observation, row))]
    return len(observed) > 1


def _rows(values: Any, formulas: Any, source: str) -> Rows:
    """Reads the rows that hold something. The sheet is given twice: once with its values, once with its formulas."""
    rows = []
    cells_seen = 0
    values.reset_dimensions()  # The size that a file states may be wrong, or absurd.
    formulas.reset_dimensions()
    both = zip(values.iter_rows(), formulas.values, strict=False)
    for number, (row, row_formulas) in enumerate(both, start=1):
        cells_seen += len(row) + 1
        if cells_seen > _MOST_CELLS:
            raise FileError(f"{source} spans more than {_MOST_CELLS:,} cells. Copy the table into a new workbook.")
        _require_values(row, row_formulas, number, source)
        by_column = enumerate(row, start=1)
        cells = [_cell(cell, number, column) for column, cell in by_column if cell.value is not None]
        if cells:
            rows.append(cells)
    return rows


def _require_values(row: Any, formulas: Any, number: int, source: str) -> None:
    """Raises an error for a formula that was never worked out, as in a workbook that a script wrote."""
    for column, (cell, formula) in enumerate(zip(row, formulas, strict=False), start=1):
        if cell.value is None and formula is not None and cell.data_type == "n":
            place = Cell("", number, column).place
            raise FileError(f"{source}, {place}: Its formula has no value yet. Open it in Excel and save it.")


def _cell(cell: Any, row: int, column: int) -> Cell:
    value = cell.value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Cell(f"{value:.15g}", row, column, exact=True)
    if isinstance(value, datetime) and _is_length_of_time(value, cell.number_format):
        value = timedelta(days=to_excel(value))
    text = _in_hours(value) if isinstance(value, timedelta) else str(value)
    indent = _SPACES_IN_AN_INDENT * int(cell.alignment.indent or 0)
    return text_cell(text, row, column, indent)


def _is_length_of_time(moment: datetime, number_format: str) -> bool:
    """Recognises a length of 24 hours or more, which comes back as a moment in the first days of Excel's calendar."""
    return moment.year <= _FIRST_YEAR_OF_EXCEL and not re.search("[dy]", number_format, re.IGNORECASE)


def _in_hours(length: timedelta) -> str:
    """Writes a length of time as [h]:mm:ss, which has no days."""
    all_milliseconds = round(abs(length.total_seconds()) * 1000)
    all_minutes, milliseconds = divmod(all_milliseconds, 60_000)
    hours, minutes = divmod(all_minutes, 60)
    sign = "-" if length < timedelta() else ""
    return f"{sign}{hours}:{minutes:02}:{milliseconds / 1000:06.3f}".removesuffix(".000")
