"""Runs the model after each edit, as many times as a second allows. A heavy or faulty model gives nothing."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from ...engine.control import Control
from ...engine.run_warnings import cut_short
from ...kinds.diagram.answer import with_its_answer
from ...kinds.diagram.run import DiagramRun
from ...kinds.diagram.running import run_diagram, with_trials
from ...kinds.run import RunOptions
from ...model.diagram import Diagram
from ..document.tasks import Task

_PATIENCE_SECONDS = 1.0


class LiveResults(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.run: DiagramRun | None = None
        self.before: dict[str, float | None] = {}
        """The Results before the last edit."""
        self._waiting: Diagram | None = None
        self._task = Task(self)
        self._due = QTimer(self, singleShot=True, interval=60)
        self._due.timeout.connect(self._start)

    @property
    def busy(self) -> bool:
        return self._task.busy or self._due.isActive()

    def follow(self, model: Diagram | None) -> None:
        """None turns it off."""
        self._waiting = model
        if model is None or not model.nodes:
            self._due.stop()
            self._task.abandon()
            self._show(None)
        elif not self._due.isActive():
            # Not restarting the timer keeps results coming while a slider is dragged.
            self._due.start()

    def _start(self) -> None:
        model = self._waiting

        def attempt(control: Control) -> DiagramRun | None:
            control.stop_after(_PATIENCE_SECONDS)
            options = RunOptions(jobs=1, with_history=True, defers_trials=True)
            run = run_diagram(model, control, options) if model else None
            if run is None or run.detail.stop_reason == "interrupted":
                return None
            stopped = cut_short(run.replications, run.model.run.replications)
            warnings = [warning for warning in run.warnings if warning not in stopped]
            return with_its_answer(replace(run, warnings=warnings))

        self._task.start(attempt, self._show, lambda _: self._show(None))

    def _show(self, run: DiagramRun | None) -> None:
        if self.run:
            self.before = {name: self.run.figure(name).mean for name in self.run.detail.results}
        self.run = run
        self.changed.emit()
        # While a slider is dragged, the next figures matter more than the bottleneck of these.
        if run and not self._due.isActive():
            self._task.start(partial(_with_bottleneck, run), self._show_bottleneck, lambda _: None)

    def _show_bottleneck(self, run: DiagramRun) -> None:
        self.run = run
        self.changed.emit()


def _with_bottleneck(run: DiagramRun, control: Control) -> DiagramRun:
    return with_its_answer(with_trials(run, control, jobs=1))
