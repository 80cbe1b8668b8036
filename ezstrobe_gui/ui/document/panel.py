"""What the docked panels have in common."""

from typing import ClassVar, Generic, TypeVar, cast

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QFrame

from ...kinds.diagram.run import DiagramRun
from ...kinds.run import R, Run
from ...model.base import M, Model
from ...model.diagram import Diagram
from ..kit.widgets.pages import Pages
from ..kit.widgets.plain import column, label
from .changes import EVERYTHING, Change
from .tab import Tab
from .workspace import Workspace

STALE = "These results are from an earlier state of the model."


TabT = TypeVar("TabT", covariant=True)


class Panel(QFrame, Generic[TabT]):
    """A docked panel, which shows the current tab and does no work while it is hidden."""

    title: ClassVar[str]
    changes: ClassVar[Change]
    """The changes after which the panel must be refreshed."""
    serves: ClassVar[type[Model]] = Diagram
    """The panel is shown beside models of this class."""
    answers: ClassVar[tuple[str, ...]] = ()
    """The names of the answers that bring the panel to the front."""
    has_pages: ClassVar[bool] = False
    """False if the panel has one page, named by its title, which can be listed before the panel is made."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.setObjectName("panel")
        self.setAccessibleName(self.title)
        self.workspace = workspace
        self.sections = Pages(self, [self.title])
        self._pending = EVERYTHING
        """The changes that the panel has not yet shown."""
        self._due = QTimer(self, singleShot=True, interval=0)
        self._due.timeout.connect(self._catch_up_if_in_sight)
        self.notice = label(role="notice", wraps=True)
        self.notice.hide()
        self.body = column(self.notice, margin=4, spacing=3)
        self.setLayout(self.body)
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        workspace.changed.connect(self.invalidate)

    @property
    def tab(self) -> TabT:
        assert self.workspace.holds(self.serves)
        return cast(TabT, self.workspace.tab)

    def refresh(self, changes: Change) -> None:
        """Brings the panel up to date after these changes."""
        raise NotImplementedError

    def invalidate(self, changes: Change = EVERYTHING) -> None:
        """Has the panel refreshed as soon as it is in sight, if it follows any of these changes."""
        if changes & self.changes:
            self._pending |= changes
            self._due.start()

    def catch_up(self) -> None:
        """Refreshes the panel at once, if it is visible and has changes to show."""
        if self._pending and self.isVisible() and self.workspace.holds(self.serves):
            changes = self._pending
            self._pending = Change(0)
            self.refresh(changes)

    @property
    def in_sight(self) -> bool:
        """Tells whether any of the panel can be seen. To Qt, a dock behind another's tab is visible too."""
        return not self.visibleRegion().isEmpty()

    def _catch_up_if_in_sight(self) -> None:
        if self.in_sight:
            self.catch_up()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._pending:
            self._due.start()

    def minimumSizeHint(self) -> QSize:
        """Gives a small size, so that a row of controls never pushes the window beyond a small screen."""
        return QSize(240, 90)

    def warn(self, text: str) -> None:
        """Shows a notice at the top of the panel. An empty text hides it."""
        self.notice.setText(text)
        self.notice.setVisible(bool(text))

    def run_to_show(self: "Panel[Tab[M, R]]") -> R | None:
        """Gives the tab's shown run, and warns the user if it is out of date."""
        self.warn(f"{STALE} Press F5 to run again." if self.tab.shows_stale_run else "")
        return self.tab.shown_run


AnyPanel = Panel[object]


class DiagramPanel(Panel[TabT]):
    def selected_names(self) -> list[str]:
        """Lists the names of the selected nodes. A fusion queue counts as its Queue."""
        document = cast(Tab[Diagram, Run], self.tab).document
        return document.model.real_names(document.chosen)

    def last_selected_name(self) -> str:
        """Gives the name of the last of the selected nodes, or an empty text if none is selected."""
        names = self.selected_names()
        return names[-1] if names else ""


RunPanel = DiagramPanel[Tab[Diagram, DiagramRun]]
"""The base of a panel that shows a diagram's results and needs no canvas."""
