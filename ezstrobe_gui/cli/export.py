"""Save a model's drawing as a picture, a plan's diagram as .ezs, or a schedule as MS Project XML."""

import argparse
from pathlib import Path

from ..files import disk
from ..kinds.ezs import load, save
from ..kinds.registry import kind_of
from ..model.diagram import Diagram
from . import console
from .editor import require_qt_libraries

_SUFFIXES = (".svg", ".png", ".pdf", ".ezs", ".xml")


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an .ezs file")
    parser.add_argument("out", type=Path, metavar="OUT", help="ending in " + ", ".join(_SUFFIXES))


def execute(options: argparse.Namespace) -> None:
    console.require_suffix(options, options.out, _SUFFIXES)
    console.require_other_file(options, options.out, options.file)
    model = load(options.file)
    kind = kind_of(model)
    suffix = options.out.suffix.lower()
    if suffix == ".xml":
        with console.naming(options.file):
            content = kind.exported(model.titled(options.file.stem), suffix)
            disk.write_bytes(options.out, content)
        return
    with console.naming(options.file), console.progress_bar(kind.diagram_needs_run) as control:
        diagram = kind.diagram(model, control)
    if suffix == ".ezs":
        save(diagram, options.out)
    else:
        _save_as_picture(diagram.titled(options.file.stem), options.out)


def _save_as_picture(diagram: Diagram, path: Path) -> None:
    require_qt_libraries(for_a_window=False)
    from ..ui.diagram.scene.pictures import save_picture
    from ..ui.shell.app import headless_application

    headless_application()
    save_picture(diagram, path)
