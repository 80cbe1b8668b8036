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
    _declare_schedule_options(parser)


def _declare_schedule_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("for a schedule")
    about = "what a column is, by its heading or letter, such as Links=predecessors or C=duration:hours; it repeats"
    group.add_argument(
        "--column", type=_read_use, action="append", default=[], metavar="COLUMN=ROLE[:UNIT]", help=about
    )
    group.add_argument("--time-unit", choices=DAYS_IN_UNIT, help="of the schedule (default: days)")
    group.add_argument("--flat", action="store_true", help="no row of the table is a summary of others")
    group.add_argument("--blank-rows", choices=("count", "skip"), help="where links are the numbers of rows")
    about = "make each fixed duration a Triangular, so many percent shorter and longer, such as 10,30"
    group.add_argument("--spread", type=_read_spread_option, metavar="SHORTER,LONGER", help=about)


def _read_use(text: str) -> tuple[str, Use]:
    """Reads COLUMN=ROLE[:UNIT], and gives the column with its use."""
    column, _, use = text.rpartition("=")
    role, _, unit = use.strip().lower().partition(":")
    has_unknown_unit = bool(unit) and unit not in UNIT_OF
    if not column.strip() or has_unknown_unit:
        raise argparse.ArgumentTypeError(f'"{text}" is not one such as Links=predecessors or C=duration:hours')
    return column.strip(), Use(role, UNIT_OF.get(unit))


def _read_spread_option(text: str) -> tuple[float, float]:
    try:
        return read_spread(text)
    except ModelError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def execute(options: argparse.Namespace) -> None:
    console.require_suffix(options, options.out, [".ezs"])
    console.require_other_file(options, options.out, options.source)
    model: Model
    if is_drawing(options.source):
        model, notes = read_drawing(options.source)
    else:
        model, notes = _read_plan(options)
    save(model, options.out)
    kind = kind_of(model)
    lines = [f"Saved {options.out}: a {kind.noun} with {kind.size(model)}."]
    lines += [f"Note: {note}" for note in notes]
    lines += [f"{problem.severity.capitalize()}: {problem}" for problem in kind.check(model)]
    for line in lines:
        print(printable(line))


def _read_plan(options: argparse.Namespace) -> tuple[Plan, list[str]]:
    """Gives the plan in the source, with notes on what was guessed or left out."""
    kind, draft = _kind_and_draft(options)
    _require_known_roles(options, draft)
    plan, notes = draft.read(kind.model(), _choices(options))
    if draft.is_previewed:
        contents, _ = draft.outcome(plan)
        notes.insert(0, f"It has {contents}")
    if options.spread:
        shorter, longer = options.spread
        plan = spread(plan, shorter, longer)
    elif fixed_jobs(plan) and draft.is_previewed:
        notes.append("Fixed durations never vary. --spread 10,30 lets each be 10% shorter to 30% longer.")
    return replace(plan, title=plan.title or options.source.stem), notes


def _require_known_roles(options: argparse.Namespace, draft: Draft[Plan]) -> None:
    """Refuses a role that the source cannot have. A blank role only leaves its column out."""
    roles = [use.role for _, use in options.column if use.role]
    unknown = [role for role in roles if role not in draft.roles]
    if unknown:
        remedy = f"Use one of {', '.join(draft.roles)}." if draft.roles else "--column is for a schedule's table."
        raise FileError(f'No column of {options.source} can be "{unknown[0]}". {remedy}')


def _choices(options: argparse.Namespace) -> Choices:
    counts_blank_rows = None if options.blank_rows is None else options.blank_rows == "count"
    return Choices(
        uses=dict(options.column),
        time_unit=options.time_unit,
        is_flat=options.flat,
        counts_blank_rows=counts_blank_rows,
        transposed=options.transposed,
    )


def _kind_and_draft(options: argparse.Namespace) -> tuple[AnyPlanKind, Draft[Plan]]:
    """Opens the source as another program's plan if it is one, and otherwise as a table."""
    asked_kind = PLAN_KINDS.get(options.kind)
    native = None if options.sheet else native_draft(options.source)
    if native:
        native_kind, draft = native
        if asked_kind and asked_kind is not native_kind:
            raise FileError(f"{options.source} is a {native_kind.noun}. Leave out --as.")
        return native_kind, draft

    sheet = data.sheet_at(options.source, options)
    kind = asked_kind
    if kind is None:
        kind = kind_with_roles(sheet) if options.column else kind_of_table(sheet)
    if kind is None:
        raise FileError(f"The headings of {sheet.source} do not say what it is. Use --as, or --column for a schedule.")
    return kind, kind.draft(sheet)
