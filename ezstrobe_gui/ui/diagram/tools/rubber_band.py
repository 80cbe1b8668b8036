"""Selects what a rectangle takes in."""

from PySide6.QtGui import QPainter

from ...kit import theme
from ...kit.drawing.geometry import Box
from ...kit.drawing.strokes import pen
from .gesture import Gesture, Modifiers
from .surface import Surface


class RubberBand(Gesture):
    """Drags out a rectangle. If `adds` is true, what was selected before stays selected."""

    def __init__(self, canvas: Surface, start: complex, adds: bool) -> None:
        super().__init__(canvas, start)
        self._kept = self.document.selection if adds else ()
        self._box = Box(start, 0, 0)

    def move(self, point: complex, modifiers: Modifiers) -> None:
        self._box = Box.around([self.start, point])
        taken = self.drawing.within(self._box)
        self.canvas.mirror.selection = frozenset([*self._kept, *taken])

    def drop(self, point: complex, modifiers: Modifiers) -> None:
        taken = sorted(self.drawing.within(self._box))
        self.document.select([*self._kept, *taken])

    def click(self) -> None:
        self.document.select(self._kept)

    def cancel(self) -> None:
        self.canvas.mirror.selection = frozenset(self.document.selection)

    def paint(self, painter: QPainter) -> None:
        accent = theme.current().accent
        painter.setPen(pen(accent, 1 / self.canvas.zoom))
        painter.setBrush(theme.faded(accent, 0.08))
        painter.drawRect(self._box.rect)
