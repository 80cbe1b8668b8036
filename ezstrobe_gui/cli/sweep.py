"""Run a model for every combination of Parameter values, and find the best."""

import argparse
from pathlib import Path

from ..kinds.deciding import sweep_model
from ..kinds.ezs import load
from ..studies.reports.sweep import sweep_json, sweep_report
from . import console
from .options import ASSIGNMENT, declare_run_options, declare_study, overridden, run_options, study_of


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an .ezs file")
    declare_study(parser)
    about = "a condition that is not a choice, such as Length=100:800:100; each value gets its own best"
    parser.add_argument("--for-each", type=ASSIGNMENT, metavar="NAME=VALUES", help=about)
    declare_run_options(parser)
    console.declare_output(parser)


def execute(options: argparse.Namespace) -> None:
    console.check_output(options, options.file)
    model = load(options.file).titled(options.file.stem)
    study = study_of(model, options)
    with console.naming(options.file), console.progress_bar() as control:
        model = overridden(model, options)
        sweep = sweep_model(model, study, control, run_options(options))
    console.deliver(options, lambda: sweep_report(sweep, model.title), lambda: sweep_json(sweep))
