from dataclasses import replace
from unittest.mock import Mock

import pytest

from ezstrobe_gui.errors import FileError
from ezstrobe_gui.ui.document.spares import Spare


def edit(student):
    student.open_example()
    student.tab.document.edit("Title", replace(student.model, title="Mine"))


@pytest.mark.parametrize(("answer", "is_cancelled"), [("Cancel", True), ("Don't Save", False)])
def test_signing_out_asks_about_unsaved_work(student, dialogs, answer, is_cancelled):
    edit(student)
    dialogs.answers.append(answer)
    student.window.answer_sign_out(manager := Mock())
    assert manager.cancel.called == is_cancelled and Spare.all()[0].read()[0].title == "Mine"


def test_an_autosave_that_fails_is_tried_again_and_every_new_failure_is_told(student, monkeypatch):
    edit(student)
    keeper, told = student.tab.keeper, []
    keeper.failed.connect(told.append)
    for count in (1, 2):
        with monkeypatch.context() as patch:
            patch.setattr(Spare, "write", Mock(side_effect=FileError("It is held.")))
            keeper.autosave()
            keeper.autosave()
        assert len(told) == count
        keeper.keep_alive()
        assert Spare.all()[0].read()[0].title == "Mine"


def test_an_autosave_that_works_again_withdraws_its_own_message_and_no_other(student):
    edit(student)
    keeper, banner = student.tab.keeper, student.tab.banner
    keeper.failed.emit("It is held.")
    keeper.mended.emit()
    assert banner.isHidden()
    keeper.failed.emit("It is held.")
    banner.announce("Other news.")
    keeper.mended.emit()
    assert banner.isVisible()
