"""Fills the kernel's cache from a child process, since compiling in this one would freeze the window."""

import subprocess
import sys
import threading
import time

from .control import Control
from .kernel import cache

FLAG = "--compile-kernel"
NOTICE = "Preparing the engine for this computer. This happens only once."

_lock = threading.Lock()
_child: subprocess.Popen[bytes] | None = None


def begin() -> None:
    """Returns at once. The child outlives a short visit, so that the next finds the cache filled."""
    global _child
    with _lock:
        if _child is None and not cache.is_filled():
            program = [sys.executable] if getattr(sys, "frozen", False) else [sys.executable, "-m", "ezstrobe_gui"]
            quiet = subprocess.DEVNULL
            hidden = getattr(subprocess, "CREATE_NO_WINDOW", 0)
            _child = subprocess.Popen([*program, FLAG], stdin=quiet, stdout=quiet, stderr=quiet, creationflags=hidden)


def is_needed() -> bool:
    """Whether the next run on the command line, which compiles for itself, will take long."""
    return not any(cache.folder().rglob("loop.advance*.nbc"))


def is_running() -> bool:
    return _child is not None and _child.poll() is None


def wait(control: Control) -> bool:
    """False if it was stopped. Should the child fail, the first run compiles for itself."""
    begin()
    while is_running() and not control.stopping:
        time.sleep(0.05)
    return not control.stopping


def compile_here() -> None:
    from ..model.diagram import Diagram
    from .history import History
    from .program import Program
    from .replications import run_one

    run_one(Program(Diagram()), 1, 0, Control(), [History(Diagram()).absorb])
    cache.mark_filled()
