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
    model: Model
    name: str
    home: Path | None
    on_disk: tuple[int, int] | None = None
    """The signature that its file had when the work began from it."""


class Spare:
    """An ordinary .ezs file, beside a note of where the work belongs."""

    def __init__(self, name: str = "") -> None:
        self.path = folder() / f"{name or uuid.uuid4().hex}.ezs"
        self._note = self.path.with_suffix(".json")
        self.lock_path = self.path.with_suffix(".lock")

    @classmethod
    def all(cls) -> list["Spare"]:
        """The latest last."""
        try:
            paths = sorted(folder().glob("*.ezs"), key=lambda path: disk.signature(path) or (0, 0))
        except OSError:
            return []
        return [cls(path.stem) for path in paths]

    def touch(self) -> bool:
        """Shows other PCs that its editor is alive. False if it is gone."""
        try:
            os.utime(self.path)
        except OSError:
            return False
        return True

    def seconds_untouched(self) -> float:
        signatures = filter(None, map(disk.signature, (self.path, self.lock_path)))
        return time.time() - max((nanoseconds / 1e9 for nanoseconds, _ in signatures), default=0)

    def write(self, model: Model, name: str, home: Path | None, on_disk: tuple[int, int] | None = None) -> None:
        note = {"name": name, "home": home and str(home), "on_disk": on_disk}
        disk.write_bytes(self._note, json.dumps(note).encode())
        ezs.save(model, self.path)

    def read(self) -> Work:
        model = ezs.load(self.path)
        try:
            note = json.loads(disk.read_bytes(self._note))
            name = str(note["name"])
            home = Path(note["home"]) if note["home"] else None
            signature = note.get("on_disk")
            return Work(model, name, home, (signature[0], signature[1]) if signature else None)
        except (FileError, ValueError, LookupError, TypeError):
            return Work(model, "Recovered", None)

    def discard(self) -> None:
        for path in (self.path, self._note):
            with contextlib.suppress(OSError):
                path.unlink()
