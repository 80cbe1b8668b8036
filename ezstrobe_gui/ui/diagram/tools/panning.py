"""Drags the view."""

from ...kit.drawing.geometry import to_qt
from .gesture import Gesture, Modifiers
from .surface import Surface


class Panning(Gesture):
    scrolls = False

    def __init__(self, canvas: Surface, start: complex, opens_menu: bool) -> None:
        super().__init__(canvas, start)
        self._opens_menu = opens_menu

    def move(self, point: complex, modifiers: Modifiers) -> None:
        self.canvas.pan(to_qt((point - self.start) * self.canvas.zoom))

    def click(self) -> None:
        if self._opens_menu:
            hit = self.drawing.hit(self.start, 6 / self.canvas.zoom)
            if hit is None or hit.key not in self.document.selection:
                self.document.select([hit.key] if hit else [])
            self.canvas.open_menu(self.start)
