"""Make an .ezs file from a Visio drawing, a CSV file or a workbook."""

import argparse
from dataclasses import replace
from pathlib import Path

from ..exhibits.text import printable
from ..kinds.diagram.importer import is_drawing, read_drawing
from ..kinds.ezs import save
from ..kinds.registry import PLAN_KINDS, kind_of, plan_from
from ..model.base import Model
from . import console, data


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="SOURCE", help="a .vsdm or .vsdx drawing, or a table")
    parser.add_argument("out", type=Path, metavar="OUT.ezs")
    parser.add_argument("--as", dest="kind", choices=PLAN_KINDS, help="what a table holds (default: by its headings)")
    parser.add_argument("--transposed", action="store_true", help="in a design matrix, a column depends on a row")
    data.declare_table_options(parser)


def execute(options: argparse.Namespace) -> None:
    console.require_suffix(options, options.out, [".ezs"])
    console.require_other_file(options, options.out, options.source)
    model: Model
    if is_drawing(options.source):
        model, notes = read_drawing(options.source)
    else:
        sheet = data.sheet_at(options.source, options)
        model, notes = plan_from(sheet, options.kind, transposed=options.transposed), sheet.warnings
        model = replace(model, title=options.source.stem)
    save(model, options.out)
    kind = kind_of(model)
    lines = [f"Saved {options.out}: a {kind.noun} with {kind.size(model)}.", *(f"Note: {note}" for note in notes)]
    lines += [f"{problem.severity.capitalize()}: {problem}" for problem in kind.check(model)]
    print("\n".join(map(printable, lines)))
