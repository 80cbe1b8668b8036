"""Spare copies of unsaved work."""

import contextlib
import json
import os
import time
import uuid
from pathlib import Path
from typing import NamedTuple

from ... import folders
from ...errors import FileError
from ...files import disk
from ...kinds import ezs
from ...model.base import Model


def folder() -> Path:
    return folders.user_data() / "autosave"


class Work(NamedTuple):
    """What a spare copy holds."""

    model: Model
    name: str
    home: Path | None
    """The file that the work belongs in, if it was ever saved."""
    on_disk: tuple[int, int] | None = None
    """The signature that the home file had when the work began from it."""


class Spare:
    """A spare copy: an ordinary .ezs file, beside a note of where the work belongs."""

    def __init__(self, name: str = "") -> None:
        self.path = folder() / f"{name or uuid.uuid4().hex}.ezs"
        self._note = self.path.with_suffix(".json")
        self.lock_path = self.path.with_suffix(".lock")

    @classmethod
    def all(cls) -> list["Spare"]:
        """Lists the spare copies, from the oldest to the latest."""
        try:
            paths = sorted(folder().glob("*.ezs"), key=lambda path: disk.signature(path) or (0, 0))
        except OSError:
            return []
        return [cls(path.stem) for path in paths]

    def touch(self) -> bool:
        """Shows other PCs that the copy's editor is alive, and tells whether the copy is still there."""
        try:
            os.utime(self.path)
        except OSError:
            return False
        return True

    def seconds_untouched(self) -> float:
        signatures = [disk.signature(self.path), disk.signature(self.lock_path)]
        touched_at = [nanoseconds / 1e9 for nanoseconds, _ in filter(None, signatures)]
        return time.time() - max(touched_at, default=0)

    def write(self, model: Model, name: str, home: Path | None, on_disk: tuple[int, int] | None = None) -> None:
        note = {"name": name, "home": str(home) if home else None, "on_disk": on_disk}
        disk.write_bytes(self._note, json.dumps(note).encode())
        ezs.save(model, self.path)

    def read(self) -> Work:
        """Reads the work. If its note is lost or damaged, the work is called "Recovered" and has no home."""
        model = ezs.load(self.path)
        try:
            note = json.loads(disk.read_bytes(self._note))
            name = str(note["name"])
            home = Path(note["home"]) if note["home"] else None
            signature = note.get("on_disk")
            on_disk = (signature[0], signature[1]) if signature else None
            return Work(model, name, home, on_disk)
        except (FileError, ValueError, LookupError, TypeError):
            return Work(model, "Recovered", None)

    def discard(self) -> None:
        for path in (self.path, self._note):
            with contextlib.suppress(OSError):
                path.unlink()
