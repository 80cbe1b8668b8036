import pytest
from PIL import Image
from PySide6.QtCore import QPoint

from ezstrobe_gui.kinds.diagram.report import detail_tables
from ezstrobe_gui.ui.diagram.panels.inspector import InspectorPanel
from ezstrobe_gui.ui.document.document import Document
from tests.builders import cycle
from tests.engine.test_interruptions import WEAR, jobs


def paused_at_start(student, example="earthmoving"):
    student.open_example(example)
    student.press("F6")
    animator = student.tab.animator
    student.wait(lambda: animator.playback)
    student.press("F6")
    animator.go_to_event(0)
    student.wait(lambda: animator.paused)
    return animator


def run_on(student):
    student.press("Shift+F8")
    student.wait(lambda: student.tab.animator.paused)
    return student.tab.animator.playback.detail()


@pytest.mark.parametrize("example", ["breakdowns", "narrow-road"])
def test_playing_to_the_end_gives_exactly_the_report_of_run(student, example):
    animator = paused_at_start(student, example)
    student.tab.playback_bar.speed.setCurrentText("1000×")
    student.press("F6")
    student.wait(lambda: animator.playback.finished)
    watched, run = animator.playback.detail(), student.run()
    assert watched == run.detail
    assert [t.rows for t in detail_tables(watched, run.model)] == [t.rows for t in detail_tables(run.detail, run.model)]


def test_stepping_back_retraces_the_steps_forward(student):
    animator = paused_at_start(student)

    def step(key):
        student.press(key)
        student.wait(lambda: animator.paused)
        return animator.playback.detail()

    forward = [step("F8") for _ in range(12)]
    assert forward[0] != forward[-1]
    assert [step("F7") for _ in range(11)] == forward[-2::-1]
    assert [step("F8") for _ in range(11)] == forward[1:]


def test_a_breakpoint_halts_at_each_start_and_the_panel_says_what_is_lacking(student):
    paused_at_start(student)
    student.click("Load")
    student.press("F9")
    assert [run_on(student).activities["Load"]["TotInst"] for _ in range(3)] == [1, 2, 3]
    rows = student.panel(InspectorPanel).exhibits.views[0].table.rows
    assert rows == [["Load", ">0 in WhlLdrIdle, which holds 0"]]


def test_a_formula_halts_it_when_it_turns_true(student):
    animator = paused_at_start(student)
    student.click(student.panel(InspectorPanel).condition)
    student.type("DumpdSoil.CurCount>100\n")
    student.wait(lambda: animator.playback.program.pause_when and animator.paused)
    assert run_on(student).queues["DumpdSoil"]["CurCount"] == 105


def test_a_click_on_the_time_line_or_a_typed_time_goes_there(student):
    animator = paused_at_start(student)
    bar = student.tab.playback_bar
    student.click(bar.slider.mapTo(student.window, QPoint(bar.slider.width() * 3 // 4, bar.slider.height() // 2)))
    student.wait(lambda: animator.paused)
    assert animator.playback.time == pytest.approx(0.75 * animator.length, rel=0.03)
    student.double_click(bar.clock)
    student.press("Ctrl+A")
    student.type("1\n")
    student.wait(lambda: animator.paused)
    assert (animator.playback.time, animator.playback.detail().queues["SoilInStkPl"]["CurCount"]) == (1, 985)


def test_moving_a_node_keeps_the_animation_and_changing_it_does_not(student):
    animator = paused_at_start(student)
    student.drag("Haul", 470 - 100j)
    assert animator.active
    student.type("\n\t9\n")
    assert not animator.active


def test_an_animation_is_saved_as_a_moving_picture(student, dialogs, tmp_path):
    student.window.files.show(Document(jobs("pause", WEAR)))
    student.press("F6")
    student.wait(lambda: student.tab.animator.playback)
    student.tab.animator.go_to_time(30)
    student.wait(lambda: student.tab.animator.paused)
    moment = student.tab.animator.playback.snapshot()
    assert (moment.instances, moment.hours_off) == ({student.model.node("Job").key: [(0.5, "broken")]}, ["Break"])
    dialogs.files.append(tmp_path / "film.gif")
    student.tab.save_film()
    student.wait(student.tab.banner.isVisible)
    with Image.open(tmp_path / "film.gif") as film:
        assert film.n_frames > 20


def test_a_model_with_several_errors_is_refused_with_the_first(student):
    student.window.files.show(Document(cycle("1+", crew="2+")))
    student.press("F6")
    student.wait(student.tab.banner.isVisible)
    told = student.tab.banner.message.text()
    assert told.startswith("The model cannot be animated yet. ") and told.count("ends too soon") == 1
