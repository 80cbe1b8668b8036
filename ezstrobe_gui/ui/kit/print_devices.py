"""What pictures and reports are painted on, in memory. It is always dark on white."""

import html
import re
from dataclasses import replace

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF
from PySide6.QtGui import QFont, QFontInfo, QFontMetricsF, QImage, QPageLayout, QPageSize, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from .drawing.lettering import typeface
from .theme import LIGHT

PAPER = replace(LIGHT, canvas="#ffffff")
_FAMILY = re.compile(r'font-family="[^"]*"')
_TEXT = re.compile(r"<text(\s[^>]*)>([^<]*)</text>")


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
        """A browser knows no font called Sans Serif, and its own is of another width, so each text gets its length."""
        svg = bytes(self._buffer.data().data()).decode(errors="replace")
        family = html.escape(QFontInfo(QFont()).family().replace("'", ""))
        return _TEXT.sub(
            _with_length, _FAMILY.sub(lambda _: f"font-family=\"'{family}', Arial, sans-serif\"", svg)
        ).encode()


def _with_length(text: re.Match[str]) -> str:
    attributes = dict(re.findall(r'([\w-]+)="([^"]*)"', text[1]))
    font = typeface(100, bold=int(attributes.get("font-weight", "400")) >= 600)
    length = (
        QFontMetricsF(font).horizontalAdvance(html.unescape(text[2])) * float(attributes.get("font-size", 12)) / 100
    )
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
