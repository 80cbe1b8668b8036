"""Shows a plot on the screen."""

from functools import partial

from PySide6.QtCore import QPointF
from PySide6.QtGui import QContextMenuEvent, QCursor, QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtWidgets import QApplication, QToolTip

from .. import dialogs
from ..widgets.plain import tip_text
from ..widgets.popup import pop_up
from .hovering import reading
from .pictures import plot_file, plot_image
from .plot_view import PlotView

_KINDS = {".png": "PNG picture", ".svg": "SVG drawing"}


class Chart(PlotView):
    """A plot that can be pointed at, copied and saved."""

    def __init__(self) -> None:
        super().__init__()
        self.scene().sigMouseMoved.connect(self._hover)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.show_all()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            event.ignore()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        entries = {"Show &all": self.show_all, "&Copy as picture": self.copy, "&Save as picture…": self.export}
        pop_up(self, event.globalPos(), entries)

    def copy(self) -> None:
        if self.shown:
            QApplication.clipboard().setImage(plot_image(self.shown))

    def export(self) -> None:
        if self.shown:
            make = partial(plot_file, self.shown)
            dialogs.export(self, "Save chart", self.shown.title, _KINDS, make, paints=True)

    def _hover(self, position: QPointF) -> None:
        view = self.plotItem.vb
        if self.shown and self.shown.x_label and view.sceneBoundingRect().contains(position):
            point = view.mapSceneToView(position)
            words = reading(self.shown, point.x(), point.y(), view.viewPixelSize())
            QToolTip.showText(QCursor.pos(), tip_text(words), self)
