"""Make an .ezs file from a Visio drawing, another program's schedule, a CSV file or a workbook."""

import argparse
from dataclasses import replace
from pathlib import Path

from ..errors import FileError, ModelError
from ..exhibits.text import printable
from ..kinds.diagram.importer import is_drawing, read_drawing
from ..kinds.ezs import save
from ..kinds.plan.draft import Choices, Draft, Use
from ..kinds.plan.kind import AnyPlanKind
from ..kinds.plan.model import Plan
from ..kinds.plan.spreading import fixed_jobs, read_spread, spread
from ..kinds.plan.units import DAYS_IN_UNIT, UNIT_OF
from ..kinds.registry import PLAN_KINDS, kind_of, kind_of_table, kind_with_roles, native_draft
from ..model.base import Model
from . import console, data


def declare(parser: argparse.ArgumentParser) -> None:
    sources = "a .vsdm or .vsdx drawing; MS Project XML, .xer, .gan, .mpx or .sm; or a table"
    parser.add_argument("source", type=Path, metavar="SOURCE", help=sources)
    parser.add_argument("out", type=Path, metavar="OUT.ezs")
    parser.add_argument("--as", dest="kind", choices=PLAN_KINDS, help="what a table holds (default: by its headings)")
    parser.add_argument("--transposed", action="store_true", help="in a design matrix, a column depends on a row")
    data.declare_table_options(parser)
    group = parser.add_argument_group("for a schedule")
    about = "what a column is, by its heading or letter, such as Links=predecessors or C=duration:hours; it repeats"
    group.add_argument("--column", type=_use, action="append", default=[], metavar="COLUMN=ROLE[:UNIT]", help=about)
    group.add_argument("--time-unit", choices=DAYS_IN_UNIT, help="of the schedule (default: days)")
    group.add_argument("--flat", action="store_true", help="no row of the table is a summary of others")
    group.add_argument("--blank-rows", choices=("count", "skip"), help="where links are the numbers of rows")
    about = "make each fixed duration a Triangular, so many percent shorter and longer, such as 10,30"
    group.add_argument("--spread", type=_spread, metavar="SHORTER,LONGER", help=about)


def _use(text: str) -> tuple[str, Use]:
    column, _, use = text.rpartition("=")
    role, _, unit = use.strip().lower().partition(":")
    if not column.strip() or (unit and unit not in UNIT_OF):
        raise argparse.ArgumentTypeError(f'"{text}" is not one such as Links=predecessors or C=duration:hours')
    return column.strip(), Use(role, UNIT_OF.get(unit))


def _spread(text: str) -> tuple[float, float]:
    try:
        return read_spread(text)
    except ModelError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def execute(options: argparse.Namespace) -> None:
    console.require_suffix(options, options.out, [".ezs"])
    console.require_other_file(options, options.out, options.source)
    model: Model
    model, notes = read_drawing(options.source) if is_drawing(options.source) else _plan(options)
    save(model, options.out)
    kind = kind_of(model)
    lines = [f"Saved {options.out}: a {kind.noun} with {kind.size(model)}.", *(f"Note: {note}" for note in notes)]
    lines += [f"{problem.severity.capitalize()}: {problem}" for problem in kind.check(model)]
    print("\n".join(map(printable, lines)))


def _plan(options: argparse.Namespace) -> tuple[Plan, list[str]]:
    kind, draft = _draft(options)
    if unknown := next((use.role for _, use in options.column if use.role not in draft.roles), None):
        remedy = f"Use one of {', '.join(draft.roles)}." if draft.roles else "--column is for a schedule's table."
        raise FileError(f'No column of {options.source} can be "{unknown}". {remedy}')
    counts_blanks = options.blank_rows and options.blank_rows == "count"
    choices = Choices(dict(options.column), options.time_unit, options.flat, counts_blanks, options.transposed)
    plan, notes = draft.read(kind.model(), choices)
    if draft.is_previewed:
        notes.insert(0, f"It has {draft.outcome(plan)[0]}")
    if options.spread:
        plan = spread(plan, *options.spread)
    elif fixed_jobs(plan) and draft.is_previewed:
        notes.append("Fixed durations never vary. --spread 10,30 lets each be 10% shorter to 30% longer.")
    return replace(plan, title=plan.title or options.source.stem), notes


def _draft(options: argparse.Namespace) -> tuple[AnyPlanKind, Draft[Plan]]:
    told = PLAN_KINDS.get(options.kind)
    if not options.sheet and (native := native_draft(options.source)):
        if told not in (None, native[0]):
            raise FileError(f"{options.source} is a {native[0].noun}. Leave out --as.")
        return native
    sheet = data.sheet_at(options.source, options)
    if not (kind := told or (kind_with_roles(sheet) if options.column else kind_of_table(sheet))):
        raise FileError(f"The headings of {sheet.source} do not say what it is. Use --as, or --column for a schedule.")
    return kind, kind.draft(sheet)
