"""Give the intervals, and the runs needed, for each column of a table."""

import argparse
from dataclasses import replace

from ..datatypes import Json
from ..exhibits.tables import Report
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
    read, warnings = data.observations(options)
    columns = {name: read[name] for name in measured_columns(read)}
    for name, values in columns.items():
        warnings += flaw_warnings(name, find_flaws(values))
    level = options.level
    error = options.error
    summaries = Summaries(columns, options.level)

    def report() -> Report:
        sentences = [sample_size_sentence(name, values, error, level) for name, values in columns.items() if error]
        whole = summary_table(summaries, level, "Summary", "Column")
        intervals = intervals_table(columns, level, options.tails)
        ends = [[row[0], *row[-2:]] for row in intervals.rows]
        empirical = replace(intervals, title="Empirical prediction intervals", rows=ends)
        empirical = replace(empirical, columns=[whole.columns[0], *intervals.columns[-2:]])
        return Report(options.data.name, (), sentences, warnings, [whole, empirical])

    def as_json() -> Json:
        summary = summaries_json(summaries)
        for name in columns if error else ():
            summary[name]["runs_needed"] = runs_needed(summaries[name], error, level)
        empirical = {name: empirical_interval(values, level, options.tails) for name, values in columns.items()}
        return {"summary": summary, "empirical": empirical, "level": level, "warnings": warnings}

    console.deliver(options, report, as_json)
