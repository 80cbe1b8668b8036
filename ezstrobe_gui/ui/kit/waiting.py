"""Waits for slow work whose answer a command needs, while the window goes on painting."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

T = TypeVar("T")

_UNNOTICED_MS = 300
"""A wait that is shorter than this shows no dialog."""
_POLL_MS = 4


def waited_for(parent: QWidget, words: str, work: Callable[[], T], *, may_stop: bool = True) -> T | None:
    """Does the work in the background, and gives None if the user stops it. The work must touch no widget.

    Meanwhile the window takes no input, so the model stays as it is. An error of the work is raised here.
    """
    answer: Future[T] = Future()
    threading.Thread(target=_do, args=(work, answer)).start()
    loop = QEventLoop()

    def quit_if_done() -> None:
        if answer.done():
            loop.quit()

    poll = QTimer(interval=_POLL_MS)
    poll.timeout.connect(quit_if_done)
    poll.start()
    patience = QTimer(singleShot=True, interval=_UNNOTICED_MS)
    patience.timeout.connect(loop.quit)
    patience.start()
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    patience.stop()
    is_stopped = False
    if not answer.done():
        is_stopped = _wait_in_a_dialog(parent, words, loop, may_stop=may_stop)
    poll.stop()
    if is_stopped or not answer.done():
        return None
    return answer.result()


def _wait_in_a_dialog(parent: QWidget, words: str, loop: QEventLoop, *, may_stop: bool) -> bool:
    """Shows a busy dialog until the loop quits, and tells whether the user stopped the work."""
    dialog = QProgressDialog(words, "Stop", 0, 0, parent)
    dialog.setWindowTitle("EZStrobe")
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    if may_stop:
        dialog.canceled.connect(loop.quit)
    else:
        dialog.setCancelButton(None)
    dialog.show()
    loop.exec()
    dialog.hide()
    dialog.deleteLater()
    return may_stop and dialog.wasCanceled()


def _do(work: Callable[[], T], answer: Future[T]) -> None:
    try:
        answer.set_result(work())
    except Exception as error:
        answer.set_exception(error)
