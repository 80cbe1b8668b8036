"""What pictures and reports are painted on, in memory. It is always dark on white."""

from dataclasses import replace

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF
from PySide6.QtGui import QImage, QPageLayout, QPageSize, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from .theme import LIGHT

PAPER = replace(LIGHT, canvas="#ffffff")


def png_bytes(image: QImage) -> bytes:
    buffer = QBuffer()
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


class SvgSheet(QSvgGenerator):
    """A white SVG in memory, on which text stays text."""

    def __init__(self, size: QSizeF, title: str) -> None:
        super().__init__()
        self._buffer = QBuffer()
        self.area = QRectF(0, 0, size.width(), size.height())
        self.setOutputDevice(self._buffer)
        self.setResolution(96)
        self.setSize(size.toSize())
        self.setViewBox(self.area)
        self.setTitle("".join(character for character in title if character.isprintable()))
        self.setDescription("")

    def content(self) -> bytes:
        return bytes(self._buffer.data().data())


class PdfSheets(QPdfWriter):
    """Sheets of A4, with margins in millimetres."""

    def __init__(self, title: str, margins: QMarginsF) -> None:
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        super().__init__(buffer)
        self._buffer = buffer
        self.setTitle(title)
        self.setCreator("EZStrobe")
        self.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        self.setPageMargins(margins, QPageLayout.Unit.Millimeter)

    def content(self) -> bytes:
        return bytes(self._buffer.data().data())
