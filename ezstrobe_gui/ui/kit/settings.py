"""What the editor remembers between visits."""

from pathlib import Path

from PySide6.QtCore import QSettings

from ... import folders
from ...files import disk

_MOST_RECENT = 8


def store() -> QSettings:
    return QSettings(str(folders.user_data() / "settings.ini"), QSettings.Format.IniFormat)


def is_on(name: str) -> bool:
    """Every switch is on until it is turned off."""
    return bool(store().value(f"switches/{name}", True, bool))


def switch(name: str, on: bool) -> None:
    store().setValue(f"switches/{name}", on)


def recent_files() -> list[Path]:
    names = store().value("recent", [], list)
    return [Path(name) for name in names if isinstance(name, str)] if isinstance(names, list) else []


def remember_file(path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_files()])
    store().setValue("recent", [str(path) for path in paths][:_MOST_RECENT])


def working_folder() -> Path:
    return next((path.parent for path in recent_files() if disk.is_folder(path.parent)), Path.home())
