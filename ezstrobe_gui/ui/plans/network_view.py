"""Shows a plan's network beside its table."""

from PySide6.QtCore import QEvent, QPoint, QRect, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QResizeEvent, QTransform, QWheelEvent
from PySide6.QtWidgets import QGraphicsScene, QGraphicsView, QToolTip

from ...kinds.plan.model import Job
from ...kinds.plan.precedence import LinkedPlan
from ..document.document import Document
from ..kit import theme
from ..kit.drawing.geometry import from_qt
from ..kit.widgets.plain import tip_text
from .network import Network

_SMALLEST_FITTED_SCALE = 0.5
_LARGEST_FITTED_SCALE = 1.2
_SMALLEST_SCALE = 0.05
_LARGEST_SCALE = 3
_ZOOM_PER_WHEEL_UNIT = 1.0015
_MARGIN = 4


class NetworkView(QGraphicsView):
    """A view that can be panned and zoomed. Its scene has no items, since the network is painted as the background."""

    picked = Signal(int)
    """The user clicked the activity with this key."""

    def __init__(self, document: Document[LinkedPlan]) -> None:
        super().__init__()
        self._document = document
        self._plan = document.model
        self.network = Network(self._plan)
        self.heat: dict[int, float] | None = None
        """For the key of each activity, this has the share of runs in which it was critical."""
        self._is_zoom_chosen = False
        self._rebuild_due = QTimer(self, singleShot=True, interval=60)
        self._rebuild_due.timeout.connect(self._rebuild)
        self.setScene(QGraphicsScene(self))
        self.setObjectName("canvas")
        self.setAccessibleName("Precedence network")
        self.setDragMode(QGraphicsView.DragMode.ScrollHandDrag)
        self.setTransformationAnchor(QGraphicsView.ViewportAnchor.AnchorUnderMouse)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        document.edited.connect(self._rebuild_due.start)
        document.selected.connect(self.viewport().update)

    def _rebuild(self) -> None:
        self._plan = self._document.model
        self.network = Network(self._plan)
        self._fit()
        self.viewport().update()

    def _fit(self) -> None:
        """Fits the network to the view, unless the user has zoomed. A large network stays legible, and scrolls."""
        bounds = self.network.bounds
        room = self.maximumViewportSize()
        self.setSceneRect(bounds.rect)
        if not self._is_zoom_chosen:
            to_fit_width = (room.width() - _MARGIN) / bounds.width
            to_fit_height = (room.height() - _MARGIN) / bounds.height
            self._set_scale(min(to_fit_width, to_fit_height), _SMALLEST_FITTED_SCALE, _LARGEST_FITTED_SCALE)

    def _set_scale(self, wanted: float, least: float, most: float) -> None:
        scale = max(least, min(wanted, most))
        self.setTransform(QTransform.fromScale(scale, scale))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            scale = self.transform().m11()
            factor = _ZOOM_PER_WHEEL_UNIT ** event.angleDelta().y()
            self._is_zoom_chosen = True
            self._set_scale(scale * factor, _SMALLEST_SCALE, _LARGEST_SCALE)
        else:
            super().wheelEvent(event)

    def _job_at(self, position: QPoint) -> Job | None:
        row = self.network.row_at(from_qt(self.mapToScene(position)))
        return None if row is None else self._plan.activities[row]

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        job = self._job_at(event.position().toPoint())
        if job:
            self.picked.emit(job.key)

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        QToolTip.showText(event.globalPos(), tip_text(self._tip_at(event.pos())), self)
        return True

    def _tip_at(self, position: QPoint) -> str:
        job = self._job_at(position)
        if job is None:
            return ""
        if self.heat and job.key in self.heat:
            return f"{job.label}\nCritical in {self.heat[job.key]:.0%} of runs"
        return job.label

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        colours = theme.current()
        jobs = self._plan.activities
        selection = set(self._document.selection)
        selected_rows = {row for row, job in enumerate(jobs) if job.key in selection}
        painter.fillRect(rect, QColor(colours.canvas))
        self.network.paint(painter, colours, selected_rows, self._heat_by_row())
        self._paint_remark(painter)

    def _heat_by_row(self) -> dict[int, float] | None:
        if self.heat is None:
            return None
        return {row: self.heat.get(job.key, 0) for row, job in enumerate(self._plan.activities)}

    def _paint_remark(self, painter: QPainter) -> None:
        """Explains an empty view, or the colour of a run. The words neither scroll nor zoom with the network."""
        painter.save()
        painter.resetTransform()
        painter.setFont(self.font())
        painter.setPen(QColor(theme.current().muted))
        area = self.viewport().rect().adjusted(8, 4, -8, -4)
        if not self._plan.activities:
            painter.drawText(area, Qt.AlignmentFlag.AlignCenter, "The network appears here\nas you fill in the table.")
        elif self.heat:
            painter.drawText(area, Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignRight, "Orange: often critical")
        painter.restore()
