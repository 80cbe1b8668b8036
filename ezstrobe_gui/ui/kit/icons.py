"""Makes icons in the colours of the theme."""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QPainter, QPixmap

from ... import folders
from . import theme
from .drawing.outlines import NODE_SHAPES, outline, paint_outline

# All sizes are in pixels.
_GLYPH_SIZES = (18, 20, 60)
_SHAPE_PIXMAP_SIDE = 96
_RECTANGLE_SIZE = (84, 56)
_CIRCLE_SIZE = (72, 72)


def icon(name: str, colour: str | None = None) -> QIcon:
    """Gives the icon of a kind of node, or the one that has this name in Material Design Icons."""
    if name in NODE_SHAPES:
        return _shape_icon(name)
    colours = theme.current()
    return _glyph_icon(name, colour or colours.ink, colours)


@cache
def _icon_font() -> tuple[str, dict[str, str]]:
    """Loads the font that QtAwesome ships, and gives its family and the hexadecimal code of each icon.

    The package is not imported, since that loads every class of Qt, which slows the start.
    """
    package = find_spec("qtawesome")
    assert package is not None and package.submodule_search_locations
    folder = Path(package.submodule_search_locations[0]) / "fonts"
    font_file = next(folder.glob("materialdesignicons6*.ttf"))
    codes_file = next(folder.glob("materialdesignicons6*.json"))
    font_id = QFontDatabase.addApplicationFontFromData(font_file.read_bytes())
    family = QFontDatabase.applicationFontFamilies(font_id)[0]
    return family, json.loads(codes_file.read_bytes())


@cache
def _glyph_icon(name: str, colour: str, colours: theme.Theme) -> QIcon:
    family, codes = _icon_font()
    glyph = chr(int(codes[name], 16))
    font = QFont(family)
    disabled_ink = theme.faded(colours.ink, 0.3)
    made = QIcon()
    for size in _GLYPH_SIZES:
        font.setPixelSize(size)
        made.addPixmap(_glyph_pixmap(glyph, font, QColor(colour)), QIcon.Mode.Normal)
        made.addPixmap(_glyph_pixmap(glyph, font, disabled_ink), QIcon.Mode.Disabled)
    return made


def _glyph_pixmap(glyph: str, font: QFont, ink: QColor) -> QPixmap:
    pixmap = _clear_pixmap(font.pixelSize())
    with QPainter(pixmap) as painter:
        painter.setFont(font)
        painter.setPen(ink)
        painter.drawText(pixmap.rect(), Qt.AlignmentFlag.AlignCenter, glyph)
    return pixmap


def _clear_pixmap(side: int) -> QPixmap:
    pixmap = QPixmap(side, side)
    pixmap.fill(Qt.GlobalColor.transparent)
    return pixmap


def severity_icon(is_error: bool) -> QIcon:
    colours = theme.current()
    if is_error:
        return icon("close-circle", colours.error)
    return icon("alert", colours.warning)


def application_icon() -> QIcon:
    return QIcon(str(folders.resources() / "icons" / "ezstrobe.svg"))


def _shape_icon(kind: str) -> QIcon:
    pixmap = _clear_pixmap(_SHAPE_PIXMAP_SIDE)
    middle = _SHAPE_PIXMAP_SIDE / 2
    width, height = _RECTANGLE_SIZE if kind in ("combi", "normal") else _CIRCLE_SIZE
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(QPointF(middle, middle))
        paint_outline(painter, kind, outline(kind, width, height), theme.current(), thickness=5)
    return QIcon(pixmap)
