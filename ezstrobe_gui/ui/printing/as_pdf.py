"""Writes the lab report as a PDF, with its pictures as lines and text."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QMarginsF
from PySide6.QtGui import QPainter

from ...exhibits.blocks import Block
from ..kit.print_devices import PdfSheets
from .pages import Draw, Pages
from .typesetting import Typesetter, title_of

_MARGINS = QMarginsF(15, 16, 12, 8)
_UNITS_PER_INCH = 96


def as_pdf(blocks: Sequence[Block], draw: Draw, on_page: Callable[[], None] = lambda: None) -> bytes:
    """Gives the content of the PDF, and calls `on_page` as each page begins."""
    title = title_of(blocks)
    writer = PdfSheets(title, _MARGINS)
    writer.setResolution(_UNITS_PER_INCH)
    is_first_sheet = True
    with QPainter(writer) as painter:

        def new_sheet() -> QPainter:
            nonlocal is_first_sheet
            on_page()
            if not is_first_sheet:  # The writer begins with one page.
                writer.newPage()
            is_first_sheet = False
            return painter

        Typesetter(Pages(new_sheet, title), draw).set(blocks)
    return writer.content()
