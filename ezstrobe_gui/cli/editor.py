"""Opens the editor, after checking that Qt has what it needs to start."""

import argparse
import importlib.util
import os
import shlex
import sys
from pathlib import Path

from ..errors import EzstrobeError
from ..files import disk, system_packages


def has_display() -> bool:
    chosen = any(os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    return chosen or sys.platform in ("win32", "darwin")


def _needs_x() -> bool:
    """Tells whether Qt will use X. It has another way to show a window under Wayland, or if it is told of one."""
    if chosen := os.environ.get("QT_QPA_PLATFORM"):
        return chosen == "xcb"
    return bool(os.environ.get("DISPLAY")) and not os.environ.get("WAYLAND_DISPLAY")


def _plugin_loads(name: str) -> bool:
    """Tells whether the system has the libraries for one of Qt's platform plugins."""
    qt = importlib.util.find_spec("PySide6")
    if qt is None or qt.origin is None:
        return True
    plugin = Path(qt.origin).parent / "Qt" / "plugins" / "platforms" / f"libq{name}.so"
    if not disk.exists(plugin):
        # A Qt that keeps its plugins elsewhere came from a package manager, which brought its libraries too.
        return True
    return system_packages.can_load(str(plugin))


def require_qt_libraries(*, for_a_window: bool) -> None:
    """Names the packages that Qt lacks, since Qt itself would abort."""
    if sys.platform != "linux":
        return
    plugin = "offscreen"
    needed = system_packages.FOR_DRAWING
    if for_a_window and _needs_x():
        plugin = "xcb"
        needed = system_packages.FOR_A_WINDOW
    if _plugin_loads(plugin):
        return
    missing = system_packages.missing_libraries(needed)
    if not missing:
        return
    lack = f"Qt needs system libraries that are missing: {', '.join(missing)}."
    if commands := system_packages.install_commands(missing):
        typed = " && ".join(shlex.join(["sudo", *command]) for command in commands)
        raise EzstrobeError(f"{lack} This installs them:\n\n    {typed}")
    raise EzstrobeError(f"{lack} Install them with your system's package manager.")


def execute(options: argparse.Namespace) -> int:
    if not has_display():
        raise EzstrobeError("There is no display to open the editor on. To simulate without one: ezstrobe run FILE")
    require_qt_libraries(for_a_window=True)
    from ..ui.shell.app import open_editor

    return open_editor(options.files)
