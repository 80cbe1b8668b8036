"""What happens between pressing the mouse and letting it go."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from ....model.edits.arranging import snapped
from ...kit.drawing.geometry import pair
from .surface import Surface

Modifiers = Qt.KeyboardModifier


class Gesture:
    """It ends in exactly one of `click`, `drop` and `cancel`, and changes the model in at most one step."""

    scrolls = True
    """Whether dragging past the edge moves the view."""

    def __init__(self, canvas: Surface, start: complex) -> None:
        self.canvas = canvas
        self.document = canvas.document
        self.start = start
        self.drawing = canvas.mirror.drawing
        self.dragged = False

    def move(self, point: complex, modifiers: Modifiers) -> None:
        pass

    def drop(self, point: complex, modifiers: Modifiers) -> None:
        pass

    def click(self) -> "Gesture | None":
        """May give a gesture that goes on until the next click."""
        return None

    def cancel(self) -> None:
        if self.canvas.mirror.previewing:
            self.canvas.mirror.end_preview()

    def paint(self, painter: QPainter) -> None:
        pass


def on_grid(canvas: Surface, point: complex) -> complex:
    return complex(*snapped(pair(point))) if canvas.grid else complex(round(point.real), round(point.imag))
