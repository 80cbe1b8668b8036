"""Starts the application."""

import ctypes
import gc
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING

from PySide6.QtCore import QLocale, Qt, QTimer
from PySide6.QtWidgets import QApplication

from ...crashes import log_unexpected
from ...engine import compiling
from ...files.registration import APP_USER_MODEL_ID
from .heap import return_large_blocks

if TYPE_CHECKING:
    from .window import Window

_RECOVER_MS = 60_000


def application() -> QApplication:
    """Gives the one Qt application, which is made on the first call."""
    existing = QApplication.instance()
    if isinstance(existing, QApplication):
        return existing
    if sys.platform == "win32":  # Or the taskbar shows Python's icon, or a second button beside a pinned shortcut.
        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID(APP_USER_MODEL_ID)
    made = QApplication(["ezstrobe"])
    made.setApplicationName("EZStrobe")
    made.setDesktopFileName("ezstrobe")
    # Formulas use a decimal point everywhere, so every field does.
    QLocale.setDefault(QLocale.c())
    return made


def headless_application() -> QApplication:
    """Gives an application that draws into files. Windows and macOS keep their display, which their fonts need."""
    if sys.platform not in ("win32", "darwin"):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    return application()


def loaded_window() -> "Window":
    """Loads the editor's modules as quickly as it can, and makes the window."""
    gc.disable()  # Loading makes many objects and little garbage.
    return_large_blocks()
    application()
    from .window import Window

    gc.freeze()  # What is loaded by now stays, so no collection need pause to look at it.
    gc.enable()
    return Window()


def open_editor(paths: Sequence[Path]) -> int:
    """Runs the editor on these files and on any work that a crash left behind, and gives its exit status."""
    compiling.begin()
    window = loaded_window()
    running = application()
    keep_work_on_errors(window)
    window.files.recover()
    recovered = window.workspace.tab
    for path in paths:
        window.files.open(path)
    if recovered:
        window.workspace.setCurrentWidget(recovered)
    # Work that another PC dropped is free only once that PC has been silent for a while.
    later = QTimer(window, interval=_RECOVER_MS)
    later.timeout.connect(window.files.recover)
    later.start()
    running.commitDataRequest.connect(window.answer_sign_out, Qt.ConnectionType.DirectConnection)
    window.show()
    return running.exec()


def keep_work_on_errors(window: "Window") -> None:
    """Has each unexpected exception logged and shown, so that the editor goes on."""
    from ..kit import dialogs

    is_telling = False

    def tell(message: str) -> None:
        nonlocal is_telling
        dialogs.tell(window, f"{message}\n\nYour work is still open, and a spare copy is saved.")
        is_telling = False

    def handle(_kind: type[BaseException], error: BaseException, _traceback: TracebackType | None) -> None:
        nonlocal is_telling
        message = log_unexpected(error)
        for tab in window.workspace.tabs:
            tab.keeper.autosave()
        if not is_telling:
            is_telling = True
            QTimer.singleShot(0, lambda: tell(message))  # Not here: this may be in the middle of painting.

    sys.excepthook = handle
