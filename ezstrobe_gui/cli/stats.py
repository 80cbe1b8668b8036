"""Give the intervals, and the runs needed, for each column of a table."""

import argparse
from dataclasses import replace

from ..datatypes import Json, Samples
from ..exhibits.tables import Column, Report, Table
from ..files.tables.observations import measured_columns
from ..studies.flaws import find_flaws
from ..studies.precision import Tolerance, runs_needed
from ..studies.reports.flaws import flaw_warnings
from ..studies.reports.samples import intervals_table, sample_size_sentence, summaries_json, summary_table
from ..studies.summary import Summaries, empirical_interval
from . import console, data
from .options import checked, declare_level


def declare(parser: argparse.ArgumentParser) -> None:
    data.declare_data(parser)
    tolerance = checked(Tolerance.parse, bool, "a number above 0, such as 0.1 or 2%")
    parser.add_argument("--error", type=tolerance, metavar="E", help="say how many runs this error needs")
    parser.add_argument("--tails", type=int, choices=(1, 2), default=2, help="of the empirical interval (default: 2)")
    declare_level(parser)


def execute(options: argparse.Namespace) -> None:
    all_columns, warnings = data.observations(options)
    columns = {name: all_columns[name] for name in measured_columns(all_columns)}
    for name, values in columns.items():
        warnings += flaw_warnings(name, find_flaws(values))
    console.deliver(options, lambda: _report(options, columns, warnings), lambda: _json(options, columns, warnings))


def _report(options: argparse.Namespace, columns: Samples, warnings: list[str]) -> Report:
    level = options.level
    sentences = []
    if options.error:
        sentences = [sample_size_sentence(name, values, options.error, level) for name, values in columns.items()]
    summary = summary_table(Summaries(columns, level), level, "Summary", "Column")
    empirical = _empirical_table(intervals_table(columns, level, options.tails), summary.columns[0])
    return Report(options.data.name, sentences=sentences, warnings=warnings, tables=[summary, empirical])


def _empirical_table(intervals: Table, name_column: Column) -> Table:
    """Keeps only the names and the empirical interval, whose ends are the last two columns of all the intervals."""
    columns = [name_column, *intervals.columns[-2:]]
    rows = [[row[0], *row[-2:]] for row in intervals.rows]
    return replace(intervals, title="Empirical prediction intervals", columns=columns, rows=rows)


def _json(options: argparse.Namespace, columns: Samples, warnings: list[str]) -> Json:
    level = options.level
    summaries = Summaries(columns, level)
    summary = summaries_json(summaries)
    if options.error:
        for name in columns:
            summary[name]["runs_needed"] = runs_needed(summaries[name], options.error, level)
    empirical = {name: empirical_interval(values, level, options.tails) for name, values in columns.items()}
    return {"summary": summary, "empirical": empirical, "level": level, "warnings": warnings}
