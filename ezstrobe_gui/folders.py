"""Where the program finds its resources and keeps a user's data."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).parent


def _shipped(name: str) -> Path:
    """Inside the package when installed from a wheel, beside it in a checkout."""
    return _PACKAGE / name if (_PACKAGE / name).is_dir() else _PACKAGE.parent / name


def resources() -> Path:
    return _shipped("resources")


def manual() -> Path:
    return _shipped("docs")


def cache() -> Path:
    """Holds what can be made again: the compiled kernel."""
    return Path(os.environ.get("EZSTROBE_CACHE") or platformdirs.user_cache_dir("ezstrobe", False))


def user_data() -> Path:
    """Holds settings, autosaved work and the log."""
    return Path(os.environ.get("EZSTROBE_HOME") or platformdirs.user_data_dir("ezstrobe", False))
