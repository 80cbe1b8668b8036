"""Plane geometry. A point is a complex number, x + y·i, with y down."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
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
    return vector / abs(vector) if vector else 1


class Box(NamedTuple):
    """An upright rectangle or, if `round`, the circle in it."""

    centre: complex
    width: float
    height: float
    round: bool = False

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        xs, ys = zip(*map(pair, points), strict=True)
        return cls(complex(min(xs) + max(xs), min(ys) + max(ys)) / 2, max(xs) - min(xs), max(ys) - min(ys))

    @property
    def rect(self) -> QRectF:
        return QRectF(self.centre.real - self.width / 2, self.centre.imag - self.height / 2, self.width, self.height)

    @property
    def corners(self) -> list[complex]:
        return [self.centre + complex(x * self.width, y * self.height) / 2 for x in (-1, 1) for y in (-1, 1)]

    def grown(self, margin: float) -> "Box":
        return Box(self.centre, self.width + 2 * margin, self.height + 2 * margin, self.round)

    def contains(self, point: complex) -> bool:
        away = point - self.centre
        if self.round:
            return abs(away) <= self.width / 2
        return abs(away.real) <= self.width / 2 and abs(away.imag) <= self.height / 2

    def overlaps(self, other: "Box") -> bool:
        """`other` counts as a rectangle."""
        away = other.centre - self.centre
        x = max(abs(away.real) - other.width / 2, 0)
        y = max(abs(away.imag) - other.height / 2, 0)
        return math.hypot(x, y) < self.width / 2 if self.round else x < self.width / 2 and y < self.height / 2

    def edge_towards(self, point: complex) -> complex:
        direction = unit(point - self.centre)
        if self.round:
            return self.centre + direction * self.width / 2
        return self.centre + direction / (2 * max(abs(direction.real) / self.width, abs(direction.imag) / self.height))

    def is_crossed(self, start: complex, end: complex) -> bool:
        if self.round:
            return distance_to_segment(self.centre, start, end) < self.width / 2
        half = (end - start) / 2
        away = (start + end) / 2 - self.centre
        if abs(away.real) >= self.width / 2 + abs(half.real) or abs(away.imag) >= self.height / 2 + abs(half.imag):
            return False
        reach = self.width / 2 * abs(half.imag) + self.height / 2 * abs(half.real)
        return abs((away * half.conjugate()).imag) < reach


def distance_to_segment(point: complex, start: complex, end: complex) -> float:
    share = ((point - start) / (end - start)).real if end != start else 0
    return abs(point - start - (end - start) * max(0, min(1, share)))


def length(line: Sequence[complex]) -> float:
    return sum(abs(end - start) for start, end in pairwise(line))


def along(line: Sequence[complex], share: float) -> complex:
    left = share * length(line)
    for start, end in pairwise(line):
        if left <= abs(end - start):
            return start + unit(end - start) * left
        left -= abs(end - start)
    return line[-1]


class Index(Generic[T]):
    """Finds what lies near a place without looking at everything."""

    _MOST_CELLS = 400

    def __init__(self, cell: float = 160) -> None:
        self._cell = cell
        self._cells: dict[tuple[int, int], list[T]] = defaultdict(list)
        self._all: list[T] = []
        self._sprawling: list[T] = []

    def add(self, box: Box, item: T) -> None:
        self._all.append(item)
        cells = self._cells_of(box)
        for cell in cells or ():
            self._cells[cell].append(item)
        if cells is None:
            self._sprawling.append(item)

    def near(self, box: Box) -> list[T]:
        cells = self._cells_of(box)
        found = self._all if cells is None else (item for cell in cells for item in self._cells.get(cell, ()))
        return list(dict.fromkeys([*found, *self._sprawling]))

    def _cells_of(self, box: Box) -> Iterator[tuple[int, int]] | None:
        (x, y) = pair(box.centre)
        cell = self._cell
        columns = range(int((x - box.width / 2) // cell), int((x + box.width / 2) // cell) + 1)
        rows = range(int((y - box.height / 2) // cell), int((y + box.height / 2) // cell) + 1)
        if len(columns) * len(rows) > self._MOST_CELLS:
            return None
        return ((column, row) for column in columns for row in rows)
