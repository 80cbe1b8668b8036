"""Reports and tables for a spreadsheet: one number to a cell, and text that stays text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from ..errors import FileError
from ..words import fit_for_xml
from .tables import Cell, Report, Table

KINDS = {".xlsx": "Workbook", ".csv": "Comma-separated values"}
_MOST_ROWS = 1_048_576
_MOST_COLUMNS = 16_384


def table_rows(table: Table) -> list[Sequence[Cell]]:
    return [[column.heading for column in table.columns], *table.rows]


def preamble_rows(report: Report) -> Iterator[Sequence[Cell]]:
    yield ["Title", report.title]
    yield from (["Answer", sentence] for sentence in report.answer)
    yield from report.facts
    yield from (["Note", sentence] for sentence in report.sentences)
    yield from (["Warning", warning] for warning in report.warnings)


def as_csv(report: Report) -> str:
    """The tables one below another, each under its title."""
    rows = list(preamble_rows(report))
    for table in report.tables:
        rows += [[], [table.title], *table_rows(table)]
    return delimited(rows)


def delimited(rows: Iterable[Sequence[Cell]], delimiter: str = ",", decimal_point: str = ".") -> str:
    def written(cell: Cell) -> Cell:
        if isinstance(cell, str):
            # A spreadsheet would run these as formulas.
            return "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) or cell[:1] in ("\t", "\r") else cell
        return f"{cell:.15g}".replace(".", decimal_point) if isinstance(cell, float) else cell

    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(map(written, row) for row in rows)
    return text.getvalue()


def csv_encoding(text: str) -> str:
    # Excel needs the byte-order mark to read letters beyond ASCII.
    return "utf-8" if text.isascii() else "utf-8-sig"


def csv_bytes(text: str) -> bytes:
    return text.encode(csv_encoding(text), errors="backslashreplace")


def as_workbook(report: Report) -> bytes:
    """A sheet about the run, and one for each table."""
    return _workbook([("About", preamble_rows(report)), *((table.title, table_rows(table)) for table in report.tables)])


def table_file(table: Table, suffix: str) -> bytes:
    rows = table_rows(table)
    return _workbook([(table.title, rows)]) if suffix.lower() == ".xlsx" else csv_bytes(delimited(rows))


def file_name(title: str) -> str:
    return " ".join(re.sub(r"[\x00-\x1f\\/:*?\"'<>|\[\].]", " ", fit_for_xml(title)).split())[:80] or "Table"


def _workbook(sheets: Iterable[tuple[str, Iterable[Sequence[Cell]]]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def written(sheet: object, value: Cell, font: Font | None) -> object:
        if not isinstance(value, str):
            return value
        cell = WriteOnlyCell(sheet, fit_for_xml(value).replace("\r", " ")[:32767])
        cell.data_type = "s"  # Otherwise text that starts with = becomes a formula.
        if font:
            cell.font = font
        return cell

    book = Workbook(write_only=True)
    for title, rows in sheets:
        sheet = book.create_sheet(file_name(title)[:28].strip())
        rows = list(rows)
        if len(rows) > _MOST_ROWS or len(rows[0]) > _MOST_COLUMNS:
            raise FileError(f"The table {title} is too large for a workbook. Export it as CSV.")
        sheet.freeze_panes = "A2"
        for number, cells in enumerate(zip_longest(*rows[:100]), start=1):
            longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
            sheet.column_dimensions[get_column_letter(number)].width = min(60, max(12, longest + 3))
        for number, cells_of_row in enumerate(rows):
            sheet.append([written(sheet, cell, None if number else Font(bold=True)) for cell in cells_of_row])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
