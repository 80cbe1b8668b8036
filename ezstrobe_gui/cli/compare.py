"""Run two models on the same random numbers, and give their paired differences, B minus A."""

import argparse
from pathlib import Path

from ..kinds.deciding import compare_models
from ..kinds.ezs import load
from ..model.overrides import with_values_of_either
from ..studies.reports.comparison import comparison_json, comparison_report
from . import console
from .options import declare_run_options, overridden, run_options


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("a", type=Path, metavar="A.ezs")
    parser.add_argument("b", type=Path, metavar="B.ezs")
    declare_run_options(parser)
    console.declare_output(parser)


def execute(options: argparse.Namespace) -> None:
    console.check_output(options, options.a, options.b)
    plain = argparse.Namespace(**vars(options) | {"set": []})
    a, b = (overridden(load(path), plain) for path in (options.a, options.b))
    a, b = with_values_of_either(a, b, dict(options.set))
    with console.progress_bar() as control:
        found = compare_models(a, b, control, run_options(options), options.replications)
    names = (options.a.stem, options.b.stem) if options.a.stem != options.b.stem else ("A", "B")
    console.deliver(options, lambda: comparison_report(found, *names), lambda: comparison_json(found))
