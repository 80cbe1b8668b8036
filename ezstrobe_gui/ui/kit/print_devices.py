"""Makes PNG, SVG and PDF files in memory. Pictures and reports are always painted dark on white."""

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
_TEXT = re.compile(r"<text(?P<attributes>\s[^>]*)>(?P<words>[^<]*)</text>")
_ATTRIBUTE = re.compile(r'([\w-]+)="([^"]*)"')
_LEAST_BOLD_WEIGHT = 600
_MEASURING_SIZE = 100
"""Text is measured at this size and scaled, since a font's size must be a whole number of pixels."""


def png_bytes(image: QImage) -> bytes:
    buffer = QBuffer()
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def svg_bytes(size: QSizeF, title: str, paint: Callable[[QPainter], None]) -> bytes:
    """Gives an SVG file of what `paint` paints, in which the text stays text."""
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
    content = bytes(buffer.data().data())
    svg = fit_for_xml(content.decode(errors="replace"))
    return _fit_for_browsers(svg).encode()


def _fit_for_browsers(svg: str) -> str:
    """Names real fonts, and gives each text its length.

    A browser knows no font called Sans Serif, and the font that it uses instead has another width.
    """
    family = QFontInfo(QFont()).family().replace("'", "")
    families = f"font-family=\"'{html.escape(family)}', Arial, sans-serif\""
    svg = _FAMILY.sub(lambda _: families, svg)
    return _TEXT.sub(_with_length, svg)


def _with_length(element: re.Match[str]) -> str:
    """Rewrites a text element of an SVG file so that it says how long it must be drawn."""
    attributes = element["attributes"]
    words = element["words"]
    values = dict(_ATTRIBUTE.findall(attributes))
    weight = int(values.get("font-weight", "400"))
    size = float(values.get("font-size", 12))
    font = typeface(_MEASURING_SIZE, bold=weight >= _LEAST_BOLD_WEIGHT)
    measured = QFontMetricsF(font).horizontalAdvance(html.unescape(words))
    length = measured * size / _MEASURING_SIZE
    return f'<text textLength="{length:.2f}" lengthAdjust="spacingAndGlyphs"{attributes}>{words}</text>'


class PdfSheets(QPdfWriter):
    """A PDF file in memory, on sheets of A4. Its margins are given in millimetres."""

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
