"""Does work in a background thread. The window polls for the answer, so no Qt object ever leaves its thread."""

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
OnFailure = Callable[[EzstrobeError], object]
"""What is called with the error of a job that has failed."""

_POLL_MS = 4
_PROGRESS_MS = 40
_COLLECTION_MS = 50
_SECONDS_IN_A_TURN = 0.00005
"""While a job runs Python, the window waits this long for its turn after many of its calls of Qt."""
_MOST_SECONDS_TO_GIVE_WAY = 0.15
_MOST_NEW_OBJECTS = 2000
_MOST_PARTIAL_COLLECTIONS = 300

_threads: dict[threading.Thread, Control] = {}
"""The threads that are running, each with the control that stops it."""


class Task(QObject):
    """Does one job at a time. Starting another abandons the one before."""

    ticked = Signal()
    """The job began, went on or ended."""

    def __init__(self, parent: QObject, *, needs_kernel: bool = True) -> None:
        super().__init__(parent)
        self._needs_kernel = needs_kernel
        self._control = Control()
        self._window_is_idle = threading.Event()
        """It is set at the first poll, when the window is done with the command that started the job."""
        self._answer: Future[object] | None = None
        self._done: Callable[[object], object] = _ignore
        self._failed: OnFailure = _ignore
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)
        self._progress_due = QTimer(self, interval=_PROGRESS_MS)
        self._progress_due.timeout.connect(self.ticked)
        _share_the_interpreter()

    @property
    def busy(self) -> bool:
        return self._answer is not None

    @property
    def progress(self) -> Progress:
        return self._control.progress

    def start(self, work: Callable[[Control], T], done: Callable[[T], object], failed: OnFailure) -> None:
        """Starts `work`, which must touch no widget. `done` or `failed` is then called in the window's thread."""
        self._control.stop()
        self._control = Control()
        self._answer = Future()
        self._failed = failed
        self._done = cast(Callable[[object], object], done)
        self._window_is_idle.set()
        self._window_is_idle = threading.Event()
        arguments = (work, self._control, self._answer, self._needs_kernel, self._window_is_idle)
        thread = threading.Thread(target=_do, args=arguments, daemon=True)
        _threads[thread] = self._control
        thread.start()
        self._timer.start()
        self._progress_due.start()
        self.ticked.emit()

    def stop(self) -> None:
        """Asks the job to end early. What it has worked out so far still arrives."""
        self._control.stop()

    def abandon(self) -> None:
        """Asks the job to end early, and throws its answer away."""
        self._control.stop()
        self._window_is_idle.set()
        self._answer = None
        self._done = self._failed = _ignore  # They may hold a whole run.
        self._timer.stop()
        self._progress_due.stop()

    def _poll(self) -> None:
        self._window_is_idle.set()
        answer = self._answer
        if answer is None or not answer.done():
            return
        done = self._done
        failed = self._failed
        self.abandon()
        if not answer.cancelled():
            error = answer.exception()
            if isinstance(error, EzstrobeError):
                failed(error)
            elif error:
                failed(EzstrobeError(log_unexpected(error)))
            else:
                done(answer.result())
        self.ticked.emit()


def _ignore(_: object) -> None:
    pass


def _do(
    work: Callable[[Control], object],
    control: Control,
    answer: Future[object],
    needs_kernel: bool,
    window_is_idle: threading.Event,
) -> None:
    """Does a job in its thread. The answer is cancelled if the job is stopped while it waits for the kernel."""
    # Only one thread runs Python at a time. Starting at once would only slow the command that asked for the job.
    window_is_idle.wait(_MOST_SECONDS_TO_GIVE_WAY)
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
    """Stops every job, and waits until its thread has ended."""
    running = dict(_threads)
    for control in running.values():
        control.stop()
    for thread in running:
        thread.join()


def _share_the_interpreter() -> None:
    """Moves the collection of garbage to the window's thread, and makes threads take short turns.

    Python collects on whichever thread allocates, and a widget that is destroyed on another thread would crash.
    """
    if gc.isenabled():
        gc.disable()
        timer = QTimer(QCoreApplication.instance(), interval=_COLLECTION_MS)
        timer.timeout.connect(_collect_garbage)
        timer.start()
        sys.setswitchinterval(_SECONDS_IN_A_TURN)


def _collect_garbage() -> None:
    """Collects a little garbage, and now and then all of it.

    Looking at every object takes a tenth of a second, so that waits until no job is running.
    """
    new_objects, _, partial_collections = gc.get_count()
    if new_objects <= _MOST_NEW_OBJECTS:
        return
    if partial_collections > _MOST_PARTIAL_COLLECTIONS and not _threads:
        gc.collect()
    else:
        gc.collect(generation=1)
