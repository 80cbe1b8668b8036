"""Records a fault of the program itself."""

import time
import traceback

from . import folders
from .version import __version__


def log_unexpected(error: BaseException) -> str:
    """Writes the traceback to the log, and gives what to tell the user."""
    message = f"EZStrobe met a fault of its own ({type(error).__name__}: {error})."
    log = folders.user_data() / "errors.log"
    try:
        log.parent.mkdir(parents=True, exist_ok=True)
        with log.open("a", encoding="utf-8", errors="backslashreplace") as file:
            now = time.strftime("%Y-%m-%d %H:%M:%S")
            print(f"\n{now}, version {__version__}", file=file)
            traceback.print_exception(error, file=file)
    except OSError:
        return message
    return f"{message} The details are in {log}. Please pass that file on with your model."
