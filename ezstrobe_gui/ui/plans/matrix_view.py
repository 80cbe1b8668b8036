"""The dependency matrix: click a cell to mark that its row depends on its column."""

from PySide6.QtCore import QAbstractTableModel, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from ...kinds.design.matrix import Matrix, with_mark_flipped
from ...kinds.design.model import Design
from ...words import shorten
from ..document.document import Document
from ..kit import theme
from ..kit.drawing.lettering import Style, width, write
from ..kit.drawing.strokes import pen
from ..kit.theme import Theme, faded
from ..kit.widgets.plain import tip_text
from ..kit.widgets.table_view import Index, Role

PRINTED_CELL = 18


def paint_cell(painter: QPainter, rect: QRectF, matrix: Matrix, row: int, column: int, colours: Theme) -> None:
    """A feedback mark differs in shape as well as in colour."""
    feedback = column in matrix.marks[row] and matrix.is_feedback(row, column)
    if row == column:
        painter.fillRect(rect, faded(colours.muted, 0.45))
    elif matrix.are_coupled(row, column):
        painter.fillRect(rect, faded(colours.series[1 if feedback else 4], 0.3 if feedback else 0.2))
    if column in matrix.marks[row]:
        mark = rect.adjusted(*(side * rect.width() * 0.25 for side in (1, 1, -1, -1)))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colours.series[1 if feedback else 0]))
        painter.drawRect(mark) if feedback else painter.drawEllipse(mark)


class _Cells(QAbstractTableModel):
    def __init__(self, plan: Design) -> None:
        super().__init__()
        self.plan, self.matrix = plan, Matrix(plan)

    def follow(self, plan: Design) -> None:
        resized = len(plan.activities) != len(self.plan.activities)
        if resized:
            self.beginResetModel()
        self.plan, self.matrix = plan, Matrix(plan)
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
        row, column, jobs = index.row(), index.column(), self.plan.activities
        verb = "depends on" if column in self.matrix.marks[row] else "does not depend on"
        feedback = " (feedback)" if column in self.matrix.marks[row] and self.matrix.is_feedback(row, column) else ""
        words = jobs[row].label if row == column else f"{jobs[row].label}\n{verb}\n{jobs[column].label}{feedback}"
        return tip_text(words) if role == Role.ToolTipRole else words

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> str | None:
        job = self.plan.activities[section]
        if role == Role.DisplayRole:
            return shorten(job.label, 24) if orientation == Qt.Orientation.Vertical else shorten(job.id, 10)
        return tip_text(job.label) if role == Role.ToolTipRole else None


class _UprightHeader(QHeaderView):
    """Writes its headings upwards, so that the columns can be as narrow as the rows."""

    def __init__(self, view: "MatrixView") -> None:
        super().__init__(Qt.Orientation.Horizontal, view)
        self._view = view

    def sizeHint(self) -> QSize:
        advance = self.fontMetrics().horizontalAdvance
        return QSize(
            0, 10 + max((advance(shorten(job.id, 10)) for job in self._view.cells.plan.activities), default=10)
        )

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        colours, current = theme.current(), self._view.currentIndex().column() == section
        painter.fillRect(rect, QColor(colours.tint if current else colours.surface))
        painter.setPen(QColor(colours.ink if current else colours.muted))
        painter.translate(rect.bottomLeft())
        painter.rotate(-90)
        text = self._view.cells.headerData(section, Qt.Orientation.Horizontal) or ""
        painter.drawText(QRect(4, 0, rect.height(), rect.width()), Qt.AlignmentFlag.AlignVCenter, text)


class _Painter(QStyledItemDelegate):
    def __init__(self, view: "MatrixView") -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        colours, current, rect = theme.current(), self._view.currentIndex(), QRectF(option.rect)
        painter.save()
        if index.row() == current.row() or index.column() == current.column():
            painter.fillRect(rect, faded(colours.tint, 0.6))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_cell(painter, rect, self._view.cells.matrix, index.row(), index.column(), colours)
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(pen(colours.accent, 1.5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(rect.adjusted(1, 1, -1, -1))
        painter.restore()


class MatrixView(QTableView):
    pasted = Signal()

    def __init__(self, document: Document[Design]) -> None:
        super().__init__()
        self._document = document
        self.cells = _Cells(document.model)
        self.setHorizontalHeader(_UprightHeader(self))
        self.setModel(self.cells)
        self.setItemDelegate(_Painter(self))
        self.setAccessibleName("Dependency matrix")
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.verticalHeader().setStyleSheet("QHeaderView::section { padding: 0 5px; }")
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setMinimumSectionSize(8)
            header.setDefaultSectionSize(self.fontMetrics().height() + 4)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.clicked.connect(self._flip)
        document.edited.connect(self._follow)

    def paste(self) -> None:
        self.pasted.emit()

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self.viewport().update()
        self.horizontalHeader().viewport().update()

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
        self.updateGeometries()
        self.viewport().update()


def paint_matrix(plan: Design, margin: float, painter: QPainter, theme: Theme) -> None:
    matrix, count = Matrix(plan), len(plan.activities)
    painter.translate(margin, margin)
    painter.setPen(pen(theme.line, 0.8))
    for edge in range(0, (count + 1) * PRINTED_CELL, PRINTED_CELL):
        painter.drawLine(edge, 0, edge, count * PRINTED_CELL)
        painter.drawLine(0, edge, count * PRINTED_CELL, edge)
    coupled = {row: block for block in matrix.blocks for row in block}
    for row, job in enumerate(plan.activities):
        for column in {row, *matrix.marks[row], *coupled.get(row, ())}:
            paint_cell(
                painter,
                QRectF(column * PRINTED_CELL, row * PRINTED_CELL, PRINTED_CELL, PRINTED_CELL),
                matrix,
                row,
                column,
                theme,
            )
        text, middle = shorten(job.id, 16), (row + 0.5) * PRINTED_CELL
        write(painter, complex(-width(text, Style.SMALL) / 2 - 4, middle), text, Style.SMALL, theme.ink)
        painter.rotate(-90)
        write(painter, complex(width(text, Style.SMALL) / 2 + 4, middle), text, Style.SMALL, theme.ink)
        painter.rotate(90)
