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
"""An order is sent to the child, so it must be a plain function or a partial of one."""

_POLL_SECONDS = 0.02
_STANDARD_INPUT = 0
_STANDARD_OUTPUT = 1
_ENDED = "The pages could not be made, because a helper program ended early. Close other programs, and try again."


class _Reply(NamedTuple):
    """Comes from the child as each page begins, and once more at the end, with a value or a failure."""

    is_last: bool = False
    value: object = None
    failure: str = ""


class Press:
    """Has a child process do one order at a time. The child lives until the press is closed or stopped."""

    def __init__(self) -> None:
        self._child: subprocess.Popen[bytes] | None = None
        self._turn = threading.Lock()

    def do(self, order: Order[T], control: Control) -> T | None:
        """Waits for the child to do an order, so it must be called in the background.

        It gives None if it is stopped, and raises EzstrobeError if the order fails.
        """
        with self._turn:
            if control.stopping:
                return None
            replies: queue.SimpleQueue[_Reply] = queue.SimpleQueue()
            child = self._running_child()
            arguments = (child, pickle.dumps(order), replies)
            threading.Thread(target=_send_and_listen, args=arguments, daemon=True).start()
            last = _wait_for_last(replies, control)
            if last is None or last.failure:
                self.close()
            if last is None or control.stopping:
                return None
            if last.failure:
                raise EzstrobeError(last.failure)
            return cast(T, last.value)

    def close(self) -> None:
        """Ends the child without waiting for it. The next order starts another."""
        child = self._child
        self._child = None
        if child:
            child.kill()
            threading.Thread(target=_clean_up_after, args=[child], daemon=True).start()

    def _running_child(self) -> subprocess.Popen[bytes]:
        child = self._child
        if child is None:
            try:
                child = start_child(TYPESETTING_FLAG, with_pipes=True)
            except OSError:
                raise EzstrobeError(_ENDED) from None
            self._child = child
        return child


def _wait_for_last(replies: "queue.SimpleQueue[_Reply]", control: Control) -> _Reply | None:
    """Reports each page as progress, and gives the last reply. It gives None if it is stopped first."""
    pages = 0
    while not control.stopping:
        try:
            reply = replies.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            continue
        if reply.is_last:
            return reply
        pages += 1
        control.report(Progress(pages, 0))
    return None


def _send_and_listen(child: subprocess.Popen[bytes], order: bytes, replies: "queue.SimpleQueue[_Reply]") -> None:
    """Sends an order and passes on the replies. It has a thread of its own, since a pipe may block for ever."""
    assert child.stdin and child.stdout
    try:
        child.stdin.write(order)
        child.stdin.flush()
        while True:
            reply = pickle.load(child.stdout)
            replies.put(reply)
            if reply.is_last:
                return
    except (OSError, EOFError, ValueError, pickle.UnpicklingError):
        replies.put(_Reply(is_last=True, failure=_ENDED))


def _clean_up_after(child: subprocess.Popen[bytes]) -> None:
    """Waits for a child to end, and closes its pipes."""
    child.wait()
    for pipe in (child.stdin, child.stdout):
        if pipe:
            with contextlib.suppress(OSError):
                pipe.close()


def serve(draw: Draw) -> None:
    """Does orders in the child process, until the window's process closes the pipe or is gone."""
    with (
        os.fdopen(_STANDARD_INPUT, "rb") as orders,
        os.fdopen(os.dup(_STANDARD_OUTPUT), "wb") as replies,
        contextlib.suppress(EOFError, OSError),
    ):
        # Whatever a library prints must not get into the replies.
        nowhere = os.open(os.devnull, os.O_WRONLY)
        os.dup2(nowhere, _STANDARD_OUTPUT)
        while True:
            _send(replies, _carry_out(pickle.load(orders), draw, replies))
            # No event loop runs here, so the charts that were used would otherwise never be deleted.
            QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _carry_out(order: Order[object], draw: Draw, replies: IO[bytes]) -> _Reply:
    """Does an order, sends a reply for each page, and gives the last reply."""

    def on_page() -> None:
        _send(replies, _Reply())

    try:
        return _Reply(is_last=True, value=order(draw, on_page))
    except EzstrobeError as error:
        return _Reply(is_last=True, failure=str(error))
    except Exception as error:
        return _Reply(is_last=True, failure=log_unexpected(error))


def _send(replies: IO[bytes], reply: _Reply) -> None:
    pickle.dump(reply, replies)
    replies.flush()
