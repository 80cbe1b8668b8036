"""The strip at the foot of the window: the answer, the progress of a run, and the count of problems."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QFontMetrics, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QMainWindow, QProgressBar, QSizePolicy, QStatusBar, QToolButton, QWidget

from ...engine import compiling
from ...engine.control import Progress
from ...exhibits.headlines import Headline
from ...exhibits.tables import readable
from ...words import counted
from ..document.changes import EVERYTHING, Change
from ..document.workspace import Workspace
from ..kit import theme
from ..kit.drawing.lettering import typeface
from ..kit.icons import icon, severity_icon
from ..kit.widgets.plain import label, named, tip_text
from ..results.problems import ProblemsPanel, count_in_words
from .docks import Docks

_REMARK_MS = 6000


class _Figures(QWidget):
    """As many as there is room for."""

    clicked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(self.fontMetrics().height() + 22)
        self.setAccessibleName("Answer")
        self.shown: Sequence[Headline] = ()
        self.is_stale = False

    def present(self, figures: Sequence[Headline], is_stale: bool) -> None:
        self.shown = figures
        self.is_stale = is_stale
        self.setAccessibleDescription(words := "\n".join(f"{each.label}: {each.value}" for each in figures))
        self.setToolTip(tip_text(words))
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.clicked.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        left = 12
        small = typeface(11)
        large = typeface(15, bold=True)
        with QPainter(self) as painter:
            for name, value, _ in self.shown:
                width = max(QFontMetrics(small).horizontalAdvance(name), QFontMetrics(large).horizontalAdvance(value))
                if left + width > self.width():
                    break
                for font, ink, text, baseline in (
                    (small, colours.muted, name, 13),
                    (large, colours.muted if self.is_stale else colours.accent, value, self.height() - 6),
                ):
                    painter.setFont(font)
                    painter.setPen(QColor(ink))
                    painter.drawText(left, baseline, text)
                left += width + 26


class Status(QStatusBar):
    def __init__(self, window: QMainWindow, workspace: Workspace, docks: Docks) -> None:
        super().__init__(sizeGripEnabled=False)
        self._workspace = workspace
        self._docks = docks
        self.figures = _Figures()
        self.basis = label(role="muted")
        self.doing = label()
        self.bar = named(QProgressBar(textVisible=False), "Progress")
        self.bar.setFixedWidth(120)
        beside = Qt.ToolButtonStyle.ToolButtonTextBesideIcon
        self.problems = named(QToolButton(toolButtonStyle=beside), "Problems")
        self.results = named(QToolButton(toolButtonStyle=beside), "Results", "Open or close the results (Ctrl+J)")
        self.results.setText("Results")
        self.remark = label(role="remark", wraps=True)
        self.remark.setParent(window)
        self.remark.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._fading = QTimer(self, singleShot=True, interval=_REMARK_MS)
        self.addWidget(self.figures, 1)
        for widget in (self.basis, self.doing, self.bar, self.problems, self.results):
            self.addPermanentWidget(widget)
        self.problems.clicked.connect(self._show_problems)
        self.results.clicked.connect(docks.toggle_below)
        self.figures.clicked.connect(docks.toggle_below)
        self._fading.timeout.connect(self.say)
        docks.changed.connect(lambda: self.reflect(Change.PROGRESS))
        workspace.changed.connect(self.reflect)
        workspace.switched.connect(self.say)
        workspace.said.connect(self.say)
        workspace.installEventFilter(self)
        self.say()
        self.reflect()

    def say(self, words: str = "") -> None:
        """For a few seconds, over the foot of the drawing."""
        self.remark.setText(words)
        self.remark.setVisible(bool(words))
        self._place_remark()
        self._fading.start() if words else self._fading.stop()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._place_remark()
        return False

    def _place_remark(self) -> None:
        remark = self.remark
        window = self.window()
        area = self._workspace
        width = min(remark.fontMetrics().horizontalAdvance(remark.text()) + 34, 640, window.width() - 40)
        remark.resize(width, remark.heightForWidth(width))
        foot = area.mapTo(window, QPoint(area.width() // 2, area.height() - 44)) if area.isVisible() else self.pos()
        remark.move(max(10, foot.x() - width // 2), foot.y() - remark.height())
        remark.raise_()

    def _warnings(self) -> int:
        """Those that only the run gave."""
        tab = self._workspace.tab
        if tab is None or (run := tab.current_run) is None:
            return 0
        return len(set(run.warnings_in(tab.document.model)) - set(map(str, tab.problems)))

    def _show_problems(self) -> None:
        tab = self._workspace.tab
        if tab and self._warnings() and all(problem.dismissed for problem in tab.problems):
            self._docks.bring_up(next(iter(self._docks.below.served().values()))[0])
        else:
            self._docks.bring_up(ProblemsPanel)

    def reflect(self, changes: Change = EVERYTHING) -> None:
        tab = self._workspace.tab
        self.setVisible(tab is not None)
        if tab is None:
            return
        self.results.setIcon(icon("chevron-up" if self._docks.below.isHidden() else "chevron-down"))
        if changes & (Change.RESULTS | Change.STALENESS):
            run = tab.shown_run
            self.figures.present(tab.kind.headlines(run) if run else [], tab.shows_stale_run)
            basis = run.basis.capitalize() if run else ""
            self.basis.setText("Out of date: press F5" if tab.shows_stale_run else basis)
        if changes & (Change.PROBLEMS | Change.RESULTS | Change.STALENESS):
            shown = [problem for problem in tab.problems if not problem.dismissed]
            more = self._warnings()
            self.problems.setText(counted(more, "warning") if more and not shown else count_in_words(shown))
            is_error = bool(shown) and shown[0].is_error
            all_clear = icon("check-circle", theme.current().good)
            self.problems.setIcon(severity_icon(is_error) if shown or more else all_clear)
        is_busy = tab.task.busy or tab.chore.busy
        self.basis.setVisible(not is_busy)
        self.doing.setVisible(is_busy)
        self.bar.setVisible(is_busy)
        if tab.task.busy:
            self._show_progress(tab.task.progress)
        elif is_busy:
            self.bar.setRange(0, 0)
            self.doing.setText(tab.chore_words)

    def _show_progress(self, progress: Progress) -> None:
        done, total, clock = progress
        self.bar.setRange(0, 1000 if total and clock is None else 0)
        self.bar.setValue(1000 * done // total if total else 0)
        if compiling.is_running():
            self.doing.setText(compiling.NOTICE)
        elif clock is not None:
            self.doing.setText(f"Running: time {readable(clock)}")
        else:
            self.doing.setText(f"Running: {done:,} of {total:,}" if total else "Running")
