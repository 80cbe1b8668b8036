"""Work is never lost: failed saves, files changed from outside, and the question before closing."""

import errno
import os
import shutil
from unittest.mock import Mock

import pytest
from PySide6.QtCore import QCoreApplication, QEvent

import ezstrobe_gui as ez
from ezstrobe_gui import folders
from ezstrobe_gui.ui.diagram.panels.properties import PropertiesPanel
from ezstrobe_gui.ui.diagram.panels.values import ValuesPanel
from ezstrobe_gui.ui.document import safekeeping, spares
from ezstrobe_gui.ui.document.spares import Spare
from ezstrobe_gui.ui.results.scenarios import ScenariosPanel
from tests.ui.printing.test_lab_report import hand_in


@pytest.fixture(autouse=True)
def prompt_autosave(monkeypatch):
    """The usual delay would only be waited out. tests/ui/shell/test_processes.py keeps it."""
    monkeypatch.setattr(safekeeping, "_AUTOSAVE_MS", 100)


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


def crash_and_recover(student, meanwhile=lambda: None):
    """The spare copy stays, with nobody to claim it, as after a kill."""
    student.wait(Spare.all)
    left = {file: file.read_bytes() for file in spares.folder().iterdir() if file.suffix != ".lock"}
    student.window.workspace.remove(student.tab)
    for file, content in left.items():
        file.write_bytes(content)
    meanwhile()
    student.window.files.recover()
    student.window.activateWindow()
    student.settle()


def test_recovered_work_does_not_overwrite_a_newer_file_unasked(student, dialogs, path):
    crash_and_recover(student, lambda: path.write_text("newer"))
    assert "recovered" in student.tab.banner.message.text() and "Reload" in student.tab.banner.buttons
    dialogs.answers.append("Cancel")
    student.press("Ctrl+S")
    assert path.read_text() == "newer"


def test_recovered_work_is_saved_with_no_question_if_the_file_is_as_it_was(student, path):
    crash_and_recover(student)
    student.press("Ctrl+S")
    assert not ez.load(path).node("Haul")


def spare_has(student, words):
    student.wait(lambda: any(words in spare.path.read_text(encoding="utf-8") for spare in Spare.all()))


@pytest.mark.parametrize("field", ["description", "title"])
def test_text_that_is_being_typed_in_a_form_is_autosaved(student, field):
    student.open_example()
    student.panel(PropertiesPanel).form.fields[field].setFocus()
    student.type("unfinished")
    spare_has(student, "unfinished")
    assert "unfinished" not in getattr(student.model, field) and not student.tab.document.modified


def test_a_note_that_is_being_typed_is_autosaved_until_it_is_given_up(student):
    student.open_example()
    student.tab.canvas.editor.begin(student.model.node("Haul").key)
    student.type("Carry")
    spare_has(student, "Carry")
    student.press("Esc")
    student.wait(lambda: not Spare.all())
    student.type("t\nunfinished")
    spare_has(student, "unfinished")


def test_a_conclusion_that_is_being_typed_is_autosaved(student):
    student.open_example()
    hand_in(student).form.fields["report.conclusion"].insertPlainText("unfinished")
    spare_has(student, "unfinished")


def test_a_cell_that_is_being_typed_is_autosaved(student):
    student.open_example("highway")
    view = student.tab.views[0]
    view.setCurrentIndex(view.cells.index(0, 1))
    student.type("unfinished")
    spare_has(student, "unfinished")


def test_a_parameter_and_a_study_that_are_being_typed_are_autosaved(student):
    student.open_example("concrete-pour")
    student.panel(ValuesPanel).parameters.begin(student.model.parameters[0].key, 1)
    student.type("4321")
    spare_has(student, "4321")
    student.press("Esc")
    student.panel(ScenariosPanel).constraint.setFocus()
    student.type("SimTime<8765")
    spare_has(student, "8765")


def test_the_notice_of_a_failed_autosave_goes_once_it_works_again(student, path, monkeypatch):
    with monkeypatch.context() as broken:
        broken.setattr(os, "fsync", Mock(side_effect=OSError(errno.ENOSPC, "No space left on device")))
        student.tab.keeper.autosave()
    assert student.tab.banner.isVisible()
    student.tab.keeper.keep_alive()
    assert not student.tab.banner.isVisible()


def test_a_document_may_be_touched_after_its_tab_has_gone(student, path):
    document = student.tab.document
    student.window.workspace.remove(student.tab)
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    document.select([document.model.nodes[0].key])
    document.history.undo()
    assert document.model.node("Haul")  # An error in a slot fails the test too.
