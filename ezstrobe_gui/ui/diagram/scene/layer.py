"""Something that is painted over the diagram, or under it."""

from PySide6.QtGui import QPainter

from ...kit.drawing.geometry import Box
from .mirror import Mirror


class Layer:
    def __init__(self, mirror: Mirror) -> None:
        self.mirror = mirror

    def paint(self, painter: QPainter, area: Box) -> None:
        pass

    def paint_under(self, painter: QPainter, area: Box) -> None:
        pass

    def tip(self, point: complex, key: int | None) -> str:
        """What to say when the mouse rests here, perhaps on this element."""
        return ""
