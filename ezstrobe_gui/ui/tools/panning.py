"""Drags the view."""

from typing import TYPE_CHECKING

from ..canvas.geometry import to_qt
from .gesture import Gesture, Modifiers

if TYPE_CHECKING:
    from ..canvas.view import Canvas


class Panning(Gesture):
    scrolls = False

    def __init__(self, canvas: "Canvas", start: complex, opens_menu: bool) -> None:
        super().__init__(canvas, start)
        self._opens_menu = opens_menu

    def move(self, point: complex, modifiers: Modifiers) -> None:
        self.canvas.pan(to_qt((point - self.start) * self.canvas.zoom))

    def click(self) -> None:
        if self._opens_menu:
            hit = self.drawing.hit(self.start, 6 / self.canvas.zoom)
            if hit is None or hit.key not in self.document.selection:
                self.document.select([hit.key] if hit else [])
            self.canvas.menu_wanted.emit(self.canvas.mapToGlobal(self.canvas.position_of(self.start)))
