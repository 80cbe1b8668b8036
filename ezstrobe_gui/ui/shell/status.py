"""Holds the strip at the foot of the window, with the answer, the progress of a run and the count of problems."""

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
from ..document.tab import AnyTab
from ..document.workspace import Workspace
from ..kit import theme
from ..kit.drawing.lettering import typeface
from ..kit.icons import icon, severity_icon
from ..kit.widgets.plain import label, named, tip_text
from ..results.problems import ProblemsPanel, count_in_words
from .docks import Docks

_REMARK_MS = 6000
_PROGRESS_STEPS = 1000

# These are in pixels.
_FIGURES_LEFT = 12
_GAP_BETWEEN_FIGURES = 26
_LABEL_BASELINE = 13
_SPACE_UNDER_VALUE = 6
_REMARK_PADDING = 34
_WIDEST_REMARK = 640
_SPACE_BESIDE_REMARK = 20
_LEAST_LEFT_OF_REMARK = 10
_SPACE_UNDER_REMARK = 44


class _Figures(QWidget):
    """Paints the headlines of a run side by side, as many as there is room for."""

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
        words = "\n".join(f"{figure.label}: {figure.value}" for figure in figures)
        self.setAccessibleDescription(words)
        self.setToolTip(tip_text(words))
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.clicked.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        value_colour = colours.muted if self.is_stale else colours.accent
        small = typeface(11)
        large = typeface(15, bold=True)
        left = _FIGURES_LEFT
        with QPainter(self) as painter:
            for figure in self.shown:
                label_width = QFontMetrics(small).horizontalAdvance(figure.label)
                value_width = QFontMetrics(large).horizontalAdvance(figure.value)
                width = max(label_width, value_width)
                if left + width > self.width():
                    break
                painter.setFont(small)
                painter.setPen(QColor(colours.muted))
                painter.drawText(left, _LABEL_BASELINE, figure.label)
                painter.setFont(large)
                painter.setPen(QColor(value_colour))
                painter.drawText(left, self.height() - _SPACE_UNDER_VALUE, figure.value)
                left += width + _GAP_BETWEEN_FIGURES


class Status(QStatusBar):
    """Follows the current tab, and shows its passing remarks too."""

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
        """Shows a remark for a few seconds, over the foot of the drawing. An empty text hides it."""
        self.remark.setText(words)
        self.remark.setVisible(bool(words))
        self._place_remark()
        if words:
            self._fading.start()
        else:
            self._fading.stop()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._place_remark()
        return False

    def _place_remark(self) -> None:
        remark = self.remark
        natural_width = remark.fontMetrics().horizontalAdvance(remark.text()) + _REMARK_PADDING
        room = self.window().width() - 2 * _SPACE_BESIDE_REMARK
        width = min(natural_width, _WIDEST_REMARK, room)
        remark.resize(width, remark.heightForWidth(width))
        foot = self._foot_of_remark()
        left = max(_LEAST_LEFT_OF_REMARK, foot.x() - width // 2)
        remark.move(left, foot.y() - remark.height())
        remark.raise_()

    def _foot_of_remark(self) -> QPoint:
        """Gives the point of the window where the middle of the remark's lower edge belongs."""
        area = self._workspace
        if not area.isVisible():
            return self.pos()
        point = QPoint(area.width() // 2, area.height() - _SPACE_UNDER_REMARK)
        return area.mapTo(self.window(), point)

    def _show_problems(self) -> None:
        """Brings up the list of problems or, if only the run has warnings, the first panel of results."""
        tab = self._workspace.tab
        if tab and _count_warnings_of_run(tab) and all(problem.dismissed for problem in tab.problems):
            self._docks.bring_up(self._docks.below.served_kinds()[0])
        else:
            self._docks.bring_up(ProblemsPanel)

    def reflect(self, changes: Change = EVERYTHING) -> None:
        """Brings the strip up to date after these changes."""
        tab = self._workspace.tab
        self.setVisible(tab is not None)
        if tab is None:
            return
        self.results.setIcon(icon("chevron-up" if self._docks.below.isHidden() else "chevron-down"))
        if changes & (Change.RESULTS | Change.STALENESS):
            self._reflect_results(tab)
        if changes & (Change.PROBLEMS | Change.RESULTS | Change.STALENESS):
            self._reflect_problems(tab)
        self._reflect_work(tab)

    def _reflect_results(self, tab: AnyTab) -> None:
        run = tab.shown_run
        headlines = tab.kind.headlines(run) if run else []
        self.figures.present(headlines, tab.shows_stale_run)
        basis = run.basis.capitalize() if run else ""
        self.basis.setText("Out of date: press F5" if tab.shows_stale_run else basis)

    def _reflect_problems(self, tab: AnyTab) -> None:
        """Counts the problems of the model or, if it has none, the warnings of its run."""
        problems = [problem for problem in tab.problems if not problem.dismissed]
        if problems:
            self.problems.setText(count_in_words(problems))
            self.problems.setIcon(severity_icon(problems[0].is_error))
        elif warning_count := _count_warnings_of_run(tab):
            self.problems.setText(counted(warning_count, "warning"))
            self.problems.setIcon(severity_icon(is_error=False))
        else:
            self.problems.setText(count_in_words([]))
            self.problems.setIcon(icon("check-circle", theme.current().good))

    def _reflect_work(self, tab: AnyTab) -> None:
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
        is_measurable = total > 0 and clock is None
        self.bar.setRange(0, _PROGRESS_STEPS if is_measurable else 0)  # With no range, the bar only shows activity.
        self.bar.setValue(_PROGRESS_STEPS * done // total if total else 0)
        if compiling.is_running():
            self.doing.setText(compiling.NOTICE)
        elif clock is not None:
            self.doing.setText(f"Running: time {readable(clock)}")
        elif total:
            self.doing.setText(f"Running: {done:,} of {total:,}")
        else:
            self.doing.setText("Running")


def _count_warnings_of_run(tab: AnyTab) -> int:
    """Counts the warnings that only the run gave, and the checks of the model did not."""
    run = tab.current_run
    if run is None:
        return 0
    of_model = {problem.identity for problem in tab.problems}
    count = 0
    for warning in run.warnings_in(tab.document.model):
        if warning.problem is None or warning.problem.identity not in of_model:
            count += 1
    return count
