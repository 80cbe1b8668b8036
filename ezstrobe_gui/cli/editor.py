"""Opens the editor."""

import argparse
import os
import sys

from ..errors import EzstrobeError


def has_display() -> bool:
    chosen = any(os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    return chosen or sys.platform in ("win32", "darwin")


def execute(options: argparse.Namespace) -> int:
    if not has_display():
        raise EzstrobeError("There is no display to open the editor on. To simulate without one: ezstrobe run FILE")
    from ..ui.shell.app import open_editor

    return open_editor(options.files)
