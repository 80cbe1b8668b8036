"""Measures and writes the text on a diagram, which has the same proportions at every zoom and on every device."""

import re
from enum import Enum
from functools import cache, lru_cache

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from ....words import shorten

_MOST_CHARACTERS_IN_A_LINE = 400
_BASELINE = 0.36
"""How far the baseline lies below the middle of a text, as a share of the font's size."""


class Style(Enum):
    """A kind of text, given as its size in pixels and whether it is bold."""

    NAME = (13, True)
    TEXT = (13, False)
    FORMULA = (12, False)
    COUNT = (16, True)
    SMALL = (11, False)
    BADGE = (11, True)

    def __init__(self, pixels: int, is_bold: bool) -> None:
        self.pixels = pixels
        self.is_bold = is_bold

    @property
    def height(self) -> float:
        return self.pixels + 4


def typeface(pixels: int, *, bold: bool = False) -> QFont:
    """Makes a font without hinting, so that its widths scale evenly."""
    made = QFont()
    made.setPixelSize(pixels)
    made.setBold(bold)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return made


@cache
def font(style: Style) -> QFont:
    return typeface(style.pixels, bold=style.is_bold)


@lru_cache(maxsize=1 << 15)
def width(text: str, style: Style) -> float:
    # The shared font will not do, since layouts are also judged in background threads.
    own_font = typeface(style.pixels, bold=style.is_bold)
    return QFontMetricsF(own_font).horizontalAdvance(text)


def wrapped(text: str, style: Style, widest: float, most_lines: int, breaks: str = r"[ ,+*?:&|]") -> list[str]:
    """Breaks a text into lines, only after one of `breaks`, so never in a name.

    A text that would need more lines ends in an ellipsis.
    """
    text = text[: _MOST_CHARACTERS_IN_A_LINE * most_lines]
    after_a_break = f"(?<={breaks})"
    lines = [""]
    for piece in re.split(after_a_break, text):
        line = lines[-1]
        if line and width(line + piece.rstrip(), style) > widest:
            if len(lines) == most_lines:
                lines[-1] += "…"
                break
            lines.append("")
        lines[-1] += shorten(piece)
    return [line.strip() for line in lines]


def write(painter: QPainter, centre: complex, text: str, style: Style, colour: str | QColor) -> None:
    """Writes one line of text, centred on a point."""
    left = centre.real - width(text, style) / 2
    baseline = centre.imag + _BASELINE * style.pixels
    painter.setFont(font(style))
    painter.setPen(QColor(colour))
    painter.drawText(QPointF(left, baseline), text)
