"""Save a model's drawing as a picture, a plan's diagram as .ezs, or a schedule as MS Project XML."""

import argparse
from pathlib import Path

from ..files import disk
from ..kinds.ezs import load, save
from ..kinds.registry import kind_of
from . import console
from .editor import require_qt_libraries

_KINDS = (".svg", ".png", ".pdf", ".ezs", ".xml")


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an .ezs file")
    parser.add_argument("out", type=Path, metavar="OUT", help="ending in " + ", ".join(_KINDS))


def execute(options: argparse.Namespace) -> None:
    console.require_suffix(options, options.out, _KINDS)
    console.require_other_file(options, options.out, options.file)
    loaded = load(options.file)
    kind = kind_of(loaded)
    if options.out.suffix.lower() == ".xml":
        with console.naming(options.file):
            disk.write_bytes(options.out, kind.exported(loaded.titled(options.file.stem), ".xml"))
        return
    with console.naming(options.file), console.progress_bar(kind.diagram_needs_run) as control:
        model = kind.diagram(loaded, control)
    if options.out.suffix.lower() == ".ezs":
        save(model, options.out)
        return
    require_qt_libraries(for_a_window=False)
    from ..ui.diagram.scene.pictures import save_picture
    from ..ui.shell.app import headless_application

    headless_application()
    save_picture(model.titled(options.file.stem), options.out)
