"""The scene, which mirrors one page of the model through dictionaries of items."""

import copy
from collections.abc import Iterable, Mapping
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QGraphicsRectItem, QGraphicsScene

from ....model.diagram import Diagram
from ....model.elements import Element
from ...kit import theme
from ...kit.drawing.geometry import Box, to_qt
from ...kit.drawing.labels import Label
from ...kit.drawing.outlines import outline
from ...kit.drawing.routing import Line
from ...kit.drawing.strokes import THIN, paint_arrow, paint_label, pen
from .drawing import Drawing, Figure, Patch
from .shapes import paint_shape

P = TypeVar("P")
_SECONDS_AT_A_TIME = 0.025


class Mirror(QGraphicsScene):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)  # The BSP index crashes after removals.
        self.drawing = Drawing(Diagram(), "")
        self.figures: dict[int, _FigureItem] = {}
        self.lines: dict[int, _LineItem] = {}
        self.labels: dict[int, _LabelItem] = {}
        self.selection: frozenset[int] = frozenset()
        self.widths: Mapping[int, float] = {}
        """Of the links that are not thin."""
        self.with_arrows: int | None = None
        """The node under the mouse."""
        self.contents_shown = False
        """A layer writes the live contents, so the queues leave out their initial ones."""
        self.previewing = False
        self._refining = QTimer(self, singleShot=True, interval=1)
        self._refining.timeout.connect(self._refine)

    def reflect(self, diagram: Diagram, page: str) -> None:
        if diagram is not self.drawing.diagram or page != self.drawing.page:
            self.drawing = Drawing(diagram, page, _SECONDS_AT_A_TIME, before=self.drawing)
            self.end_preview()
            if self.drawing.is_rough:
                self._refining.start()

    def _refine(self) -> None:
        if not self.drawing.is_rough:
            return
        self.drawing.refine(_SECONDS_AT_A_TIME)
        if self.drawing.is_rough:
            self._refining.start()
            return
        self.drawing = copy.copy(self.drawing)  # Those who keep something for each drawing must see a new one.
        if not self.previewing:
            self.end_preview()
        self.update()

    def preview(self, changed: Iterable[Element]) -> None:
        """Shows a gesture's effect before the model has it."""
        self.previewing = True
        self._show(self.drawing.preview(changed))

    def end_preview(self) -> None:
        self.previewing = False
        whole = Patch(self.drawing.figures, self.drawing.lines, self.drawing.labels)
        kept: tuple[dict[int, Any], ...] = whole
        for items, parts in zip(self._items(), kept, strict=True):
            for key in items.keys() - parts.keys():
                self.removeItem(items.pop(key))
        self._show(whole)

    def _items(self) -> tuple[dict[int, Any], ...]:
        return self.figures, self.lines, self.labels

    def _show(self, patch: Patch) -> None:
        for items, parts, kind in zip(self._items(), patch, (_FigureItem, _LineItem, _LabelItem), strict=True):
            for key, part in parts.items():  # type: ignore[attr-defined]
                if key not in items:
                    items[key] = kind(self, key)
                items[key].present(part)


class _Item(QGraphicsRectItem, Generic[P]):
    """Only `paint` is Python, so Qt passes quickly over the items that are out of sight."""

    depth = 0

    def __init__(self, mirror: Mirror, key: int) -> None:
        super().__init__()
        self.mirror = mirror
        self.key = key
        self.part: P = None  # type: ignore[assignment]
        self.setZValue(self.depth)
        mirror.addItem(self)

    @property
    def chosen(self) -> bool:
        return self.key in self.mirror.selection

    def present(self, part: P) -> None:
        if part != self.part:
            self.part = part
            self.setRect(self.extent().grown(16).rect)
            self.update()

    def extent(self) -> Box:
        raise NotImplementedError


class _FigureItem(_Item[Figure]):
    depth = 1

    def extent(self) -> Box:
        return self.part.box

    def paint(self, painter: QPainter, *_: object) -> None:
        shape = self.part.shape
        colours = theme.current()
        painter.translate(to_qt(self.part.box.centre))
        if self.chosen:
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(pen(theme.faded(colours.accent, 0.4), 10))
            painter.drawPath(outline(shape.kind, shape.width, shape.height))
        paint_shape(painter, shape, colours, without="initial" if self.mirror.contents_shown else "")


class _LineItem(_Item[Line]):
    def extent(self) -> Box:
        return Box.around(self.part)

    def paint(self, painter: QPainter, *_: object) -> None:
        colours = theme.current()
        width = self.mirror.widths.get(self.key, THIN)
        paint_arrow(painter, self.part, colours.accent if self.chosen else colours.link, width + self.chosen)


class _LabelItem(_Item[Label]):
    depth = 2

    def extent(self) -> Box:
        return self.part.box

    def paint(self, painter: QPainter, *_: object) -> None:
        colours = theme.current()
        if painter.worldTransform().m11() > 0.12:
            paint_label(painter, self.part, colours.ink, colours.tint if self.chosen else colours.canvas)
