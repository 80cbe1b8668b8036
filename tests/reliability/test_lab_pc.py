"""Drives that deny access, antivirus programs, no console, other PCs, and signing out."""

import os
import sys
import time
from pathlib import Path
from unittest.mock import Mock

import pytest

from ezstrobe_gui.cli import windowless
from ezstrobe_gui.errors import FileError
from ezstrobe_gui.files import disk, examples
from ezstrobe_gui.kinds import ezs
from ezstrobe_gui.ui.document import spares
from ezstrobe_gui.ui.document.safekeeping import abandoned_work
from ezstrobe_gui.ui.document.spares import Spare
from ezstrobe_gui.ui.kit import settings
from ezstrobe_gui.ui.shell.welcome import Welcome


def test_a_recent_file_on_a_drive_that_denies_access(qtbot, monkeypatch):
    def stat(path, *arguments, usual=os.stat, **keywords):
        if "denied" in str(path):
            raise PermissionError(13, "Access is denied")
        return usual(path, *arguments, **keywords)

    settings.remember_file(Path("/denied/lab.ezs"))
    monkeypatch.setattr(os, "stat", stat)
    qtbot.addWidget(welcome := Welcome(print, print, print))
    welcome.rebuild()
    assert settings.working_folder() == Path.home() and not examples.is_example(Path("/denied/lab.ezs"))


@pytest.mark.parametrize(("refusals", "left"), [(3, b"new"), (99, b"old")])
def test_a_save_waits_for_a_file_that_is_held_for_a_moment(tmp_path, monkeypatch, refusals, left):
    def replace(source, target, usual=os.replace):
        if len(pauses) < refusals:
            raise PermissionError(13, "It is in use")
        usual(source, target)

    path, pauses = tmp_path / "lab.ezs", []
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "replace", replace)
    monkeypatch.setattr(time, "sleep", pauses.append)
    try:
        disk.write_bytes(path, b"new")
    except FileError as error:
        assert "another program has it open" in str(error)
    assert path.read_bytes() == left and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(["run", "absent.ezs"], "no such file"), (["rnu"], "no command"), (None, "fault of its own")],
)
def test_with_no_console_a_fault_is_shown(monkeypatch, arguments, words):
    from ezstrobe_gui.cli.main import main

    shown = []
    monkeypatch.setattr(windowless, "show", shown.append)
    monkeypatch.setattr(windowless, "_run", (lambda: main(arguments)) if arguments else Mock(side_effect=ImportError))
    monkeypatch.setattr(sys, "stderr", None)
    monkeypatch.setattr(sys, "stdout", None)
    assert windowless.main() == 1 and words in shown[0]


def test_the_lock_of_another_pc_goes_stale_when_that_falls_silent(qapp):
    spares.folder().mkdir(parents=True)
    spare = Spare()
    spare.write(ezs.load(examples.paths()[0]), "Theirs", None)
    spare.lock_path.write_text("4242\nezstrobe\nLAB-PC-17\nanother-machine\nanother-boot\n")
    for path in (spare.path, spare.lock_path):
        os.utime(path, (time.time() - 600,) * 2)
    assert spare.touch() and list(abandoned_work()) == []
    os.utime(spare.path, (time.time() - 600,) * 2)
    ((document, claim),) = abandoned_work()
    assert document.name == "Theirs"
    os.utime(spare.lock_path, (time.time() - 600,) * 2)
    assert list(abandoned_work()) == [], "a living editor on this PC lost its work"
    claim.release()
