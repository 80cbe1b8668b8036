"""Starts this program again as a child process, for work that would hold up the window even in a thread."""

import subprocess
import sys
from pathlib import Path

TYPESETTING_FLAG = "--typeset"

_PACKAGE_PARENT = str(Path(__file__).parents[1])
_START = f"import sys; sys.path.insert(0, {_PACKAGE_PARENT!r}); import ezstrobe_gui.__main__"


def start_child(flag: str, *, with_pipes: bool = False) -> subprocess.Popen[bytes]:
    """Starts this program with one flag and no console. `with_pipes` opens its standard input and output."""
    command = [sys.executable]
    is_bundled = getattr(sys, "frozen", False)
    if not is_bundled:
        # With -P, a student's own random.py in the current folder is not imported.
        command += ["-P", "-c", _START]
    command.append(flag)
    stream = subprocess.PIPE if with_pipes else subprocess.DEVNULL
    no_window = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    return subprocess.Popen(command, stdin=stream, stdout=stream, stderr=subprocess.DEVNULL, creationflags=no_window)
