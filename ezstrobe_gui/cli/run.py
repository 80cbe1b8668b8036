"""Simulate a model and print its report, or several and print one table."""

import argparse
import glob
from itertools import takewhile
from pathlib import Path

from ..crashes import log_unexpected
from ..errors import EzstrobeError
from ..files import disk
from ..kinds.ezs import load
from ..kinds.many_files import Entry, many_json, many_report
from ..kinds.registry import kind_of, run_model
from ..kinds.run import Run
from . import console
from .options import checked, declare_run_options, overridden, run_options


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="an .ezs file, or several")
    declare_options(parser)
    parser.add_argument("--trace", type=Path, metavar="OUT.csv", help="write every event of replication 1")
    console.declare_output(parser)


def declare_options(parser: argparse.ArgumentParser) -> None:
    declare_run_options(parser)
    parser.add_argument("--rank", action="store_true", help="rank a design plan's activities by what estimating saves")
    batches = checked(int, lambda count: count >= 2, "a whole number of 2 or more")
    parser.add_argument("--batches", type=batches, metavar="N", help="make one long run, and summarise its N batches")


def run_file(path: Path, options: argparse.Namespace, *, with_history: bool = False) -> Run:
    model = load(path).titled(path.stem)
    with console.naming(path), console.progress_bar() as control:
        trace = getattr(options, "trace", None)
        asked = run_options(options)._replace(with_history=with_history, batches=options.batches, trace=trace)
        run = run_model(overridden(model, options), control, asked)
        return kind_of(model).ranked(run, control, options.jobs) if options.rank else run


def execute(options: argparse.Namespace) -> int:
    # The shell of Windows leaves *.ezs for the program to expand.
    found = ([name] if disk.exists(Path(name)) else sorted(glob.glob(name)) or [name] for name in options.files)  # noqa: PTH207
    paths = [Path(name) for names in found for name in names]
    console.check_output(options, *paths)
    console.require_other_file(options, options.trace, *paths)
    if options.trace and (paths[1:] or options.trace == options.output):
        options.parser.error("A trace is of one model, and needs a file of its own.")
    if len(paths) == 1:
        run = run_file(paths[0], options)
        console.deliver(options, lambda: kind_of(run.model).report(run), lambda: kind_of(run.model).json(run))
        return 0
    entries = []
    for path in takewhile(lambda _: not console.interrupted.is_set(), paths):
        try:
            entries.append(Entry.of(str(path), run_file(path, options)))
        except Exception as error:  # Whatever one file does, the rest of the class is still run.
            message = str(error) if isinstance(error, EzstrobeError) else f"{path}: {log_unexpected(error)}"
            console.complain(message)
            entries.append(Entry(str(path), message.removeprefix(f"{path}: ")))
    console.deliver(options, lambda: many_report(entries), lambda: many_json(entries))
    return int(any(entry.error for entry in entries))
