"""Rank the distributions that fit a column of observations."""

import argparse

from ..errors import FileError
from ..exhibits.tables import Cell, Report
from ..files.tables.observations import column_called, likeliest_column, measured_columns
from ..studies.flaws import find_flaws
from ..studies.reports.fits import fit_advice, fits_table
from ..studies.reports.flaws import flaw_warnings
from . import console, data


def declare(parser: argparse.ArgumentParser) -> None:
    data.declare_data(parser)
    parser.add_argument("--column", metavar="NAME", help="its heading, if the table has several")


def execute(options: argparse.Namespace) -> None:
    from ..studies.fitting import fit_all

    columns, warnings = data.observations(options)
    name = column_called(columns, options.column) if options.column else likeliest_column(columns)
    if name is None:
        listed = ", ".join(f'"{name}"' for name in measured_columns(columns))
        fault = f'has no column "{options.column}"' if options.column else "has several columns of numbers"
        raise FileError(f"{options.data} {fault}. Choose one with --column: {listed}.")
    with console.naming(options.data):
        fits = fit_all(columns[name])
    count = len(columns[name])
    described = [{key: value for key, value in vars(fit).items() if key != "law"} for fit in fits]
    facts: list[tuple[str, Cell]] = [("Column", name), ("Observations", count)]
    flaws = find_flaws(columns[name])
    warnings += flaw_warnings(name, flaws)
    advice = fit_advice(fits, columns[name], flaws)
    console.deliver(
        options,
        lambda: Report(options.data.name, facts, advice, warnings, [fits_table(fits)]),
        lambda: {"column": name, "n": count, "fits": described, "warnings": warnings + advice},
    )
