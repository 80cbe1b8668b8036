"""The window in other languages, in folders whose names are not ASCII, and after a fault of its own."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

VISIT = """
import json, sys, time
from pathlib import Path
from PySide6.QtCore import QLocale, QTimer
from PySide6.QtTest import QTest
from ezstrobe_gui.files import examples
from ezstrobe_gui.ui.kit import dialogs
from ezstrobe_gui.ui.shell import app
running = app.application()
from ezstrobe_gui.ui.diagram.panels.properties import PropertiesPanel
from ezstrobe_gui.ui.results.report import ReportPanel
from ezstrobe_gui.ui.shell.window import Window

def until(condition):
    deadline = time.monotonic() + 600
    while not condition():
        assert time.monotonic() < deadline
        running.processEvents()
        time.sleep(0.01)  # Unlike QTest.qWait, this lets the thread of the run work.

told, path = [], Path(sys.argv[1])
dialogs.tell = lambda _, message: told.append(message)
dialogs.file_to_save = lambda *_: path
window = Window()
window.show()
tab = window.files.open(examples.paths()[0])
tab.document.select([tab.document.model.node("Dump").key])
QTest.qWait(50)
field = window.docks.bring_up(PropertiesPanel).form.fields["duration"]
field.selectAll()
QTest.keyClicks(field, "0.75")
"""
RUN_AND_SAVE = """
window.files.save(tab)
window.files.close(tab)
tab = window.files.open(path)
tab.run()
until(lambda: tab.answers)
QTest.qWait(50)
report = window.docks.bring_up(ReportPanel)
report.tables.choose("Activities")
view = report.exhibits.views[0]
view.copy()
answer = {"locale": QLocale.system().name(), "shown": view.model().index(0, 5).data()}
answer["copied"] = running.clipboard().text()
"""
FAULT = """
app.keep_work_on_errors(window)
tab.flushing.emit()
QTimer.singleShot(0, lambda: 1 / 0)
tab.canvas.layers.append(None)  # Painting fails too, again and again.
dialogs.tell = lambda _, message: (told.append(message), QTimer.singleShot(200, running.exit))
running.exec()
from ezstrobe_gui.ui.document.spares import Spare
kept = [spare.read()[0].node("Dump").duration for spare in Spare.all()]
answer = {"told": told, "kept": kept, "open": window.workspace.tab.document.model.node("Dump").duration}
"""
LEAVE = """
print(json.dumps(answer), flush=True)
import os
os._exit(0)
"""


def visit(script, folder, **environment):
    folder.mkdir()
    environment = os.environ | {"EZSTROBE_HOME": str(folder / "设置"), "QT_QPA_PLATFORM": "offscreen"} | environment
    command = [sys.executable, "-c", VISIT + script + LEAVE, folder / "Übung 土方.ezs"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=900)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.skipif(sys.platform != "linux", reason="only there does the environment set the locale")
@pytest.mark.parametrize(("locale", "in_a_spreadsheet"), [("de_DE", "0,75"), ("zh_CN", "0.75")])
def test_a_model_is_edited_saved_and_run(tmp_path, locale, in_a_spreadsheet):
    answer = visit(
        RUN_AND_SAVE, tmp_path / "Größe 课程", LC_ALL=f"{locale}.UTF-8", LANG=f"{locale}.UTF-8", PYTHONUTF8="1"
    )
    assert answer["locale"] == locale
    assert answer["shown"] == "0.75"
    assert answer["copied"].splitlines()[1].split("\t")[5] == in_a_spreadsheet
    assert '"duration": "0.75"' in (tmp_path / "Größe 课程" / "Übung 土方.ezs").read_text(encoding="utf-8")


def test_an_unexpected_exception_is_shown_and_logged_and_the_work_is_kept(tmp_path):
    answer = visit(FAULT, tmp_path / "lab")
    log = Path(tmp_path, "lab", "设置", "errors.log")
    assert "fault of its own" in answer["told"][0]
    assert str(log) in answer["told"][0]
    assert all(word in log.read_text(encoding="utf-8") for word in ("Traceback", "ZeroDivisionError", "AttributeError"))
    assert answer["kept"] == ["0.75"]
    assert answer["open"] == "0.75"
