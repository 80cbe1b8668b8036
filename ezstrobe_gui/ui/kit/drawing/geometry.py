"""Does plane geometry. A point is a complex number, x + y·i, with y down."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import Generic, NamedTuple, TypeVar

from PySide6.QtCore import QPointF, QRectF

T = TypeVar("T")


def to_qt(point: complex) -> QPointF:
    return QPointF(point.real, point.imag)


def from_qt(point: QPointF) -> complex:
    return complex(point.x(), point.y())


def pair(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def unit(vector: complex) -> complex:
    """Gives the vector of length 1 that has the same direction. For no length, it points to the right."""
    return vector / abs(vector) if vector else 1


class Box(NamedTuple):
    """An upright rectangle or, if `round`, the circle in it."""

    centre: complex
    width: float
    height: float
    round: bool = False

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        """Makes the smallest rectangle that holds all the points."""
        xs, ys = zip(*map(pair, points), strict=True)
        left = min(xs)
        right = max(xs)
        top = min(ys)
        bottom = max(ys)
        return cls(complex(left + right, top + bottom) / 2, right - left, bottom - top)

    @property
    def rect(self) -> QRectF:
        left = self.centre.real - self.width / 2
        top = self.centre.imag - self.height / 2
        return QRectF(left, top, self.width, self.height)

    @property
    def corners(self) -> list[complex]:
        """Gives the top left, bottom left, top right and bottom right corners."""
        to_bottom_right = complex(self.width, self.height) / 2
        to_top_right = to_bottom_right.conjugate()
        centre = self.centre
        return [centre - to_bottom_right, centre - to_top_right, centre + to_top_right, centre + to_bottom_right]

    def grown(self, margin: float) -> "Box":
        return Box(self.centre, self.width + 2 * margin, self.height + 2 * margin, self.round)

    def contains(self, point: complex) -> bool:
        away = point - self.centre
        if self.round:
            return abs(away) <= self.width / 2
        return abs(away.real) <= self.width / 2 and abs(away.imag) <= self.height / 2

    def overlaps(self, other: "Box") -> bool:
        """Tells whether this box overlaps another, which counts as a rectangle even if it is round."""
        away = other.centre - self.centre
        # These are the distances from this centre to the nearest point of the other box.
        x = max(abs(away.real) - other.width / 2, 0)
        y = max(abs(away.imag) - other.height / 2, 0)
        if self.round:
            return math.hypot(x, y) < self.width / 2
        return x < self.width / 2 and y < self.height / 2

    def edge_towards(self, point: complex) -> complex:
        """Gives the place where a line from the centre towards the point leaves the box."""
        direction = unit(point - self.centre)
        if self.round:
            return self.centre + direction * self.width / 2
        share_of_width = abs(direction.real) / self.width
        share_of_height = abs(direction.imag) / self.height
        return self.centre + direction / (2 * max(share_of_width, share_of_height))

    def is_crossed(self, start: complex, end: complex) -> bool:
        """Tells whether the segment between two points passes through the box."""
        if self.round:
            return distance_to_segment(self.centre, start, end) < self.width / 2
        half_segment = (end - start) / 2
        away = (start + end) / 2 - self.centre
        # The two are apart if there is a gap between them along x, along y, or at right angles to the segment.
        if abs(away.real) >= self.width / 2 + abs(half_segment.real):
            return False
        if abs(away.imag) >= self.height / 2 + abs(half_segment.imag):
            return False
        reach = self.width / 2 * abs(half_segment.imag) + self.height / 2 * abs(half_segment.real)
        return abs((away * half_segment.conjugate()).imag) < reach

    def is_crossed_by(self, line: Sequence[complex]) -> bool:
        """Tells whether any leg of a line passes through the box."""
        return any(self.is_crossed(start, end) for start, end in pairwise(line))


def distance_to_segment(point: complex, start: complex, end: complex) -> float:
    if end == start:
        return abs(point - start)
    # The nearest point of the segment lies this share of the way along it.
    share = ((point - start) / (end - start)).real
    share = max(0, min(1, share))
    return abs(point - start - (end - start) * share)


def length(line: Sequence[complex]) -> float:
    return sum(abs(end - start) for start, end in pairwise(line))


def along(line: Sequence[complex], share: float) -> complex:
    """Gives the point that lies this share of the way along a line."""
    remaining = share * length(line)
    for start, end in pairwise(line):
        leg = end - start
        if remaining <= abs(leg):
            return start + unit(leg) * remaining
        remaining -= abs(leg)
    return line[-1]


class Index(Generic[T]):
    """Finds what lies near a place without looking at everything, by filing each item in the cells of a grid."""

    _MOST_CELLS = 400

    def __init__(self, cell: float = 160) -> None:
        self._cell_size = cell
        self._cells: dict[tuple[int, int], list[T]] = defaultdict(list)
        self._all: list[T] = []
        self._huge: list[T] = []
        """The items that cover too many cells to be filed. They count as near everything."""

    def add(self, box: Box, item: T) -> None:
        self._all.append(item)
        cells = self._cells_under(box)
        if cells is None:
            self._huge.append(item)
            return
        for cell in cells:
            self._cells[cell].append(item)

    def near(self, box: Box) -> list[T]:
        """Gives, once each, the items that may touch the box. Some of them may not."""
        cells = self._cells_under(box)
        if cells is None:
            return list(dict.fromkeys(self._all))
        found: list[T] = []
        for cell in cells:
            found += self._cells.get(cell, ())
        found += self._huge
        return list(dict.fromkeys(found))

    def _cells_under(self, box: Box) -> Iterator[tuple[int, int]] | None:
        """Gives the column and row of each cell that the box touches, or None if they are too many."""
        columns = self._cells_along(box.centre.real, box.width)
        rows = self._cells_along(box.centre.imag, box.height)
        count = len(columns) * len(rows)
        if count > self._MOST_CELLS:
            return None
        return product(columns, rows)

    def _cells_along(self, middle: float, size: float) -> range:
        first = int((middle - size / 2) // self._cell_size)
        last = int((middle + size / 2) // self._cell_size)
        return range(first, last + 1)
