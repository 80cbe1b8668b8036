"""Simulate a model and print its report, or several and print one table."""

import argparse
import glob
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
    """Declares the options that `run_file` reads, which the report command has too."""
    declare_run_options(parser)
    parser.add_argument("--rank", action="store_true", help="rank a design plan's activities by what estimating saves")
    batches = checked(int, lambda count: count >= 2, "a whole number of 2 or more")
    parser.add_argument("--batches", type=batches, metavar="N", help="make one long run, and summarise its N batches")


def run_file(path: Path, options: argparse.Namespace, *, with_history: bool = False) -> Run:
    """Loads a model, and runs it as the options ask."""
    model = load(path).titled(path.stem)
    kind = kind_of(model)
    if options.rank and not kind.can_rank:
        console.warn(f"--rank has no effect on {path}, which is a {kind.noun}. Only a design plan can be ranked.")
    trace = getattr(options, "trace", None)
    asked = run_options(options)._replace(with_history=with_history, batches=options.batches, trace=trace)
    with console.naming(path), console.progress_bar() as control:
        run = run_model(overridden(model, options), control, asked)
        if options.rank:
            return kind.ranked(run, control, options.jobs)
        return run


def execute(options: argparse.Namespace) -> int:
    paths = []
    for name in options.files:
        paths += _paths_matching(name)
    console.check_output(options, *paths)
    console.require_other_file(options, options.trace, *paths)
    if options.trace and (len(paths) > 1 or options.trace == options.output):
        options.parser.error("A trace is of one model, and needs a file of its own.")
    if len(paths) > 1:
        return _run_many(paths, options)
    run = run_file(paths[0], options)
    kind = kind_of(run.model)
    console.deliver(options, lambda: kind.report(run), lambda: kind.json(run))
    return 0


def _paths_matching(name: str) -> list[Path]:
    """Expands a pattern such as *.ezs, which the shell of Windows leaves for the program to do."""
    if disk.exists(Path(name)):
        return [Path(name)]
    matches = sorted(glob.glob(name))  # noqa: PTH207
    if not matches:
        return [Path(name)]  # Opening it will say that there is no such file.
    return [Path(match) for match in matches]


def _run_many(paths: list[Path], options: argparse.Namespace) -> int:
    """Prints one table of all the files, and gives the exit status 1 if any of them failed."""
    entries = []
    for path in paths:
        if console.interrupted.is_set():
            break
        entries.append(_entry_of(path, options))
    console.deliver(options, lambda: many_report(entries), lambda: many_json(entries))
    return 1 if any(entry.error for entry in entries) else 0


def _entry_of(path: Path, options: argparse.Namespace) -> Entry:
    """Runs one file of many. Whatever goes wrong becomes its entry, so that the rest of the class is still run."""
    try:
        return Entry.of(str(path), run_file(path, options))
    except EzstrobeError as error:
        fault = error
    except Exception as error:
        fault = EzstrobeError.in_file(path, log_unexpected(error))
    console.complain(str(fault))
    # The row names the file, so its error need not.
    return Entry(str(path), error=fault.reason or str(fault))
