"""Defines what happens between pressing the mouse and letting it go."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from ....model.edits.arranging import snapped
from ...kit.drawing.geometry import pair
from .surface import Surface

Modifiers = Qt.KeyboardModifier


class Gesture:
    """Follows one press of the mouse.

    It ends in exactly one of `click`, `drop` and `cancel`, and changes the model in at most one step.
    """

    scrolls = True
    """True if dragging past the edge moves the view."""

    def __init__(self, canvas: Surface, start: complex) -> None:
        self.canvas = canvas
        self.document = canvas.document
        self.start = start
        self.drawing = canvas.mirror.drawing
        self.dragged = False

    def move(self, point: complex, modifiers: Modifiers) -> None:
        """Follows the mouse while it is dragged."""

    def drop(self, point: complex, modifiers: Modifiers) -> None:
        """Ends a gesture in which the mouse was dragged."""

    def click(self) -> "Gesture | None":
        """Ends a gesture in which the mouse stayed still. It may give a gesture that goes on until the next click."""
        return None

    def cancel(self) -> None:
        """Takes back whatever the gesture has shown."""
        if self.canvas.mirror.previewing:
            self.canvas.mirror.end_preview()

    def paint(self, painter: QPainter) -> None:
        """Paints over the diagram while the mouse is dragged."""


def on_grid(canvas: Surface, point: complex) -> complex:
    """Gives the nearest point of the grid or, if the grid is off, the nearest with whole coordinates."""
    if not canvas.grid:
        return rounded(point)
    x, y = snapped(pair(point))
    return complex(x, y)


def rounded(point: complex) -> complex:
    return complex(round(point.real), round(point.imag))
