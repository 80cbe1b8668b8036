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
"""Each has a docstring for the help, `declare(parser)` and `execute(options)`."""


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:
        _prepare_process()
        atexit.register(gc.freeze)  # Nor is there any need to sweep them up at the end.
        arguments = sys.argv[1:]
    if compiling.FLAG in arguments:
        compiling.compile_here()
        return 0
    if list(arguments) == [TYPESETTING_FLAG]:
        report.typeset_for_the_window()
        return 0
    options = _parse(arguments)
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
    compiling.aim_at_a_family_of_processors()
    signal.signal(signal.SIGINT, console.interrupt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A redirected report is UTF-8 on every system, like the files that are written.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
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
    if options := [argument for argument in arguments if argument.startswith("-")]:
        if arguments[0] not in COMMANDS and not {"-h", "--help", "--version"} & set(options):
            parser.error(f"{options[0]} needs a command before it, as in: ezstrobe run FILE --seed 7")
    elif not arguments or arguments[0] not in COMMANDS:
        if arguments and not Path(arguments[0]).suffix and not os.path.lexists(arguments[0]):
            remedy = suggestion(arguments[0], COMMANDS, "See ezstrobe --help.")
            parser.error(f'There is no command or file called "{arguments[0]}". {remedy}')
        return argparse.Namespace(execute=editor.execute, files=[Path(name) for name in arguments])
    return parser.parse_args(arguments)
