"""The lab report in one click, and old drawings in the window."""

import re
from dataclasses import replace

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QToolButton

import ezstrobe_gui as ez
from ezstrobe_gui.kinds.ezs import dumps, loads
from ezstrobe_gui.model.base import ReportChoices
from ezstrobe_gui.ui.diagram.panels.field_data import FieldDataPanel
from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.printing.report_window import ReportWindow
from ezstrobe_gui.ui.results.advice import AdvicePanel
from ezstrobe_gui.ui.results.replications import ReplicationsPanel
from ezstrobe_gui.ui.results.scenarios import STUDY, ScenariosPanel
from ezstrobe_gui.ui.results.search import SEARCH, SearchPanel
from ezstrobe_gui.ui.results.steady_state import SteadyStatePanel
from tests.builders import cycle
from tests.kinds.diagram import drawings
from tests.ui.pointing import click_for, fill


def hand_in(student):
    """The window that opens, or None if the model cannot be run."""
    student.tab.banner.announce("")
    student.click(next(b for b in student.window.findChildren(QToolButton) if b.text() == "Hand in"))
    student.wait(lambda: not student.tab.task.busy)
    return next((each for each in student.tab.findChildren(ReportWindow) if each.isVisible()), None)


def write(student, dialogs, path, window=None):
    if window := window or hand_in(student):
        dialogs.files.append(path)
        window.save_button.click()
        student.wait(lambda: not window.saving.busy)
        student.window.activateWindow()
        student.wait(student.window.isActiveWindow)
    return student.tab.banner.message.text()


def setting(path, name):
    return re.search(rf">{name}</td><td[^>]*>([^<]*)", path.read_text(encoding="utf-8"))[1]


def test_a_plan_that_was_never_run_gives_a_pdf(student, dialogs, tmp_path):
    student.open_example("small-design")
    assert "is saved" in write(student, dialogs, tmp_path / "lab.pdf")
    assert (tmp_path / "lab.pdf").read_bytes().startswith(b"%PDF")
    assert list(student.tab.banner.buttons) == ["Open it"]


def test_it_reports_the_run_on_screen_until_the_model_changes(student, dialogs, tmp_path):
    student.open_example()
    student.tab.document.edit("Seed", replace(student.model, run=replace(student.model.run, seed=None)))
    student.run()
    shown, path = student.run(), tmp_path / "lab.html"
    write(student, dialogs, path)
    assert setting(path, "Seed") == str(shown.seed)
    assert path.read_text(encoding="utf-8").count("<img") >= 4
    student.tab.document.edit("Limit", replace(student.model, run=replace(student.model.run, time_limit="50")))
    write(student, dialogs, path)
    assert "time limit of 50" in path.read_text(encoding="utf-8")


def test_a_model_that_cannot_run_says_why_and_writes_nothing(student, dialogs, tmp_path):
    student.open_example()
    student.tab.document.edit("Limit", replace(student.model, run=replace(student.model.run, time_limit="Typo")))
    assert "Typo" in write(student, dialogs, tmp_path / "lab.pdf")
    assert not (tmp_path / "lab.pdf").exists()


def test_a_dropped_drawing_opens_as_new_work_and_a_damaged_one_is_refused(student, dialogs, tmp_path):
    good, bad, data = tmp_path / "good.vsdm", tmp_path / "bad.vsdx", QMimeData()
    good.write_bytes(drawings.packed(drawings.parts([*drawings.cycle(), drawings.link(5, 1, None)])))
    bad.write_bytes(b"PK")
    data.setUrls([QUrl.fromLocalFile(good), QUrl.fromLocalFile(bad)])
    dialogs.answers.append("OK")
    keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    student.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *keys))
    assert ([node.name for node in student.model.nodes], student.tab.document.path) == (["Crew", "Work"], None)
    assert "loose end" in student.tab.banner.message.text()
    assert "bad.vsdx is damaged" in dialogs.asked[0]


def test_it_takes_the_level_that_was_chosen_after_the_run(student, dialogs, tmp_path):
    student.open_example()
    student.run()
    student.panel(ReplicationsPanel).level.choose("90%")
    write(student, dialogs, tmp_path / "lab.html")
    assert setting(tmp_path / "lab.html", "Level of the intervals") == "90%"


def test_the_conclusion_and_the_sections_are_saved_with_the_model(student, dialogs, tmp_path):
    student.open_example("concrete-pour")
    window = hand_in(student)
    student.wait(lambda: len(window.sheets) > 3)
    window.form.fields["report.conclusion"].insertPlainText("Hire five.")
    window.sections["waits"].click()
    write(student, dialogs, tmp_path / "lab.html", window)
    page = (tmp_path / "lab.html").read_text(encoding="utf-8")
    assert "<h2>Conclusion</h2>\n<p>Hire five.</p>" in page and ">Waits</h" not in page
    assert loads(dumps(student.model)).report == ReportChoices(conclusion="Hire five.", without=("waits",))


def test_a_section_that_an_older_file_left_out_by_its_title_is_unticked_and_then_saved_by_its_key(student):
    student.open_example("concrete-pour")
    older = replace(student.model, report=ReportChoices(without=("Waits", "Cycles")))
    student.tab.document.edit("As an older file has it", older)
    window = hand_in(student)
    assert [key for key, box in window.sections.items() if not box.isChecked()] == ["waits", "cycles"]
    window.sections["cycles"].click()
    assert student.model.report.without == ("waits",)


def test_it_holds_what_the_panels_have_found(student, dialogs, tmp_path):
    student.open_example("asphalt-plant")
    steady = student.panel(SteadyStatePanel)
    for start in (steady.plot_button, steady.batch_button, student.panel(AdvicePanel).run_button):
        start.click()
        student.wait(lambda: not student.tab.task.busy)
    QApplication.clipboard().setText("Load\n" + "\n".join(str(8 + n * n % 7 + n / 50) for n in range(40)))
    (fitting := student.panel(FieldDataPanel)).paste()
    student.wait(lambda: fitting.fits)
    write(student, dialogs, tmp_path / "lab.html")
    headings = re.findall(r"<h[23][^>]*>([^<]*)", (tmp_path / "lab.html").read_text(encoding="utf-8"))
    assert {"Warm-up", "Batch means", "What to change", "Fitted inputs", "How many runs"} <= set(headings)


def test_wider_ranges_for_the_search_do_not_drop_the_scenarios(student, dialogs, tmp_path):
    student.open_example("concrete-pour")
    scenarios = student.panel(ScenariosPanel)
    click_for(student, scenarios.run_button, STUDY)
    search = student.panel(SearchPanel)
    fill(student, search.values["nTrucks"], "1:30\n")
    click_for(student, search.run_button, SEARCH)
    assert scenarios.stale_warning().startswith("These results answer an earlier question")
    write(student, dialogs, tmp_path / "lab.html")
    headings = re.findall(r"<h[23][^>]*>([^<]*)", (tmp_path / "lab.html").read_text(encoding="utf-8"))
    assert {"Scenarios", "The search"} <= set(headings)


def test_saving_goes_on_in_the_background_and_can_be_stopped(student, dialogs, tmp_path):
    student.open_example("concrete-pour")
    window = hand_in(student)
    dialogs.files.append(tmp_path / "lab.pdf")
    window.save_button.click()
    assert window.saving.busy and window.stop_button.isVisible()
    window.stop_button.click()
    student.wait(lambda: not window.saving.busy)
    assert window.isVisible() and not (tmp_path / "lab.pdf").exists()
    write(student, dialogs, tmp_path / "lab.pdf", window)
    assert (tmp_path / "lab.pdf").read_bytes().startswith(b"%PDF")


def test_a_press_that_dies_is_reported_and_the_next_try_works(student, dialogs, tmp_path):
    student.open_example()
    window = hand_in(student)
    student.wait(lambda: window.sheets)
    window._press._child.kill()
    dialogs.files.append(tmp_path / "lab.pdf")
    dialogs.answers.append("OK")
    window.save_button.click()
    student.wait(lambda: not dialogs.answers)
    assert "ended early" in dialogs.asked[-1]
    assert "is saved as" in write(student, dialogs, tmp_path / "lab.pdf", window)


def test_a_file_with_no_title_is_handed_in_under_its_name_and_without_control_characters(student, dialogs, tmp_path):
    ez.save(cycle(1, run={"time_limit": 5}, author="Group\x0b3\x01"), tmp_path / "lab 3.ezs")
    student.window.files.open(tmp_path / "lab 3.ezs")
    write(student, dialogs, tmp_path / "lab.html")
    page = (tmp_path / "lab.html").read_text(encoding="utf-8")
    assert "<h1>lab 3</h1>" in page and "\x0b" not in page and "\x01" not in page


def test_typing_goes_to_the_conclusion_once_the_model_has_a_title_and_an_author(student):
    student.window.files.show(Document(replace(cycle(run={"time_limit": 5}), title="A pour", author="A student")))
    window = hand_in(student)
    assert window.focusWidget() is window.form.fields["report.conclusion"]
