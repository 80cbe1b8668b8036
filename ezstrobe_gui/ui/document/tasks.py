"""Work in a background thread. The window polls for the answer, so no Qt object ever leaves its thread."""

import gc
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar, cast

from PySide6.QtCore import QCoreApplication, QObject, QTimer, Signal

from ...crashes import log_unexpected
from ...engine import compiling
from ...engine.control import Control, Progress
from ...errors import EzstrobeError

T = TypeVar("T")

_threads: dict[threading.Thread, Control] = {}


class Task(QObject):
    """Does one job at a time. Starting another abandons the one before."""

    ticked = Signal()
    """It began, went on or ended."""

    def __init__(self, parent: QObject, *, needs_kernel: bool = True) -> None:
        super().__init__(parent)
        self._needs_kernel = needs_kernel
        self._control = Control()
        self._answer: Future[object] | None = None
        self._done: Callable[[object], object] = _ignore
        self._failed: Callable[[str], object] = _ignore
        self._timer = QTimer(self, interval=4)
        self._timer.timeout.connect(self._poll)
        self._progress_due = QTimer(self, interval=40)
        self._progress_due.timeout.connect(self.ticked)
        _share_the_interpreter()

    @property
    def busy(self) -> bool:
        return self._answer is not None

    @property
    def progress(self) -> Progress:
        return self._control.progress

    def start(self, work: Callable[[Control], T], done: Callable[[T], object], failed: Callable[[str], object]) -> None:
        """`work` must touch no widget. `done` and `failed` are called in the window's thread."""
        self._control.stop()
        self._control = Control()
        self._answer = Future()
        self._failed = failed
        self._done = cast(Callable[[object], object], done)
        thread = threading.Thread(target=_do, args=(work, self._control, self._answer, self._needs_kernel), daemon=True)
        _threads[thread] = self._control
        thread.start()
        self._timer.start()
        self._progress_due.start()
        self.ticked.emit()

    def stop(self) -> None:
        """What the job has so far still arrives."""
        self._control.stop()

    def abandon(self) -> None:
        self._control.stop()
        self._answer = None
        self._done = self._failed = _ignore  # They may hold a whole run.
        self._timer.stop()
        self._progress_due.stop()

    def _poll(self) -> None:
        answer = self._answer
        if answer is None or not answer.done():
            return
        done = self._done
        failed = self._failed
        self.abandon()
        error = None if answer.cancelled() else answer.exception()
        if error:
            failed(str(error) if isinstance(error, EzstrobeError) else log_unexpected(error))
        elif not answer.cancelled():
            done(answer.result())
        self.ticked.emit()


def _ignore(_: object) -> None:
    pass


def _do(work: Callable[[Control], object], control: Control, answer: Future[object], needs_kernel: bool) -> None:
    try:
        if needs_kernel and not compiling.wait(control):
            answer.cancel()
        else:
            answer.set_result(work(control))
    except Exception as error:
        answer.set_exception(error)
    finally:
        _threads.pop(threading.current_thread(), None)


def stop_all() -> None:
    """Returns when every thread has ended."""
    running = dict(_threads)
    for control in running.values():
        control.stop()
    for thread in running:
        thread.join()


def _share_the_interpreter() -> None:
    """Python collects on whichever thread allocates, and a widget destroyed off this one would crash."""
    if gc.isenabled():
        gc.disable()
        timer = QTimer(QCoreApplication.instance(), interval=50)
        timer.timeout.connect(_collect_garbage)
        timer.start()
        # The window waits this long for its turn after many calls of Qt, while a job is running Python.
        sys.setswitchinterval(0.00005)


def _collect_garbage() -> None:
    """Little and often. Looking at every object takes a tenth of a second, so that waits until no job is running."""
    young, _, collections = gc.get_count()
    if young > 2000:
        gc.collect(2 if collections > 300 and not _threads else 1)
