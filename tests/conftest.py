import gc
import os
import tempfile
from pathlib import Path

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if "WINDIR" in os.environ:  # Without a screen, Qt finds no fonts there.
    os.environ.setdefault("QT_QPA_FONTDIR", os.environ["WINDIR"] + r"\Fonts")


def pytest_collection_finish():
    """What is loaded by now stays, so the garbage collector need not look at it again and again."""
    gc.freeze()
    gc.set_threshold(50_000)  # The command line does the same.


@pytest.fixture(scope="session")
def homes(tmp_path_factory):
    """The homes have a folder of their own, since pytest lists all its temporary folders to number a new one."""
    return tmp_path_factory.mktemp("homes")


@pytest.fixture(autouse=True)
def private_home(homes, monkeypatch):
    """No test sees the user's settings or autosaved work, nor those of another test."""
    home = Path(tempfile.mkdtemp(dir=homes))
    monkeypatch.setenv("EZSTROBE_HOME", str(home))
    return home
