"""Slow work is spread out or done in the background, and ends as it would have at once."""

import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QProgressDialog, QPushButton

from ezstrobe_gui.errors import FileError
from ezstrobe_gui.model import edits
from ezstrobe_gui.model.edits import arranging
from ezstrobe_gui.ui.diagram.panels.values import ValuesPanel
from ezstrobe_gui.ui.diagram.scene import mirror
from ezstrobe_gui.ui.diagram.scene.drawing import Drawing
from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.kit.waiting import waited_for
from tests.builders import cycle


def test_a_drawing_that_takes_long_is_sketched_and_then_finished(student, monkeypatch):
    student.open_example("narrow-road")
    scene, model = student.tab.canvas.mirror, student.model
    student.wait(lambda: not scene.drawing.is_rough)
    before = scene.drawing
    monkeypatch.setattr(mirror, "_SECONDS_AT_A_TIME", -1)
    student.tab.document.edit("Move", arranging.move(model, [model.nodes[0].key], 300, 170))
    sketch, whole = scene.drawing, Drawing(student.model, student.tab.document.page)
    assert sketch.is_rough and sketch.labels != whole.labels and sketch.labels.keys() == whole.labels.keys()
    unmoved = [key for key, ends in sketch.ends.items() if model.nodes[0].key not in ends]
    assert all(sketch.lines[key] == before.lines[key] for key in unmoved)
    monkeypatch.undo()
    student.wait(lambda: not scene.drawing.is_rough)
    assert {key: item.part for key, item in scene.lines.items()} == whole.lines
    assert {key: item.part for key, item in scene.labels.items()} == whole.labels


def test_awaited_work_runs_off_the_windows_thread_and_passes_on_its_error(student):
    def fail():
        raise FileError("The disk is full.")

    assert waited_for(student.window, "Working…", threading.current_thread) is not threading.main_thread()
    with pytest.raises(FileError, match="full"):
        waited_for(student.window, "Working…", fail)


def test_long_awaited_work_shows_a_dialog_that_stops_it(student):
    def press_stop():
        if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog):
            dialog.findChild(QPushButton).click()

    released, watcher = threading.Event(), QTimer(interval=20)
    watcher.timeout.connect(press_stop)
    watcher.start()
    assert waited_for(student.window, "Working…", lambda: released.wait(60) or "too late") is None
    watcher.stop()
    released.set()


def test_many_parameters_are_shown_a_page_at_a_time(student):
    student.window.files.show(Document(cycle(1, parameters={f"p{n}": n for n in range(120)})))
    panel, keys = student.panel(ValuesPanel), [each.key for each in student.model.parameters]
    assert panel.parameters.keys == keys[:50] and not panel.pagers[panel.parameters].isHidden()
    student.tab.document.select([keys[110]])
    student.wait(lambda: panel.parameters.keys == keys[100:])
    assert panel.parameters.cellWidget(10, 2).property("key") == keys[110]
    panel.add_parameter()
    assert panel.parameters.keys[-1] == student.model.parameters[-1].key


def test_the_history_keeps_no_lookups(student):
    student.open_example("earthmoving")
    first = student.model
    student.tab.document.edit("Edit", edits.set_field(first, first.node("Haul").key, "duration", "9"))
    assert not any(name.startswith("_") for name in vars(first))


def test_a_change_of_theme_reaches_what_was_hidden(student):
    student.open_example("earthmoving")
    button = QPushButton("Hidden", student.window)
    button.resize(120, 30)

    def colour():
        return button.grab().toImage().pixelColor(8, 15).name()

    assert colour() == "#ffffff"
    student.window.dress("dark")
    student.wait(lambda: colour() == "#242933")
