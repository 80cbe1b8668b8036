"""Hours and breakdowns, set with the mouse and seen in the panels."""

import pytest

from ezstrobe_gui.model.edits.hours import without_calendar
from ezstrobe_gui.ui.diagram.panels import inspector
from ezstrobe_gui.ui.diagram.panels.properties import PropertiesPanel
from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.kit.widgets.hint import Hint
from ezstrobe_gui.ui.results.history import ProductionPanel
from tests.engine.test_interruptions import WEAR, jobs


def fields(student):
    return student.panel(PropertiesPanel).form.fields


def choose(student, name, caption):
    fields(student)[name].textActivated.emit(caption)
    student.settle()


def fill(student, name, text):
    fields(student)[name].setFocus()
    student.press("Ctrl+A")
    student.type(f"{text}\n")


def test_a_shift_is_typed_in_times_of_day(student):
    student.open_example()
    choose(student, "hours", "New shift…")
    fill(student, "shift", "6 to 8:00")
    fill(student, "breaks", "6:30")
    fields(student)["Tue"].click()
    assert student.model.calendars[0].off[:3] == ((30, 60), (120, 2880), (2910, 2940))
    assert [len(spans) for _, spans in fields(student)["strip"].rows] == [2, 0, 2, 2, 2, 0, 0]
    assert "(day 3, 07:" in student.run().detail.stop_message
    plot = student.panel(ProductionPanel).exhibits.charts[0].shown
    assert list(plot.shaded)[:2] == [(30, 60), (120, 2880)]


def test_a_new_break_is_typed_at_once(student):
    student.open_example()
    fields(student)["hours"].setFocus()
    choose(student, "hours", "New break…")
    student.type("240 to 270\n")
    assert student.model.calendars[0].off == ((240, 270),)


def test_a_mistyped_shift_changes_nothing(student):
    student.open_example()
    choose(student, "hours", "New shift…")
    before = student.model
    fill(student, "shift", "7 to 25")
    assert student.model is before and fields(student)["shift"].text() == "7 to 25"


def hints(student):
    return " ".join(hint.text() for hint in student.panel(PropertiesPanel).form.findChildren(Hint))


@pytest.mark.parametrize(
    ("field", "typed", "remedy"),
    [("shift", "7:00 to 3:30", "07:00 to 15:30"), ("breaks", "18:00 to 18:30", "not inside the shift")],
)
def test_doubtful_hours_stay_in_their_field_and_change_nothing(student, field, typed, remedy):
    student.open_example()
    choose(student, "hours", "New shift…")
    before = student.model
    fill(student, field, typed)
    assert student.model is before
    assert fields(student)[field].text() == typed
    assert remedy in hints(student)


def test_a_break_that_a_new_shift_leaves_outside_waits_in_its_field(student):
    student.open_example()
    choose(student, "hours", "New shift…")
    fill(student, "shift", "22:00 to 06:00")
    assert student.model.calendars[0].off[0] == (480, 1440)
    assert fields(student)["breaks"].text() == "11:00 to 11:30"
    assert "not inside the shift" in hints(student)
    fill(student, "shift", "08:00 to 16:00")
    assert student.model.calendars[0].off[0] == (180, 210)
    assert "not inside the shift" not in hints(student)


def test_renaming_and_deleting_hours_reach_their_uses(student):
    student.open_example("concrete-pour")
    student.tab.reveal(student.model.node("Pump").key)
    fill(student, "calendar.name", "Noon")
    assert student.model.node("Pump").resource.hours == "Noon"
    model = without_calendar(student.model, student.model.calendars[0])
    assert (model.calendars, model.node("Pump").resource.hours) == ((), "")


@pytest.mark.parametrize("remembered", [2000, 12])
def test_the_animation_knows_of_hours_and_repairs(student, monkeypatch, remembered):
    monkeypatch.setattr("ezstrobe_gui.engine.playback.TRACE_KEPT", remembered)
    student.window.files.show(Document(jobs("pause", WEAR)))
    student.press("F6")
    student.wait(lambda: student.tab.animator.playback)
    student.tab.animator.go_to_time(30)
    student.wait(lambda: student.tab.animator.paused)
    panel = student.panel(inspector.InspectorPanel)
    assert panel.exhibits.views[0].table.rows[0] == [
        "Job(2)",
        "the repair of Machine 1, which waits for working hours (Break), from time 40",
    ]
    panel.sections.choose(inspector.EVENTS)
    rows = panel.exhibits.views[0].table.rows
    assert [row[:3] for row in rows[-3:]] == [[25, "hours", "Break off"], [25, "pause", "Job"], [25, "fail", "Machine"]]
    assert rows[-5][:2] + rows[-5][-3:] == [20, "end", 4, 1, ""] and rows[-4][-3:] == [3, 0, "Job(2) at 30"]
