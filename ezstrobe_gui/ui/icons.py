"""Icons in the colours of the theme."""

import qtawesome
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap

from .. import folders
from ..model.elements import NODE_TYPES
from . import theme
from .canvas.shapes import outline, paint_outline

_SIZES = {"combi": (84, 56), "normal": (84, 56)}


def icon(name: str, colour: str | None = None) -> QIcon:
    """A kind of node, or a name from Material Design Icons."""
    if name in NODE_TYPES:
        return _shape(name)
    colours = theme.current()
    return qtawesome.icon(f"mdi6.{name}", color=colour or colours.ink, color_disabled=theme.faded(colours.ink, 0.3))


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
