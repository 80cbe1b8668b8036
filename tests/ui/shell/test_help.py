"""The manual in its window."""

import pytest
from PySide6.QtCore import QUrl

from ezstrobe_gui import folders
from ezstrobe_gui.ui.shell.help_window import HelpWindow


@pytest.fixture
def manual(student):
    student.press("F1")
    return student.window.findChild(HelpWindow)


def test_f1_opens_the_first_lab_and_every_page_can_be_read(manual):
    assert (manual.isVisible(), manual.browser.source().fileName()) == (True, "first-lab.md")
    assert len(manual.contents.names) == len(list(folders.manual().glob("*.md")))
    for title in manual.contents.names:
        manual.contents.choose(title)
        assert manual.browser.toPlainText().startswith(title)
        assert manual.browser.horizontalScrollBar().maximum() == 0, title


def test_a_link_turns_the_page_and_goes_to_its_heading(manual):
    manual.browser.setSource(QUrl("lab-course.md#a-classs-files"))
    assert manual.contents.choice == ["In a lab course"]
    assert manual.browser.textCursor().block().text() == "A class's files"


def test_a_search_keeps_the_pages_that_have_the_words(manual):
    manual.search.setText("xml ENTITIES")
    assert "In a lab course" in manual.contents.names
    assert len(manual.contents.names) < len(manual.pages)
    assert manual.browser.textCursor().selectedText() == "XML entities"
