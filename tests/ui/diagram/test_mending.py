"""Long formulas, and offers to mend one, wherever it is typed."""

import pytest
from PySide6.QtWidgets import QApplication, QPushButton

from ezstrobe_gui.ui.diagram.panels.properties import PropertiesPanel
from ezstrobe_gui.ui.diagram.panels.values import ValuesPanel
from ezstrobe_gui.ui.results.problems import ProblemsPanel

LONG = "+".join(["Haul.AveDur*2"] * 9)


@pytest.fixture(autouse=True)
def earthmoving(student):
    student.open_example()


def in_place(student):
    student.click("Dump")
    student.type("\n\t")
    return lambda: student.model.node("Dump").duration


def in_properties(student):
    student.click("Dump")
    student.click(student.panel(PropertiesPanel).form.fields["duration"])
    student.press("Ctrl+A")
    return lambda: student.model.node("Dump").duration


def in_grid(student):
    student.panel(ValuesPanel).results.begin(student.model.results[0].key, 1)
    student.settle()
    return lambda: student.model.results[0].formula


EVERYWHERE = pytest.mark.parametrize("begin", [in_place, in_properties, in_grid])


@EVERYWHERE
def test_one_key_takes_an_offer(student, begin):
    formula = begin(student)
    student.type("4,5,9")
    student.press("Alt+Return")
    assert (formula(), student.tab.document.history.count()) == ("Triangular[4,5,9]", 1)


@EVERYWHERE
def test_one_click_adds_a_parameter_and_one_undo_removes_it(student, begin):
    before, formula = student.model, begin(student)
    student.type("2*zz")
    button = QApplication.focusWidget().hint.buttons[0]
    student.wait(lambda: button.visibleRegion().contains(button.rect().center()))
    student.click(button)
    assert (formula(), student.model.parameters[-1].name) == ("2*zz", "zz")
    student.window.menus.commands["Undo"].trigger()
    assert student.model == before


@EVERYWHERE
def test_all_of_a_long_formula_is_in_its_field(student, begin):
    formula = begin(student)
    QApplication.clipboard().setText(LONG + "\n")
    student.press("Ctrl+V")
    student.settle()
    field = QApplication.focusWidget()
    for place in (0, len(LONG)):
        assert field.viewport().rect().contains(field.cursorRect(field.cursor_over(place, place)))
    student.type("\n")
    assert formula() == LONG


def test_problems_offers_too(student):
    formula = in_place(student)
    student.type("1 or 2\n")
    panel = student.panel(ProblemsPanel)
    student.wait(lambda: panel.list.offers)
    student.click(panel.list.findChild(QPushButton))
    assert formula() == "1 | 2"
