"""Makes pictures of the first pages of a lab report."""

import contextlib
from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPoint, QSize
from PySide6.QtGui import QColor, QImage, QPainter

from ...exhibits.blocks import Block, LabReport
from ..kit.print_devices import PAPER
from .pages import Draw, Pages
from .typesetting import Typesetter, arranged, title_of

SHEET = QSize(794, 1123)
"""This is A4, in units of 1/96 inch."""
_MARGIN = QPoint(57, 60)


class _Enough(Exception):
    """Breaks off the typesetting once there are enough pages."""


class Sheet(NamedTuple):
    """Holds the pixels of a page, in a form that can pass from one process to another."""

    width: int
    height: int
    pixels: bytes

    def image(self) -> QImage:
        return QImage(self.pixels, self.width, self.height, QImage.Format.Format_RGB32).copy()


def preview_of(report: LabReport, most: int, scale: float, draw: Draw, _on_page: Callable[[], None]) -> list[Sheet]:
    """Gives the first `most` pages of a report. It takes the arguments of an order for the press."""
    images = first_pages(arranged(report, draw), draw, most, scale)
    return [Sheet(image.width(), image.height(), bytes(image.constBits())) for image in images]


def first_pages(blocks: Sequence[Block], draw: Draw, most: int, scale: float) -> list[QImage]:
    """Typesets the blocks until `most` pages are full, and gives an image of each page."""
    sheets: list[QImage] = []
    painter = QPainter()

    def new_sheet() -> QPainter:
        if len(sheets) == most:
            raise _Enough
        if painter.isActive():
            painter.end()
        sheet = QImage(SHEET * scale, QImage.Format.Format_RGB32)
        sheet.fill(QColor(PAPER.canvas))
        sheets.append(sheet)
        painter.begin(sheet)
        painter.scale(scale, scale)
        painter.translate(_MARGIN)
        return painter

    try:
        with contextlib.suppress(_Enough):
            pages = Pages(new_sheet, title_of(blocks))
            Typesetter(pages, draw).set(blocks)
    finally:
        painter.end()
    return sheets
