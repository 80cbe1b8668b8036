"""Starts this program again as a child process, for work that would hold up the window even in a thread."""

import subprocess
import sys
from pathlib import Path

TYPESETTING_FLAG = "--typeset"

# With -P, a student's own random.py in the current folder is not imported.
_START = f"import sys; sys.path.insert(0, {str(Path(__file__).parents[1])!r}); import ezstrobe_gui.__main__"


def start_child(flag: str, *, with_pipes: bool = False) -> subprocess.Popen[bytes]:
    program = [sys.executable] if getattr(sys, "frozen", False) else [sys.executable, "-P", "-c", _START]
    ends = subprocess.PIPE if with_pipes else subprocess.DEVNULL
    hidden = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    return subprocess.Popen([*program, flag], stdin=ends, stdout=ends, stderr=subprocess.DEVNULL, creationflags=hidden)
