"""Runs the model after each edit: first for a glimpse, then as many times as a second allows, and then its trials.

A heavy or faulty model gives nothing.
"""

from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from ...kinds.diagram.live import first_glimpse, sharpened, with_bottleneck
from ...kinds.diagram.run import DiagramRun
from ...model.diagram import Diagram
from ..document.tasks import Task


class LiveResults(QObject):
    """Keeps `run` up to date with the model, in the background."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.run: DiagramRun | None = None
        self.before: dict[str, float | None] = {}
        """The mean of each Result before the last edit."""
        self._waiting: Diagram | None = None
        """The newest model, if its glimpse has not yet begun."""
        self._is_glimpsing = False
        self._task = Task(self)
        self._due = QTimer(self, singleShot=True, interval=0)
        self._due.timeout.connect(self._start)

    @property
    def busy(self) -> bool:
        return self._task.busy or self._due.isActive()

    def follow(self, model: Diagram | None) -> None:
        """Starts work on a new model. None, or an empty model, turns the live results off."""
        self._waiting = model if model and model.nodes else None
        if self._waiting is None:
            self._due.stop()
            self._task.abandon()
            self._show_glimpse(None)
        elif self._is_glimpsing:
            return  # A glimpse is left to finish, which keeps figures coming while a slider is dragged.
        elif self.run:
            self._start()
        else:
            self._due.start()  # A model that has just been opened is shown first.

    def _start(self) -> None:
        model = self._waiting
        self._waiting = None
        if model:
            self._is_glimpsing = True
            work = partial(first_glimpse, model)
            self._task.start(work, done=self._show_glimpse, failed=lambda _: self._show_glimpse(None))

    def _show_glimpse(self, run: DiagramRun | None) -> None:
        """Shows a glimpse, and then goes on to a newer model or else sharpens this one."""
        self._is_glimpsing = False
        if self.run:
            self.before = {name: self.run.figure(name).mean for name in self.run.detail.results}
        self._show(run)
        if self._waiting:
            self._due.start()
        elif run:
            work = partial(sharpened, run)
            self._task.start(work, done=self._show_sharper, failed=lambda _: self._show(None))

    def _show_sharper(self, run: DiagramRun) -> None:
        """Shows the sharpened run, and then looks for its bottleneck."""
        if run is not self.run:
            self._show(run)
        if not self._waiting:
            work = partial(with_bottleneck, run)
            self._task.start(work, done=self._show, failed=lambda _: None)

    def _show(self, run: DiagramRun | None) -> None:
        self.run = run
        self.changed.emit()
