"""Shows a plan's tables beside its precedence network."""

from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from ...kinds.plan.precedence import LinkedPlan
from ..document.changes import Change
from ..kit.picture import ModelPicture
from ..kit.theme import Theme
from ..kit.widgets.plain import column, holding, row
from .network import Network
from .network_view import NetworkView
from .tab import PlanTab


class NetworkTab(PlanTab[LinkedPlan]):
    """The editor of a plan whose activities have predecessors."""

    @staticmethod
    def pictures(model: LinkedPlan) -> list[ModelPicture]:
        network = Network(model)
        area = network.bounds.rect

        def paint(painter: QPainter, theme: Theme) -> None:
            painter.translate(-area.topLeft())
            network.paint(painter, theme)

        return [ModelPicture(area.size(), paint)]

    def sides(self) -> list[QWidget]:
        self.network = NetworkView(self.document)
        self.network.picked.connect(self.reveal)
        tools = row(None, self.import_button, self.diagram_button)
        return [self.tables, holding(column(tools, self.network, spacing=3))]

    def reflect(self, change: Change) -> None:
        super().reflect(change)
        if change & (Change.RESULTS | Change.STALENESS):
            if self.last_run and not self.is_stale("run"):
                self.network.heat = self.last_run.criticality()
            else:
                self.network.heat = None
            self.network.viewport().update()
