"""Puts the panels in docks, and shows those that serve the current tab."""

from functools import partial
from typing import TypeVar

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabBar, QTabWidget

from ..diagram.panels.field_data import FieldDataPanel
from ..diagram.panels.inspector import InspectorPanel
from ..diagram.panels.properties import PropertiesPanel
from ..diagram.panels.values import ValuesPanel
from ..document.panel import AnyPanel
from ..document.workspace import Workspace
from ..kit import settings
from ..plans.settings_panel import PlanSettingsPanel
from ..results.history import HistogramsPanel, ProductionPanel
from ..results.plan_results import PlanResultsPanel
from ..results.problems import ProblemsPanel
from ..results.replications import ReplicationsPanel
from ..results.report import ReportPanel
from ..results.resources import ResourcesPanel
from ..results.scenarios import ScenariosPanel
from ..results.steady_state import SteadyStatePanel

P = TypeVar("P", bound=AnyPanel)

RIGHT: tuple[type[AnyPanel], ...] = (PropertiesPanel, ValuesPanel, PlanSettingsPanel)
BELOW: tuple[type[AnyPanel], ...] = (
    ReportPanel,
    PlanResultsPanel,
    ResourcesPanel,
    HistogramsPanel,
    ProductionPanel,
    InspectorPanel,
    ReplicationsPanel,
    ScenariosPanel,
    SteadyStatePanel,
    FieldDataPanel,
    ProblemsPanel,
)
_VERSION = 1
_SLACK = 36
"""Pixels by which the height of a dock may differ from what was asked for: its tabs take some."""


class Docks:
    """All kinds of tab share one arrangement, which is remembered. Each shows only the panels that serve it."""

    def __init__(self, window: QMainWindow, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace
        self._served: list[type[AnyPanel]] = []
        self.docks: dict[type[AnyPanel], QDockWidget] = {}
        for kind in (*RIGHT, *BELOW):
            dock = self.docks[kind] = QDockWidget(kind.title, window)
            dock.setObjectName(kind.__name__)
            dock.setWidget(kind(workspace))
            dock.visibilityChanged.connect(partial(self._shown, kind))
        window.setDockOptions(window.dockOptions() | QMainWindow.DockOption.AllowNestedDocks)
        window.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.South)
        store = settings.store()
        self._given_height = int(str(store.value("docks/height", 0)))
        """What this last asked for below the canvas, or -1 once the user has chosen a height."""
        self._closed = set(str(store.value("docks/closed", "")).split())
        self._arrange()
        state = store.value("docks/state")
        self._is_sized = isinstance(state, QByteArray) and window.restoreState(state, _VERSION)
        for dock in self.docks.values():
            dock.hide()
        workspace.switched.connect(self._follow_tab)
        workspace.answered.connect(self._show_answer)

    def panel(self, kind: type[P]) -> P:
        panel = self.docks[kind].widget()
        assert isinstance(panel, kind)
        return panel

    def bring_up(self, kind: type[P]) -> P:
        self.docks[kind].show()
        self.docks[kind].raise_()
        self.panel(kind).catch_up()
        return self.panel(kind)

    def serves(self, kind: type[AnyPanel]) -> bool:
        return self._workspace.holds(kind.serves)

    def reset(self) -> None:
        self._closed, self._given_height, self._is_sized = set(), 0, False
        self._arrange()
        self._show_those_that_serve()

    def remember(self) -> None:
        self._note_closed()
        store = settings.store()
        store.setValue("docks/state", self._window.saveState(_VERSION))
        store.setValue("docks/closed", " ".join(sorted(self._closed)))
        store.setValue("docks/height", self._given_height)

    def _arrange(self) -> None:
        for dock in self.docks.values():
            dock.setFloating(False)
        for kind in RIGHT:
            self._window.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.docks[kind])
        self._window.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.docks[BELOW[0]])
        for kind in BELOW[1:]:
            self._window.tabifyDockWidget(self.docks[BELOW[0]], self.docks[kind])

    def _note_closed(self) -> None:
        for kind in self._served:
            (self._closed.add if self.docks[kind].isHidden() else self._closed.discard)(kind.__name__)

    def _follow_tab(self) -> None:
        if (served := list(filter(self.serves, self.docks))) != self._served:
            self._note_closed()
            self._served = served
            self._show_those_that_serve()
        for kind in BELOW:
            self._shown(kind, self.panel(kind).in_sight)

    def _show_those_that_serve(self) -> None:
        window = self._window
        shown = [kind for kind in self.docks if self.serves(kind) and kind.__name__ not in self._closed]
        # Showing before hiding keeps the areas from collapsing, and so from losing their sizes.
        for kind in sorted(self.docks, key=lambda kind: kind not in shown):
            self.docks[kind].setVisible(kind in shown)
        right, below = ([kind for kind in kinds if kind in shown] for kinds in (RIGHT, BELOW))
        corner = Qt.DockWidgetArea.RightDockWidgetArea if right[1:] else Qt.DockWidgetArea.BottomDockWidgetArea
        window.setCorner(Qt.Corner.BottomRightCorner, corner)
        if right and not self._is_sized:
            docks = [self.docks[kind] for kind in right]
            window.resizeDocks(docks, [310 if right[1:] else 250] * len(docks), Qt.Orientation.Horizontal)
            window.resizeDocks(docks, [420, 270][: len(docks)], Qt.Orientation.Vertical)
            self._is_sized = bool(right[1:])
        if below:
            self.docks[below[0]].raise_()
            self._shown(below[0], True)

    def _shown(self, kind: type[AnyPanel], shown: bool) -> None:
        """Charts need more height than the report. A height that the user dragged is left alone."""
        dock, window = self.docks[kind], self._window
        is_below = not dock.isFloating() and window.dockWidgetArea(dock) == Qt.DockWidgetArea.BottomDockWidgetArea
        if not (shown and is_below and self.serves(kind)):
            return
        for bar in window.findChildren(QTabBar, options=Qt.FindChildOption.FindDirectChildrenOnly):
            bar.setElideMode(Qt.TextElideMode.ElideNone)  # In a narrow window they scroll, and keep their titles.
        if self._given_height >= 0:
            self._given_height = round(window.height() * self.panel(kind).room)
            window.resizeDocks([dock], [self._given_height], Qt.Orientation.Vertical)

    def note_dragged_separator(self) -> None:
        """After the user has let go of one."""
        heights = [self.docks[kind].height() for kind in BELOW if self.panel(kind).in_sight]
        if heights and abs(heights[0] - self._given_height) > _SLACK:
            self._given_height = -1

    def _show_answer(self, name: str) -> None:
        """Leaves a chart in front, since the student is probably watching it change."""
        tab = self._workspace.tab
        if name == "replication":
            self.bring_up(ReportPanel)
            return
        failed = tab is not None and bool(tab.answers[name].failure)
        fitting = [kind for kind in self.docks if name in kind.answers and self.serves(kind)]
        if fitting and (failed or not any(self.panel(kind).in_sight for kind in fitting)):
            self.bring_up(fitting[0])
        self._follow_tab()
