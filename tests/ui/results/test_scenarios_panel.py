import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.results.scenarios import ScenariosPanel
from tests.builders import cycle
from tests.ui.pointing import click_for, fill, table_row


def show_bowl(student):
    model = cycle("1/x", parameters={"x": 1}, results={"Cost": "Abs[x-3]"}, run={"time_limit": 1})
    tab = student.window.files.show(Document(model))
    return tab, student.panel(ScenariosPanel)


def test_the_precast_study_is_run_and_applied(student):
    student.open_example("precast-plant")
    panel = student.panel(ScenariosPanel)
    fill(student, panel.count, "4")
    assert click_for(student, panel.run_button, "study").sweep.replications == 4
    assert panel.exhibits.words.startswith("Best: crews = 2, forms = 4")
    student.click(panel.apply_button)
    assert [p.value for p in student.model.parameters] == ["2", "4"]
    assert panel.notice.isHidden()
    student.click(table_row(student, panel.exhibits.views[0], 6))
    student.click(panel.apply_button)
    assert [p.value for p in student.model.parameters] == ["3", "6"]


def test_goal_and_constraint_need_no_new_run_but_other_values_do(student):
    _, panel = show_bowl(student)
    fill(student, panel.values["x"], "1:4")
    click_for(student, panel.run_button, "study")
    fill(student, panel.constraint, "x<3\n")
    student.wait(lambda: not panel.judging.busy)
    assert panel.exhibits.words.startswith("Best: x = 2")
    panel.goal.choose("Highest")
    student.settle()
    student.wait(lambda: not panel.judging.busy)
    assert panel.exhibits.words.startswith("Best: x = 1") and panel.notice.isHidden()
    fill(student, panel.values["x"], "1:9\t")  # Enter would run it.
    assert "These results answer an earlier question" in panel.notice.text()


def test_a_study_that_is_typed_but_not_entered_is_saved(student, dialogs, tmp_path):
    _, panel = show_bowl(student)
    fill(student, panel.values["x"], "2,3")
    fill(student, panel.count, "7")
    dialogs.files.append(tmp_path / "bowl.ezs")
    student.press("Ctrl+S")
    study = ez.load(tmp_path / "bowl.ezs").study
    assert ([(v.name, v.values) for v in study.vary], study.measure, study.replications) == ([("x", "2,3")], "Cost", 7)


def test_a_bad_range_is_explained(student):
    _, panel = show_bowl(student)
    fill(student, panel.values["x"], "1:5:0")
    panel.run_button.click()  # As on macOS, where a button takes no focus.
    student.settle()
    assert panel.notice.isVisible() and "first:last:step" in panel.notice.text()


def test_every_failure_can_be_read(student):
    _, panel = show_bowl(student)
    fill(student, panel.values["x"], "0,3,nope,1+")
    click_for(student, panel.run_button, "study")
    assert panel.warnings.isVisible()
    assert all(f"x = {value} failed" in panel.warnings.text.text() for value in ("0", "nope", "1+"))


@pytest.mark.parametrize("field", ["values", "count", "constraint"])
def test_switching_files_leaves_each_its_own_study(student, field):
    other, _ = show_bowl(student)
    typed_in, panel = show_bowl(student)
    fill(student, panel.values["x"] if field == "values" else getattr(panel, field), "7")
    student.window.workspace.setCurrentWidget(other)
    student.settle()
    student.click("Work")
    assert other.document.model.study is None and not other.document.modified
    assert (panel.values["x"].text(), panel.constraint.text(), panel.count.value()) == ("", "", 30)
    study = typed_in.document.model.study
    assert "7" in (*(v.values for v in study.vary), study.constraint, str(study.replications))


def test_closing_a_file_gives_its_study_to_no_other(student):
    other, _ = show_bowl(student)
    closed, panel = show_bowl(student)
    fill(student, panel.values["x"], "7")
    student.window.workspace.remove(closed)
    student.settle()
    student.click("Work")
    assert other.document.model.study is None


def test_a_new_study_has_the_runs_and_so_the_figures_of_the_model(student):
    model = cycle(
        "Uniform[1,x]",
        parameters={"x": 2},
        results={"Pace": "Work.AveDur"},
        run={"time_limit": 9, "seed": 1, "replications": 70},
    )
    student.window.files.show(Document(model))
    panel = student.panel(ScenariosPanel)
    panel.values["x"].setText("2,3")
    sweep = click_for(student, panel.run_button, "study").sweep
    assert sweep.replications == 70
    assert sweep.scenarios[0].summary["Pace"].mean == student.run().figure("Pace").mean
