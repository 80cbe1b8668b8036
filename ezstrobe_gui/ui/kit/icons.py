"""Icons in the colours of the theme."""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QPainter, QPixmap

from ... import folders
from . import theme
from .drawing.outlines import NODE_SHAPES, outline, paint_outline

_SIZES = {"combi": (84, 56), "normal": (84, 56)}


def icon(name: str, colour: str | None = None) -> QIcon:
    """A kind of node, or a name from Material Design Icons."""
    if name in NODE_SHAPES:
        return _shape(name)
    colours = theme.current()
    return _glyph_icon(name, colour or colours.ink, colours)


@cache
def _glyphs() -> tuple[str, dict[str, str]]:
    """The font that QtAwesome ships. Importing that package loads every class of Qt, which slows the start."""
    package = find_spec("qtawesome")
    assert package is not None and package.submodule_search_locations
    fonts = Path(package.submodule_search_locations[0]) / "fonts"
    font, codes = (next(fonts.glob(f"materialdesignicons6*.{suffix}")) for suffix in ("ttf", "json"))
    family = QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFontFromData(font.read_bytes()))[0]
    return family, json.loads(codes.read_bytes())


@cache
def _glyph_icon(name: str, colour: str, colours: theme.Theme) -> QIcon:
    family, codes = _glyphs()
    made = QIcon()
    font = QFont(family)
    for size in (18, 20, 60):
        font.setPixelSize(size)
        for mode, ink in ((QIcon.Mode.Normal, QColor(colour)), (QIcon.Mode.Disabled, theme.faded(colours.ink, 0.3))):
            pixmap = QPixmap(size, size)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                painter.setFont(font)
                painter.setPen(ink)
                painter.drawText(pixmap.rect(), Qt.AlignmentFlag.AlignCenter, chr(int(codes[name], 16)))
            made.addPixmap(pixmap, mode)
    return made


def severity_icon(is_error: bool) -> QIcon:
    colours = theme.current()
    return icon("close-circle", colours.error) if is_error else icon("alert", colours.warning)


def application_icon() -> QIcon:
    return QIcon(str(folders.resources() / "icons" / "ezstrobe.svg"))


def _shape(kind: str) -> QIcon:
    pixmap = QPixmap(96, 96)
    pixmap.fill(Qt.GlobalColor.transparent)
    width, height = _SIZES.get(kind, (72, 72))
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(QPointF(48, 48))
        paint_outline(painter, kind, outline(kind, width, height), theme.current(), 5)
    return QIcon(pixmap)
