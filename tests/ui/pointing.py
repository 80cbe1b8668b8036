"""Places in the panels, for the student to click."""

from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QLabel

from ezstrobe_gui.exhibits.plots import Rule


def open_section(student, panel, name):
    pages = panel.tables if name not in panel.sections.names else student.window.docks.below.pages
    area = pages.visualItemRect(pages.item(pages.names.index(name)))
    student.click(pages.viewport().mapTo(student.window, area.center()))


def table_row(student, view, number):
    return view.viewport().mapTo(student.window, view.visualRect(view.model().index(number, 0)).center())


def fill(student, field, text):
    student.click(field)
    student.press("Ctrl+A")
    student.type(text)


def drag_rule(student, chart, to):
    view = chart.plotItem.vb
    rule = next(mark for mark in chart.shown.marks if isinstance(mark, Rule))
    start, end = (
        chart.viewport().mapTo(
            student.window, chart.mapFromScene(view.mapViewToScene(QPointF(x, view.viewRect().center().y())))
        )
        for x in (rule.value, to)
    )
    # pyqtgraph drops a move that comes within 10 ms of the one before.
    for step in (
        lambda: student.point_at(start),
        lambda: student.point_at(start),
        lambda: student.hold(start, end),
        lambda: student.point_at(end),
        student.let_go,
    ):
        student.qtbot.wait(30)
        step()


def click_for(student, button, answer):
    """Waits for the job that it starts."""
    before = student.tab.answers.get(answer)
    student.click(button)
    student.wait(lambda: student.tab.answers.get(answer) is not before)
    return student.tab.answer(answer)


def words_in(scroller):
    return "\n".join(label.text() for label in scroller.widget().findChildren(QLabel))
