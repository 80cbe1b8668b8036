"""Starts the program where it may have no console, as after a double click on Windows."""

import io
import sys

from ..crashes import log_unexpected

_ERROR_ICON = 0x10
_MOST_CHARACTERS_SHOWN = 2000


def main() -> int:
    """Runs the program. If it fails and has no console, a box shows what would have gone to standard error."""
    if sys.stderr is not None:
        return _run()
    if sys.stdout is None:
        sys.stdout = io.StringIO()
    errors = io.StringIO()
    sys.stderr = errors
    try:
        status = _run()
    except SystemExit as exit:
        status = 1 if exit.code else 0
    except Exception as error:
        print(log_unexpected(error), file=errors)
        status = 1
    if status and errors.getvalue():
        show(errors.getvalue()[-_MOST_CHARACTERS_SHOWN:])
    return status


def _run() -> int:
    # The import is late, so that a failure to load the program is caught and shown too.
    from .main import main

    return main()


def show(message: str) -> None:
    """Shows an error in a box on Windows. It does not use Qt, which may be what failed."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, message, "EZStrobe", _ERROR_ICON)
