"""Manages the dock of inputs at the right, and that of results below, which stays shut until it has news."""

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
_LEAST_SIDE = QSize(220, 50)
_LEAST_BELOW = QSize(240, 100)
_MOST_DIGITS_OF_A_SIZE = 5
_MADE_EARLY = (ValuesPanel, AnswerPanel, PlanSettingsPanel)
"""Making these while the welcome page waits lets the first file open sooner."""
_MS_BETWEEN_MAKINGS = 10


class Docks(QObject):
    """Opens, shuts and sizes the two docks, and turns them to the panels that the user needs."""

    changed = Signal()
    """A dock was opened or shut."""

    def __init__(self, window: QMainWindow, workspace: Workspace) -> None:
        super().__init__(window)
        self._window = window
        self._workspace = workspace
        self.side = PanelDock("Inputs", SIDE, workspace, _LEAST_SIDE)
        self.below = PanelDock("Results", BELOW, workspace, _LEAST_BELOW)
        self.kinds = {kind: dock for dock in (self.side, self.below) for kind in dock.kinds}
        """For each class of panel, the dock that holds it."""
        self.filling: PanelDock | None = None
        """The dock that has the whole window."""
        self._hidden_by_filling: list[QWidget] = []
        self._side_at_rest: type[AnyPanel] | None = None
        """What the side showed before something was selected."""
        self._tabs_with_results_open: WeakSet[AnyTab] = WeakSet()
        self._is_side_wanted = True
        self._sizes = {self.side: _remembered("width"), self.below: _remembered("height")}
        """The width of the side and the height of the dock below. A size of 0 stands for the usual one."""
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
        for turn, kind in enumerate(_MADE_EARLY, start=1):
            QTimer.singleShot(_MS_BETWEEN_MAKINGS * turn, self, partial(self.panel, kind))

    def panel(self, kind: type[P]) -> P:
        return cast(P, self.kinds[kind].panel(kind))

    def serves(self, kind: type[AnyPanel]) -> bool:
        """Tells whether panels of this class apply to the current tab."""
        return self._workspace.holds(kind.serves)

    def bring_up(self, kind: type[P]) -> P:
        """Puts a panel in sight and up to date, and gives it."""
        dock = self.kinds[kind]
        if self.filling is not dock:
            self._end_filling()
        if dock is self.side:
            self._side_at_rest = None
        dock.turn_to(kind)
        self._open(dock)
        panel = self.panel(kind)
        panel.catch_up()
        return panel

    def toggle_below(self) -> None:
        if self.below.isHidden():
            self._open(self.below)
        else:
            self.shut(self.below)

    def shut(self, dock: PanelDock) -> None:
        """Hides a dock until it is asked for again. The dock below is shut for the current tab only."""
        self._end_filling()
        self._hide(dock)
        if dock is self.side:
            self._is_side_wanted = False
        elif self._workspace.tab:
            self._tabs_with_results_open.discard(self._workspace.tab)
        self.changed.emit()

    def toggle_filling(self, dock: PanelDock) -> None:
        """Gives a dock the whole window or, if either dock has it, puts everything back."""
        if self.filling:
            self._end_filling()
        else:
            self._fill_with(dock)

    def reset(self) -> None:
        """Puts the docks back as they are when the editor is first opened."""
        self.shut(self.below)
        self._sizes = dict.fromkeys(self._sizes, 0)
        self._is_side_wanted = True
        self.side.show()
        self._resize()

    def remember(self) -> None:
        """Saves the sizes of the docks for the next time that the editor opens."""
        self._note_sizes()
        settings.store().setValue("panels/width", self._sizes[self.side])
        settings.store().setValue("panels/height", self._sizes[self.below])

    def _fill_with(self, dock: PanelDock) -> None:
        self._note_sizes()
        self.filling = dock
        parts = [self._window.centralWidget(), self.side, self.below, *self._window.findChildren(Palette)]
        others = [part for part in parts if part and part is not dock]
        self._hidden_by_filling = [part for part in others if not part.isHidden()]
        for widget in self._hidden_by_filling:
            widget.hide()
        dock.fill_button.show_icon("arrow-collapse")

    def _end_filling(self) -> None:
        """Shows again whatever was hidden for a dock that fills the window, if one does."""
        dock = self.filling
        if dock is None:
            return
        self.filling = None
        for widget in self._hidden_by_filling:
            widget.show()
        self._resize()
        dock.fill_button.show_icon("arrow-expand")

    def _open(self, dock: PanelDock) -> None:
        tab = self._workspace.tab
        if tab is None:
            return
        if dock is self.side:
            self._is_side_wanted = True
        else:
            self._tabs_with_results_open.add(tab)
        if dock.isHidden():
            self._note_sizes()
            dock.show()
            self._resize()
        self.changed.emit()

    def _hide(self, dock: PanelDock) -> None:
        self._note_sizes()
        dock.hide()

    def _note_sizes(self) -> None:
        if self.filling or not self._window.isVisible():
            return
        if self.side.isVisible():
            self._sizes[self.side] = self.side.width()
        if self.below.isVisible():
            self._sizes[self.below] = self.below.height()

    def _resize(self) -> None:
        """Gives the docks their sizes, within limits, since a size from a larger screen must leave the drawing room."""
        window = self._window
        wanted_width = self._sizes[self.side] or _SIDE_WIDTH
        wanted_height = self._sizes[self.below] or round(_SHARE_BELOW * window.height())
        most_width = max(_SIDE_WIDTH, window.width() // 3)
        most_height = window.height() * 2 // 3
        window.resizeDocks([self.side], [min(wanted_width, most_width)], Qt.Orientation.Horizontal)
        window.resizeDocks([self.below], [min(wanted_height, most_height)], Qt.Orientation.Vertical)
        if layout := window.layout():
            layout.activate()

    def _follow_tab(self) -> None:
        """Fits the docks to the tab that has come to the front."""
        tab = self._workspace.tab
        self._end_filling()
        self._side_at_rest = None
        has_parameters = tab is not None and bool(tab.document.model.parameters)
        self.side.turn_to(ValuesPanel if has_parameters else PropertiesPanel)
        self.below.turn_to()
        are_wanted = {self.side: self._is_side_wanted, self.below: tab in self._tabs_with_results_open}
        for dock, is_wanted in are_wanted.items():
            if tab and is_wanted:
                self._open(dock)
            else:
                self._hide(dock)
        self.changed.emit()

    def _follow_selection(self, changes: Change) -> None:
        """Turns the side to what is selected in the drawing, and afterwards back to what it showed."""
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
        """Turns away from the animation's panel once the animation is over, since it has nothing to show."""
        tab = self._workspace.tab
        is_over = changes == Change.ANIMATION and isinstance(tab, DiagramTab) and not tab.animator.active
        if is_over and self.below.current is InspectorPanel:
            self.below.turn_to(AnswerPanel)

    def _show_answer(self, name: str) -> None:
        """Brings up the first panel that shows this answer.

        If another that shows it is in front, that stays unless the job failed, since the student is probably watching.
        """
        fitting = [kind for kind in self.kinds if name in kind.answers and self.serves(kind)]
        if not fitting:
            return
        tab = self._workspace.tab
        answer = tab.answers.get(name) if tab else None
        has_failed = bool(answer and answer.failure)
        if self.below.current in fitting and not has_failed:
            self.bring_up(self.below.current)
        else:
            self.bring_up(fitting[0])


def _remembered(name: str) -> int:
    """Gives a saved size, or 0 if none is saved or it makes no sense."""
    size = str(settings.store().value(f"panels/{name}", 0))
    if size.isdecimal() and len(size) <= _MOST_DIGITS_OF_A_SIZE:
        return int(size)
    return 0
