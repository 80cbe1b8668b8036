"""Work is never lost: failed saves, files changed from outside, and the question before closing."""

import errno
import os
import shutil

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui import folders
from ezstrobe_gui.ui.document.spares import Spare


@pytest.fixture
def path(student, tmp_path):
    """It is open, with Haul deleted but not saved."""
    copy = tmp_path / "lab.ezs"
    shutil.copyfile(folders.resources() / "examples" / "earthmoving.ezs", copy)
    student.window.files.open(copy)
    student.settle()
    student.click("Haul")
    student.press("Del")
    return copy


def test_a_full_disk_leaves_the_old_file_and_the_open_work(student, dialogs, path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = path.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    dialogs.answers.append("Cancel")
    student.press("Ctrl+S")
    assert "The disk is full" in dialogs.asked[0]
    assert (path.read_bytes(), list(path.parent.iterdir())) == (before, [path])
    assert student.tab.document.modified and not student.model.node("Haul")


def test_closing_asks_first(student, dialogs, path):
    dialogs.answers += ["Cancel", "Save"]
    student.press("Ctrl+W")
    assert student.tab and ez.load(path).node("Haul")
    student.press("Ctrl+W")
    assert not student.tab and not ez.load(path).node("Haul")


def test_a_change_by_another_program_is_noticed_and_reloading_can_be_undone(student, path):
    path.write_text(path.read_text().replace("Earthmoving with one loader", "Theirs"))
    student.wait(student.tab.banner.isVisible)
    student.click(student.tab.banner.buttons["Reload"])
    assert student.model.title == "Theirs" and not student.tab.document.modified
    student.press("Ctrl+Z")
    assert student.model.title != "Theirs" and not student.model.node("Haul")


def test_saving_over_anothers_change_asks_first(student, dialogs, path):
    path.write_text("theirs")
    dialogs.answers.append("Cancel")
    student.press("Ctrl+S")
    assert path.read_text() == "theirs"


def test_the_spare_copy_is_not_recovered_while_in_use_and_goes_on_saving(student, path):
    student.wait(Spare.all)
    student.window.files.recover()
    assert len(student.window.workspace.tabs) == 1
    student.press("Ctrl+S")
    assert Spare.all() == []
