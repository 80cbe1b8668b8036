import os

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if "WINDIR" in os.environ:  # Without a screen, Qt finds no fonts there.
    os.environ.setdefault("QT_QPA_FONTDIR", os.environ["WINDIR"] + r"\Fonts")


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """No test sees the user's settings or autosaved work, nor those of another test."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("EZSTROBE_HOME", str(home))
    return home
