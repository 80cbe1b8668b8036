"""Simulate a model and print its report."""

import argparse
from pathlib import Path

from ..analysis.runs import run_diagram
from ..files.ezs import load
from ..reports.of_run import run_json, run_report
from . import console
from .options import declare_run_options, overridden


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an .ezs file")
    declare_run_options(parser)
    console.declare_output(parser)


def execute(options: argparse.Namespace) -> None:
    console.check_output(options, options.file)
    model = load(options.file)
    with console.naming(options.file), console.progress_bar() as control:
        run = run_diagram(
            overridden(model, options), control, jobs=options.jobs, level=options.level, until=options.until
        )
    console.deliver(options, lambda: run_report(run), lambda: run_json(run.outcome))
