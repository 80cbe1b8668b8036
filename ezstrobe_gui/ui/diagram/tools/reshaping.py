"""Bends a link, and moves its label."""

from dataclasses import replace
from itertools import pairwise

from ....model import edits
from ....model.elements import Link
from ...kit.drawing.geometry import along, distance_to_segment, pair
from .gesture import Gesture, Modifiers, on_grid
from .surface import Surface

_IN_LINE_PIXELS = 6


class _Reshaping(Gesture):
    """Changes how one link is drawn, and previews the change during the drag."""

    undo_label = ""

    def __init__(self, canvas: Surface, start: complex, link: Link) -> None:
        super().__init__(canvas, start)
        self.link = link

    def reshaped(self, point: complex) -> Link:
        """Gives the link as it would be if the mouse were let go at this point."""
        raise NotImplementedError

    def move(self, point: complex, modifiers: Modifiers) -> None:
        self.canvas.mirror.preview([self.reshaped(point)])

    def drop(self, point: complex, modifiers: Modifiers) -> None:
        self.cancel()
        model = edits.update(self.document.model, self.reshaped(point))
        self.document.edit(self.undo_label, model)


class MovingLabel(_Reshaping):
    """Drags a label. The link keeps the label's place as an offset from the middle of its line."""

    undo_label = "Move label"

    def reshaped(self, point: complex) -> Link:
        key = self.link.key
        centre = self.drawing.labels[key].box.centre + point - self.start
        offset = centre - along(self.drawing.lines[key], 0.5)
        return replace(self.link, label=(round(offset.real), round(offset.imag)))


class Bending(_Reshaping):
    """Drags a bend, or a new one if `index` is None. A bend that is dragged into line disappears."""

    undo_label = "Bend link"

    def __init__(self, canvas: Surface, start: complex, link: Link, index: int | None = None) -> None:
        super().__init__(canvas, start, link)
        source, target = self.drawing.ends[link.key]
        self._source = self.drawing.figures[source].box.centre
        self._target = self.drawing.figures[target].box.centre
        bends = [complex(*bend) for bend in link.bends]
        if index is None:
            index = _nearest_leg(start, [self._source, *bends, self._target])
        else:
            del bends[index]
        self._bends_before = bends[:index]
        self._bends_after = bends[index:]

    def reshaped(self, point: complex) -> Link:
        bends = list(self._bends_before)
        if not self._is_in_line(point):
            bends.append(on_grid(self.canvas, point))
        bends += self._bends_after
        return replace(self.link, bends=tuple(map(pair, bends)))

    def _is_in_line(self, point: complex) -> bool:
        """Tells whether the link would pass through a point without this bend."""
        previous = self._bends_before[-1] if self._bends_before else self._source
        following = self._bends_after[0] if self._bends_after else self._target
        return distance_to_segment(point, previous, following) < _IN_LINE_PIXELS / self.canvas.zoom


def _nearest_leg(point: complex, line: list[complex]) -> int:
    """Gives the index of the straight piece of a line that is nearest to a point."""
    distances = [distance_to_segment(point, start, end) for start, end in pairwise(line)]
    return distances.index(min(distances))
