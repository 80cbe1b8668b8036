"""Say how long a model takes to settle, and so what warm-up to give it."""

import argparse
from pathlib import Path

from ..errors import ModelError
from ..kinds.ezs import load
from ..model.diagram import Diagram
from ..model.overrides import with_overrides
from ..studies.reports.steady_state import warm_up_json, warm_up_report
from ..studies.warm_up import focused_transient
from . import console
from .options import COUNT, declare_model_options


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an .ezs file")
    parser.add_argument("--replications", type=COUNT, default=20, metavar="N", help="to average (default: 20)")
    declare_model_options(parser)
    console.declare_output(parser)


def execute(options: argparse.Namespace) -> None:
    console.check_output(options, options.file)
    model = load(options.file).titled(options.file.stem)
    with console.naming(options.file), console.progress_bar() as control:
        diagram = with_overrides(model, seed=options.seed, time_limit=options.time_limit, values=dict(options.set))
        if not isinstance(diagram, Diagram):
            raise ModelError("A plan comes to an end, so it has no warm-up. Choose a diagram.")
        transient = focused_transient(diagram, options.replications, control)
    console.deliver(options, lambda: warm_up_report(transient, diagram), lambda: warm_up_json(transient, diagram))
