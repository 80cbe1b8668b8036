"""Keeps work from being lost, by saving a spare copy of what is unsaved and by watching the file."""

import contextlib
from collections.abc import Iterator

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from ...errors import FileError
from ...files import disk
from ...model.base import M, Model
from . import spares
from .document import Document
from .spares import Spare

_AUTOSAVE_MS = 1000
_WATCH_MS = 1000
_PULSE_MS = 20_000
_PULSES_TO_A_REMINDER = 9
_SECONDS_TO_GO_STALE = 120


class Claim:
    """A lock on a spare copy, so that no other process takes the copy for abandoned."""

    def __init__(self, spare: Spare) -> None:
        self.spare = spare
        self._lock = QLockFile(str(spare.lock_path))
        self._lock.setStaleLockTime(0)  # The lock goes stale only once its process is gone.

    def take(self) -> bool:
        """Tries to lock the spare copy, and tells whether this process holds it."""
        with contextlib.suppress(OSError):
            spares.folder().mkdir(parents=True, exist_ok=True)
        if self._lock.isLocked() or self._lock.tryLock(0):
            return True
        # Whether a process on another PC is gone shows only by its silence.
        if self.spare.seconds_untouched() <= _SECONDS_TO_GO_STALE:
            return False
        return self._lock.removeStaleLockFile() and self._lock.tryLock(0)

    def release(self) -> None:
        self.spare.discard()
        self._lock.unlock()


def abandoned_work() -> Iterator[tuple[Document[Model], Claim]]:
    """Yields a document for each spare copy that no living editor holds, with this process's claim on it."""
    for spare in Spare.all():
        claim = Claim(spare)
        if claim.take():
            with contextlib.suppress(FileError):
                work = spare.read()
                document = Document(work.model, work.home, work.name)
                document.on_disk = work.on_disk
                document.history.resetClean()
                yield document, claim


class Safekeeper(QObject):
    """Autosaves one document, and watches its file."""

    file_changed = Signal()
    """Another program changed or removed the file."""
    failed = Signal(str)
    mended = Signal()
    """Autosave works again, or has nothing left to save."""

    def __init__(self, document: Document[M], parent: QObject, claim: Claim | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self._claim = claim or Claim(Spare())
        self._noticed = document.on_disk
        """The file's signature when it was last looked at."""
        self._has_failed = False
        """True once a failure of autosave has been announced, until a reminder is due."""
        self._retries = 0
        self._drafted: Model | None = None
        """The model with the typed texts entered, if they changed it at the last autosave."""
        self._due = QTimer(self, singleShot=True, interval=_AUTOSAVE_MS)
        self._due.timeout.connect(self.autosave)
        # Polling also works on network drives, and when a file is replaced rather than written.
        self._watch = QTimer(self, interval=_WATCH_MS)
        self._watch.timeout.connect(self.look_at_file)
        self._watch.start()
        self._pulse = QTimer(self, interval=_PULSE_MS)
        self._pulse.timeout.connect(self.keep_alive)
        self._pulse.start()
        document.edited.connect(self._schedule)
        document.typed.connect(self._schedule)
        document.filed.connect(self._filed)

    def autosave(self) -> None:
        document = self._document
        model = document.with_drafts()
        drafted_before = self._drafted
        self._drafted = model if model != document.model else None
        if self._drafted:
            self._due.start()  # Nothing says when a draft is given up, so look again.
        elif not document.modified:
            self._release()
            return
        if self._drafted and self._drafted == drafted_before:
            return
        try:
            self._claim.take()
            self._claim.spare.write(model, document.name, document.path, document.on_disk)
        except FileError as error:
            if not self._has_failed:
                self.failed.emit(f"Autosave is not working, so save your work often. {error}")
            self._has_failed = True
        else:
            self._note_success()

    def _release(self) -> None:
        self._claim.release()
        self._note_success()

    def _note_success(self) -> None:
        if self._has_failed or self._retries:
            self.mended.emit()
        self._has_failed = False
        self._retries = 0

    def keep_alive(self) -> None:
        """Touches the spare copy, or autosaves again if that has failed or the copy is gone.

        While autosave keeps failing, the user is reminded now and then.
        """
        if not (self._document.modified or self._drafted):
            return
        if not self._has_failed and self._claim.spare.touch():
            return
        self._drafted = None
        self._retries += 1
        if self._retries % _PULSES_TO_A_REMINDER == 0:
            self._has_failed = False  # The next failure is then announced as if it were the first.
        self.autosave()

    def look_at_file(self) -> None:
        found = disk.signature(self._document.path) if self._document.path else None
        is_news = found not in (self._noticed, self._document.on_disk)
        self._noticed = found
        if is_news:
            self.file_changed.emit()

    def close(self) -> None:
        self._due.stop()
        self._watch.stop()
        self._pulse.stop()
        self._claim.release()

    def _schedule(self) -> None:
        if not self._due.isActive():
            self._due.start()

    def _filed(self) -> None:
        if not self._document.modified:
            self._drafted = None
            self._release()
