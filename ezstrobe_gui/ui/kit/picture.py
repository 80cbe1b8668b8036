"""Paints a model's drawing at any size, on a card of the welcome page or in a report."""

import math
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

from .print_devices import PAPER
from .theme import Theme


class ModelPicture(NamedTuple):
    """A drawing of a model, with its natural size."""

    size: QSizeF
    paint: Callable[[QPainter, Theme], None]
    """Paints the drawing at its natural size, with its top left corner at the origin."""

    def paint_in(self, painter: QPainter, area: QRectF, theme: Theme = PAPER, largest: float = math.inf) -> None:
        """Fits the drawing into the middle of the area, magnified by no more than `largest`."""
        width = self.size.width()
        height = self.size.height()
        scale = min(area.width() / width, area.height() / height, largest)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(area.center())
        painter.scale(scale, scale)
        painter.translate(-width / 2, -height / 2)
        self.paint(painter, theme)
        painter.restore()
