"""Make an .ezs file from a Visio drawing, a CSV file or a workbook."""

import argparse
from pathlib import Path

from ..files import visio
from ..files.ezs import save
from ..files.importers import guess_kind, read_plan
from ..model.base import Model
from ..model.plans.kinds import PLAN_TYPES
from ..projects.running import problems_of
from ..reports.text import printable
from ..words import counted
from . import console, data

_NOUNS = {"repetitive": "repetitive project", "design": "design plan"}


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="SOURCE", help="a .vsdm or .vsdx drawing, or a table")
    parser.add_argument("out", type=Path, metavar="OUT.ezs")
    parser.add_argument("--as", dest="kind", choices=PLAN_TYPES, help="what a table holds (default: by its headings)")
    parser.add_argument("--transposed", action="store_true", help="in a design matrix, a column depends on a row")
    data.declare_table_options(parser)


def execute(options: argparse.Namespace) -> None:
    console.require_suffix(options, options.out, [".ezs"])
    console.require_other_file(options, options.out, options.source)
    model: Model
    if visio.is_drawing(options.source):
        model, notes = visio.read_drawing(options.source)
        size = f"{counted(len(model.nodes), 'node')} and {counted(len(model.links), 'link')}"
    else:
        sheet = data.sheet_at(options.source, options)
        blank = PLAN_TYPES[options.kind or guess_kind(sheet)](title=options.source.stem)
        model, notes = (plan := read_plan(sheet, blank, transposed=options.transposed)), sheet.warnings
        size = counted(len(plan.activities), "activity")
    save(model, options.out)
    lines = [
        f"Saved {options.out}: a {_NOUNS.get(model.kind, model.kind)} with {size}.",
        *(f"Note: {note}" for note in notes),
    ]
    lines += [f"{problem.severity.capitalize()}: {problem}" for problem in problems_of(model)]
    print("\n".join(map(printable, lines)))
