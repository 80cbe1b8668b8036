"""Writes reports and tables for a spreadsheet, with one number to a cell, and text that stays text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from ..errors import FileError
from ..words import fit_for_xml
from .tables import Cell, Report, Table

KINDS = {".xlsx": "Workbook", ".csv": "Comma-separated values"}

# These are Excel's limits.
_MOST_ROWS = 1_048_576
_MOST_COLUMNS = 16_384
_LONGEST_CELL = 32_767
_LONGEST_SHEET_NAME = 28
"""Excel allows 31 characters, but a repeated name gets a number after it."""

_LONGEST_FILE_NAME = 80
_UNFIT_FOR_A_NAME = re.compile(r"[\x00-\x1f\\/:*?\"'<>|\[\].]")
_ROWS_MEASURED = 100
_NARROWEST_COLUMN = 12
_WIDEST_COLUMN = 60

Row = Sequence[Cell]


def table_rows(table: Table) -> list[Row]:
    """Gives a table's headings as one row, and then its rows."""
    return [[column.heading for column in table.columns], *table.rows]


def preamble_rows(report: Report) -> Iterator[Row]:
    """Yields all that a report says before its tables, with a label in the first cell of each row."""
    yield ["Title", report.title]
    for sentence in report.answer:
        yield ["Answer", sentence]
    yield from report.facts
    for sentence in report.sentences:
        yield ["Note", sentence]
    for warning in report.warnings:
        yield ["Warning", warning]


def as_csv(report: Report) -> str:
    """Writes a report with its tables one below another, each under its title."""
    rows = list(preamble_rows(report))
    for table in report.tables:
        rows.append([])
        rows.append([table.title])
        rows += table_rows(table)
    return delimited(rows)


def delimited(rows: Iterable[Row], delimiter: str = ",", decimal_point: str = ".") -> str:
    """Writes rows as lines of text, with the delimiter between their cells."""

    def written(cell: Cell) -> Cell:
        if isinstance(cell, float):
            return f"{cell:.15g}".replace(".", decimal_point)
        if isinstance(cell, str) and _would_run_as_formula(cell):
            return "'" + cell
        return cell

    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerows(map(written, row) for row in rows)
    return text.getvalue()


def _would_run_as_formula(text: str) -> bool:
    if text.startswith(("\t", "\r")):
        return True
    return text.lstrip().startswith(("=", "+", "-", "@"))


def csv_encoding(text: str) -> str:
    # Excel needs the byte-order mark to read letters beyond ASCII.
    return "utf-8" if text.isascii() else "utf-8-sig"


def csv_bytes(text: str) -> bytes:
    return text.encode(csv_encoding(text), errors="backslashreplace")


def as_workbook(report: Report) -> bytes:
    """Writes a workbook with a sheet about the run, and a sheet for each table."""
    sheets = [("About", list(preamble_rows(report)))]
    for table in report.tables:
        sheets.append((table.title, table_rows(table)))
    return _workbook(sheets)


def table_file(table: Table, suffix: str) -> bytes:
    """Writes one table as a workbook if the suffix is .xlsx, and otherwise as CSV."""
    rows = table_rows(table)
    if suffix.lower() == ".xlsx":
        return _workbook([(table.title, rows)])
    return csv_bytes(delimited(rows))


def file_name(title: str) -> str:
    """Turns a title into a name that a file or a sheet may have."""
    words = _UNFIT_FOR_A_NAME.sub(" ", fit_for_xml(title)).split()
    if not words:
        return "Table"
    return " ".join(words)[:_LONGEST_FILE_NAME]


def _workbook(sheets: Iterable[tuple[str, Sequence[Row]]]) -> bytes:
    """Writes a workbook from the title and the rows of each sheet. The first row of a sheet is its headings."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def written(sheet: object, value: Cell, is_heading: bool) -> object:
        if not isinstance(value, str):
            return value
        text = fit_for_xml(value).replace("\r", " ")
        cell = WriteOnlyCell(sheet, text[:_LONGEST_CELL])
        cell.data_type = "s"  # Otherwise text that starts with = becomes a formula.
        if is_heading:
            cell.font = Font(bold=True)
        return cell

    book = Workbook(write_only=True)
    for title, rows in sheets:
        sheet = book.create_sheet(file_name(title)[:_LONGEST_SHEET_NAME].strip())
        if len(rows) > _MOST_ROWS or len(rows[0]) > _MOST_COLUMNS:
            raise FileError(f"The table {title} is too large for a workbook. Export it as CSV.")
        sheet.freeze_panes = "A2"
        for number, width in enumerate(_column_widths(rows), start=1):
            sheet.column_dimensions[get_column_letter(number)].width = width
        for number, row in enumerate(rows):
            is_heading = number == 0
            sheet.append([written(sheet, cell, is_heading) for cell in row])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _column_widths(rows: Sequence[Row]) -> Iterator[int]:
    """Yields a width for each column, in characters, that suits the texts in the first rows."""
    for column in zip_longest(*rows[:_ROWS_MEASURED]):
        lengths = [len(cell) for cell in column if isinstance(cell, str)]
        wanted = max(lengths, default=0) + 3
        yield min(_WIDEST_COLUMN, max(_NARROWEST_COLUMN, wanted))
