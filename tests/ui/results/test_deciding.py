"""Advice, the search and the comparison, in their panels."""

from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.results.advice import ADVICE, AdvicePanel
from ezstrobe_gui.ui.results.comparing import COMPARISON, ComparePanel
from ezstrobe_gui.ui.results.search import FRONTIER, SEARCH, SearchPanel
from tests.kinds.diagram.test_resources import haulage
from tests.ui.pointing import click_for, fill, table_row


def test_one_click_advises_and_one_applies(student):
    student.window.files.show(Document(haulage()))
    before = student.model
    student.window.menus.commands["What Should I Change?"].trigger()
    student.wait(lambda: student.tab.answer(ADVICE))
    panel = student.panel(AdvicePanel)
    panel.measure.choose("SimTime")
    click_for(student, panel.run_button, ADVICE)
    assert "One more in Trucks lowers the total time by 4." in panel.exhibits.words
    student.click(table_row(student, panel.exhibits.views[0], 2))
    student.click(panel.apply_button)
    assert student.model.node("Trip").duration == "3.6" and not panel.apply_button.isVisible()
    student.press("Ctrl+Z")
    assert student.model == before


def test_the_search_finds_and_applies_the_cheapest_pour(student):
    student.open_example("concrete-pour")
    panel = student.panel(SearchPanel)
    fill(student, panel.values["nTrucks"], "1:30\n")
    click_for(student, panel.run_button, SEARCH)
    assert panel.verdict.text().startswith("Best found: nTrucks = 5,")
    panel.view.choose(FRONTIER)
    student.settle()
    assert panel.exhibits.charts[0].shown.title == "Cost against time"
    student.click(panel.apply_button)
    assert student.model.parameters[0].value == "5" and not panel.stale_warning()


def test_two_open_models_are_compared(student):
    student.window.files.show(Document(haulage(3), name="three"))
    student.window.files.show(Document(haulage(2), name="two"))
    panel = student.panel(ComparePanel)
    click_for(student, panel.run_button, COMPARISON)
    assert 'In "three", the total time is 4 lower than in "two".' in panel.exhibits.words
    found = student.tab.answer(COMPARISON)
    assert (found.name_a, found.name_b) == ("two", "three")
