"""Starts the program where it may have no console, as after a double click on Windows."""

import io
import sys

from ..crashes import log_unexpected

_ERROR_ICON = 0x10


def main() -> int:
    """What would have gone to standard error is shown in a box, if it fails."""
    if sys.stderr is not None:
        return _run()
    sys.stdout = sys.stdout or io.StringIO()
    sys.stderr = (errors := io.StringIO())
    try:
        status = _run()
    except SystemExit as exit:
        status = int(bool(exit.code))
    except Exception as error:
        print(log_unexpected(error), file=errors)
        status = 1
    if status and errors.getvalue():
        show(errors.getvalue()[-2000:])
    return status


def _run() -> int:
    from .main import main

    return main()


def show(message: str) -> None:
    """Without Qt, which may be what failed."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, message, "EZStrobe", _ERROR_ICON)
