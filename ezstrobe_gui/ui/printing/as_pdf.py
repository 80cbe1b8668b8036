"""The lab report as a PDF, with its pictures as lines and text."""

import itertools
from collections.abc import Callable, Sequence

from PySide6.QtCore import QMarginsF
from PySide6.QtGui import QPainter

from ...exhibits.blocks import Block
from ..kit.print_devices import PdfSheets
from .pages import Draw, Pages
from .typesetting import Typesetter, title_of


def as_pdf(blocks: Sequence[Block], draw: Draw, on_page: Callable[[], None] = lambda: None) -> bytes:
    writer = PdfSheets(title_of(blocks), QMarginsF(15, 16, 12, 8))
    sheets = itertools.count()
    writer.setResolution(96)
    with QPainter(writer) as painter:

        def new_sheet() -> QPainter:
            on_page()
            if next(sheets):
                writer.newPage()
            return painter

        Typesetter(Pages(new_sheet, title_of(blocks)), draw).set(blocks)
    return writer.content()
