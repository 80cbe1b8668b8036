"""Says where the program finds its resources and keeps a user's data."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).parent


def _shipped(name: str) -> Path:
    """Finds a folder that ships with the program. It is inside the package in a wheel, and beside it in a checkout."""
    inside = _PACKAGE / name
    return inside if inside.is_dir() else _PACKAGE.parent / name


def resources() -> Path:
    return _shipped("resources")


def manual() -> Path:
    return _shipped("docs")


def cache() -> Path:
    """Gives the folder for what can be made again, which is the compiled kernel."""
    chosen = os.environ.get("EZSTROBE_CACHE")
    return Path(chosen or platformdirs.user_cache_dir("ezstrobe", appauthor=False))


def user_data() -> Path:
    """Gives the folder for the settings, autosaved work and the log."""
    chosen = os.environ.get("EZSTROBE_HOME")
    return Path(chosen or platformdirs.user_data_dir("ezstrobe", appauthor=False))
