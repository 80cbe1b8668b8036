"""Reads the cells of one sheet of an .xlsx workbook."""

import io
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from itertools import islice
from typing import Any

import openpyxl
from openpyxl.utils.datetime import to_excel

from ...errors import FileError
from ...formula.names import fold, suggestion
from ..archives import open_archive, unpacked
from .quantities import is_observation
from .sheet import Cell, Sheet, text_cell

Rows = list[list[Cell]]

_MOST_CELLS = 5_000_000


def read_workbook(data: bytes, source: str, decimal: str | None, sheet_name: str | None) -> Sheet:
    with _opened(data, source) as load:
        values = load(data_only=True)
        formulas = load(data_only=False)
        names = _chosen(values, source, sheet_name)
        sheets = ((name, rows) for name in names if (rows := _rows(values[name], formulas[name], source)))
        name, rows, other = _first_table(sheets)
    return Sheet(source, rows, decimal, [f'Only its sheet "{name}" was read, not "{other}".'] if other else [])


def filled_sheets(data: bytes, source: str) -> list[str]:
    with _opened(data, source) as load:
        book = load(data_only=False)
        return [name for name in _chosen(book, source, None) if _holds_something(book[name])]


@contextmanager
def _opened(data: bytes, source: str) -> Iterator[Callable[..., Any]]:
    """Gives a loader. Sheets are read lazily, so damage may show at any time within."""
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


def _first_table(sheets: Iterator[tuple[str, Rows]]) -> tuple[str, Rows, str]:
    """With the name of another that holds something. A sheet of notes gives way to one with numbers."""
    passed: list[tuple[str, Rows]] = []
    for name, rows in sheets:
        if sum(any(map(is_observation, row)) for row in rows[:200]) > 1:
            return name, rows, passed[0][0] if passed else next(sheets, ("",))[0]
        passed.append((name, rows))
    return (*passed[0], passed[1][0] if passed[1:] else "") if passed else ("", [], "")


def _chosen(book: Any, source: str, wanted: str | None) -> list[str]:
    names = [sheet.title for sheet in book.worksheets]
    if wanted is None:
        return [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]
    if found := [name for name in names if fold(name) == fold(wanted)]:
        return found
    raise FileError(f'{source} has no sheet "{wanted}". ' + suggestion(wanted, names, f"It has {', '.join(names)}."))


def _rows(values: Any, formulas: Any, source: str) -> Rows:
    rows = []
    seen = 0
    values.reset_dimensions()  # The size that a file states may be wrong, or absurd.
    formulas.reset_dimensions()
    for number, (row, written) in enumerate(zip(values.iter_rows(), formulas.values, strict=False), start=1):
        seen += len(row) + 1
        if seen > _MOST_CELLS:
            raise FileError(f"{source} spans more than {_MOST_CELLS:,} cells. Copy the table into a new workbook.")
        for column, (cell, formula) in enumerate(zip(row, written, strict=False), start=1):
            if cell.value is None and formula is not None and cell.data_type == "n":
                place = Cell("", number, column).place
                raise FileError(f"{source}, {place}: Its formula has no value yet. Open it in Excel and save it.")
        if cells := [_cell(c, number, column) for column, c in enumerate(row, start=1) if c.value is not None]:
            rows.append(cells)
    return rows


def _cell(cell: Any, row: int, column: int) -> Cell:
    value = cell.value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Cell(f"{value:.15g}", row, column, exact=True)
    # A length of time of 24 hours or more comes back as a moment in the first days of Excel's calendar.
    if isinstance(value, datetime) and value.year <= 1900 and not re.search("[dy]", cell.number_format, re.IGNORECASE):
        value = timedelta(days=to_excel(value))
    text = _in_hours(value) if isinstance(value, timedelta) else str(value)
    return text_cell(text, row, column, 2 * int(cell.alignment.indent or 0))


def _in_hours(length: timedelta) -> str:
    """As [h]:mm:ss, which has no days."""
    minutes, milliseconds = divmod(round(abs(length.total_seconds()) * 1000), 60_000)
    sign = "-" * (length < timedelta())
    return f"{sign}{minutes // 60}:{minutes % 60:02}:{milliseconds / 1000:06.3f}".removesuffix(".000")
