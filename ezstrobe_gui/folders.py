"""Where the program finds its resources and keeps a user's data."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).parent


def resources() -> Path:
    """Inside the package when installed from a wheel, beside it in a checkout."""
    installed = _PACKAGE / "resources"
    return installed if installed.is_dir() else _PACKAGE.parent / "resources"


def cache() -> Path:
    """Holds what can be made again: the compiled kernel."""
    return Path(os.environ.get("EZSTROBE_CACHE") or platformdirs.user_cache_dir("ezstrobe", False))


def user_data() -> Path:
    """Holds settings, autosaved work and the log."""
    return Path(os.environ.get("EZSTROBE_HOME") or platformdirs.user_data_dir("ezstrobe", False))
