"""Holds what the commands share: their output, their errors and their progress bar."""

import argparse
import json
import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from ..datatypes import Json
from ..engine import compiling
from ..engine.control import Control, Progress
from ..errors import ModelError, RunError
from ..exhibits.spreadsheets import as_csv, as_workbook, csv_bytes
from ..exhibits.tables import Report
from ..exhibits.text import as_text, printable
from ..files import disk

INTERRUPTED = 130
"""Shells take this exit status to mean that a program was stopped by Ctrl+C."""
interrupted = threading.Event()
_running: Control | None = None
_STANDARD_ERROR = 2
_FORMATS = ("text", "json", "csv", "xlsx")


def complain(message: str) -> None:
    """Prints an error on standard error."""
    for line in f"Error: {message}".split("\n"):
        print(printable(line), file=sys.stderr)


def warn(message: str) -> None:
    """Prints a warning on standard error."""
    print(printable(f"Warning: {message}"), file=sys.stderr)


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Says which file a fault in a model is in."""
    try:
        yield
    except (ModelError, RunError) as error:
        raise ModelError.in_file(path, str(error)) from error


def declare_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=_FORMATS, help="text, unless the name of the output says otherwise")
    parser.add_argument("--output", "-o", type=Path, metavar="PATH", help="write to this file")


def require_other_file(options: argparse.Namespace, output: Path | None, *inputs: Path) -> None:
    """Refuses an output that would overwrite one of the inputs."""
    if output and any(disk.is_same(output, path) for path in inputs):
        options.parser.error(f"Writing to {output} would destroy the input. Choose another name.")


def require_suffix(options: argparse.Namespace, output: Path, suffixes: Sequence[str]) -> None:
    if output.suffix.lower() not in suffixes:
        options.parser.error(f"The name {output} must end in {' or '.join(suffixes)}.")


def check_output(options: argparse.Namespace, *inputs: Path) -> None:
    """Refuses options that could not give an output. It is called before any work is done."""
    if options.format == "xlsx" and options.output is None:
        options.parser.error("A workbook needs a file. Add --output NAME.xlsx.")
    require_other_file(options, options.output, *inputs)


def chosen_format(options: argparse.Namespace) -> str:
    """Gives the format that was asked for, or else that of the output's suffix, or else text."""
    if options.format:
        return options.format
    suffix = options.output.suffix.lower().lstrip(".") if options.output else ""
    return suffix if suffix in _FORMATS else "text"


def deliver(options: argparse.Namespace, report: Callable[[], Report], data: Callable[[], Json]) -> None:
    """Prints or saves the output in the chosen format. Of `report` and `data`, it calls only the one that it needs."""
    form = chosen_format(options)
    if form == "xlsx":
        disk.write_bytes(options.output, as_workbook(report()))
        return
    if form == "json":
        text = json.dumps(data(), indent=1, allow_nan=False) + "\n"
    elif form == "csv":
        text = as_csv(report())
    else:
        text = as_text(report())
    if options.output is None:
        sys.stdout.write(text)
    elif form == "csv":
        disk.write_bytes(options.output, csv_bytes(text))
    else:
        disk.write_bytes(options.output, text.encode(errors="backslashreplace"))


@contextmanager
def progress_bar(needed: bool = True) -> Iterator[Control]:
    """Yields the control for a run, which Ctrl+C stops. A terminal shows its progress.

    If a run is `needed`, the kernel is compiled first.
    """
    global _running
    if needed and not compiling.is_ready():
        if sys.stderr.isatty():
            print(compiling.NOTICE, file=sys.stderr)
        compiling.compile_here()  # This compiles all of it, so that no later user has to.
    try:
        with _control(with_bar=needed and sys.stderr.isatty()) as control:
            _running = control
            yield control
    finally:
        _running = None


def interrupt(*_: object) -> None:
    """Handles Ctrl+C. The first ends a run with the results so far, and any other ends the program at once."""
    if _running and _running.progress.total and not interrupted.is_set():
        interrupted.set()
        _running.stop()
    else:
        os.write(_STANDARD_ERROR, b"\nStopped.\n")
        os._exit(INTERRUPTED)


@contextmanager
def _control(with_bar: bool) -> Iterator[Control]:
    if not with_bar:
        yield Control()
        return
    from tqdm import tqdm

    with tqdm(unit=" replications", delay=1, leave=False, miniters=0) as bar:

        def show(progress: Progress) -> None:
            bar.total = progress.total
            clock = "" if progress.clock is None else f"time {progress.clock:.6g}"
            bar.set_postfix_str(clock, refresh=False)
            bar.update(progress.done - bar.n)

        yield Control(show)
