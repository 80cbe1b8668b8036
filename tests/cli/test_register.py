"""The entry in the menu, and the type of .ezs files."""

import shlex
import subprocess
import sys

import pytest

from tests.cli.calling import call

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="On Windows, packaging/check_wine.py tries it.")


@pytest.fixture
def shared(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "share"))
    return tmp_path / "share"


def command_in(shared):
    lines = (shared / "applications" / "ezstrobe.desktop").read_text().splitlines()
    return dict(line.split("=", 1) for line in lines[1:])["Exec"]


@on_linux
def test_the_entry_starts_this_installation_and_can_be_removed(shared):
    assert "in your menu" in call("register")[1]
    *program, files = shlex.split(command_in(shared))
    assert files == "%F" and subprocess.check_output([*program, "--version"], cwd=shared).startswith(b"ezstrobe ")
    call("register", "--remove")
    assert not list(shared.rglob("ezstrobe.*"))


@on_linux
def test_a_folder_may_have_any_name(shared, monkeypatch):
    monkeypatch.setattr(sys, "executable", r'/my "lab"/$5\100%/ezstrobe')
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    call("register")
    assert command_in(shared) == r'"/my \\"lab\\"/\\$5\\\\100%%/ezstrobe" %F'


@on_linux
def test_a_refusal_says_what_to_do(shared):
    shared.write_text("A file is in the way.")
    status, _, said = call("register")
    assert status == 1 and "Ask whoever looks after this PC" in said
