"""Bends a link, and moves its label."""

from dataclasses import replace
from itertools import pairwise

from ....model import edits
from ....model.elements import Link
from ...kit.drawing.geometry import along, distance_to_segment, pair
from .gesture import Gesture, Modifiers, on_grid
from .surface import Surface


class _Reshaping(Gesture):
    label = ""

    def __init__(self, canvas: Surface, start: complex, link: Link) -> None:
        super().__init__(canvas, start)
        self.link = link

    def reshaped(self, point: complex) -> Link:
        raise NotImplementedError

    def move(self, point: complex, modifiers: Modifiers) -> None:
        self.canvas.mirror.preview([self.reshaped(point)])

    def drop(self, point: complex, modifiers: Modifiers) -> None:
        self.cancel()
        self.document.edit(self.label, edits.update(self.document.model, self.reshaped(point)))


class MovingLabel(_Reshaping):
    label = "Move label"

    def reshaped(self, point: complex) -> Link:
        key = self.link.key
        offset = self.drawing.labels[key].box.centre + point - self.start - along(self.drawing.lines[key], 0.5)
        return replace(self.link, label=(round(offset.real), round(offset.imag)))


class Bending(_Reshaping):
    """Drags a bend, or a new one if `index` is None. A bend that is dragged into line disappears."""

    label = "Bend link"

    def __init__(self, canvas: Surface, start: complex, link: Link, index: int | None = None) -> None:
        super().__init__(canvas, start, link)
        source, target = (self.drawing.figures[key].box.centre for key in self.drawing.ends[link.key])
        self._points = [source, *(complex(*bend) for bend in link.bends), target]
        if index is None:
            distances = [distance_to_segment(start, *leg) for leg in pairwise(self._points)]
            index = distances.index(min(distances))
        else:
            del self._points[index + 1]
        self._after = index

    def reshaped(self, point: complex) -> Link:
        before = self._points[: self._after + 1]
        after = self._points[self._after + 1 :]
        in_line = distance_to_segment(point, before[-1], after[0]) < 6 / self.canvas.zoom
        bends = [*before[1:], *([] if in_line else [on_grid(self.canvas, point)]), *after[:-1]]
        return replace(self.link, bends=tuple(map(pair, bends)))
