"""Rank the distributions that fit a column of observations."""

import argparse
from typing import TYPE_CHECKING

from ..datatypes import Json
from ..errors import FileError
from ..exhibits.tables import Cell, Report
from ..files.tables.observations import Columns, column_called, likeliest_column, measured_columns
from ..studies.flaws import find_flaws
from ..studies.reports.fits import fit_advice, fits_table
from ..studies.reports.flaws import flaw_warnings
from . import console, data

if TYPE_CHECKING:
    from ..studies.fitting import Fit


def declare(parser: argparse.ArgumentParser) -> None:
    data.declare_data(parser)
    parser.add_argument("--column", metavar="NAME", help="its heading, if the table has several")


def execute(options: argparse.Namespace) -> None:
    from ..studies.fitting import fit_all

    columns, warnings = data.observations(options)
    name = _chosen_column(columns, options)
    values = columns[name]
    with console.naming(options.data):
        fits = fit_all(values)
    flaws = find_flaws(values)
    warnings += flaw_warnings(name, flaws)
    advice = fit_advice(fits, values, flaws)

    def report() -> Report:
        facts: list[tuple[str, Cell]] = [("Column", name), ("Observations", len(values))]
        return Report(options.data.name, facts, advice, warnings, [fits_table(fits)])

    def as_json() -> Json:
        described = [_fit_json(fit) for fit in fits]
        return {"column": name, "n": len(values), "fits": described, "warnings": warnings + advice}

    console.deliver(options, report, as_json)


def _chosen_column(columns: Columns, options: argparse.Namespace) -> str:
    """Names the column that was asked for, or else the one that is plainly meant. Raises FileError."""
    name = column_called(columns, options.column) if options.column else likeliest_column(columns)
    if name is not None:
        return name
    choices = ", ".join(f'"{heading}"' for heading in measured_columns(columns))
    if options.column:
        raise FileError(f'{options.data} has no column "{options.column}". Choose one with --column: {choices}.')
    raise FileError(f"{options.data} has several columns of numbers. Choose one with --column: {choices}.")


def _fit_json(fit: "Fit") -> Json:
    """Gives every field of a fit but its SciPy distribution."""
    return {field: value for field, value in vars(fit).items() if field != "law"}
