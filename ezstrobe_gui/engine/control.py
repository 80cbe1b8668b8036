"""How another thread follows a run and stops it."""

import math
import threading
import time
from collections.abc import Callable
from typing import NamedTuple


class Progress(NamedTuple):
    """How much of a job is done."""

    done: int
    total: int
    clock: float | None = None
    """The model's time, while the first replication runs."""


class Control:
    """Passes on the progress of a job, and the wish to stop it.

    `on_progress` is called many times a second, from any thread.
    """

    def __init__(self, on_progress: Callable[[Progress], None] | None = None) -> None:
        self._stopping = threading.Event()
        self._on_progress = on_progress
        self._patience = math.inf
        self._deadline = math.inf
        self.progress = Progress(0, 0)

    def stop_after(self, seconds: float) -> None:
        """Stops the job so many seconds after its first report of progress. Loading the kernel does not count."""
        self._patience = seconds

    def stop(self) -> None:
        self._stopping.set()

    @property
    def stopping(self) -> bool:
        return self._stopping.is_set()

    def report(self, progress: Progress) -> None:
        self.progress = progress
        self._deadline = min(self._deadline, time.monotonic() + self._patience)
        if time.monotonic() > self._deadline:
            self.stop()
        if self._on_progress:
            self._on_progress(progress)


class Share(Control):
    """One of several equal parts of a larger job, each of `size` replications."""

    def __init__(self, whole: Control, number: int, count: int, size: int) -> None:
        super().__init__()
        self._whole = whole
        self._before = number * size
        self._total = count * size
        self._size = size

    @property
    def stopping(self) -> bool:
        return self._whole.stopping or super().stopping

    def report(self, progress: Progress) -> None:
        self.reach(self._size * progress.done // max(progress.total, 1))

    def reach(self, done: int) -> None:
        """Reports that so many replications of this part are done."""
        self._whole.report(Progress(self._before + done, self._total))


class Hurried(Control):
    """A part of a larger job that may take only so many seconds. The rest of that job goes on afterwards."""

    def __init__(self, whole: Control, seconds: float) -> None:
        super().__init__(whole.report)
        self._whole = whole
        self._ends_at = time.monotonic() + seconds

    @property
    def stopping(self) -> bool:
        return self._whole.stopping or super().stopping or time.monotonic() > self._ends_at
