"""What the window offers when a run or a study would otherwise mislead."""

import weakref
from pathlib import Path

from PySide6.QtWidgets import QAbstractButton, QApplication

import ezstrobe_gui as ez
from ezstrobe_gui.model.overrides import with_values
from ezstrobe_gui.ui.diagram.panels.inspector import InspectorPanel
from ezstrobe_gui.ui.diagram.panels.properties import PropertiesPanel
from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.results.answer import AnswerPanel
from ezstrobe_gui.ui.results.problems import ProblemsPanel
from ezstrobe_gui.ui.results.scenarios import ScenariosPanel
from tests.builders import from_content, waiting_line
from tests.studies.test_chances import TUNNEL
from tests.ui.pointing import click_for, fill, words_in

CASES = Path(__file__).parents[2] / "cases" / "answers"


def open_case(student, name):
    student.window.files.open(CASES / f"{name}.ezs")
    student.settle()


def press(student, panel, name):
    buttons = panel.findChildren(QAbstractButton)
    student.click(next(each for each in buttons if each.accessibleName() == name and each.isVisible()))


def test_one_click_shows_the_replication_that_stalls(student):
    open_case(student, "deadlock-sometimes")
    run = student.run()
    assert [tile.label for tile in student.window.status.figures.shown] == ["Stalled"]
    press(student, student.panel(AnswerPanel), "Show me")
    student.wait(lambda: student.tab.animator.paused and student.tab.animator.playback.finished)
    playback = student.tab.animator.playback
    assert run.samples["Finished"][playback.replication] == 0
    assert playback.time == run.samples["SimTime"][playback.replication]
    assert student.window.docks.below.current is InspectorPanel and student.selected == ["PourA"]


def test_one_click_serves_the_lines_in_order_of_arrival(student):
    open_case(student, "three-lines-one-bay")
    student.run()
    press(student, student.panel(AnswerPanel), "Serve in order of arrival")
    assert [student.model.node(f"Load{size}").priority for size in (8, 12)] == ["Wait8.HeadWait", "Wait12.HeadWait"]


def test_a_warning_of_the_run_can_be_dismissed_and_restored(student):
    open_case(student, "unstable-line")
    student.run()
    panel = student.panel(AnswerPanel)
    press(student, panel, "Dismiss this warning")
    student.wait(lambda: "grows without bound" not in words_in(panel.overview))
    assert "has no average wait" in words_in(panel.overview) and ez.simulate(student.model).warnings == []
    problems = student.panel(ProblemsPanel)
    problems.with_dismissed.click()
    student.wait(problems.list.count)
    problems.list.setCurrentRow(0)
    student.click(problems.dismiss)
    student.wait(lambda: "grows without bound" in words_in(student.panel(AnswerPanel).overview))


def test_a_site_that_is_given_hours_gets_the_working_clock(student):
    open_case(student, "haul")
    student.panel(PropertiesPanel).form.fields["hours"].textActivated.emit("New shift…")
    assert student.model.run.working_clock


def test_an_older_file_in_shifts_is_offered_the_working_clock(student):
    open_case(student, "haul-in-shifts")
    student.run()
    press(student, student.panel(AnswerPanel), "Leave out the hours off")
    assert 29 < student.run().summary["Trucks.AveCycle"].mean < 31


def test_a_deadline_nine_times_in_ten_is_chosen_by_its_words(student):
    open_case(student, "haul-in-shifts")
    panel = student.panel(ScenariosPanel)
    fill(student, panel.values["nTrucks"], "1:30\t")
    student.click(panel.limits_button)
    menu = QApplication.activePopupWidget()
    (deadline,) = (each for each in menu.actions() if each.text().endswith("working days, nine times in ten"))
    menu.close()
    deadline.trigger()
    student.type("3.5\n")
    student.wait(lambda: panel.judged)
    assert student.model.study.constraint == "Chance[WorkDays <= 3.5] >= 90%"
    assert panel.judged.best.set == {"nTrucks": 6}


def test_the_table_opens_with_the_best_in_sight_and_the_range_can_be_widened(student):
    student.window.files.show(
        Document(from_content(TUNNEL | {"results": [{"name": "Cost", "formula": "Abs[trains-50]"}]}))
    )
    panel = student.panel(ScenariosPanel)
    fill(student, panel.count, "2")
    fill(student, panel.values["trains"], "1:40")
    click_for(student, panel.run_button, "study")
    view = panel.exhibits.views[0]
    student.wait(lambda: view.viewport().rect().contains(view.visualRect(view.model().index(39, 0)).center()))
    assert click_for(student, panel.offer_button, "study").sweep.best.set == {"trains": 50}
    assert panel.values["trains"].text() == "1:60" and panel.offer_button.isHidden()


def test_a_length_becomes_a_condition_in_one_click(student):
    student.window.files.show(Document(from_content(TUNNEL)))
    panel = student.panel(ScenariosPanel)
    assert panel.measure.currentText() == "Cost", "A unit cost is no goal for a model without prices."
    student.wait(lambda: panel.exhibits.width() > panel.width() / 2)
    fill(student, panel.count, "2")
    fill(student, panel.values["Length"], "200,600\t")
    fill(student, panel.values["trains"], "1:3")
    click_for(student, panel.run_button, "study")
    sweep = click_for(student, panel.offer_button, "study").sweep
    assert [best.set["trains"] for best in sweep.best_for_each] == [1, 2]
    assert panel.conditions["Length"].isChecked() and student.model.study.for_each.name == "Length"


def test_live_figures_come_at_once_and_then_sharpen(student):
    student.window.files.show(Document(waiting_line(1.0, 0.8, run={"time_limit": 20_000, "replications": 40})))
    counts = []
    student.tab.live.changed.connect(lambda: counts.append(student.tab.live.run.replications))
    student.wait(lambda: not student.tab.live.busy)
    assert counts[0] < counts[-1] and not student.tab.live.run.warnings


def test_a_run_is_freed_as_soon_as_an_edit_replaces_it(student):
    student.open_example()
    student.wait(lambda: student.tab.live.run and not student.tab.live.busy)
    program = weakref.ref(student.tab.live.run.done.program)
    for trucks in (2, 3):
        student.tab.document.edit("Edit", with_values(student.model, {"nTrucks": trucks}))
        student.wait(lambda: not student.tab.live.busy)
    assert program() is None
