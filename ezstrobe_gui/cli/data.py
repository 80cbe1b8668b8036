"""Declares and reads the options of the commands that read a table."""

import argparse
from pathlib import Path

from ..files.tables import Sheet, read_sheet
from ..files.tables.observations import Columns, read_observations
from . import console

_DECIMAL_MARKS = {"point": ".", "comma": ",", ".": ".", ",": ","}


def declare_table_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--decimal", choices=_DECIMAL_MARKS, metavar="point|comma", help="the table's decimal mark, if unclear"
    )
    parser.add_argument("--sheet", metavar="NAME", help="of a workbook (default: the first with numbers)")


def declare_data(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("data", type=Path, metavar="DATA", help="a CSV or TSV file, or a workbook")
    declare_table_options(parser)
    console.declare_output(parser)


def sheet_at(path: Path, options: argparse.Namespace) -> Sheet:
    return read_sheet(path, _DECIMAL_MARKS.get(options.decimal), options.sheet)


def observations(options: argparse.Namespace) -> tuple[Columns, list[str]]:
    """Reads the columns of numbers in the data, and gives them with any warnings about the table."""
    console.check_output(options, options.data)
    sheet = sheet_at(options.data, options)
    return read_observations(sheet), sheet.warnings
