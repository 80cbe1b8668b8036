"""Run a model for every combination of Parameter values, and find the best."""

import argparse
from pathlib import Path

from ..kinds.ezs import load
from ..kinds.run import RunOptions
from ..kinds.sweeping import sweep_model
from ..model.study_grid import study_for
from ..studies.reports.sweep import sweep_json, sweep_report
from . import console
from .options import ASSIGNMENT, declare_run_options, overridden


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an .ezs file")
    parser.add_argument(
        "--vary",
        type=ASSIGNMENT,
        action="append",
        metavar="NAME=VALUES",
        help="a list such as 2,3,5 or first:last:step (repeats; default: the study saved in the file)",
    )
    goal = parser.add_mutually_exclusive_group()
    goal.add_argument("--minimize", metavar="MEASURE", help="a Result or a statistic")
    goal.add_argument("--maximize", metavar="MEASURE")
    parser.add_argument("--subject-to", metavar="CONDITION", help='on the means, such as "Wait <= 5"')
    declare_run_options(parser)
    console.declare_output(parser)


def execute(options: argparse.Namespace) -> None:
    console.check_output(options, options.file)
    model = load(options.file)
    study = study_for(
        model, options.vary or (), options.minimize, options.maximize, options.subject_to, options.replications
    )
    if not study.vary:
        options.parser.error(f"{options.file} has no saved study. Say what to vary, as in --vary nTrucks=2:8")
    with console.naming(options.file), console.progress_bar() as control:
        model = overridden(model, options)
        sweep = sweep_model(model, study, control, RunOptions(options.jobs, options.level, options.until))
    console.deliver(options, lambda: sweep_report(sweep, model.title), lambda: sweep_json(sweep))
