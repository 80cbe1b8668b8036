"""The text on a diagram, which has the same proportions at every zoom and on every device."""

import re
from enum import Enum
from functools import cache, lru_cache

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from ....words import shorten


class Style(Enum):
    NAME = (13, True)
    TEXT = (13, False)
    FORMULA = (12, False)
    COUNT = (16, True)
    SMALL = (11, False)
    BADGE = (11, True)

    @property
    def height(self) -> float:
        return self.value[0] + 4


def typeface(pixels: int, *, bold: bool = False) -> QFont:
    made = QFont()
    made.setPixelSize(pixels)
    made.setBold(bold)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return made


@cache
def font(style: Style) -> QFont:
    return typeface(style.value[0], bold=style.value[1])


@lru_cache(maxsize=1 << 15)
def width(text: str, style: Style) -> float:
    # A font of its own, since layouts are also judged in background threads.
    return QFontMetricsF(typeface(style.value[0], bold=style.value[1])).horizontalAdvance(text)


def wrapped(text: str, style: Style, widest: float, most_lines: int, breaks: str = r"[ ,+*?:&|]") -> list[str]:
    """Breaks only after one of `breaks`, so never in a name. What would need more lines ends in an ellipsis."""
    lines = [""]
    for piece in re.split(f"(?<={breaks})", text[: 400 * most_lines]):
        if lines[-1] and width(lines[-1] + piece.rstrip(), style) > widest:
            if len(lines) == most_lines:
                lines[-1] += "…"
                break
            lines.append("")
        lines[-1] += shorten(piece)
    return [line.strip() for line in lines]


def write(painter: QPainter, centre: complex, text: str, style: Style, colour: str | QColor) -> None:
    painter.setFont(font(style))
    painter.setPen(QColor(colour))
    painter.drawText(QPointF(centre.real - width(text, style) / 2, centre.imag + 0.36 * style.value[0]), text)
