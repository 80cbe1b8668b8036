"""Save the drawing of a model as a picture. It needs no display."""

import argparse
from pathlib import Path

from ..files.ezs import load
from .console import require_other_file

_PICTURES = (".svg", ".png", ".pdf")


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an .ezs file")
    parser.add_argument("out", type=Path, metavar="OUT", help="the picture: " + ", ".join(_PICTURES))


def execute(options: argparse.Namespace) -> None:
    if options.out.suffix.lower() not in _PICTURES:
        options.parser.error(f"The name {options.out} must end in one of {', '.join(_PICTURES)}.")
    require_other_file(options, options.out, options.file)
    model = load(options.file)
    from ..ui.app import headless_application
    from ..ui.canvas.pictures import save_picture

    headless_application()
    save_picture(model, options.out)
