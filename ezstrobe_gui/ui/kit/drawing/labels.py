"""Finds each label a place that is clear of the nodes, the other labels and, if it can, the other links."""

import copy
import math
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ....words import shorten
from .geometry import Box, Index, along, unit
from .lettering import Style, width
from .routing import Line

_LONGEST_TEXT = 72
_PADDING = 8
_CLEARANCE = 1.5
_ARROWHEAD = 11

_SHARES_ALONG_A_LINE = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18)
_SHARES_BESIDE_A_LINE = _SHARES_ALONG_A_LINE[:3]
_GAPS_FROM_A_LINE = range(0, 200, 14)
_GAPS_FROM_A_FIGURE = (4, 16, 30)

# The places are tried from the most wanted to the least, and the cheapest one is taken.
_COST_OF_A_LATER_PLACE = 0.02
_COST_OF_COVERING_A_LINE = 0.4
_COST_OF_COVERING_A_BOX = 10

_MOST_EFFORT = 600
"""A label gives up its search after testing so many neighbours. In a heap of nodes, no place is good."""


class Label(NamedTuple):
    """A short text, and the box in which it is written."""

    text: str
    box: Box


def text_box(text: str, style: Style = Style.FORMULA) -> tuple[str, Box]:
    """Shortens a text to one line, and gives it with a box of its size that is centred on the origin."""
    text = shorten(" ".join(text.split()), _LONGEST_TEXT)
    return text, Box(0j, width(text, style) + _PADDING, style.height)


class LabelPlacer:
    """Places labels one after another among figures and lines. A label is known by the key of its owner."""

    def __init__(self, figures: Iterable[Box], lines: Mapping[int, Line]) -> None:
        self._lines = lines
        self._solids: Index[Box] = Index()
        """The figures and the arrowheads."""
        self._line_keys: Index[int] = Index()
        self._labels: Index[tuple[int, Box]] = Index()
        self._layers = [self._labels]
        self._effort = 0
        for box in figures:
            self._solids.add(box, box)
        for key, line in lines.items():
            self._line_keys.add(Box.around(line), key)
            arrowhead = _arrowhead_of(line)
            self._solids.add(arrowhead, arrowhead)

    def layer(self) -> "LabelPlacer":
        """Makes a placer that avoids all that this one has placed, and leaves this one as it is."""
        above = copy.copy(self)
        above._labels = Index()
        above._layers = [*self._layers, above._labels]
        return above

    def owners_near(self, box: Box) -> list[int]:
        """Gives the keys of this layer's labels that may touch the box."""
        return [key for key, _ in self._labels.near(box)]

    def lines_near(self, box: Box) -> list[int]:
        """Gives the keys of the lines that may touch the box."""
        return self._line_keys.near(box)

    def put(self, key: int, box: Box) -> Box:
        """Takes this place for a label, whatever it covers."""
        self._labels.add(box, (key, box))
        return box

    def on_line(self, key: int, box: Box, offset: tuple[float, float] | None) -> Box:
        """Places the label of a line. If an offset is given, the label lies that far from the line's middle."""
        line = self._lines[key]
        if offset:
            centre = along(line, 0.5) + complex(*offset)
            return self._put_at_cheapest(key, box, [centre])
        return self._put_at_cheapest(key, box, _places_along(line, box))

    def beside(self, key: int, figure: Box, box: Box) -> Box:
        """Places a label next to a figure."""
        return self._put_at_cheapest(key, box, _places_around(figure, box))

    def _put_at_cheapest(self, key: int, box: Box, centres: Iterable[complex]) -> Box:
        best = box
        least_cost = math.inf
        self._effort = 0
        for rank, centre in enumerate(centres):
            cost_of_rank = rank * _COST_OF_A_LATER_PLACE
            if cost_of_rank >= least_cost or self._effort > _MOST_EFFORT:
                break
            candidate = box._replace(centre=centre)
            cost = cost_of_rank + self._cost_of_covering(key, candidate)
            if cost < least_cost:
                best = candidate
                least_cost = cost
        return self.put(key, best)

    def _cost_of_covering(self, key: int, box: Box) -> float:
        """Gives the cost of all that a label in this box would hide. Its own line costs nothing."""
        room = box.grown(_CLEARANCE)
        boxes = self._solids.near(room)
        for layer in self._layers:
            boxes += [label for _, label in layer.near(room)]
        lines = [self._lines[other] for other in self._line_keys.near(room) if other != key]
        self._effort += len(boxes) + len(lines)
        boxes_covered = sum(other.overlaps(room) for other in boxes)
        lines_covered = sum(room.is_crossed_by(line) for line in lines)
        return _COST_OF_COVERING_A_BOX * boxes_covered + _COST_OF_COVERING_A_LINE * lines_covered


def _arrowhead_of(line: Line) -> Box:
    tip = line[-1]
    direction = unit(tip - line[-2])
    diameter = _ARROWHEAD - 4
    return Box(tip - direction * _ARROWHEAD / 2, diameter, diameter, round=True)


def _places_along(line: Line, box: Box) -> Iterator[complex]:
    """Yields centres for a label: first on the line, and then ever further out on both its sides."""
    for share in _SHARES_ALONG_A_LINE:
        yield along(line, share)
    sideways = 1j * unit(line[-1] - line[0])
    just_clear = abs(sideways.real) * box.width / 2 + abs(sideways.imag) * box.height / 2 + 3
    for gap in _GAPS_FROM_A_LINE:
        offset = sideways * (just_clear + gap)
        for share in _SHARES_BESIDE_A_LINE:
            point = along(line, share)
            yield point - offset
            yield point + offset


def _places_around(figure: Box, box: Box) -> Iterator[complex]:
    """Yields centres for a label, in ever wider rings: below, above, right and left, and then towards the corners."""
    centre = figure.centre
    # A circle leaves room at its corners, so there a label can come closer.
    corner_room = figure.width * 0.15 if figure.round else 0
    off_middle = box.width / 2 + 8
    for gap in _GAPS_FROM_A_FIGURE:
        x = (figure.width + box.width) / 2 + gap
        y = (figure.height + box.height) / 2 + gap
        for offset in (y * 1j, -y * 1j, x, -x):
            yield centre + offset
        for sign_y in (1, -1):
            for sign_x in (-1, 1):
                yield centre + complex(sign_x * off_middle, sign_y * y)
                yield centre + complex(sign_x * (x - corner_room), sign_y * (y - corner_room))
