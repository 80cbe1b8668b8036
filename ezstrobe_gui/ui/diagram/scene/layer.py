"""Defines the base of everything that is painted over the diagram, or under it."""

from PySide6.QtGui import QPainter

from ...kit.drawing.geometry import Box
from .mirror import Mirror


class Layer:
    """Adds something to the canvas. A subclass overrides only the methods that it needs."""

    def __init__(self, mirror: Mirror) -> None:
        self.mirror = mirror

    def paint(self, painter: QPainter, area: Box) -> None:
        """Paints over the diagram. Only `area` is in sight."""

    def paint_under(self, painter: QPainter, area: Box) -> None:
        """Paints under the diagram. Only `area` is in sight."""

    def tip(self, point: complex, key: int | None) -> str:
        """Gives the tooltip for the mouse at this point. `key` is that of the element there, if there is one."""
        return ""
