"""Fills the kernel's cache from a child process, since compiling in this one would freeze the window."""

import os
import subprocess
import threading
import time

from ..processes import start_child
from .control import Control
from .kernel.toolchain import cache, native

FLAG = "--compile-kernel"
NOTICE = "Preparing the engine for this computer. This happens only once."

_lock = threading.Lock()
_child: subprocess.Popen[bytes] | None = None


def is_ready() -> bool:
    return native.shipped() is not None or cache.is_filled()


def begin() -> None:
    """Starts the child, and returns at once. The child outlives a short visit, so the next finds the cache filled."""
    global _child
    with _lock:
        if _child is None and not is_ready():
            _child = start_child(FLAG)


def aim_at_a_family_of_processors() -> None:
    """Makes the compiled code fit for other users and PCs too. It must be called before Numba is imported."""
    os.environ.setdefault("NUMBA_CPU_NAME", cache.portable_targets()[0])
    os.environ.setdefault("NUMBA_CPU_FEATURES", "")


def is_running() -> bool:
    return _child is not None and _child.poll() is None


def wait(control: Control) -> bool:
    """Waits for the child, and gives False if it was stopped. If the child fails, the first run compiles for itself."""
    begin()
    while is_running() and not control.stopping:
        time.sleep(0.05)
    return not control.stopping


def compile_here() -> None:
    """Fills the cache from this process, by running the smallest diagram that uses both entries of the kernel."""
    from ..model.diagram import Diagram
    from ..model.elements import Queue
    from .history import History
    from .program import Program
    from .running import run_one

    diagram = Diagram(nodes=(Queue(name="Stock", initial="1"),))  # An empty one has no history to fold.
    run_one(Program(diagram), 1, 0, Control(), [History(diagram).absorb])
