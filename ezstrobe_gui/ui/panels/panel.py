"""What the docked panels have in common."""

from typing import ClassVar

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QFrame

from ...analysis.runs import Run
from ...model.elements import Node
from ..diagram_tab import DiagramTab
from ..tab import Tab
from ..topics import EVERYTHING, Topic
from ..widgets.plain import column, label
from ..workspace import Workspace

STALE = "These results are from an earlier state of the model."


class Panel(QFrame):
    """It shows the current tab, and does no work while it is hidden."""

    title: ClassVar[str]
    topics: ClassVar[Topic]
    serves: ClassVar[type[Tab]] = DiagramTab
    room: float = 0.29
    """The share of the window's height that it takes below the canvas, until the user sizes the dock."""
    answers: ClassVar[tuple[str, ...]] = ()
    """The answers that it comes to the front for."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.setObjectName("panel")
        self.setAccessibleName(self.title)
        self.workspace = workspace
        self._pending = EVERYTHING
        self._due = QTimer(self, singleShot=True, interval=0)
        self._due.timeout.connect(self._catch_up_if_in_sight)
        self.notice = label(role="notice", wraps=True)
        self.notice.hide()
        self.body = column(self.notice, margin=4, spacing=3)
        self.setLayout(self.body)
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        workspace.changed.connect(self.invalidate)

    @property
    def current(self) -> Tab:
        assert self.workspace.tab is not None
        return self.workspace.tab

    def refresh(self, topics: Topic) -> None:
        raise NotImplementedError

    def invalidate(self, topics: Topic = EVERYTHING) -> None:
        if topics & self.topics:
            self._pending |= topics
            self._due.start()

    def catch_up(self) -> None:
        if self._pending and self.isVisible() and isinstance(self.workspace.tab, self.serves):
            topics, self._pending = self._pending, Topic(0)
            self.refresh(topics)

    @property
    def in_sight(self) -> bool:
        """To Qt, a dock behind another's tab is visible too."""
        return not self.visibleRegion().isEmpty()

    def _catch_up_if_in_sight(self) -> None:
        if self.in_sight:
            self.catch_up()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._pending:
            self._due.start()

    def minimumSizeHint(self) -> QSize:
        """A row of controls must never push the window beyond a small screen."""
        return QSize(240, 90)

    def warn(self, text: str) -> None:
        self.notice.setText(text)
        self.notice.setVisible(bool(text))


class DiagramPanel(Panel):
    @property
    def tab(self) -> DiagramTab:
        tab = self.workspace.tab
        assert isinstance(tab, DiagramTab)
        return tab

    def selected_names(self) -> list[str]:
        """A fusion queue counts as its Queue."""
        model = self.tab.document.model
        return [real.name for e in self.tab.document.chosen if isinstance(e, Node) and (real := model.real(e.name))]

    def run_to_show(self) -> Run | None:
        """Also says whether it is out of date."""
        self.warn(f"{STALE} Press F5 to run again." if self.tab.last_run and self.tab.is_stale("run") else "")
        return self.tab.last_run
