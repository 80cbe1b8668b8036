"""Registers the program with a desktop that follows freedesktop.org."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import platformdirs

from ... import folders
from .. import disk

_ENTRY = "applications/ezstrobe.desktop"
_SOURCES = {
    _ENTRY: "desktop/ezstrobe.desktop",
    "mime/packages/ezstrobe.xml": "desktop/ezstrobe.xml",
    "icons/hicolor/scalable/apps/ezstrobe.svg": "icons/ezstrobe.svg",
}


def register(arguments: list[str]) -> None:
    command = " ".join(map(_quoted, [sys.executable, *arguments]))
    for place, source in _SOURCES.items():
        path = _shared() / place
        data = disk.read_bytes(folders.resources() / source)
        path.parent.mkdir(parents=True, exist_ok=True)
        disk.write_bytes(path, data + os.fsencode(f"Exec={command} %F\n") * (place == _ENTRY))
    _tell_the_desktop()


def remove() -> None:
    for place in _SOURCES:
        (_shared() / place).unlink(missing_ok=True)
    _tell_the_desktop()


def _shared() -> Path:
    return platformdirs.user_data_path()


def _quoted(argument: str) -> str:
    """An entry escapes it once as an argument, and again as a string."""
    escaped = re.sub(r'["`$\\]', r"\\\g<0>", argument)
    return '"{}"'.format(escaped.replace("\\", "\\\\").replace("%", "%%"))


def _tell_the_desktop() -> None:
    for program, folder in (("update-mime-database", "mime"), ("update-desktop-database", "applications")):
        if shutil.which(program) and disk.is_folder(_shared() / folder):
            subprocess.run([program, _shared() / folder], capture_output=True, check=False)
