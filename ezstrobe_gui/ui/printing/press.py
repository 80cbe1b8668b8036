"""Typesets lab reports in a child process. Charts are widgets, which no background thread may paint."""

import contextlib
import os
import pickle
import queue
import subprocess
import threading
from collections.abc import Callable
from typing import IO, NamedTuple, TypeVar, cast

from PySide6.QtCore import QCoreApplication, QEvent

from ...crashes import log_unexpected
from ...engine.control import Control, Progress
from ...errors import EzstrobeError
from ...processes import TYPESETTING_FLAG, start_child
from .pages import Draw

T = TypeVar("T")
OnPage = Callable[[], None]
Order = Callable[[Draw, OnPage], T]
"""It is sent to the child, so it must be a plain function or a partial of one."""

_ENDED = "The pages could not be made, because a helper program ended early. Close other programs, and try again."


class _Reply(NamedTuple):
    is_last: bool = False
    value: object = None
    failure: str = ""


class Press:
    """It does one order at a time, and its child lives until it is closed or stopped."""

    def __init__(self) -> None:
        self._child: subprocess.Popen[bytes] | None = None
        self._turn = threading.Lock()

    def do(self, order: Order[T], control: Control) -> T | None:
        """Blocks, so call it in the background. Gives None if it is stopped, and raises EzstrobeError."""
        with self._turn:
            if control.stopping:
                return None
            replies: queue.SimpleQueue[_Reply] = queue.SimpleQueue()
            talk = self._started(), pickle.dumps(order), replies
            threading.Thread(target=_converse, args=talk, daemon=True).start()
            last = _last_of(replies, control)
            if last is None or last.failure:
                self.close()
            if last is None or control.stopping:
                return None
            if last.failure:
                raise EzstrobeError(last.failure)
            return cast(T, last.value)

    def close(self) -> None:
        child = self._child
        self._child = None
        if child:
            child.kill()
            threading.Thread(target=_bury, args=[child], daemon=True).start()

    def _started(self) -> subprocess.Popen[bytes]:
        child = self._child
        if child is None:
            try:
                child = self._child = start_child(TYPESETTING_FLAG, with_pipes=True)
            except OSError:
                raise EzstrobeError(_ENDED) from None
        return child


def _last_of(replies: "queue.SimpleQueue[_Reply]", control: Control) -> _Reply | None:
    pages = 0
    while not control.stopping:
        with contextlib.suppress(queue.Empty):
            if (reply := replies.get(timeout=0.02)).is_last:
                return reply
            pages += 1
            control.report(Progress(pages, 0))
    return None


def _converse(child: subprocess.Popen[bytes], order: bytes, replies: "queue.SimpleQueue[_Reply]") -> None:
    assert child.stdin and child.stdout
    reply = _Reply()
    try:
        child.stdin.write(order)
        child.stdin.flush()
        while not reply.is_last:
            replies.put(reply := pickle.load(child.stdout))
    except (OSError, EOFError, ValueError, pickle.UnpicklingError):
        replies.put(_Reply(True, failure=_ENDED))


def _bury(child: subprocess.Popen[bytes]) -> None:
    child.wait()
    for pipe in filter(None, (child.stdin, child.stdout)):
        with contextlib.suppress(OSError):
            pipe.close()


def serve(draw: Draw) -> None:
    """Is the child. It ends when the window's process closes the pipe, or is gone."""
    with os.fdopen(0, "rb") as orders, os.fdopen(os.dup(1), "wb") as replies, contextlib.suppress(EOFError, OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # Whatever a library prints must not get into the replies.
        while True:
            _send(replies, _done(pickle.load(orders), draw, replies))
            QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _done(order: Order[object], draw: Draw, replies: IO[bytes]) -> _Reply:
    try:
        return _Reply(True, order(draw, lambda: _send(replies, _Reply())))
    except Exception as error:
        return _Reply(True, failure=str(error) if isinstance(error, EzstrobeError) else log_unexpected(error))


def _send(replies: IO[bytes], reply: _Reply) -> None:
    pickle.dump(reply, replies)
    replies.flush()
