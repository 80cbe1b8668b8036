"""Moves the selection, onto the grid or into line with another node."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from ....model.edits import arranging
from ...kit import theme
from ...kit.drawing.geometry import pair, to_qt
from ...kit.drawing.strokes import pen
from .gesture import Gesture, Modifiers, on_grid, rounded
from .surface import Surface

_PULL_PIXELS = 7
"""A figure that comes this close to being in line with another is pulled into line."""


class Moving(Gesture):
    """Drags the selection by the figure with this key. If `click_narrows`, a click selects that figure alone."""

    def __init__(self, canvas: Surface, start: complex, key: int, click_narrows: bool) -> None:
        super().__init__(canvas, start)
        self._key = key
        self._click_narrows = click_narrows
        self._keys = self.document.selection
        figures = arranging.placeable(self.document.model, self._keys)
        links = arranging.links_among(self.document.model, self._keys)
        self._elements = [*figures, *links]
        self._offset = 0j
        self.guides: list[tuple[complex, complex]] = []
        """The two ends of each dashed line that shows what the figure is in line with."""

    def move(self, point: complex, modifiers: Modifiers) -> None:
        origin = self.drawing.figures[self._key].box.centre
        wanted = origin + point - self.start
        self.guides = []
        moves_freely = modifiers & Qt.KeyboardModifier.AltModifier
        centre = rounded(wanted) if moves_freely else self._align(wanted)
        self._offset = centre - origin
        right, down = pair(self._offset)
        self.canvas.mirror.preview(arranging.shifted(element, right, down) for element in self._elements)

    def _align(self, wanted: complex) -> complex:
        """Gives a place that is in line with other figures, or else on the grid. It sets the guides to match."""
        in_sight = self.drawing.figures_near(self.canvas.in_sight)
        moving = self.canvas.mirror.selection
        others = [self.drawing.figures[key].box.centre for key in in_sight if key not in moving]
        pull = _PULL_PIXELS / self.canvas.zoom

        def nearest(candidates: list[complex]) -> complex | None:
            return min(candidates, key=lambda other: abs(other - wanted), default=None)

        in_column = nearest([other for other in others if abs(other.real - wanted.real) <= pull])
        in_row = nearest([other for other in others if abs(other.imag - wanted.imag) <= pull])
        x, y = pair(on_grid(self.canvas, wanted))
        if in_column is not None:
            x = in_column.real
        if in_row is not None:
            y = in_row.imag
        centre = complex(x, y)
        self.guides = [(other, centre) for other in (in_column, in_row) if other is not None]
        return centre

    def drop(self, point: complex, modifiers: Modifiers) -> None:
        self.cancel()
        moved = arranging.move(self.document.model, self._keys, self._offset.real, self._offset.imag)
        self.document.edit("Move", moved)

    def click(self) -> None:
        if self._click_narrows:
            self.document.select([self._key])

    def paint(self, painter: QPainter) -> None:
        colour = theme.current().series[3]
        painter.setPen(pen(colour, 1.2 / self.canvas.zoom, dashed=True))
        for start, end in self.guides:
            painter.drawLine(to_qt(start), to_qt(end))
