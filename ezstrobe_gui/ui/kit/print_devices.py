"""What pictures and reports are painted on, in memory. It is always dark on white."""

import html
import re
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF
from PySide6.QtGui import QFont, QFontInfo, QFontMetricsF, QImage, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from ...words import fit_for_xml
from .drawing.lettering import typeface
from .theme import LIGHT

PAPER = replace(LIGHT, canvas="#ffffff")
_FAMILY = re.compile(r'font-family="[^"]*"')
_TEXT = re.compile(r"<text(\s[^>]*)>([^<]*)</text>")


def png_bytes(image: QImage) -> bytes:
    buffer = QBuffer()
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def svg_bytes(size: QSizeF, title: str, paint: Callable[[QPainter], None]) -> bytes:
    """Its text stays text."""
    buffer = QBuffer()
    sheet = QSvgGenerator()
    sheet.setOutputDevice(buffer)
    sheet.setResolution(96)
    sheet.setSize(size.toSize())
    sheet.setViewBox(QRectF(0, 0, size.width(), size.height()))
    sheet.setTitle(" ".join(fit_for_xml(title).split()))
    sheet.setDescription("")
    with QPainter(sheet) as painter:
        paint(painter)
    # A browser knows no font called Sans Serif, and its own is of another width, so each text gets its length.
    svg = fit_for_xml(bytes(buffer.data().data()).decode(errors="replace"))
    family = html.escape(QFontInfo(QFont()).family().replace("'", ""))
    svg = _FAMILY.sub(lambda _: f"font-family=\"'{family}', Arial, sans-serif\"", svg)
    return _TEXT.sub(_with_length, svg).encode()


def _with_length(text: re.Match[str]) -> str:
    attributes = dict(re.findall(r'([\w-]+)="([^"]*)"', text[1]))
    font = typeface(100, bold=int(attributes.get("font-weight", "400")) >= 600)
    size = float(attributes.get("font-size", 12))
    length = QFontMetricsF(font).horizontalAdvance(html.unescape(text[2])) * size / 100
    return f'<text textLength="{length:.2f}" lengthAdjust="spacingAndGlyphs"{text[1]}>{text[2]}</text>'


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
