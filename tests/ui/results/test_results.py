"""Runs, live results and problems, as the panels show them."""

import pytest
from PySide6.QtWidgets import QApplication

from ezstrobe_gui.ui.diagram.panels.values import ValuesPanel
from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.document.panel import STALE
from ezstrobe_gui.ui.results.answer import AnswerPanel
from ezstrobe_gui.ui.results.problems import ProblemsPanel
from ezstrobe_gui.ui.results.report import ReportPanel
from tests.builders import cycle
from tests.ui.pointing import words_in


def test_results_go_stale_with_the_behaviour_and_not_with_the_looks(student):
    student.open_example()
    student.window.menus.commands["Live Results"].trigger()
    student.run()
    notice = student.panel(ReportPanel).notice
    student.drag("Haul", 470 - 100j)
    assert notice.isHidden()
    student.type("\n\t9\n")
    assert STALE in notice.text() and notice.isVisible()
    student.press("Ctrl+Z")
    assert notice.isHidden()


def test_an_endless_run_allows_editing_and_can_be_stopped(student):
    student.window.files.show(Document(cycle("Exponential[1]", run={"time_limit": None})))
    student.press("F5")
    student.wait(lambda: student.tab.task.progress.clock)
    student.click("Work")
    student.type("\nToil\n")
    student.press("Shift+F5")
    student.wait(lambda: student.tab.last_run)
    assert student.tab.last_run.detail.stop_reason == "interrupted"
    assert list(student.tab.last_run.detail.activities) == ["Work"]
    assert student.model.node("Toil") and student.tab.is_stale("run")


def test_a_faulty_model_says_why_it_cannot_run(student):
    student.window.files.show(Document(cycle("Crw.CurCount")))
    assert student.run() is None
    assert "Did you mean Crew?" in words_in(student.panel(AnswerPanel).overview)


def test_selecting_a_node_highlights_its_row_and_the_table_can_be_copied(student):
    student.open_example()
    student.run()
    student.click("Haul")
    view = student.panel(ReportPanel).exhibits.views[0]
    assert [index.data() for index in view.selectionModel().selectedRows()] == ["Haul"]
    view.setFocus()
    student.press("Ctrl+C")
    lines = QApplication.clipboard().text().splitlines()
    assert [line.split("\t")[0] for line in lines] == ["Activity", "Dump", "Haul", "Load", "Return"]


def test_the_slider_moves_the_live_results_and_the_bottleneck(student):
    student.open_example()
    tab, values = student.tab, student.panel(ValuesPanel)
    student.wait(lambda: tab.live.run and not tab.live.busy)
    seed = tab.live.run.done.seed

    def busiest():
        return [student.model.element(key).name for key, remark in tab.overlay.remarks.items() if remark.busiest]

    assert busiest() == ["TrkWtLd"]
    slider = values.parameters.cellWidget(0, 2)
    student.drag(slider, slider.mapTo(student.window, slider.rect().topRight()))
    student.wait(lambda: tab.live.run.detail.parameters["nTrucks"] == 10 and not tab.live.busy)
    # Ten trucks keep the loader busy: 66 loads of 1.55 minutes, and then the last haul and return.
    assert float(values.results.item(0, 2).text().split()[0]) == pytest.approx(60 * 990 / (66 * 1.55 + 9.83), rel=0.08)
    assert busiest() == ["WhlLdrIdle"]
    assert (tab.live.run.done.seed, tab.document.history.count()) == (seed, 1)


def test_live_results_give_up_quietly_on_an_endless_model(student):
    tab = student.window.files.show(Document(cycle("Exponential[1]", run={"time_limit": None})))
    assert tab.live.busy
    student.wait(lambda: not tab.live.busy)
    assert tab.live.run is None and tab.banner.isHidden()


def test_a_warning_leads_to_its_link_and_can_be_dismissed(student):
    student.open_example()
    student.double_click(student.label("SoilInStkPl", "Load"))
    student.type("\t1\n")
    student.press("Esc")
    problems = student.panel(ProblemsPanel)
    student.wait(lambda: problems.listed)
    row = problems.list.visualItemRect(problems.list.item(0))
    student.click(problems.list.viewport().mapTo(student.window, row.center()))
    assert student.tab.document.chosen == [student.link("SoilInStkPl", "Load")]
    student.click(problems.dismiss)
    student.wait(lambda: not problems.listed)
    assert student.link("SoilInStkPl", "Load").dismissed
