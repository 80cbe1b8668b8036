"""Shows the dependency matrix, in which a click on a cell marks that its row depends on its column."""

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
from ..kit.widgets.wrapping_line import ENTER_KEYS
from ..kit.widgets.zoom_buttons import STEP
from .matrix_headings import Headings
from .matrix_painting import cells_in_sight, paint_cells

# These are sides of a cell, in pixels.
_ACTUAL_SIDE = 20
_READABLE_SIDE = 12
_SMALLEST_SIDE = 1
_LARGEST_SIDE = 40

_USUAL_ROOM = 400
_WHEEL_NOTCH = 120
_LONGEST_ROW_HEADING = 24
_LONGEST_COLUMN_HEADING = 10
_MARKING_KEYS = (Qt.Key.Key_Space, Qt.Key.Key_X, *ENTER_KEYS)


class _Cells(QAbstractTableModel):
    """The matrix as Qt sees it. It gives only headings and descriptions, since the view paints the cells itself."""

    def __init__(self, plan: Design) -> None:
        super().__init__()
        self.plan = plan
        self.matrix = Matrix(plan)

    def follow(self, plan: Design) -> None:
        count = len(plan.activities)
        is_resized = count != len(self.plan.activities)
        if is_resized:
            self.beginResetModel()
        self.plan = plan
        self.matrix = Matrix(plan)
        if is_resized:
            self.endResetModel()
        if count:
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, count - 1)
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, count - 1)

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.plan.activities)

    columnCount = rowCount

    def data(self, index: Index, role: int = Role.DisplayRole) -> str | None:
        if role == Role.ToolTipRole:
            return tip_text(self._describe(index.row(), index.column()))
        if role == Role.AccessibleTextRole:
            return self._describe(index.row(), index.column())
        return None

    def _describe(self, row: int, column: int) -> str:
        follower = self.plan.activities[row].label
        source = self.plan.activities[column].label
        if row == column:
            return follower
        if column not in self.matrix.marks[row]:
            return f"{follower}\ndoes not depend on\n{source}"
        if self.matrix.is_feedback(row, column):
            return f"{follower}\ndepends on\n{source} (feedback)"
        return f"{follower}\ndepends on\n{source}"

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> str | None:
        job = self.plan.activities[section]
        if role == Role.DisplayRole:
            if orientation == Qt.Orientation.Vertical:
                return shorten(job.label, _LONGEST_ROW_HEADING)
            return shorten(job.id, _LONGEST_COLUMN_HEADING)
        if role == Role.ToolTipRole:
            return tip_text(job.label)
        return None


class MatrixView(QTableView):
    """A matrix of square cells, which can be zoomed, and marked with the mouse or the keyboard."""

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
        self.side = _ACTUAL_SIDE
        self._is_zoom_chosen = False
        self._unspent_turn = 0
        self._zoom_to_suit_the_plan()
        self.clicked.connect(self._flip)
        document.edited.connect(self._follow)

    @property
    def zoom(self) -> float:
        return self.side / _ACTUAL_SIDE

    def set_zoom(self, zoom: float, about: QPoint | None = None) -> None:
        """Zooms so that what is under `about`, or else at the top left corner, stays there."""
        self._is_zoom_chosen = True
        if about is None:
            about = QPoint()
        old_side = self.side
        x = self.horizontalOffset() + about.x()
        y = self.verticalOffset() + about.y()
        self._set_side(self._side_at(zoom))
        self.horizontalScrollBar().setValue(round(x * self.side / old_side) - about.x())
        self.verticalScrollBar().setValue(round(y * self.side / old_side) - about.y())

    def _side_at(self, zoom: float) -> int:
        """Gives the side of a cell in whole pixels. A change of zoom that would round to nothing takes one pixel."""
        side = round(zoom * _ACTUAL_SIDE)
        if side != self.side or zoom == self.zoom:
            return side
        return side + 1 if zoom > self.zoom else side - 1

    def fit(self) -> None:
        """Zooms to show the whole matrix, but not beyond its actual size."""
        self._is_zoom_chosen = True
        for _ in range(2):  # The headings change their depth with the cells.
            room = self.maximumViewportSize()
            self._set_side(self._side_to_fit(min(room.width(), room.height()) - 1))

    def _zoom_to_suit_the_plan(self) -> None:
        """Shows as many rows as can be read. The window's size plays no part, so that panels never change the zoom."""
        self._set_side(max(_READABLE_SIDE, self._side_to_fit(_USUAL_ROOM)))

    def _side_to_fit(self, room: int) -> int:
        count = max(self.cells.rowCount(), 1)
        return min(_ACTUAL_SIDE, room // count)

    def _set_side(self, side: int) -> None:
        self.side = max(_SMALLEST_SIDE, min(side, _LARGEST_SIDE))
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
        self._unspent_turn += event.angleDelta().y()  # A touchpad turns by fractions of a notch.
        notches = int(self._unspent_turn / _WHEEL_NOTCH)
        if notches:
            self._unspent_turn -= notches * _WHEEL_NOTCH
            self.set_zoom(self.zoom * STEP**notches, event.position().toPoint())

    def paintEvent(self, event: QPaintEvent) -> None:
        count = self.cells.rowCount()
        current = self.currentIndex()
        x = self.horizontalOffset()
        y = self.verticalOffset()
        rows = cells_in_sight(y, self.viewport().height(), self.side, count)
        columns = cells_in_sight(x, self.viewport().width(), self.side, count)
        with QPainter(self.viewport()) as painter:
            painter.translate(-x, -y)
            if current.isValid():
                self._tint_row_and_column(painter, current)
            paint_cells(painter, self.cells.matrix, self.side, rows, columns, theme.current())
            if current.isValid() and self.hasFocus():
                self._frame_cell(painter, current)

    def _tint_row_and_column(self, painter: QPainter, cell: Index) -> None:
        tint = theme.faded(theme.current().tint, 0.6)
        length = self.cells.rowCount() * self.side
        left = cell.column() * self.side
        top = cell.row() * self.side
        painter.fillRect(0, top, length, self.side, tint)
        painter.fillRect(left, 0, self.side, length, tint)

    def _frame_cell(self, painter: QPainter, cell: Index) -> None:
        left = cell.column() * self.side
        top = cell.row() * self.side
        painter.setPen(pen(theme.current().accent, 1.5))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(QRectF(left + 1, top + 1, self.side - 2, self.side - 2))

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self._repaint()

    def paste(self) -> None:
        self.pasted.emit()

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self._repaint()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _MARKING_KEYS:
            self._flip(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def _flip(self, index: Index) -> None:
        if index.isValid() and index.row() != index.column():
            plan = with_mark_flipped(self._document.model, index.row(), index.column())
            self._document.edit("Mark", plan)

    def _follow(self) -> None:
        self.cells.follow(self._document.model)
        if self._is_zoom_chosen:
            self._set_side(self.side)
        else:
            self._zoom_to_suit_the_plan()
