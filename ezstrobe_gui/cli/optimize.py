"""Search combinations of Parameter values, too many to sweep, for the best."""

import argparse
from pathlib import Path

from ..kinds.deciding import optimize_model
from ..kinds.ezs import load
from ..studies.reports.search import optimum_json, optimum_report
from ..studies.search.optimum import FEWEST_RUNS, USUAL_RUNS
from . import console
from .options import checked, declare_run_options, declare_study, overridden, run_options, study_of


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an .ezs file")
    declare_study(parser)
    runs = checked(int, lambda count: count >= FEWEST_RUNS, f"a whole number of {FEWEST_RUNS} or more")
    parser.add_argument("--runs", type=runs, default=USUAL_RUNS, metavar="N", help=f"in all (default: {USUAL_RUNS})")
    declare_run_options(parser)
    console.declare_output(parser)


def execute(options: argparse.Namespace) -> None:
    console.check_output(options, options.file)
    if options.replications or options.until:
        options.parser.error("A search shares out the replications itself. Give their total, as in --runs 5000")
    model = load(options.file).titled(options.file.stem)
    study = study_of(model, options)
    with console.naming(options.file), console.progress_bar() as control:
        optimum = optimize_model(overridden(model, options), study, control, run_options(options), options.runs)
    console.deliver(options, lambda: optimum_report(optimum, model.title), lambda: optimum_json(optimum))
