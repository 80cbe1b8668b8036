"""Chooses the command, and turns every failure into a message and an exit status."""

import argparse
import atexit
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from types import ModuleType

from ..crashes import log_unexpected
from ..engine import compiling
from ..errors import EzstrobeError
from ..formula.names import suggestion
from ..processes import TYPESETTING_FLAG
from ..version import __version__
from . import (
    advise,
    check,
    compare,
    console,
    editor,
    examples,
    export,
    fit,
    importing,
    optimize,
    register,
    report,
    run,
    self_test,
    stats,
    sweep,
    warm_up,
)
from .console import complain

COMMANDS: dict[str, ModuleType] = {
    "run": run,
    "check": check,
    "sweep": sweep,
    "advise": advise,
    "optimize": optimize,
    "compare": compare,
    "warm-up": warm_up,
    "stats": stats,
    "fit": fit,
    "import": importing,
    "export": export,
    "report": report,
    "examples": examples,
    "register": register,
    "self-test": self_test,
}
"""Each module has a docstring for the help, `declare(parser)` and `execute(options)`."""

_FLAGS_WITHOUT_A_COMMAND = {"-h", "--help", "--version"}


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs a command, and gives its exit status. With no arguments given, it takes those of the process."""
    if arguments is None:
        _prepare_process()
        arguments = sys.argv[1:]
    if compiling.FLAG in arguments:
        compiling.compile_here()
        return 0
    if list(arguments) == [TYPESETTING_FLAG]:
        report.typeset_for_the_window()
        return 0
    return _execute(_parse(arguments))


def _execute(options: argparse.Namespace) -> int:
    try:
        status = options.execute(options)
        if sys.stdout:
            sys.stdout.flush()
        if console.interrupted.is_set():
            print("\nStopped.", file=sys.stderr)
            return console.INTERRUPTED
        return status or 0
    except EzstrobeError as error:
        complain(str(error))
    except BrokenPipeError:
        # The reader has gone. Without this, Python complains again when it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except MemoryError:
        complain("There is not enough memory. Close other programs, or ask for fewer replications.")
    except Exception as error:
        complain(log_unexpected(error))
    return 1


def _prepare_process() -> None:
    gc.set_threshold(50_000)  # Loading Numba and Qt makes many objects and little garbage.
    atexit.register(gc.freeze)  # Nor is there any need to sweep them up at the end.
    compiling.aim_at_a_family_of_processors()
    signal.signal(signal.SIGINT, console.interrupt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A redirected report is UTF-8 on every system, like the files that are written.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def _make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="ezstrobe",
        usage="ezstrobe [FILE ...]\n       ezstrobe COMMAND ...",
        description="Draws and simulates activity cycle diagrams. With no command, it opens the editor.",
    )
    parser.add_argument("--version", action="version", version=f"ezstrobe {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", prog="ezstrobe", required=True)
    for name, module in COMMANDS.items():
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.declare(command)
        command.set_defaults(execute=module.execute, parser=command)
    return parser


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    """Reads a command and its options. Arguments with no command are files for the editor to open."""
    parser = _make_parser()
    if arguments and arguments[0] in COMMANDS:
        return parser.parse_args(arguments)
    flags = [argument for argument in arguments if argument.startswith("-")]
    if _FLAGS_WITHOUT_A_COMMAND.intersection(flags):
        return parser.parse_args(arguments)
    if flags:
        parser.error(f"{flags[0]} needs a command before it, as in: ezstrobe run FILE --seed 7")
    if arguments and not _could_be_a_file(arguments[0]):
        remedy = suggestion(arguments[0], COMMANDS, "See ezstrobe --help.")
        parser.error(f'There is no command or file called "{arguments[0]}". {remedy}')
    return argparse.Namespace(execute=editor.execute, files=[Path(name) for name in arguments])


def _could_be_a_file(argument: str) -> bool:
    return bool(Path(argument).suffix) or os.path.lexists(argument)
