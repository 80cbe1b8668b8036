"""Drags the view."""

from ...kit.drawing.geometry import to_qt
from .gesture import Gesture, Modifiers
from .surface import Surface


class Panning(Gesture):
    """Moves the view with the mouse. If `opens_menu` is true, a click opens the menu of what lies there."""

    scrolls = False

    def __init__(self, canvas: Surface, start: complex, opens_menu: bool) -> None:
        super().__init__(canvas, start)
        self._opens_menu = opens_menu

    def move(self, point: complex, modifiers: Modifiers) -> None:
        self.canvas.pan(to_qt((point - self.start) * self.canvas.zoom))

    def click(self) -> None:
        if not self._opens_menu:
            return
        hit = self.canvas.hit_at(self.start)
        if hit is None:
            self.document.select([])
        elif hit.key not in self.document.selection:
            self.document.select([hit.key])
        self.canvas.open_menu(self.start)
