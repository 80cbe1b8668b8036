"""Reads every table, whether it comes as CSV, as TSV, in a workbook or from the clipboard."""

from pathlib import Path

from ...errors import FileError
from .. import disk
from ..decoding import decode
from .delimited import split_rows
from .sheet import Cell, Sheet

__all__ = ["FILTER", "SUFFIXES", "Cell", "Sheet", "is_table", "read_sheet", "sheet_from_text", "sheet_names"]

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
_PATTERNS = " ".join(f"*{suffix}" for suffix in SUFFIXES)
FILTER = f"Tables ({_PATTERNS});;All files (*)"

_ZIP = b"PK"
"""The bytes with which a workbook begins."""


def is_table(path: Path) -> bool:
    """Tells a table from a model, which a mail program or a browser may have renamed to .txt."""
    if path.suffix.lower() == ".txt":
        text, _ = decode(disk.read_bytes(path))
        return not text.lstrip().startswith("{")
    return path.suffix.lower() in SUFFIXES


def sheet_names(path: Path) -> list[str]:
    """Names the sheets of a workbook that are visible and hold something. Any other table has none."""
    data = disk.read_bytes(path)
    if not data.startswith(_ZIP):
        return []
    from .workbook import filled_sheets

    return filled_sheets(data, str(path))


def read_sheet(path: Path, decimal: str | None = None, sheet_name: str | None = None) -> Sheet:
    """Reads the table in a file. `decimal` settles numbers such as 1,234, which could be read in two ways."""
    data = disk.read_bytes(path)
    if data.startswith(_ZIP):
        from .workbook import read_workbook

        return read_workbook(data, str(path), decimal, sheet_name)
    if data.startswith(disk.OLD_OFFICE):
        raise FileError(f"{path} is an old .xls workbook, or has a password. Save it as a plain .xlsx or as CSV.")
    text, warnings = decode(data)
    if "\0" in text.rstrip("\0"):
        raise FileError(f"{path} is not a table. Choose a CSV file or an .xlsx workbook.")
    return sheet_from_text(text, str(path), decimal, warnings)


def sheet_from_text(text: str, source: str, decimal: str | None = None, warnings: list[str] | None = None) -> Sheet:
    warnings = list(warnings or [])
    rows, delimiter = split_rows(text, source, decimal, warnings)
    return Sheet(source, rows, decimal, warnings, delimiter)
