"""Run two models on the same random numbers, and give their paired differences, B minus A."""

import argparse
from copy import copy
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
    # A Parameter that is set may be in only one of the models, so the Parameters are set apart from the rest.
    without_parameters = copy(options)
    without_parameters.set = []
    a = overridden(load(options.a), without_parameters)
    b = overridden(load(options.b), without_parameters)
    a, b = with_values_of_either(a, b, dict(options.set))
    with console.progress_bar() as control:
        comparison = compare_models(a, b, control, run_options(options), options.replications)
    name_a, name_b = _names(options.a, options.b)
    console.deliver(options, lambda: comparison_report(comparison, name_a, name_b), lambda: comparison_json(comparison))


def _names(a: Path, b: Path) -> tuple[str, str]:
    """Gives what the report calls the two models."""
    if a.stem == b.stem:
        return "A", "B"
    return a.stem, b.stem
