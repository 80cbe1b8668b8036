"""Mirrors one page of the model in a Qt scene, which has an item for each figure, line and label."""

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
from .shapes import is_text_visible, paint_shape

PartT = TypeVar("PartT")
ItemT = TypeVar("ItemT", bound="_Item[Any]")

_SECONDS_AT_A_TIME = 0.02
"""The window works on a drawing for this long before it attends to the user again."""
_HALO_WIDTH = 10
_ITEM_MARGIN = 16
"""An item paints up to this far outside its part, for a halo or the head of an arrow."""


class Mirror(QGraphicsScene):
    """Shows a drawing. It keeps its items in dictionaries, by the keys of their elements."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)  # The BSP index crashes after removals.
        self.drawing = Drawing(Diagram(), "")
        self.figures: dict[int, _FigureItem] = {}
        self.lines: dict[int, _LineItem] = {}
        self.labels: dict[int, _LabelItem] = {}
        self.selection: frozenset[int] = frozenset()
        self.widths: Mapping[int, float] = {}
        """The width of each link that is not thin."""
        self.with_arrows: int | None = None
        """The key of the node under the mouse, which has arrows round it."""
        self.contents_shown = False
        """True while a layer writes the live contents. The queues then leave out their initial ones."""
        self.previewing = False
        self._refining = QTimer(self, singleShot=True, interval=1)
        self._refining.timeout.connect(self._refine)

    def reflect(self, diagram: Diagram, page: str) -> None:
        """Shows a page of a diagram. One that takes long to draw is shown roughly at first."""
        if diagram is self.drawing.diagram and page == self.drawing.page:
            return
        self.drawing = Drawing(diagram, page, _SECONDS_AT_A_TIME, before=self.drawing)
        self.end_preview()
        if self.drawing.is_rough:
            self._refining.start()

    def _refine(self) -> None:
        """Works on a rough drawing for a moment, and shows it if it is then finished."""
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
        """Makes the items match the drawing again."""
        self.previewing = False
        drawing = self.drawing
        self._remove_spare_items(self.figures, drawing.figures)
        self._remove_spare_items(self.lines, drawing.lines)
        self._remove_spare_items(self.labels, drawing.labels)
        self._show(Patch(drawing.figures, drawing.lines, drawing.labels))

    def _remove_spare_items(self, items: dict[int, ItemT], parts: Mapping[int, object]) -> None:
        for key in items.keys() - parts.keys():
            self.removeItem(items.pop(key))

    def _show(self, patch: Patch) -> None:
        self._show_parts(patch.figures, self.figures, _FigureItem)
        self._show_parts(patch.lines, self.lines, _LineItem)
        self._show_parts(patch.labels, self.labels, _LabelItem)

    def _show_parts(self, parts: Mapping[int, object], items: dict[int, ItemT], item_class: type[ItemT]) -> None:
        """Hands each part to its item, and makes the items that are missing."""
        for key, part in parts.items():
            if key not in items:
                items[key] = item_class(self, key)
            items[key].present(part)


class _Item(QGraphicsRectItem, Generic[PartT]):
    """Paints one part of a drawing. Only `paint` is Python, so Qt passes quickly over items that are out of sight."""

    depth = 0
    part: PartT

    def __init__(self, mirror: Mirror, key: int) -> None:
        super().__init__()
        self.mirror = mirror
        self.key = key
        self.part = None  # type: ignore[assignment]  # The mirror presents a part at once.
        self.setZValue(self.depth)
        mirror.addItem(self)

    @property
    def is_selected(self) -> bool:
        return self.key in self.mirror.selection

    def present(self, part: PartT) -> None:
        if part != self.part:
            self.part = part
            self.setRect(self.extent().grown(_ITEM_MARGIN).rect)
            self.update()

    def extent(self) -> Box:
        """Gives the box that the part fills."""
        raise NotImplementedError


class _FigureItem(_Item[Figure]):
    """Paints a node or a note, with a halo if it is selected."""

    depth = 1

    def extent(self) -> Box:
        return self.part.box

    def paint(self, painter: QPainter, *_: object) -> None:
        shape = self.part.shape
        colours = theme.current()
        painter.translate(to_qt(self.part.box.centre))
        if self.is_selected:
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(pen(theme.faded(colours.accent, 0.4), _HALO_WIDTH))
            painter.drawPath(outline(shape.kind, shape.width, shape.height))
        blank_field = "initial" if self.mirror.contents_shown else ""
        paint_shape(painter, shape, colours, without=blank_field)


class _LineItem(_Item[Line]):
    """Paints the arrow of a link."""

    def extent(self) -> Box:
        return Box.around(self.part)

    def paint(self, painter: QPainter, *_: object) -> None:
        colours = theme.current()
        width = self.mirror.widths.get(self.key, THIN)
        if self.is_selected:
            paint_arrow(painter, self.part, colours.accent, width + 1)
        else:
            paint_arrow(painter, self.part, colours.link, width)


class _LabelItem(_Item[Label]):
    """Paints the label of a link, or the name of a Fork."""

    depth = 2

    def extent(self) -> Box:
        return self.part.box

    def paint(self, painter: QPainter, *_: object) -> None:
        if is_text_visible(painter):
            colours = theme.current()
            paper = colours.tint if self.is_selected else colours.canvas
            paint_label(painter, self.part, colours.ink, paper)
