"""List the errors and warnings of models, without running them."""

import argparse
from pathlib import Path

from ..errors import FileError
from ..files.ezs import load
from ..projects.running import problems_of
from ..reports.text import printable
from .console import complain


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", type=Path, nargs="+", metavar="FILE", help=".ezs files")


def execute(options: argparse.Namespace) -> int:
    return max(_check(path) for path in options.files)


def _check(path: Path) -> int:
    try:
        problems = [problem for problem in problems_of(load(path)) if not problem.dismissed]
    except FileError as error:
        complain(str(error))
        return 1
    for problem in problems:
        print(printable(f"{path}: {problem.severity}: {problem}"))
    if not problems:
        print(f"{path}: no problems")
    return int(any(problem.is_error for problem in problems))
