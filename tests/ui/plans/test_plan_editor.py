"""Typing, pasting and running in the editor of plans."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from ezstrobe_gui.kinds import ezs
from ezstrobe_gui.kinds.design.model import Design
from ezstrobe_gui.kinds.repetitive.model import Repetitive
from ezstrobe_gui.kinds.schedule.model import Schedule
from ezstrobe_gui.model.diagram import Diagram
from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.document.spares import Spare
from ezstrobe_gui.ui.results.plan_results import PlanResultsPanel
from tests.kinds.importing import column
from tests.kinds.plans import design, repetitive, schedule
from tests.kinds.repetitive.test_importer import RATES, WORK


def begin(student, plan):
    student.window.files.show(Document(plan))
    student.settle()
    return student.tab.views[0]


def click(student, view, row, place):
    student.click(view.viewport().mapTo(student.window, view.visualRect(view.model().index(row, place)).center()))


def paste(student, text):
    QApplication.clipboard().setText(text)
    student.press("Ctrl+V")


def run(student):
    student.press("F5")
    student.wait(lambda: "run" in student.tab.answers)
    return student.tab.answer("run")


def test_typing_undoing_and_running(student):
    begin(student, Schedule(time_unit="days"))
    student.type("A\tDig\t5\t\tB\tPour\t3\tA\n")
    assert (column(student.model, "name"), column(student.model, "predecessors")) == (["Dig", "Pour"], ["", "A"])
    assert student.tab.views[0].currentIndex().row() == 2
    assert run(student).summary["Duration"].mean == 8
    assert "takes 8 days" in student.panel(PlanResultsPanel).exhibits.words
    student.press("Ctrl+Z")
    assert column(student.model, "predecessors") == ["", ""]
    assert student.tab.is_stale("run")


def test_running_takes_what_is_still_being_typed(student):
    click(student, begin(student, schedule(("A", 5))), 0, 2)
    student.type("12")
    assert run(student).summary["Duration"].mean == 12


def test_an_error_is_marked_in_its_cell_until_it_is_mended(student):
    view = begin(student, schedule(("A", 5), ("B", 3)))
    cell = view.cells.index(1, 3)
    click(student, view, 1, 3)
    student.type("<b>Z\n")
    student.wait(lambda: cell.data(Qt.ItemDataRole.BackgroundRole))
    assert "&lt;b&gt;Z" in cell.data(Qt.ItemDataRole.ToolTipRole)
    assert view.cells.index(1, 2).data(Qt.ItemDataRole.BackgroundRole) is None
    click(student, view, 1, 3)
    student.press("Del")
    student.wait(lambda: cell.data(Qt.ItemDataRole.BackgroundRole) is None)


def test_pasted_cells_keep_their_places_and_undo_as_one(student):
    view = begin(student, plan := schedule(("A", 5, "C"), ("B", 3), ("C", 1)))
    click(student, view, 0, 3)
    paste(student, "\r\nA\r\nA, B\r\n\r\n")
    assert column(student.model, "predecessors") == ["", "A", "A, B"]
    student.press("Ctrl+Z")
    assert student.model == plan
    click(student, view, 3, 0)
    paste(student, "D\tRoof\t1,5\tC\nE\tPaint\t2 wks\tD\n")
    assert column(student.model, "duration")[3:] == ["1.5", "10"]


def test_a_pasted_length_is_told_in_the_plans_own_unit(student):
    view = begin(student, schedule(("A", 5), time_unit="weeks"))
    click(student, view, 1, 0)
    paste(student, "B\tRoof\t2 wks\tA\nC\tPaint\t10 days\tB\n")
    assert column(student.model, "duration")[1:] == ["2", "2"]


def test_a_table_with_headings_is_imported_or_refused_whole(student):
    begin(student, Schedule())
    paste(student, "ID\tTask Name\tDuration\tPredecessors\n1\tDig\t2 wks\t\n2\tPour\t1 day\t1FS+3 days\n")
    assert column(student.model, "duration") == ["10", "1"]
    paste(student, "ID\tDuration\n7\t\n8\t1")
    assert "row 2" in student.tab.banner.message.text()
    assert column(student.model, "id") == ["1", "2"]


def test_the_papers_two_tables_are_pasted_in_turn(student):
    view = begin(student, Repetitive())
    paste(student, WORK)
    paste(student, RATES)
    assert [view.cells.text(2, place) for place in (0, 3, 5, 6)] == ["C", "Normal[15,1.5]", "200", "150"]


def test_marking_the_matrix_and_sequencing_it(student):
    begin(student, design(("A", 1), ("B", 1), ("C", 1)))
    for row, source in ((0, 2), (1, 1), (2, 1), (1, 0), (0, 1), (1, 0)):
        click(student, student.tab.matrix, row, source)
    assert column(marked := student.model, "depends_on") == [("B", "C"), (), ("B",)]
    student.click(student.tab.sequence_button)
    assert column(student.model, "id") == ["B", "C", "A"]
    student.press("Ctrl+Z")
    assert student.model == marked


def test_a_square_of_numbers_is_a_matrix_only_when_pasted_on_the_matrix(student):
    click(student, begin(student, design(("A", 1), ("B", 1), ("C", 1))), 0, 0)
    student.tab.views[0].go_to(student.model.activities[0].key, "estimate_fraction")
    paste(student, "0.5\t0.1\t0.3\n" * 3)
    assert (column(student.model, "id"), column(student.model, "estimate_cv")) == (["A", "B", "C"], ["0.1"] * 3)
    student.click(student.tab.transposed)
    click(student, student.tab.matrix, 0, 0)
    paste(student, "0\t1\t1\n0\t0\t0\n0\t0\t0")
    assert column(student.model, "depends_on") == [(), ("A",), ("A",)]


def test_an_empty_design_takes_a_pasted_matrix(student):
    view = begin(student, Design())
    paste(student, "\tA\tB\nA\t\t\nB\tx\t")
    click(student, view, 0, 0)
    student.press("Right", "Right", "Right", "Space")
    assert (column(student.model, "depends_on"), column(student.model, "estimable")) == ([(), ("A",)], [True, False])


@pytest.mark.parametrize(
    "plan",
    [
        schedule(("A", 4), ("B", 3, "A")),
        repetitive(("A", 1, [2, 2]), ("B", 1, [3, 2], "A")),
        design(("A", 4), ("B", 3, ["A"])),
    ],
    ids=lambda plan: plan.kind,
)
def test_every_section_shows_and_the_diagram_takes_as_long(student, plan):
    begin(student, plan)
    assert run(student).summary["Duration"].mean == 7
    panel = student.panel(PlanResultsPanel)
    for name in panel.sections.names:
        panel.sections.choose(name)
        assert panel.exhibits.words or panel.exhibits.charts or panel.exhibits.views
    if isinstance(plan, Design):
        panel.sections.choose("What to estimate")
        student.settle()
        student.click(panel.rank_button)
        student.wait(lambda: panel.exhibits.charts)
    student.click(student.tab.diagram_button)
    student.wait(lambda: isinstance(student.model, Diagram))
    assert student.run().detail.results["Duration"] == 7
    student.press("F6")
    animator = student.tab.animator
    student.wait(lambda: animator.playback)
    animator.go_to_time(100)
    student.wait(lambda: animator.playback.finished)
    assert animator.playback.detail().results["Duration"] == 7


def test_a_link_that_no_diagram_can_express_is_named(student):
    begin(student, schedule(("A", 4), ("B", 3, "AFF+1")))
    student.click(student.tab.diagram_button)
    student.wait(student.tab.banner.isVisible)
    assert "AFF+1 before activity B" in student.tab.banner.message.text()


def test_a_plan_is_imported_from_a_file_and_has_a_spare_copy(student, dialogs, tmp_path):
    begin(student, Schedule())
    (tmp_path / "plan.csv").write_text("ID,Name,Duration,Predecessors\nA,Dig,5,\nB,Pour,3,A\n")
    dialogs.files.append(tmp_path / "plan.csv")
    student.click(student.tab.import_button)
    assert column(student.model, "name") == ["Dig", "Pour"]
    student.wait(Spare.all)
    assert column(Spare.all()[0].read()[0], "name") == ["Dig", "Pour"]


def test_a_text_file_opens_as_the_table_or_the_model_that_it_holds(student, tmp_path):
    (tmp_path / "table.txt").write_text("ID\tDuration\nA\t4\n")
    ezs.save(design(("B", 2)), tmp_path / "model.ezs.txt")
    table, model = (student.window.files.open(tmp_path / name) for name in ("table.txt", "model.ezs.txt"))
    assert (table.document.model.kind, model.document.model.kind) == ("schedule", "design")
    assert table.banner.message.text().startswith("Imported table.txt.")


def test_a_plan_with_several_errors_gives_the_first_in_place_of_a_diagram(student):
    begin(student, schedule(("A", "1+"), ("B", "2+")))
    student.tab.open_as_diagram()
    student.wait(student.tab.banner.isVisible)
    told = student.tab.banner.message.text()
    assert '"1+"' in told and '"2+"' not in told
