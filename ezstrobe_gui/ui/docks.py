"""Puts the panels in docks, and shows those that serve the current tab."""

from functools import partial
from typing import TypeVar

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabBar, QTabWidget

from . import settings
from .panels.field_data import FieldDataPanel
from .panels.history import HistogramsPanel, ProductionPanel
from .panels.inspector import InspectorPanel
from .panels.panel import Panel
from .panels.problems import ProblemsPanel
from .panels.properties import PropertiesPanel
from .panels.replications import ReplicationsPanel
from .panels.report import ReportPanel
from .panels.scenarios import ScenariosPanel
from .panels.steady_state import SteadyStatePanel
from .panels.values import ValuesPanel
from .plans.panels import PlanResultsPanel, PlanSettingsPanel
from .workspace import Workspace

P = TypeVar("P", bound=Panel)

RIGHT: tuple[type[Panel], ...] = (PropertiesPanel, ValuesPanel, PlanSettingsPanel)
BELOW: tuple[type[Panel], ...] = (
    ReportPanel,
    PlanResultsPanel,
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
    """Each kind of tab has an arrangement of its own, which is remembered."""

    def __init__(self, window: QMainWindow, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace
        self._arranged_for: str | None = None
        self._given_height: int | None = None
        self.docks: dict[type[Panel], QDockWidget] = {}
        for kind in (*RIGHT, *BELOW):
            dock = self.docks[kind] = QDockWidget(kind.title, window)
            dock.setObjectName(kind.__name__)
            dock.setWidget(kind(workspace))
            dock.visibilityChanged.connect(partial(self._make_room, kind))
        window.setDockOptions(window.dockOptions() | QMainWindow.DockOption.AllowNestedDocks)
        window.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.South)
        window.setCorner(Qt.Corner.BottomRightCorner, Qt.DockWidgetArea.RightDockWidgetArea)
        self.reset()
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

    def serves(self, kind: type[Panel]) -> bool:
        return isinstance(self._workspace.tab, kind.serves)

    def reset(self) -> None:
        window = self._window
        for area, kinds in (
            (Qt.DockWidgetArea.RightDockWidgetArea, RIGHT),
            (Qt.DockWidgetArea.BottomDockWidgetArea, BELOW),
        ):
            for kind in kinds:
                self.docks[kind].setFloating(False)
                window.addDockWidget(area, self.docks[kind])
        for kind in BELOW[1:]:
            window.tabifyDockWidget(self.docks[BELOW[0]], self.docks[kind])
        for kind, dock in self.docks.items():
            dock.setVisible(self.serves(kind))
        right, below = ([self.docks[kind] for kind in kinds if self.serves(kind)] for kinds in (RIGHT, BELOW))
        if right and below:
            below[0].raise_()
            window.resizeDocks(right, [310 if len(right) > 1 else 250] * len(right), Qt.Orientation.Horizontal)
            window.resizeDocks(right, [420, 270][: len(right)], Qt.Orientation.Vertical)
            self._given_height = None
            self._make_room(next(kind for kind in BELOW if self.serves(kind)), True)

    def _keep_tab_titles(self) -> None:
        """In a narrow window they scroll, rather than shrink to a letter."""
        for bar in self._window.findChildren(QTabBar, options=Qt.FindChildOption.FindDirectChildrenOnly):
            bar.setElideMode(Qt.TextElideMode.ElideNone)

    def _make_room(self, kind: type[Panel], shown: bool) -> None:
        """Charts need more height than the report. A height that the user dragged is left alone."""
        dock, window = self.docks[kind], self._window
        self._keep_tab_titles()
        is_below = not dock.isFloating() and window.dockWidgetArea(dock) == Qt.DockWidgetArea.BottomDockWidgetArea
        if shown and is_below and (self._given_height is None or abs(dock.height() - self._given_height) <= _SLACK):
            self._given_height = round(window.height() * kind.room)
            window.resizeDocks([dock], [self._given_height], Qt.Orientation.Vertical)

    def remember(self) -> None:
        if self._arranged_for:
            settings.store().setValue(f"heights/{self._arranged_for}", self._given_height or 0)
            settings.store().setValue(f"docks/{self._arranged_for}", self._window.saveState(_VERSION))

    def _follow_tab(self) -> None:
        tab = self._workspace.tab
        name = type(tab).__name__ if tab else None
        if name == self._arranged_for:
            return
        self.remember()
        self._arranged_for = name
        self._given_height = int(settings.store().value(f"heights/{name}", 0, int)) or None  # type: ignore[call-overload]
        state = settings.store().value(f"docks/{name}")
        if not (isinstance(state, QByteArray) and self._window.restoreState(state, _VERSION)):
            self.reset()
        for kind, dock in self.docks.items():
            if not self.serves(kind):
                dock.hide()

    def _show_answer(self, name: str) -> None:
        """Leaves a chart in front, since the student is probably watching it change."""
        tab = self._workspace.tab
        if name == "replication":
            self.bring_up(ReportPanel)
            return
        failed = tab is not None and bool(tab.answers[name].failure)
        fitting = [kind for kind in self.docks if name in kind.answers and self.serves(kind)]
        if fitting and (failed or all(self.panel(kind).visibleRegion().isEmpty() for kind in fitting)):
            self.bring_up(fitting[0])
