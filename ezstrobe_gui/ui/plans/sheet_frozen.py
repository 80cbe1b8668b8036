"""A table whose first column stays in sight, as its headings do."""

from PySide6.QtCore import QModelIndex, QPoint, QRect, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QStyle, QStyleOptionViewItem, QTableView

from ..kit import theme
from ..kit.widgets.table_view import Index


class FrozenTable(QTableView):
    def __init__(self) -> None:
        super().__init__()
        self.setHorizontalHeader(_Headings(self))
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)

    @property
    def frozen_width(self) -> int:
        """What the first column covers of the others. One that would leave them no room scrolls away."""
        width = self.columnWidth(0)
        return width if self.horizontalOffset() and 2 * width <= self.viewport().width() else 0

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
        bar = self.horizontalScrollBar()
        before = bar.value()
        stays = index.column() == 0 and self.frozen_width
        super().scrollTo(index, hint)
        if stays:
            bar.setValue(before)
        elif index.column() > 0:
            bar.setValue(bar.value() - max(self.frozen_width - self.columnViewportPosition(index.column()), 0))

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        if dx:
            self.updateEditorGeometries()
            self.viewport().update()
            self.horizontalHeader().viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not (width := self.frozen_width):
            return
        colours = theme.current()
        height = self.viewport().height()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(0, 0, width, height, QColor(colours.surface))
            for row in range(max(self.rowAt(0), 0), self.model().rowCount()):
                index = self.model().index(row, 0)
                option = QStyleOptionViewItem()
                self.initViewItemOption(option)
                option.rect = self.visualRect(index)
                if self.selectionModel().isSelected(index):
                    option.state |= QStyle.StateFlag.State_Selected
                self.itemDelegate().paint(painter, option, index)
                painter.fillRect(0, option.rect.bottom() + 1, width, 1, QColor(colours.line))
                if option.rect.bottom() > height:
                    break
            painter.fillRect(width - 1, 0, 1, min(height, self.verticalHeader().length()), QColor(colours.muted))


class _Headings(QHeaderView):
    def __init__(self, table: FrozenTable) -> None:
        super().__init__(Qt.Orientation.Horizontal, table)
        self._table = table
        self.setSectionsClickable(True)
        self.setHighlightSections(True)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if width := self._table.frozen_width:
            with QPainter(self.viewport()) as painter:
                self.paintSection(painter, QRect(0, 0, width, self.height()), 0)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.position().x() < self._table.frozen_width:
            self._table.selectColumn(0)
        else:
            super().mousePressEvent(event)
