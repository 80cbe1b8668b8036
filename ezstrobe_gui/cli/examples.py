"""List the examples, or copy them into a folder."""

import argparse
from pathlib import Path

from ..files import examples
from ..kinds.ezs import load


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, nargs="?", metavar="FOLDER", help="where to put the copies")


def execute(options: argparse.Namespace) -> None:
    if options.folder is None:
        width = max(len(path.name) for path in examples.paths())
        for path in examples.paths():
            print(f"{path.name:{width}}  {load(path).title}")
        return
    for path, written in examples.copy_to(options.folder):
        print(path if written else f"{path} is there already, and was left as it is")
