"""Moves the selection, onto the grid or into line with another node."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from ....model.edits import arranging
from ...kit import theme
from ...kit.drawing.geometry import to_qt
from ...kit.drawing.strokes import pen
from .gesture import Gesture, Modifiers, on_grid
from .surface import Surface

_PULL_PIXELS = 7


class Moving(Gesture):
    def __init__(self, canvas: Surface, start: complex, key: int, click_narrows: bool) -> None:
        super().__init__(canvas, start)
        self._key = key
        self._click_narrows = click_narrows
        self._keys = self.document.selection
        model = self.document.model
        self._elements = [*arranging.placeable(model, self._keys), *arranging.links_among(model, self._keys)]
        self._offset = 0j
        self.guides: list[tuple[complex, complex]] = []

    def move(self, point: complex, modifiers: Modifiers) -> None:
        origin = self.drawing.figures[self._key].box.centre
        wanted = origin + point - self.start
        self.guides = []
        if modifiers & Qt.KeyboardModifier.AltModifier:
            centre = complex(round(wanted.real), round(wanted.imag))
        else:
            centre = self._aligned(wanted, on_grid(self.canvas, wanted))
        self._offset = centre - origin
        self.canvas.mirror.preview(arranging.shifted(e, self._offset.real, self._offset.imag) for e in self._elements)

    def _aligned(self, wanted: complex, centre: complex) -> complex:
        in_sight = self.drawing.figures_near(self.canvas.in_sight)
        moving = self.canvas.mirror.selection
        others = [self.drawing.figures[key].box.centre for key in in_sight if key not in moving]
        pull = _PULL_PIXELS / self.canvas.zoom

        def nearest(candidates: list[complex]) -> complex | None:
            return min(candidates, key=lambda other: abs(other - wanted), default=None)

        above = nearest([other for other in others if abs(other.real - wanted.real) <= pull])
        beside = nearest([other for other in others if abs(other.imag - wanted.imag) <= pull])
        centre = complex(centre.real if above is None else above.real, centre.imag if beside is None else beside.imag)
        self.guides = [(other, centre) for other in (above, beside) if other is not None]
        return centre

    def drop(self, point: complex, modifiers: Modifiers) -> None:
        self.cancel()
        moved = arranging.move(self.document.model, self._keys, self._offset.real, self._offset.imag)
        self.document.edit("Move", moved)

    def click(self) -> None:
        if self._click_narrows:
            self.document.select([self._key])

    def paint(self, painter: QPainter) -> None:
        painter.setPen(pen(theme.current().series[3], 1.2 / self.canvas.zoom, dashed=True))
        for start, end in self.guides:
            painter.drawLine(to_qt(start), to_qt(end))
