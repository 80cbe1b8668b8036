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
    """It shows the current tab, and does no work while it is hidden."""

    title: ClassVar[str]
    changes: ClassVar[Change]
    serves: ClassVar[type[Model]] = Diagram
    """It is shown beside models of this class."""
    answers: ClassVar[tuple[str, ...]] = ()
    """The answers that it comes to the front for."""
    has_pages: ClassVar[bool] = False
    """Otherwise its title is its one page, which can be listed before the panel is made."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.setObjectName("panel")
        self.setAccessibleName(self.title)
        self.workspace = workspace
        self.sections = Pages(self, [self.title])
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
    def tab(self) -> TabT:
        assert self.workspace.holds(self.serves)
        return cast(TabT, self.workspace.tab)

    def refresh(self, changes: Change) -> None:
        raise NotImplementedError

    def invalidate(self, changes: Change = EVERYTHING) -> None:
        if changes & self.changes:
            self._pending |= changes
            self._due.start()

    def catch_up(self) -> None:
        if self._pending and self.isVisible() and self.workspace.holds(self.serves):
            changes = self._pending
            self._pending = Change(0)
            self.refresh(changes)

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

    def run_to_show(self: "Panel[Tab[M, R]]") -> R | None:
        """Also says whether it is out of date."""
        self.warn(f"{STALE} Press F5 to run again." if self.tab.shows_stale_run else "")
        return self.tab.shown_run


AnyPanel = Panel[object]


class DiagramPanel(Panel[TabT]):
    def selected_names(self) -> list[str]:
        """A fusion queue counts as its Queue."""
        document = cast(Tab[Diagram, Run], self.tab).document
        return document.model.real_names(document.chosen)


RunPanel = DiagramPanel[Tab[Diagram, DiagramRun]]
"""Shows a diagram's results, and needs no canvas."""
