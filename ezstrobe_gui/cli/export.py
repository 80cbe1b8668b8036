"""Save a model's drawing as a picture, or a plan's generated diagram as .ezs. It needs no display."""

import argparse
from pathlib import Path

from ..files.ezs import load, save
from ..model.diagram import Diagram
from ..model.plans.kinds import Plan
from ..projects.running import diagram_of
from . import console

_KINDS = (".svg", ".png", ".pdf", ".ezs")


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an .ezs file")
    parser.add_argument("out", type=Path, metavar="OUT", help="ending in " + ", ".join(_KINDS))


def execute(options: argparse.Namespace) -> None:
    console.require_suffix(options, options.out, _KINDS)
    console.require_other_file(options, options.out, options.file)
    model = load(options.file)
    if isinstance(model, Plan):
        with console.naming(options.file), console.progress_bar() as control:
            model = diagram_of(model, control)
    assert isinstance(model, Diagram)
    if options.out.suffix.lower() == ".ezs":
        save(model, options.out)
        return
    from ..ui.app import headless_application
    from ..ui.canvas.pictures import save_picture

    headless_application()
    save_picture(model, options.out)
