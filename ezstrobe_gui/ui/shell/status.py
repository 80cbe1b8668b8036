"""The status bar: a hint or a remark, the progress of a run, and the count of problems."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressBar, QSizePolicy, QStatusBar, QToolButton

from ...engine import compiling
from ...exhibits.tables import readable
from ..document.changes import EVERYTHING, Change
from ..document.workspace import Workspace
from ..kit import theme
from ..kit.icons import icon, severity_icon
from ..kit.widgets.plain import label, named
from ..results.problems import count_in_words


class Status(QStatusBar):
    def __init__(self, workspace: Workspace, show_problems: Callable[[], None]) -> None:
        super().__init__(sizeGripEnabled=False)
        self._workspace = workspace
        self.hint = label(role="muted")
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.hint.setIndent(6)
        self.doing = label()
        self.bar = named(QProgressBar(textVisible=False), "Progress")
        self.bar.setMaximumWidth(160)
        self.problems = named(QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon), "Problems")
        self.problems.clicked.connect(lambda: show_problems())
        self.addWidget(self.hint, 1)
        for widget in (self.doing, self.bar, self.problems):
            self.addPermanentWidget(widget)
        workspace.changed.connect(self.reflect)
        workspace.said.connect(lambda text: self.showMessage(f"  {text}", 8000))
        self.reflect()

    def reflect(self, changes: Change = EVERYTHING) -> None:
        tab = self._workspace.tab
        self.hint.setText(tab.hint if tab else "")
        self.problems.setVisible(tab is not None)
        if tab and changes & Change.PROBLEMS:
            shown = [problem for problem in tab.problems if not problem.dismissed]
            self.problems.setText(count_in_words(shown))
            self.problems.setIcon(
                severity_icon(shown[0].is_error) if shown else icon("check-circle", theme.current().good)
            )
        busy = tab is not None and tab.task.busy
        self.doing.setVisible(busy)
        self.bar.setVisible(busy)
        if tab and busy:
            done, total, clock = tab.task.progress
            self.bar.setRange(0, 1000 if total and clock is None else 0)
            self.bar.setValue(1000 * done // total if total else 0)
            if compiling.is_running():
                self.doing.setText(compiling.NOTICE)
            elif clock is not None:
                self.doing.setText(f"Running: time {readable(clock)}")
            else:
                self.doing.setText(f"Running: {done:,} of {total:,}" if total else "Running")
