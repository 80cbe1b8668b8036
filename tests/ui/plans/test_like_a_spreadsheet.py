"""The habits that a student brings from Excel."""

from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from ezstrobe_gui.kinds.schedule.model import Schedule
from tests.kinds.importing import column
from tests.kinds.plans import repetitive, schedule
from tests.ui.plans.test_plan_editor import begin, click, paste

THREE = schedule(("A", 5), ("B", 3), ("C", 1))


def test_a_block_pasted_while_typing_fills_the_block(student):
    click(student, begin(student, THREE), 0, 1)
    student.type("Di")
    paste(student, "Dig\t7\nPour\t8\n")
    assert (column(student.model, "name"), column(student.model, "duration")) == (["Dig", "Pour", ""], ["7", "8", "1"])
    assert student.tab.document.history.count() == 1
    student.type("Deep ")
    paste(student, "cut\r\n")
    student.type("\n")
    assert column(student.model, "name")[0] == "Deep cut"


def test_enter_returns_to_where_the_tabs_began(student):
    view = begin(student, Schedule())
    student.type("A\tDig\t5\nB\tPour\t3\t\n")
    assert (column(student.model, "id"), column(student.model, "duration")) == (["A", "B"], ["5", "3"])
    click(student, view, 0, 1)
    student.type("Cut\t6\nFill\t")
    student.press("Up", "Return")
    assert column(student.model, "name") == ["Cut", "Fill"]
    assert (view.currentIndex().row(), view.currentIndex().column()) == (1, 2)


def test_fill_down(student):
    click(student, begin(student, THREE), 0, 2)
    student.press("Ctrl+D")
    assert student.model == THREE
    student.press("Shift+Down", "Shift+Down", "Shift+Down", "Ctrl+D")
    assert column(student.model, "duration") == ["5", "5", "5"]
    student.press("Ctrl+Z")
    click(student, student.tab.views[0], 2, 2)
    student.press("Ctrl+D")
    assert column(student.model, "duration") == ["5", "3", "3"]


def test_the_first_column_stays_and_hides_no_current_cell(student):
    view = begin(student, repetitive(("A", 1, [2] * 40), ("B", 1, [2] * 40)))
    student.press("End")
    scrolled = view.horizontalOffset()
    assert scrolled > 0 == view.visualRect(view.cells.index(1, 0)).left()
    click(student, view, 1, 0)
    student.type("Z\n")
    assert (column(student.model, "id"), view.horizontalOffset()) == (["A", "Z"], scrolled)
    student.press("Right")
    assert view.visualRect(view.currentIndex()).left() >= view.columnWidth(0)


def test_a_second_table_merges_in_one_step_or_replaces(student):
    begin(student, THREE)
    paste(student, "ID\tDuration\nB\t9\nD\t2\n")
    assert column(student.model, "duration") == ["5", "9", "1", "2"]
    assert student.tab.banner.message.text() == "Merged by ID: changed Duration in 1 activity and added 1 activity (D)."
    student.press("Ctrl+Z")
    assert (student.model, student.tab.banner.isVisible()) == (THREE, False)
    paste(student, "ID\tDuration\nB\t9\nD\t2\n")
    student.click(student.tab.banner.buttons["Replace instead"])
    assert column(student.model, "id") == ["B", "D"]


def test_a_cell_offers_its_mending(student):
    view = begin(student, repetitive(("A", 1, [2, 3])))
    click(student, view, 0, 6)
    student.type("4,5,9\n")
    student.wait(student.tab.fault.isVisible)
    student.press("Alt+Return")
    assert column(student.model, "work") == [("2", "Triangular[4,5,9]")]


def test_the_matrix_zooms_and_its_cells_stay_true(student):
    student.open_example("plant-design")
    view = student.tab.matrix
    assert view.rowHeight(0) == 12
    student.press("Ctrl+0")
    assert view.viewport().rect().contains(view.visualRect(view.cells.index(82, 82)))
    at, side = QPointF(5, 5), view.rowHeight(0)
    buttons, keys, phase = Qt.MouseButton.NoButton, Qt.KeyboardModifier.ControlModifier, Qt.ScrollPhase.NoScrollPhase
    QApplication.sendEvent(view.viewport(), QWheelEvent(at, at, QPoint(), QPoint(0, 480), buttons, keys, phase, False))
    assert view.rowHeight(0) == view.columnWidth(0) > 2 * side
    click(student, view, 5, 6)
    assert student.model.activities[6].id in student.model.activities[5].depends_on


def test_a_row_grows_for_a_long_formula_and_shrinks_again(student):
    view = begin(student, THREE)
    click(student, view, 0, 2)
    student.type("Triangular[2,3,6]+0.5*Max[0,Normal[4,1]]\n")
    student.wait(lambda: view.rowHeight(0) >= view.rowHeight(1) + view.fontMetrics().lineSpacing())
    student.tab.document.history.undo()
    student.wait(lambda: view.rowHeight(0) == view.rowHeight(1))
