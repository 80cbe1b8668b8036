"""Shows a plan's network beside its table."""

from PySide6.QtCore import QEvent, QRect, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QResizeEvent, QTransform, QWheelEvent
from PySide6.QtWidgets import QGraphicsScene, QGraphicsView, QToolTip

from ...kinds.plan.precedence import LinkedPlan
from ..document.document import Document
from ..kit import theme
from ..kit.drawing.geometry import from_qt
from ..kit.widgets.plain import tip_text
from .network import Network


class NetworkView(QGraphicsView):
    picked = Signal(int)
    """The key of an activity."""

    def __init__(self, document: Document[LinkedPlan]) -> None:
        super().__init__()
        self._document = document
        self._plan = document.model
        self.network = Network(self._plan)
        self.heat: dict[int, float] | None = None
        """By the key of each activity, how often it was critical."""
        self._zoomed = False
        self._due = QTimer(self, singleShot=True, interval=60)
        self._due.timeout.connect(self._rebuild)
        self.setScene(QGraphicsScene(self))
        self.setObjectName("canvas")
        self.setAccessibleName("Precedence network")
        self.setDragMode(QGraphicsView.DragMode.ScrollHandDrag)
        self.setTransformationAnchor(QGraphicsView.ViewportAnchor.AnchorUnderMouse)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        document.edited.connect(self._due.start)
        document.selected.connect(self.viewport().update)

    def _rebuild(self) -> None:
        self._plan = self._document.model
        self.network = Network(self._plan)
        self._fit()
        self.viewport().update()

    def _fit(self) -> None:
        """A large network stays legible, and scrolls."""
        bounds = self.network.bounds
        room = self.maximumViewportSize()
        self.setSceneRect(bounds.rect)
        if not self._zoomed:
            scale = max(0.5, min((room.width() - 4) / bounds.width, (room.height() - 4) / bounds.height, 1.2))
            self.setTransform(QTransform.fromScale(scale, scale))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            scale = max(0.05, min(3, self.transform().m11() * 1.0015 ** event.angleDelta().y()))
            self._zoomed = True
            self.setTransform(QTransform.fromScale(scale, scale))
        else:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if (row := self.network.row_at(from_qt(self.mapToScene(event.position().toPoint())))) is not None:
            self.picked.emit(self._plan.activities[row].key)

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        row = self.network.row_at(from_qt(self.mapToScene(event.pos())))
        job = None if row is None else self._plan.activities[row]
        words = job.label if job else ""
        if job and self.heat and job.key in self.heat:
            words += f"\nCritical in {self.heat[job.key]:.0%} of runs"
        QToolTip.showText(event.globalPos(), tip_text(words), self)
        return True

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        colours = theme.current()
        jobs = self._plan.activities
        selection = set(self._document.selection)
        painter.fillRect(rect, QColor(colours.canvas))
        heat = self.heat and {row: self.heat.get(job.key, 0) for row, job in enumerate(jobs)}
        self.network.paint(painter, colours, {row for row, job in enumerate(jobs) if job.key in selection}, heat)
        painter.save()
        painter.resetTransform()
        painter.setFont(self.font())
        painter.setPen(QColor(colours.muted))
        area = self.viewport().rect().adjusted(8, 4, -8, -4)
        if not jobs:
            painter.drawText(area, Qt.AlignmentFlag.AlignCenter, "The network appears here\nas you fill in the table.")
        elif heat:
            painter.drawText(area, Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignRight, "Orange: often critical")
        painter.restore()
