"""Check this installation: open a window, run each kind of model, and paint a chart."""

import argparse
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

from ..engine import compiling
from .editor import has_display, require_qt_libraries


def declare(parser: argparse.ArgumentParser) -> None:
    """Declares nothing, since the self-test has no options."""


def execute(options: argparse.Namespace) -> None:
    compiling.compile_here()  # This comes before Qt, whose libraries would hide one that the engine lacks.
    print("ok  the engine loads", flush=True)
    require_qt_libraries(for_a_window=True)
    from ..ui.shell.app import application, headless_application
    from ..ui.shell.self_test import steps

    with _private_home():
        running = application() if has_display() else headless_application()
        for step in steps(running):
            print(f"ok  {step}", flush=True)
    print("The self-test passed.")


@contextmanager
def _private_home() -> Iterator[None]:
    """Uses a temporary folder for settings and autosaved work, so that the user's own are left alone."""
    usual = os.environ.get("EZSTROBE_HOME", "")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ["EZSTROBE_HOME"] = folder
        try:
            yield
        finally:
            os.environ["EZSTROBE_HOME"] = usual
