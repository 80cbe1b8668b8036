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
"""For each file in the user's data folder, this is the resource that it is copied from."""
_DATABASE_FOLDERS = {"update-mime-database": "mime", "update-desktop-database": "applications"}


def register(arguments: list[str]) -> None:
    command = " ".join(map(_quoted, [sys.executable, *arguments]))
    for place, source in _SOURCES.items():
        path = _data_folder() / place
        data = disk.read_bytes(folders.resources() / source)
        if place == _ENTRY:
            data += os.fsencode(f"Exec={command} %F\n")
        path.parent.mkdir(parents=True, exist_ok=True)
        disk.write_bytes(path, data)
    _tell_the_desktop()


def remove() -> None:
    for place in _SOURCES:
        (_data_folder() / place).unlink(missing_ok=True)
    _tell_the_desktop()


def _data_folder() -> Path:
    return platformdirs.user_data_path()


def _quoted(argument: str) -> str:
    """Quotes an argument for a desktop entry, which escapes it once as an argument and again as a string."""
    as_argument = re.sub(r'["`$\\]', r"\\\g<0>", argument)
    as_string = as_argument.replace("\\", "\\\\").replace("%", "%%")
    return f'"{as_string}"'


def _tell_the_desktop() -> None:
    for program, name in _DATABASE_FOLDERS.items():
        folder = _data_folder() / name
        if shutil.which(program) and disk.is_folder(folder):
            subprocess.run([program, folder], capture_output=True, check=False)
