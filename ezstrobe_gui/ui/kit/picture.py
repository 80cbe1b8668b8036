"""A drawing that can be painted at any size, on a card of the welcome page or in a report."""

import math
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

from .print_devices import PAPER
from .theme import Theme


class ModelPicture(NamedTuple):
    size: QSizeF
    paint: Callable[[QPainter, Theme], None]
    """From the origin."""

    def paint_in(self, painter: QPainter, area: QRectF, theme: Theme = PAPER, largest: float = math.inf) -> None:
        """Fits it into the middle of the area, magnified by no more than `largest`."""
        scale = min(area.width() / self.size.width(), area.height() / self.size.height(), largest)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(area.center())
        painter.scale(scale, scale)
        painter.translate(-self.size.width() / 2, -self.size.height() / 2)
        self.paint(painter, theme)
        painter.restore()
