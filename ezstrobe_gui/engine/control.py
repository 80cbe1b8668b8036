"""How another thread follows a run and stops it."""

import threading
from collections.abc import Callable
from typing import NamedTuple


class Progress(NamedTuple):
    done: int
    total: int
    clock: float | None = None
    """Given while the first replication runs."""


class Control:
    """`on_progress` is called many times a second, from any thread."""

    def __init__(self, on_progress: Callable[[Progress], None] | None = None) -> None:
        self._stopping = threading.Event()
        self._on_progress = on_progress
        self.progress = Progress(0, 0)

    def stop(self) -> None:
        self._stopping.set()

    @property
    def stopping(self) -> bool:
        return self._stopping.is_set()

    def report(self, progress: Progress) -> None:
        self.progress = progress
        if self._on_progress:
            self._on_progress(progress)
