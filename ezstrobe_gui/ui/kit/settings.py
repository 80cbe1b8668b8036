"""Keeps what the editor remembers between visits."""

from pathlib import Path

from PySide6.QtCore import QSettings

from ... import folders
from ...files import disk

_MOST_RECENT_FILES = 8


def store() -> QSettings:
    return QSettings(str(folders.user_data() / "settings.ini"), QSettings.Format.IniFormat)


def is_on(name: str) -> bool:
    """Tells whether a switch is on. Every switch is on until it is turned off."""
    return bool(store().value(f"switches/{name}", True, bool))


def switch(name: str, on: bool) -> None:
    store().setValue(f"switches/{name}", on)


def recent_files() -> list[Path]:
    """Gives the files that were used last, the latest first. A damaged setting is ignored."""
    names = store().value("recent", [], list)
    if not isinstance(names, list):
        return []
    return [Path(name) for name in names if isinstance(name, str)]


def remember_file(path: Path) -> None:
    """Puts a file first among the recent ones."""
    without_repeats = dict.fromkeys([path.absolute(), *recent_files()])
    names = [str(each) for each in without_repeats]
    store().setValue("recent", names[:_MOST_RECENT_FILES])


def working_folder() -> Path:
    """Gives the folder where a file dialog begins: the latest used one that still exists, or else the home folder."""
    for path in recent_files():
        if disk.is_folder(path.parent):
            return path.parent
    return Path.home()
