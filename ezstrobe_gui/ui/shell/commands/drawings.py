"""Exports and prints the drawing of a diagram."""

from contextlib import closing
from functools import partial

from PySide6.QtPrintSupport import QPrinter

from ....engine.control import Control
from ....exhibits.spreadsheets import file_name
from ....files import disk
from ....model.diagram import Diagram
from ...diagram.scene import pictures
from ...diagram.tab import DiagramTab
from ...kit import dialogs
from ...kit.waiting import waited_for
from ...printing.pages import Draw
from ...printing.press import OnPage, Press


def export_drawing(tab: DiagramTab) -> None:
    tab.flushing.emit()
    model = tab.document.model.titled(tab.document.stem)
    path = dialogs.file_to_save(tab, "Export drawing", file_name(tab.document.stem), pictures.KINDS)
    if path is None:
        return

    def work(control: Control) -> str:
        with closing(Press()) as press:
            content = press.do(partial(_drawing_file, model, path.suffix), control)
        if content is None:
            return "The export was stopped, so nothing was written."
        disk.write_bytes(path, content)
        return f"Exported {path}"

    tab.start_chore("Exporting…", work, tab.said.emit)


def print_drawing(tab: DiagramTab) -> None:
    tab.flushing.emit()
    pages = waited_for(tab, "Laying out the pages…", partial(pictures.drawings, tab.document.model))
    if pages is None:
        return
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageOrientation(pictures.orientation(pages))
    if dialogs.choose_printer(tab, printer):
        waited_for(tab, "Printing…", partial(pictures.print_pages, printer, pages), may_stop=False)


def _drawing_file(model: Diagram, suffix: str, _draw: Draw, _on_page: OnPage) -> bytes:
    """Makes the file in the press's child process, which passes the last two arguments to every job."""
    return pictures.picture_file(model, suffix)
