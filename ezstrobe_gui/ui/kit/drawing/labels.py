"""Finds each label a place that is clear of the nodes, the other labels and, if it can, the other links."""

import copy
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from ....words import shorten
from .geometry import Box, Index, along, unit
from .lettering import Style, width
from .routing import Line

_SHARES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18)
_ARROW = 11


class Label(NamedTuple):
    text: str
    box: Box


def text_box(text: str, style: Style = Style.FORMULA) -> tuple[str, Box]:
    text = shorten(" ".join(text.split()), 72)
    return text, Box(0j, width(text, style) + 8, style.height)


_MOST_EFFORT = 600
"""A label gives up its search after testing so many neighbours. In a heap of nodes, no place is good."""


class LabelPlacer:
    def __init__(self, figures: Iterable[Box], lines: Mapping[int, Line]) -> None:
        self._lines = lines
        self._solid: Index[Box] = Index()
        self._strokes: Index[int] = Index()
        self._labels: Index[tuple[int, Box]] = Index()
        self._layers = [self._labels]
        self._effort = 0
        for box in figures:
            self._solid.add(box, box)
        for key, line in lines.items():
            self._strokes.add(Box.around(line), key)
            arrow = Box(line[-1] - unit(line[-1] - line[-2]) * _ARROW / 2, _ARROW - 4, _ARROW - 4, True)
            self._solid.add(arrow, arrow)

    def layer(self) -> "LabelPlacer":
        """One that avoids all that this has placed, and leaves this as it is."""
        above = copy.copy(self)
        above._labels = Index()
        above._layers = [*self._layers, above._labels]
        return above

    def owners_near(self, box: Box) -> list[int]:
        return [key for key, _ in self._labels.near(box)]

    def lines_near(self, box: Box) -> list[int]:
        return self._strokes.near(box)

    def put(self, key: int, box: Box) -> Box:
        """Takes this place for a label, whatever it covers."""
        self._labels.add(box, (key, box))
        return box

    def on_line(self, key: int, box: Box, offset: tuple[float, float] | None) -> Box:
        line = self._lines[key]
        return self._settle(key, box, [along(line, 0.5) + complex(*offset)] if offset else _along_line(line, box))

    def beside(self, key: int, figure: Box, box: Box) -> Box:
        return self._settle(key, box, _around(figure, box))

    def _settle(self, key: int, box: Box, centres: Iterable[complex]) -> Box:
        best = box
        least = float("inf")
        self._effort = 0
        for rank, centre in enumerate(centres):
            if rank * 0.02 >= least or self._effort > _MOST_EFFORT:
                break
            candidate = box._replace(centre=centre)
            if (cost := rank * 0.02 + self._cost(key, candidate)) < least:
                best = candidate
                least = cost
        return self.put(key, best)

    def _cost(self, key: int, box: Box) -> float:
        room = box.grown(1.5)
        boxes = [*self._solid.near(room), *(other for layer in self._layers for _, other in layer.near(room))]
        others = [self._lines[other] for other in self._strokes.near(room) if other != key]
        self._effort += len(boxes) + len(others)
        covered = sum(other.overlaps(room) for other in boxes)
        return 10 * covered + sum(any(room.is_crossed(*leg) for leg in pairwise(line)) for line in others) * 0.4


def _along_line(line: Line, box: Box) -> Iterator[complex]:
    for share in _SHARES:
        yield along(line, share)
    normal = 1j * unit(line[-1] - line[0])
    reach = abs(normal.real) * box.width / 2 + abs(normal.imag) * box.height / 2 + 3
    for further in range(0, 200, 14):
        for share in _SHARES[:3]:
            yield from (along(line, share) + side * normal * (reach + further) for side in (-1, 1))


def _around(figure: Box, box: Box) -> Iterator[complex]:
    for gap in (4, 16, 30):
        x = (figure.width + box.width) / 2 + gap
        y = (figure.height + box.height) / 2 + gap
        slant = figure.width * 0.15 if figure.round else 0
        aside = box.width / 2 + 8
        yield from (figure.centre + offset for offset in (y * 1j, -y * 1j, x, -x))
        for sign_y in (1, -1):
            for sign_x in (-1, 1):
                yield figure.centre + complex(sign_x * aside, sign_y * y)
                yield figure.centre + complex(sign_x * (x - slant), sign_y * (y - slant))
