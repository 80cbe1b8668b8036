"""Keeps a table's first column in sight, as its headings are."""

from PySide6.QtCore import QModelIndex, QPoint, QRect, QSize, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QStyle, QStyleOptionViewItem, QTableView

from ..kit import theme
from ..kit.widgets.table_view import Index


class FrozenTable(QTableView):
    """A table that, once it is scrolled sideways, paints its first column again over the others."""

    def __init__(self) -> None:
        super().__init__()
        self.setHorizontalHeader(_Headings(self))
        self.setVerticalHeader(_RowNumbers(self))
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)

    @property
    def frozen_width(self) -> int:
        """Gives the width that the first column covers of the others. If it would leave no room, it scrolls away."""
        width = self.columnWidth(0)
        is_scrolled = self.horizontalOffset() != 0
        if is_scrolled and 2 * width <= self.viewport().width():
            return width
        return 0

    def indexAt(self, position: QPoint) -> QModelIndex:
        if 0 <= position.x() < self.frozen_width:
            return self.model().index(self.rowAt(position.y()), 0)
        return super().indexAt(position)

    def visualRect(self, index: Index) -> QRect:
        rect = super().visualRect(index)
        if index.column() == 0 and self.frozen_width:
            rect.moveLeft(0)
        return rect

    def scrollTo(self, index: Index, hint: QTableView.ScrollHint = QTableView.ScrollHint.EnsureVisible) -> None:
        """Scrolls a cell out from under the frozen column. A cell of that column needs no scrolling sideways."""
        bar = self.horizontalScrollBar()
        before = bar.value()
        is_frozen = index.column() == 0 and self.frozen_width > 0
        super().scrollTo(index, hint)
        if is_frozen:
            bar.setValue(before)
        elif index.column() > 0:
            covered = self.frozen_width - self.columnViewportPosition(index.column())
            if covered > 0:
                bar.setValue(bar.value() - covered)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        if dx:
            self.updateEditorGeometries()
            self.viewport().update()
            self.horizontalHeader().viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        width = self.frozen_width
        if width:
            with QPainter(self.viewport()) as painter:
                self._paint_frozen_column(painter, width)

    def _paint_frozen_column(self, painter: QPainter, width: int) -> None:
        colours = theme.current()
        height = self.viewport().height()
        painter.fillRect(0, 0, width, height, QColor(colours.surface))
        first_row = max(self.rowAt(0), 0)
        for row in range(first_row, self.model().rowCount()):
            index = self.model().index(row, 0)
            option = self._style_of(index)
            self.itemDelegate().paint(painter, option, index)
            bottom = option.rect.bottom()
            painter.fillRect(0, bottom + 1, width, 1, QColor(colours.line))
            if bottom > height:
                break
        edge_height = min(height, self.verticalHeader().length())
        painter.fillRect(width - 1, 0, 1, edge_height, QColor(colours.muted))

    def _style_of(self, index: QModelIndex) -> QStyleOptionViewItem:
        option = QStyleOptionViewItem()
        self.initViewItemOption(option)
        option.rect = self.visualRect(index)
        if self.selectionModel().isSelected(index):
            option.state |= QStyle.StateFlag.State_Selected
        return option


class _RowNumbers(QHeaderView):
    """The headings of the rows, of which the last is for the blank row."""

    def __init__(self, table: FrozenTable) -> None:
        super().__init__(Qt.Orientation.Vertical, table)
        self.setSectionsClickable(True)
        self.setHighlightSections(True)

    def sizeHint(self) -> QSize:
        """Measures only the highest number. Qt would measure two hundred rows, each time that the style changes."""
        if self.count() == 0:
            return QSize()
        return self.sectionSizeFromContents(max(self.count() - 2, 0))


class _Headings(QHeaderView):
    """The headings of the columns, of which the first stays above the frozen column."""

    def __init__(self, table: FrozenTable) -> None:
        super().__init__(Qt.Orientation.Horizontal, table)
        self._table = table
        self.setSectionsClickable(True)
        self.setHighlightSections(True)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        width = self._table.frozen_width
        if width:
            with QPainter(self.viewport()) as painter:
                self.paintSection(painter, QRect(0, 0, width, self.height()), 0)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.position().x() < self._table.frozen_width:
            self._table.selectColumn(0)
        else:
            super().mousePressEvent(event)
