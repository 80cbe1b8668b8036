"""The two docks: inputs at the right, and results below. The one below stays shut until there is something to see."""

from functools import partial
from typing import TypeVar, cast
from weakref import WeakSet

from PySide6.QtCore import QObject, QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QMainWindow, QWidget

from ...model.elements import Calendar, Link, Node, Note
from ..diagram.palette import Palette
from ..diagram.panels.field_data import FieldDataPanel
from ..diagram.panels.inspector import InspectorPanel
from ..diagram.panels.properties import PropertiesPanel
from ..diagram.panels.values import ValuesPanel
from ..diagram.tab import DiagramTab
from ..document.changes import Change
from ..document.panel import AnyPanel
from ..document.tab import AnyTab
from ..document.workspace import Workspace
from ..kit import settings
from ..plans.settings_panel import PlanSettingsPanel
from ..results.advice import AdvicePanel
from ..results.answer import AnswerPanel
from ..results.comparing import ComparePanel
from ..results.history import HistogramsPanel, ProductionPanel
from ..results.plan_results import PlanResultsPanel
from ..results.problems import ProblemsPanel
from ..results.replications import ReplicationsPanel
from ..results.report import ReportPanel
from ..results.resources import ResourcesPanel
from ..results.scenarios import ScenariosPanel
from ..results.search import SearchPanel
from ..results.steady_state import SteadyStatePanel
from .panel_dock import Groups, PanelDock

P = TypeVar("P", bound=AnyPanel)

SIDE: Groups = {"Parameters": [ValuesPanel], "Properties": [PropertiesPanel], "Plan": [PlanSettingsPanel]}
BELOW: Groups = {
    "Results": [AnswerPanel, PlanResultsPanel, ResourcesPanel, HistogramsPanel, ProductionPanel, ReportPanel],
    "How sure?": [ReplicationsPanel, SteadyStatePanel],
    "What to change": [AdvicePanel, ScenariosPanel, SearchPanel, ComparePanel],
    "Field data": [FieldDataPanel],
    "Animation": [InspectorPanel],
    "Problems": [ProblemsPanel],
}
_SIDE_WIDTH = 280
_SHARE_BELOW = 0.4


class Docks(QObject):
    changed = Signal()

    def __init__(self, window: QMainWindow, workspace: Workspace) -> None:
        super().__init__(window)
        self._window = window
        self._workspace = workspace
        self.side = PanelDock("Inputs", SIDE, workspace, QSize(2 * 220, 100))
        self.below = PanelDock("Results", BELOW, workspace, QSize(480, 200))
        self.kinds = {kind: dock for dock in (self.side, self.below) for kind in dock.kinds}
        self.filling: PanelDock | None = None
        """The dock that has the whole window."""
        self._hidden_for_it: list[QWidget] = []
        self._side_at_rest: type[AnyPanel] | None = None
        """What the side showed before something was selected."""
        self._open_below: WeakSet[AnyTab] = WeakSet()
        self._has_side = True
        self._sizes = {self.side: _remembered("width"), self.below: _remembered("height")}
        window.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.side)
        window.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.below)
        for dock in (self.side, self.below):
            dock.hide()
            dock.fill_wanted.connect(partial(self.toggle_filling, dock))
            dock.close_button.clicked.connect(partial(self.shut, dock))
        workspace.switched.connect(self._follow_tab)
        workspace.answered.connect(self._show_answer)
        workspace.changed.connect(self._follow_selection)
        workspace.changed.connect(self._follow_animation)
        # Making these while the welcome page waits lets the first file open sooner.
        for turn, kind in enumerate((ValuesPanel, AnswerPanel, PlanSettingsPanel), start=1):
            QTimer.singleShot(10 * turn, self, partial(self.kinds[kind].panel, kind))

    def panel(self, kind: type[P]) -> P:
        return cast(P, self.kinds[kind].panel(kind))

    def serves(self, kind: type[AnyPanel]) -> bool:
        return self._workspace.holds(kind.serves)

    def bring_up(self, kind: type[P]) -> P:
        dock = self.kinds[kind]
        if self.filling not in (None, dock):
            self.toggle_filling(dock)
        self._side_at_rest = None if dock is self.side else self._side_at_rest
        dock.turn_to(kind)
        self._open(dock)
        self.panel(kind).catch_up()
        return self.panel(kind)

    def toggle_below(self) -> None:
        self._open(self.below) if self.below.isHidden() else self.shut(self.below)

    def shut(self, dock: PanelDock) -> None:
        if self.filling:
            self.toggle_filling(dock)
        self._hide(dock)
        self._has_side &= dock is not self.side
        if dock is self.below and self._workspace.tab:
            self._open_below.discard(self._workspace.tab)
        self.changed.emit()

    def toggle_filling(self, dock: PanelDock) -> None:
        if filled := self.filling:
            self.filling = None
            for widget in self._hidden_for_it:
                widget.show()
            self._resize()
        else:
            self._note_sizes()
            others = [self._window.centralWidget(), self.side, self.below, *self._window.findChildren(Palette)]
            self.filling = dock
            self._hidden_for_it = [w for w in others if w and w is not dock and not w.isHidden()]
            for widget in self._hidden_for_it:
                widget.hide()
        (filled or dock).fill_button.show_icon("arrow-collapse" if self.filling else "arrow-expand")

    def reset(self) -> None:
        self.shut(self.below)
        self._sizes = dict.fromkeys(self._sizes, 0)
        self._has_side = True
        self.side.show()
        self._resize()

    def remember(self) -> None:
        self._note_sizes()
        for name, dock in (("width", self.side), ("height", self.below)):
            settings.store().setValue(f"panels/{name}", self._sizes[dock])

    def _open(self, dock: PanelDock) -> None:
        if tab := self._workspace.tab:
            self._has_side |= dock is self.side
            self._open_below.update([tab] if dock is self.below else [])
            if dock.isHidden():
                self._note_sizes()
                dock.show()
                self._resize()
            self.changed.emit()

    def _hide(self, dock: PanelDock) -> None:
        self._note_sizes()
        dock.hide()

    def _note_sizes(self) -> None:
        if not self.filling and self._window.isVisible():
            self._sizes |= {self.side: self.side.width()} if self.side.isVisible() else {}
            self._sizes |= {self.below: self.below.height()} if self.below.isVisible() else {}

    def _resize(self) -> None:
        """A size from a larger screen must leave the drawing room."""
        window = self._window
        width = min(self._sizes[self.side] or _SIDE_WIDTH, max(_SIDE_WIDTH, window.width() // 3))
        height = min(self._sizes[self.below] or round(_SHARE_BELOW * window.height()), window.height() * 2 // 3)
        window.resizeDocks([self.side], [width], Qt.Orientation.Horizontal)
        window.resizeDocks([self.below], [height], Qt.Orientation.Vertical)
        if layout := window.layout():
            layout.activate()

    def _follow_tab(self) -> None:
        tab = self._workspace.tab
        if self.filling:
            self.toggle_filling(self.filling)
        self._side_at_rest = None
        self.side.turn_to(ValuesPanel if tab and tab.document.model.parameters else PropertiesPanel)
        self.below.turn_to()
        for dock, is_wanted in ((self.side, self._has_side), (self.below, tab in self._open_below)):
            self._open(dock) if tab and is_wanted else self._hide(dock)
        self.changed.emit()

    def _follow_selection(self, changes: Change) -> None:
        """The side shows what is selected in the drawing, and then goes back to what it showed."""
        tab = self._workspace.tab
        if tab is None or not changes & Change.SELECTION:
            return
        is_drawn = any(isinstance(each, Node | Link | Note | Calendar) for each in tab.document.chosen)
        if is_drawn and self.side.current is not PropertiesPanel:
            self._side_at_rest = self.side.current
            self.side.turn_to(PropertiesPanel)
        elif not tab.document.selection and self._side_at_rest:
            self.side.turn_to(self._side_at_rest)
            self._side_at_rest = None

    def _follow_animation(self, changes: Change) -> None:
        """Once it is over, its panel has nothing to show."""
        tab = self._workspace.tab
        is_over = changes == Change.ANIMATION and isinstance(tab, DiagramTab) and not tab.animator.active
        if is_over and self.below.current is InspectorPanel:
            self.below.turn_to(AnswerPanel)

    def _show_answer(self, name: str) -> None:
        """Leaves a chart in front, since the student is probably watching it change."""
        tab = self._workspace.tab
        failed = tab is not None and name in tab.answers and bool(tab.answers[name].failure)
        fitting = [kind for kind in self.kinds if name in kind.answers and self.serves(kind)]
        if fitting:
            self.bring_up(self.below.current if self.below.current in fitting and not failed else fitting[0])


def _remembered(name: str) -> int:
    size = str(settings.store().value(f"panels/{name}", 0))
    return int(size) if size.isdecimal() and len(size) < 6 else 0
