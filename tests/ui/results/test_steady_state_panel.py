import pytest

from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.kit.widgets.plain import IconButton
from ezstrobe_gui.ui.results.steady_state import BATCHES, WARM_UP, SteadyStatePanel
from tests.studies.test_steady_state import crowded_line
from tests.ui.pointing import click_for, drag_rule, fill, open_section


@pytest.fixture
def panel(student):
    student.window.files.show(Document(crowded_line(time_limit=6000)))
    panel = student.panel(SteadyStatePanel)
    fill(student, panel.count, "40")
    assert click_for(student, panel.plot_button, WARM_UP).replications == 40
    return panel


def test_the_suggested_cut_is_accepted(student, panel):
    assert panel.series.currentText() == "Line"
    assert panel.exhibits.height() > 0.75 * panel.height()
    student.click(panel.accept_button)
    assert 600 < float(student.model.run.warm_up) < 2000
    assert f"a cut at {student.model.run.warm_up}." in panel.exhibits.words and panel.notice.isHidden()


def test_a_dragged_cut_is_accepted_and_the_batches_follow_it(student, panel):
    drag_rule(student, panel.exhibits.charts[0], 3000)
    student.click(panel.accept_button)
    assert float(student.model.run.warm_up) == pytest.approx(3000, abs=20)
    open_section(student, panel, BATCHES)
    fill(student, panel.batches, "6")
    assert click_for(student, panel.batch_button, BATCHES).length == pytest.approx(500, abs=4)
    assert next(row for row in panel.exhibits.views[0].table.rows if row[-1] == "Line.AveCount")[1] == 6


def test_one_click_starts_steady_and_can_be_undone(student, panel):
    student.click(panel.steady_button)
    student.wait(lambda: student.model.node("Line").initial != "200")
    assert float(student.model.node("Line").initial) < 40
    assert [student.model.node(name).initial for name in ("Source", "Servers")] == ["1", "1"]
    student.press("Ctrl+Z")
    assert student.model.node("Line").initial == "200"


def test_a_curve_that_never_settles_offers_no_cut(student):
    student.window.files.show(Document(crowded_line(time_limit=300)))
    panel = student.panel(SteadyStatePanel)
    click_for(student, panel.plot_button, WARM_UP)
    assert "never settles" in panel.exhibits.words and not panel.accept_button.isEnabled()


def test_short_batches_get_a_warning_that_can_be_dismissed(student, panel):
    open_section(student, panel, BATCHES)
    click_for(student, panel.batch_button, BATCHES)
    assert panel.banner.isVisible() and "Run longer" in panel.banner.message.text()
    assert "run longer" in next(row for row in panel.exhibits.views[0].table.rows if row[-1] == "Line.AveCount")[5]
    student.click(panel.banner.findChild(IconButton))
    student.click("Line")
    assert panel.banner.isHidden()
