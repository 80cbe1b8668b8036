"""The dependency matrix: click a cell to mark that its row depends on its column."""

from PySide6.QtCore import QAbstractTableModel, QPoint, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QTableView

from ...kinds.design.matrix import Matrix, with_mark_flipped
from ...kinds.design.model import Design
from ...words import shorten
from ..document.document import Document
from ..kit import theme
from ..kit.drawing.strokes import pen
from ..kit.widgets.plain import tip_text
from ..kit.widgets.table_view import Index, Role
from ..kit.widgets.zoom_buttons import STEP
from .matrix_headings import Headings
from .matrix_painting import paint_cells

_ACTUAL = 20
_READABLE = 12
_SMALLEST = 1
_LARGEST = 40
"""Sides of a cell, in pixels."""
_USUAL_ROOM = 400
_NOTCH = 120


class _Cells(QAbstractTableModel):
    def __init__(self, plan: Design) -> None:
        super().__init__()
        self.plan = plan
        self.matrix = Matrix(plan)

    def follow(self, plan: Design) -> None:
        resized = len(plan.activities) != len(self.plan.activities)
        if resized:
            self.beginResetModel()
        self.plan = plan
        self.matrix = Matrix(plan)
        if resized:
            self.endResetModel()
        for orientation in (Qt.Orientation.Vertical, Qt.Orientation.Horizontal) if plan.activities else ():
            self.headerDataChanged.emit(orientation, 0, len(plan.activities) - 1)

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.plan.activities)

    columnCount = rowCount

    def data(self, index: Index, role: int = Role.DisplayRole) -> str | None:
        if role not in (Role.ToolTipRole, Role.AccessibleTextRole):
            return None
        row = index.row()
        column = index.column()
        jobs = self.plan.activities
        verb = "depends on" if column in self.matrix.marks[row] else "does not depend on"
        feedback = " (feedback)" if column in self.matrix.marks[row] and self.matrix.is_feedback(row, column) else ""
        words = jobs[row].label if row == column else f"{jobs[row].label}\n{verb}\n{jobs[column].label}{feedback}"
        return tip_text(words) if role == Role.ToolTipRole else words

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> str | None:
        job = self.plan.activities[section]
        if role == Role.DisplayRole:
            return shorten(job.label, 24) if orientation == Qt.Orientation.Vertical else shorten(job.id, 10)
        return tip_text(job.label) if role == Role.ToolTipRole else None


class MatrixView(QTableView):
    pasted = Signal()
    zoomed = Signal()

    def __init__(self, document: Document[Design]) -> None:
        super().__init__()
        self._document = document
        self.cells = _Cells(document.model)
        self.setHorizontalHeader(Headings(Qt.Orientation.Horizontal, self))
        self.setVerticalHeader(Headings(Qt.Orientation.Vertical, self))
        self.setModel(self.cells)
        self.setAccessibleName("Dependency matrix")
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.side = _ACTUAL
        self._is_zoom_chosen = False
        self._turned = 0
        self._suit_the_plan()
        self.clicked.connect(self._flip)
        document.edited.connect(self._follow)

    @property
    def zoom(self) -> float:
        return self.side / _ACTUAL

    def set_zoom(self, zoom: float, about: QPoint | None = None) -> None:
        """What is under `about`, or else the top left corner, stays there. Cells are whole pixels."""
        self._is_zoom_chosen, about, before = True, about or QPoint(), self.side
        x = self.horizontalOffset() + about.x()
        y = self.verticalOffset() + about.y()
        side = round(zoom * _ACTUAL)
        self._set_side(side if side != before else side + (zoom > self.zoom) - (zoom < self.zoom))
        self.horizontalScrollBar().setValue(round(x * self.side / before) - about.x())
        self.verticalScrollBar().setValue(round(y * self.side / before) - about.y())

    def fit(self) -> None:
        self._is_zoom_chosen = True
        for _ in range(2):  # The headings change their depth with the cells.
            room = self.maximumViewportSize()
            self._set_side(min(_ACTUAL, (min(room.width(), room.height()) - 1) // max(self.cells.rowCount(), 1)))

    def _suit_the_plan(self) -> None:
        """As many rows as can be read. The window's size plays no part, so that panels never change the zoom."""
        self._set_side(max(_READABLE, min(_ACTUAL, _USUAL_ROOM // max(self.cells.rowCount(), 1))))

    def _set_side(self, side: int) -> None:
        self.side = max(_SMALLEST, min(side, _LARGEST))
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setDefaultSectionSize(self.side)
        self.updateGeometries()
        self._repaint()
        self.zoomed.emit()

    def _repaint(self) -> None:
        for part in (self, self.horizontalHeader(), self.verticalHeader()):
            part.viewport().update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            super().wheelEvent(event)
            return
        self._turned += event.angleDelta().y()  # A touchpad turns by fractions of a notch.
        if notches := int(self._turned / _NOTCH):
            self._turned -= notches * _NOTCH
            self.set_zoom(self.zoom * STEP**notches, event.position().toPoint())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        side = self.side
        count = self.cells.rowCount()
        here = self.currentIndex()
        x = self.horizontalOffset()
        y = self.verticalOffset()
        room = self.viewport().size()
        rows = range(y // side, min((y + room.height()) // side + 1, count))
        columns = range(x // side, min((x + room.width()) // side + 1, count))
        with QPainter(self.viewport()) as painter:
            painter.translate(-x, -y)
            if here.isValid():
                painter.fillRect(0, here.row() * side, count * side, side, theme.faded(colours.tint, 0.6))
                painter.fillRect(here.column() * side, 0, side, count * side, theme.faded(colours.tint, 0.6))
            paint_cells(painter, self.cells.matrix, side, rows, columns, colours)
            if here.isValid() and self.hasFocus():
                painter.setPen(pen(colours.accent, 1.5))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRect(QRectF(here.column() * side + 1, here.row() * side + 1, side - 2, side - 2))

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self._repaint()

    def paste(self) -> None:
        self.pasted.emit()

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self._repaint()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Space, Qt.Key.Key_X, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._flip(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def _flip(self, index: Index) -> None:
        if index.isValid() and index.row() != index.column():
            self._document.edit("Mark", with_mark_flipped(self._document.model, index.row(), index.column()))

    def _follow(self) -> None:
        self.cells.follow(self._document.model)
        self._set_side(self.side) if self._is_zoom_chosen else self._suit_the_plan()
