"""List the errors and warnings of models, without running them."""

import argparse
from pathlib import Path

from ..errors import FileError
from ..exhibits.text import printable
from ..kinds.ezs import load
from ..kinds.registry import kind_of
from .console import complain


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", type=Path, nargs="+", metavar="FILE", help=".ezs files")


def execute(options: argparse.Namespace) -> int:
    return max(_check(path) for path in options.files)


def _check(path: Path) -> int:
    """Prints the problems of one file, and gives the exit status 1 if it has an error."""
    try:
        model = load(path)
    except FileError as error:
        complain(str(error))
        return 1
    problems = [problem for problem in kind_of(model).check(model) if not problem.dismissed]
    for problem in problems:
        print(printable(f"{path}: {problem.severity}: {problem}"))
    if not problems:
        print(f"{path}: no problems")
    return 1 if any(problem.is_error for problem in problems) else 0
