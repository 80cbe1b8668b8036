"""Try a unit more and fewer of each resource, and each activity a tenth shorter, and say what helps."""

import argparse
from pathlib import Path

from ..kinds.deciding import advise_on
from ..kinds.ezs import load
from ..studies.reports.advice import advice_json, advice_report
from ..studies.sampling import Goal
from . import console
from .options import declare_goal, declare_run_options, overridden, run_options


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an .ezs file")
    declare_goal(parser)
    declare_run_options(parser)
    console.declare_output(parser)


def execute(options: argparse.Namespace) -> None:
    console.check_output(options, options.file)
    model = load(options.file).titled(options.file.stem)
    with console.naming(options.file), console.progress_bar() as control:
        goal = Goal.of(model, options.minimize, options.maximize)
        advice = advise_on(overridden(model, options), goal, control, run_options(options), options.replications)
    console.deliver(options, lambda: advice_report(advice, model.title), lambda: advice_json(advice))
